//! Merson regions, and the bound on the number of moves that they give.
//!
//! A set of holes is a region if every jump over one of them starts or ends in the set. While it is
//! full, only a move that starts in it can change it. A corner is a region of one hole.

use crate::{Board, Hole, Jump, JumpId, Position, Task};

/// Disjoint regions, none of which is full at the end of a plan, unless a single last peg has just landed on it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Regions {
    regions: Vec<Vec<Hole>>,
    owed: usize,
}

impl Regions {
    /// These sets of holes, if they are such regions.
    pub fn checked(task: &Task, jumps: &[JumpId], regions: Vec<Vec<Hole>>) -> Option<Self> {
        let holes = regions.concat();
        let disjoint = Position::with_pegs(task.board.size(), holes.iter().copied()).count() == holes.len();
        let valid = |region: &Vec<Hole>| {
            !region.is_empty()
                && must_break(task, region)
                && jump_across(&task.board, jumps, region).is_none()
        };
        (disjoint && regions.iter().all(valid)).then(|| Self::new(task, regions))
    }

    fn new(task: &Task, regions: Vec<Vec<Hole>>) -> Self {
        Self { owed: regions.iter().filter(|region| is_owed(task, region)).count(), regions }
    }

    /// Each region's holes.
    pub fn iter(&self) -> impl Iterator<Item = &[Hole]> {
        self.regions.iter().map(Vec::as_slice)
    }

    /// The number of new moves that the regions need: one for each that is full at the start.
    pub fn owed(&self) -> usize {
        self.owed
    }
}

/// Whether every plan leaves a region not full at some time.
pub fn must_break(task: &Task, region: &[Hole]) -> bool {
    let most_pegs = *task.goal.peg_range().end();
    // A single last peg is the one that moved last, so even its hole must have been empty.
    (most_pegs == 1 && task.start.count() > 1)
        || region.len() > most_pegs
        || region.iter().any(|&hole| task.goal.empty.has(hole))
}

/// One of these jumps that goes over some holes without starting or ending among them.
pub fn jump_across(board: &Board, jumps: &[JumpId], holes: &[Hole]) -> Option<Jump> {
    let touching =
        holes.iter().flat_map(|&hole| board.touching(hole)).filter(|id| jumps.binary_search(id).is_ok());
    touching.map(|&id| board[id]).find(|jump| !holes.contains(&jump.from) && !holes.contains(&jump.to))
}

/// Whether a region costs a new move: it is full, and no peg in it is still moving after the prefix.
pub fn is_owed(task: &Task, region: &[Hole]) -> bool {
    region.iter().all(|&hole| task.start.has(hole) && task.moving != Some(hole))
}
