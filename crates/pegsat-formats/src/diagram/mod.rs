//! Diagrams of boards. `docs/formats.md` shows the spellings that are read.
//!
//! A text goes one way: through `blocks` (what each line is), `parts` (what each block is for), `layout` (the
//! cell of each symbol) and `readings` (what it means) to `puzzle`. A stage that chooses between readings returns
//! its guesses.

mod blocks;
mod candidates;
mod customs;
mod draw;
mod edge_lines;
mod grids;
mod keyword_lines;
mod kinds;
mod labels;
mod layout;
mod legend;
mod lines;
mod listed_graph;
mod lists;
mod off_board;
mod padding;
mod parts;
mod problem_text;
mod prose;
mod puzzle;
mod readings;
mod remarks;
mod rows;
mod shapes;
mod sifting;
mod sizes;
mod statements;
mod table;
mod words;

pub use self::draw::{Ink, draw, draw_position, draw_problem};
pub(crate) use self::problem_text::ProblemText;
pub(crate) use self::puzzle::read as puzzle;
use crate::conventions::Conventions;
use crate::error::ReadError;
use crate::guess::{Guessed, Guesses};

/// The problems of a file. There is at least one, though it may turn out to be bad.
pub(crate) fn problems(
    text: &str,
    conventions: &Conventions,
) -> Result<Guessed<Vec<ProblemText>>, ReadError> {
    let mut guesses = Guesses::default();
    let blocks = guesses.accept(blocks::read(text, conventions)?);
    let problems = guesses.accept(parts::read(&blocks, conventions)?);
    Ok(guesses.attach_to(problems))
}
