//! A beam search for the fewest moves, with an evaluation that it learns as it goes.

mod backward;
mod bounds;
mod cursor;
mod evaluation;
mod forward;
mod rounds;
mod space;
mod training;

use crate::core::Room;
use pegsat_game::{JumpId, Pruning, Task};

use self::rounds::Rounds;

/// The most holes that a beam's board can have. On more, it takes too long to learn not to strand pegs.
pub const HOLES: usize = 128;

/// What a beam has found in one call.
#[derive(Debug, Default)]
pub struct Progress {
    /// A plan within the limit. It has not been replayed.
    pub plan: Option<Vec<JumpId>>,
    /// The work that it took. A unit is about a nanosecond.
    pub work: u64,
    /// Whether a round has left nothing out, so that there is no point in another. That is no proof.
    pub exhausted: bool,
}

/// A search that can be taken a little at a time.
pub struct Beam(Box<dyn FnMut(usize, u64) -> Progress + Send>);

impl Beam {
    /// A search in about so many bytes of a room at most, on a board of at most [`HOLES`].
    pub fn new(task: &Task, pruning: &Pruning, seed: u64, bytes: (usize, &Room)) -> Self {
        assert!(task.board.size() <= HOLES, "the board is too large for a beam");
        if task.board.size() <= 64 {
            Self::of(Rounds::<1>::new(task, pruning, seed, bytes))
        } else {
            Self::of(Rounds::<{ HOLES / 64 }>::new(task, pruning, seed, bytes))
        }
    }

    fn of<const W: usize>(mut rounds: Rounds<W>) -> Self {
        Self(Box::new(move |most, budget| rounds.advance(most, budget)))
    }

    /// Looks for a plan of at most so many new moves, until it has one or has done about so much work.
    pub fn advance(&mut self, most: usize, budget: u64) -> Progress {
        self.0(most, budget)
    }
}
