//! The kinds of file that hold problems, and the problems of one file.

use pegsat_game::catalog;

use crate::conventions::Conventions;
use crate::diagram::{self, ProblemText};
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::pddl::{self, PddlProblem};
use crate::puzzle::Puzzle;
use crate::text::{self, Line, numbered_lines};
use crate::{edge_list, graph6, tatham};

/// One problem of a file, which has yet to be read. It may be bad while the others are good.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Diagram {
        text: Box<ProblemText>,
        /// The guesses that were made in cutting the file up.
        guesses: Guesses,
    },
    Graph6 {
        line: usize,
        code: String,
    },
    Pddl(String),
}

impl Source {
    /// The problems of a file. There is at least one.
    pub(crate) fn all(text: &str, conventions: &Conventions) -> Result<Vec<Self>, ReadError> {
        let text = text::tidy(text);
        refuse_formula(&text)?;
        let diagram_flag = conventions.diagram_flag();
        if diagram_flag.is_none()
            && let Some(cause) = graph6::refusal_of_other_format(&text)
        {
            return Err(ReadError::at(1, cause));
        }
        if pddl::is_pddl(&text) {
            return match diagram_flag {
                Some(flag) => Err(ReadError::new(format!("{flag} is for a diagram, and this is PDDL"))),
                None => Ok(vec![Self::Pddl(text)]),
            };
        }
        if tatham::is_saved_game(&text) {
            return Self::diagrams(game_id_of_saved_game(&text)?, conventions);
        }
        if diagram_flag.is_none()
            && let Some(lines) = graph6::lines(&text)
        {
            let graph = |line: Line<'_>| Self::Graph6 { line: line.number, code: line.text.to_owned() };
            return Ok(lines.into_iter().map(graph).collect());
        }
        let may_be_edge_list = diagram_flag.is_none() && conventions.board.is_none();
        let text = if may_be_edge_list { edge_list::with_keywords(text)? } else { Guessed::sure(text) };
        Self::diagrams(text, conventions)
    }

    /// The problems of a text that is for the diagrams' reader.
    fn diagrams(text: Guessed<String>, conventions: &Conventions) -> Result<Vec<Self>, ReadError> {
        let mut guesses = Guesses::default();
        let text = guesses.accept(text);
        let problems = guesses.accept(diagram::problems(&text, conventions)?);
        let first_lines: Vec<usize> = problems.iter().map(ProblemText::first_line).collect();
        let with_guesses = problems.into_iter().zip(guesses.split_by_problem(&first_lines));
        Ok(with_guesses.map(|(text, guesses)| Self::Diagram { text: Box::new(text), guesses }).collect())
    }

    /// The line on which it begins.
    pub(crate) fn line(&self) -> usize {
        match self {
            Self::Diagram { text, .. } => text.first_line(),
            Self::Graph6 { line, .. } => *line,
            Self::Pddl(_) => 1,
        }
    }

    /// The graph's code, if it is a line of graph6.
    pub(crate) fn graph6(&self) -> Option<&str> {
        match self {
            Self::Graph6 { code, .. } => Some(code),
            Self::Diagram { .. } | Self::Pddl(_) => None,
        }
    }

    /// A problem for each row of a diagram.
    pub(crate) fn each_row(&self) -> Vec<Self> {
        let Self::Diagram { text, guesses } = self else { return vec![self.clone()] };
        let with_guesses = |text| Self::Diagram { text: Box::new(text), guesses: guesses.clone() };
        text.each_row().into_iter().map(with_guesses).collect()
    }

    /// The same, as if these lines were comments.
    pub(crate) fn without_lines(&self, lines: &[usize]) -> Self {
        match self {
            Self::Diagram { text, guesses } => {
                Self::Diagram { text: Box::new(text.without_lines(lines)), guesses: guesses.clone() }
            }
            Self::Graph6 { .. } | Self::Pddl(_) => self.clone(),
        }
    }

    pub(crate) fn read(&self, conventions: &Conventions) -> Result<Guessed<Puzzle>, ReadError> {
        match self {
            Self::Diagram { text, guesses } => {
                let mut guesses = guesses.clone();
                let puzzle = guesses.accept(diagram::puzzle(text, conventions)?);
                Ok(guesses.attach_to(puzzle))
            }
            Self::Graph6 { line, code } => {
                let board =
                    catalog::board(&format!("graph6:{code}")).map_err(|error| ReadError::at(*line, error))?;
                Ok(Guessed::sure(Puzzle::usual(board)))
            }
            Self::Pddl(text) => {
                let mut guesses = Guesses::default();
                let PddlProblem { board, start, goal, has_preferences, variant, vocabulary } =
                    guesses.accept(pddl::read(text)?);
                Ok(guesses.attach_to(Puzzle {
                    goal,
                    goal_is_conditions: has_preferences,
                    variant,
                    vocabulary: Some(vocabulary),
                    ..Puzzle::new(board, start)
                }))
            }
        }
    }
}

/// Refuses a formula in DIMACS, which a user may take for the puzzle that it encodes.
fn refuse_formula(text: &str) -> Result<(), ReadError> {
    for line in numbered_lines(text) {
        if ["p cnf ", "p wcnf ", "c pegsat "].iter().any(|start| line.text.starts_with(start)) {
            let cause =
                "this is a formula, not a puzzle: give it to a SAT solver, and then to `pegsat decode`";
            return Err(ReadError::at(line.number, cause));
        }
    }
    Ok(())
}

/// The position of a saved game of Pegs. If jumps have been played, the user may have meant its beginning.
fn game_id_of_saved_game(text: &str) -> Result<Guessed<String>, ReadError> {
    let tatham::SavedGame { game_id, jumps_played } = tatham::read_saved_game(text)?;
    if jumps_played == 0 {
        return Ok(Guessed::sure(game_id));
    }
    let guess = Guess::new(format!("the start is where the saved game stands, after jump {jumps_played}"));
    Ok(Guessed::on(guess, game_id))
}
