//! The checks that keep a search from a task that it would get wrong.

use std::error::Error;
use std::fmt;

use pegsat_game::{Reduction, Task};

/// Why a search does not take a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The board does not fit in the search's bitboards.
    TooManyHoles {
        /// The most holes that the search takes.
        most: usize,
    },
    /// The search makes this reduction, and the task's start, conditions or objective do not allow it.
    Forbidden(Reduction),
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooManyHoles { most } => write!(out, "this search takes boards of at most {most} holes"),
            Self::Forbidden(_) => {
                write!(out, "this search cannot take the problem's open start, conditions or objective")
            }
        }
    }
}

impl Error for Refusal {}

/// Refuses a board of more than `most` holes.
pub(crate) fn check_size(task: &Task, most: usize) -> Result<(), Refusal> {
    if task.board.size() <= most { Ok(()) } else { Err(Refusal::TooManyHoles { most }) }
}

/// Refuses a task on which the reduction may lose every plan.
pub(crate) fn check_any_plan(task: &Task, reduction: Reduction) -> Result<(), Refusal> {
    if task.allows_for_any_plan(reduction) { Ok(()) } else { Err(Refusal::Forbidden(reduction)) }
}

/// Refuses a task on which the reduction may lose the best plans.
pub(crate) fn check_best_plan(task: &Task, reduction: Reduction) -> Result<(), Refusal> {
    if task.allows(reduction) { Ok(()) } else { Err(Refusal::Forbidden(reduction)) }
}
