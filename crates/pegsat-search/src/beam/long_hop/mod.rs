//! A beam search for the fewest moves, with an evaluation that it learns as it goes.

mod backward;
mod cursor;
mod evaluation;
mod forward;
mod layers;
mod packings;
mod patches;
mod rounds;
mod space;
mod training;
mod zobrist;

use pegsat_game::{Pruning, Reduction, Task};

use self::rounds::Rounds;
use super::outcome::BeamOutcome;
use crate::core::{MemoryBudget, Progress, Refusal, check_best_plan, check_size};

/// A search for a plan of few moves, which can be taken a little at a time.
pub struct LongHopBeam {
    rounds: SizedRounds,
}

/// The search, in the fewest words that hold its board.
enum SizedRounds {
    OneWord(Box<Rounds<1>>),
    TwoWords(Box<Rounds<2>>),
}

impl LongHopBeam {
    /// The most holes of a board. On more, it takes too long to learn not to strand pegs.
    pub const MOST_HOLES: usize = 128;

    /// Refuses a board that is too large, and a task on which the path with the fewest moves may not stand for all.
    pub fn check(task: &Task) -> Result<(), Refusal> {
        check_size(task, Self::MOST_HOLES)?;
        check_best_plan(task, Reduction::MergeByMoves)
    }

    /// Begins a search that takes at most about `most_bytes` of the budget, unless [`Self::check`] refuses the task.
    pub fn new(
        task: &Task,
        pruning: &Pruning,
        seed: u64,
        most_bytes: usize,
        memory: &MemoryBudget,
    ) -> Result<Self, Refusal> {
        Self::check(task)?;
        let lease = memory.lease();
        let rounds = if task.board.size() <= 64 {
            SizedRounds::OneWord(Box::new(Rounds::new(task, pruning, seed, most_bytes, lease)))
        } else {
            SizedRounds::TwoWords(Box::new(Rounds::new(task, pruning, seed, most_bytes, lease)))
        };
        Ok(Self { rounds })
    }

    /// Looks for a plan of at most so many new moves, until it has an outcome or has done about `budget` work.
    pub fn advance(&mut self, most_moves: usize, budget: u64) -> Progress<BeamOutcome> {
        match &mut self.rounds {
            SizedRounds::OneWord(rounds) => rounds.advance(most_moves, budget),
            SizedRounds::TwoWords(rounds) => rounds.advance(most_moves, budget),
        }
    }
}
