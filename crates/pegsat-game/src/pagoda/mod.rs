//! Pagoda functions: weights on the holes whose total over the pegs no jump can raise.
//!
//! Linear programs only suggest pagodas. Whatever prunes or refutes is checked here, in integers.

mod branches;

pub use branches::{Branch, rules_out};

use crate::{Board, Goal, Jump, JumpId, Position, Task};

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
        let (cells, jumps): (_, Vec<JumpId>) = (board.cells()?, board.jump_ids().collect());
        let pagoda = |parities: (i32, i32)| Self {
            weights: cells
                .iter()
                .map(|cell| i64::from((cell.column % 2, cell.row % 2) == parities))
                .collect(),
        };
        [(0, 0), (1, 1), (1, 0), (0, 1)]
            .map(pagoda)
            .into_iter()
            .map(|pagoda| pagoda.holds(board, &jumps).then_some(pagoda))
            .collect()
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
        let pegs = match goal.pegs {
            Some(pegs) => pegs.saturating_sub(goal.full.count()),
            None => free.partition_point(|&weight| weight < 0),
        };
        self.value(&goal.full) + free.iter().take(pegs).sum::<i64>()
    }

    /// A total that no start is above.
    pub fn start_value(&self, Task { start, choice, .. }: &Task) -> i64 {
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

/// What a chain of pagodas proves about a task.
///
/// A plan can play a jump only as often as its loss fits into a pagoda's slack, and maybe never. The
/// next pagoda then only has to hold for the jumps that are left, which lets it be stronger.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pruning {
    jumps: Vec<JumpId>,
    ceilings: Vec<usize>,
    chain: Vec<Pagoda>,
    budgets: Vec<Pagoda>,
    refuted: bool,
}

impl Pruning {
    /// No pagoda, and every jump of the board.
    pub fn none(board: &Board) -> Self {
        Self {
            jumps: board.jump_ids().collect(),
            ceilings: vec![usize::MAX; board.jumps().len()],
            chain: Vec::new(),
            budgets: Vec::new(),
            refuted: false,
        }
    }

    /// Checks a chain. The error is the place of the first pagoda that does not hold.
    pub fn checked(task: &Task, chain: &[Pagoda]) -> Result<Self, usize> {
        let mut pruning = Self::none(&task.board);
        for (index, pagoda) in chain.iter().enumerate() {
            if !pagoda.holds(&task.board, &pruning.jumps) {
                return Err(index);
            }
            pruning.apply(task, pagoda);
        }
        Ok(pruning)
    }

    /// Adds a pagoda to the chain if it holds and proves something new, and says whether it did.
    pub fn apply(&mut self, task: &Task, pagoda: &Pagoda) -> bool {
        if self.refuted || !pagoda.holds(&task.board, &self.jumps) {
            return false;
        }
        let slack = pagoda.slack(task);
        self.refuted = slack < 0;
        let mut useful = self.refuted;
        for &id in &self.jumps {
            let times = if self.refuted { Some(0) } else { slack.checked_div(pagoda.loss(task.board[id])) };
            if let Some(times) = times
                .and_then(|times| usize::try_from(times).ok())
                .filter(|&times| times < self.ceilings[id.index()])
            {
                self.ceilings[id.index()] = times;
                useful = true;
            }
        }
        self.jumps.retain(|id| self.ceilings[id.index()] > 0);
        if useful {
            self.chain.push(pagoda.clone());
        }
        useful
    }

    /// The jumps that a plan can use, in the board's order.
    pub fn jumps(&self) -> &[JumpId] {
        &self.jumps
    }

    /// The most often that a plan can play a jump.
    pub fn ceiling(&self, id: JumpId) -> usize {
        self.ceilings[id.index()]
    }

    /// The pagodas that set the ceilings. In a refutation, the last has a negative slack.
    pub fn chain(&self) -> &[Pagoda] {
        &self.chain
    }

    /// Pagodas that hold for [`Self::jumps`] and are worth a counter in a formula, the best first.
    pub fn budgets(&self) -> &[Pagoda] {
        &self.budgets
    }

    /// Takes as its budgets those of these pagodas that hold for [`Self::jumps`].
    pub fn set_budgets(&mut self, board: &Board, mut budgets: Vec<Pagoda>) {
        budgets.retain(|pagoda| pagoda.holds(board, &self.jumps));
        self.budgets = budgets;
    }

    /// The same, with at most so many budgets.
    pub fn with_budgets(&self, count: usize) -> Self {
        let mut fewer = self.clone();
        fewer.budgets.truncate(count);
        fewer
    }

    /// Whether the chain proves that there is no plan.
    pub fn refutes(&self) -> bool {
        self.refuted
    }
}
