//! Rotations and reflections that map a board onto itself.

use crate::{Board, Cell, Goal, Hole, Jump, JumpId, Position, Reduction, Task};

/// A permutation of a board's holes that maps jumps to jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symmetry {
    holes: Vec<Hole>,
    jumps: Vec<JumpId>,
}

impl Symmetry {
    /// The board's rotations and reflections, without the identity.
    pub fn of_board(board: &Board) -> Vec<Self> {
        let Some((lattice, cells)) = board.lattice().zip(board.cells()) else {
            return Vec::new();
        };
        let (rotate, turns) = lattice.rotation();
        let mut found: Vec<Self> = Vec::new();
        let mut image = cells.to_vec();
        // Every rotation of the board, and then every rotation of its transpose.
        for _ in 0..2 {
            for _ in 0..turns {
                image = image.into_iter().map(rotate).collect();
                if let Some(symmetry) = Self::onto(board, &image)
                    && !symmetry.is_identity()
                    && !found.contains(&symmetry)
                {
                    found.push(symmetry);
                }
            }
            image = image.into_iter().map(|cell| Cell::new(cell.row, cell.column)).collect();
        }
        found
    }

    /// Those that keep the goal. Positions that they map to one another are equally good.
    pub fn of_goal(board: &Board, goal: &Goal) -> Vec<Self> {
        let mut found = Self::of_board(board);
        found.retain(|symmetry| symmetry.keeps(&goal.full) && symmetry.keeps(&goal.empty));
        found
    }

    /// Those that keep the start and the goal. They map plans to plans.
    pub fn of_task(task: &Task) -> Vec<Self> {
        let mut found = Self::of_board(&task.board);
        found.retain(|symmetry| task.allows(Reduction::Mirror) && symmetry.keeps_task(task));
        found
    }

    /// Whether it keeps the start, the goal, the conditions, and any peg that is moving.
    pub fn keeps_task(&self, task: &Task) -> bool {
        [&task.start, &task.goal.full, &task.goal.empty].into_iter().all(|holes| self.keeps(holes))
            && task.moving.is_none_or(|hole| self.hole(hole) == hole)
            && task.choice.holes.iter().all(|&hole| task.choice.has(self.hole(hole)))
            && task.conditions.are_kept_by(self)
    }

    /// The symmetry that takes each hole to its cell in `image`, once that is moved to the top left.
    fn onto(board: &Board, image: &[Cell]) -> Option<Self> {
        let left = image.iter().map(|cell| cell.column).min()?;
        let top = image.iter().map(|cell| cell.row).min()?;
        let holes: Vec<Hole> =
            image.iter().map(|cell| board.hole_at(cell.offset(-left, -top))).collect::<Option<_>>()?;
        Self::checked(board, holes)
    }

    /// The symmetry with these images of the holes, if it is one.
    pub fn checked(board: &Board, holes: Vec<Hole>) -> Option<Self> {
        let mut sorted = holes.clone();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(board.holes()) {
            return None;
        }
        let jumps = board.jump_ids().zip(board.jumps()).map(|(id, &jump)| {
            let [from, over, to] = jump.holes().map(|hole| holes[hole.index()]);
            let image = Jump { from, over, to };
            if image == jump { Some(id) } else { board.id_of(image) }
        });
        Some(Self { jumps: jumps.collect::<Option<_>>()?, holes })
    }

    fn is_identity(&self) -> bool {
        self.holes.is_sorted()
    }

    /// A hole's image.
    pub fn hole(&self, hole: Hole) -> Hole {
        self.holes[hole.index()]
    }

    /// A jump's image.
    pub fn jump(&self, id: JumpId) -> JumpId {
        self.jumps[id.index()]
    }

    /// A position's image.
    pub fn position(&self, position: &Position) -> Position {
        Position::with_pegs(position.size(), position.pegs().map(|hole| self.hole(hole)))
    }

    /// Whether a position is its own image.
    pub fn keeps(&self, position: &Position) -> bool {
        position.pegs().all(|hole| position.has(self.hole(hole)))
    }
}
