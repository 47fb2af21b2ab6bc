//! Which problems the page can pose, and how it has a text read.

use pegsat_formats::{NamedText, Spec};
use pegsat_game::{Problem, limits};

use crate::error::PageError;

/// The most jumps on a board of the page: one in each of eight directions from each hole.
const MOST_JUMPS: usize = 8 * limits::PLAY_HOLES;

/// The specification of the problem in a text, with no flag set.
pub(crate) fn spec_of_text(content: &str) -> Spec {
    Spec { file: Some(NamedText::unnamed(content.as_bytes())), ..Spec::default() }
}

/// Refuses a problem that the page cannot pose. The page shows the message, so that names no flag.
pub(crate) fn check_playable(problem: &Problem) -> Result<(), PageError> {
    let holes = problem.board.size();
    let jumps = problem.board.jumps().len();
    if holes > limits::PLAY_HOLES || jumps > MOST_JUMPS {
        return Err(PageError::new(format!(
            "the board has {holes} holes and {jumps} jumps; the limits for the page are {} and {MOST_JUMPS}",
            limits::PLAY_HOLES
        )));
    }
    if problem.variant.chooses_finish() {
        return Err(PageError::new(format!(
            "the page plays towards a goal, and the variant {} has none",
            problem.variant.name()
        )));
    }
    if !problem.choice.is_empty() {
        return Err(PageError::new(
            "the page cannot take a start that is left open: each hole must begin with a peg or without",
        ));
    }
    Ok(())
}
