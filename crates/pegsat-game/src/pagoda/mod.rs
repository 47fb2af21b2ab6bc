//! Pagoda functions: weights on the holes whose total over the pegs no jump can raise.
//!
//! Linear programs only suggest pagodas. Whatever prunes or refutes is checked here, in integers.

mod branches;
mod pruning;

pub use branches::{Branch, Limits, rules_out};
pub use pruning::Pruning;

use crate::{Board, Cell, Goal, Jump, JumpId, Position, Task};

/// A whole-number weight for each hole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pagoda {
    weights: Vec<i64>,
}

impl Pagoda {
    /// The largest weight, positive or negative. Totals over any board then fit in 64 bits.
    pub(crate) const MAX_WEIGHT: i64 = 1 << 46;

    /// These weights, unless one is out of range.
    pub fn new(weights: Vec<i64>) -> Option<Self> {
        weights
            .iter()
            .all(|weight| (-Self::MAX_WEIGHT..=Self::MAX_WEIGHT).contains(weight))
            .then_some(Self { weights })
    }

    /// The functions of the paper's Figure 3, with their mirror image: 1 on the holes whose column and
    /// row have given parities. A board has none if it has no coordinates, or a jump that leaves them.
    pub fn of_paper(board: &Board) -> Option<Vec<Self>> {
        let cells = board.cells()?;
        let jumps: Vec<JumpId> = board.jump_ids().collect();
        let mut pagodas = Vec::new();
        for parities in [(0, 0), (1, 1), (1, 0), (0, 1)] {
            let weight = |cell: &Cell| i64::from((cell.column % 2, cell.row % 2) == parities);
            pagodas.push(Self { weights: cells.iter().map(weight).collect() });
        }
        pagodas.iter().all(|pagoda| pagoda.holds(board, &jumps)).then_some(pagodas)
    }

    /// Each hole's weight.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The total weight of a position's pegs.
    pub fn value(&self, position: &Position) -> i64 {
        position.pegs().map(|hole| self.weights[hole.index()]).sum()
    }

    /// How far a jump lowers the total.
    pub fn loss(&self, jump: Jump) -> i64 {
        self.weights[jump.from.index()] + self.weights[jump.over.index()] - self.weights[jump.to.index()]
    }

    /// A total that no goal position is below.
    pub fn goal_value(&self, goal: &Goal) -> i64 {
        let mut free: Vec<i64> = goal.free().map(|hole| self.weights[hole.index()]).collect();
        free.sort_unstable();
        // The lightest free holes get the pegs. If their number is open, those are the holes that weigh less than 0.
        let pegs = match goal.pegs {
            Some(pegs) => pegs.saturating_sub(goal.full.count()),
            None => free.partition_point(|&weight| weight < 0),
        };
        self.value(&goal.full) + free.iter().take(pegs).sum::<i64>()
    }

    /// A total that no start is above.
    pub fn start_value(&self, task: &Task) -> i64 {
        let Task { start, choice, .. } = task;
        let mut open: Vec<i64> = choice.holes.iter().map(|hole| self.weights[hole.index()]).collect();
        open.sort_unstable_by_key(|&weight| -weight);
        let pegs = open.partition_point(|&weight| weight > 0).clamp(choice.least, choice.most);
        self.value(start) + open.iter().take(pegs).sum::<i64>()
    }

    /// The most that a plan's losses can add up to. Below zero, there is no plan.
    pub fn slack(&self, task: &Task) -> i64 {
        self.start_value(task) - self.goal_value(&task.goal)
    }

    /// Whether none of these jumps raises the total.
    pub fn holds(&self, board: &Board, jumps: &[JumpId]) -> bool {
        self.weights.len() == board.size() && jumps.iter().all(|&id| self.loss(board[id]) >= 0)
    }
}
