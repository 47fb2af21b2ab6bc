//! Chains of pagodas, which drop jumps or refute a task.

use super::Pagoda;
use crate::{Board, JumpId, Task};

/// What a chain of pagodas proves about a task.
///
/// A plan can play a jump only as often as its loss fits into a pagoda's slack, and maybe never. The
/// next pagoda then only has to hold for the jumps that are left, which lets it be stronger.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pruning {
    jumps: Vec<JumpId>,
    /// For each jump of the board, the most often that a plan can play it, if a pagoda limits that.
    ceilings: Vec<Option<usize>>,
    chain: Vec<Pagoda>,
    budgets: Vec<Pagoda>,
    refuted: bool,
}

impl Pruning {
    /// No pagoda, and every jump of the board.
    pub fn none(board: &Board) -> Self {
        Self {
            jumps: board.jump_ids().collect(),
            ceilings: vec![None; board.jumps().len()],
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
        let mut is_useful = self.refuted;
        for &id in &self.jumps {
            let loss = pagoda.loss(task.board[id]);
            let affordable = if self.refuted { Some(0) } else { slack.checked_div(loss) };
            // A jump that loses nothing has no ceiling.
            let Some(Ok(times)) = affordable.map(usize::try_from) else { continue };
            let ceiling = &mut self.ceilings[id.index()];
            if ceiling.is_none_or(|ceiling| times < ceiling) {
                *ceiling = Some(times);
                is_useful = true;
            }
        }
        self.jumps.retain(|id| self.ceilings[id.index()] != Some(0));
        if is_useful {
            self.chain.push(pagoda.clone());
        }
        is_useful
    }

    /// The jumps that a plan can use, in the board's order.
    pub fn jumps(&self) -> &[JumpId] {
        &self.jumps
    }

    /// The most often that a plan can play a jump, if a pagoda limits that.
    pub fn ceiling(&self, id: JumpId) -> Option<usize> {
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
