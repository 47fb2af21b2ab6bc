//! The conditions on a plan, as clauses on the steps of any encoding.
//!
//! A long move is best seen as a whole, as in `trail`: a solver then learns about its set of jumps, and not about
//! each of their orders. So other encodings get such a step inserted for it, wherever they can.

mod carry;
mod length;
mod runs;
mod whole_moves;

use pegsat_cnf::{Builder, Counting};
use pegsat_game::Task;

use crate::encodings::{Layout, trail};
use crate::unrolling::Unrolling;
use crate::{Encoding, StepKind};

/// How a formula sees the plan's moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MoveView {
    /// No condition is about moves.
    Unneeded,
    /// The steps are moves.
    Steps,
    /// The steps are jumps, and the formula counts each run of jumps by one peg.
    Runs,
    /// The steps are jumps, and an inserted move at the end stands for exactly this many of them.
    Ending(usize),
    /// The formula has inserted moves in addition to all of its steps.
    Inserted,
}

impl MoveView {
    pub(crate) fn of(encoding: &Encoding, task: &Task, counting: Counting) -> Self {
        let conditions = &task.conditions;
        if !conditions.concern_moves() {
            return Self::Unneeded;
        }
        match encoding.step {
            StepKind::Move => Self::Steps,
            StepKind::Jump if needs_runs(encoding, task, counting) => Self::Runs,
            StepKind::Jump if conditions.watch.is_none() => Self::Ending(conditions.last_move),
            StepKind::Jump | StepKind::Disjoint | StepKind::Round | StepKind::Bag => Self::Inserted,
        }
    }

    /// The number of the horizon's steps that an inserted move takes the place of.
    pub(crate) fn replaced_steps(self) -> usize {
        match self {
            Self::Ending(jumps) => jumps,
            Self::Unneeded | Self::Steps | Self::Runs | Self::Inserted => 0,
        }
    }

    /// Where steps are jumps, how many of them every plan needs.
    pub(crate) fn busy_steps(self, task: &Task) -> usize {
        if self == Self::Inserted {
            // The inserted moves may have all of the plan's jumps.
            return 0;
        }
        let fewest_jumps = task.jump_range().map_or(0, |range| *range.start());
        fewest_jumps.saturating_sub(self.replaced_steps())
    }

    /// Whether every plan fits, if the horizon is long enough.
    pub(crate) fn is_complete(self, task: &Task, layout: &Layout<'_>) -> bool {
        if self != Self::Inserted {
            return true;
        }
        if spans_prefix(task) {
            return false;
        }
        let pauses_everywhere = (0..=layout.horizon).all(|rounds| layout.pauses.contains(&rounds));
        !needs_separate_long_move(task) || pauses_everywhere
    }
}

/// Whether an encoding of single jumps must count runs, because one inserted move at its end will not do.
fn needs_runs(encoding: &Encoding, task: &Task, counting: Counting) -> bool {
    encoding.counts_moves
        || counting.countable
        || needs_separate_long_move(task)
        || spans_prefix(task)
        || trail::refusal(&task.board).is_some()
}

/// Whether a plan needs a long move that the condition on its last move does not already give it.
pub(crate) fn needs_separate_long_move(task: &Task) -> bool {
    task.conditions.long_move > task.conditions.last_move
}

/// Whether a move that a condition speaks of may have begun in the prefix.
pub(crate) fn spans_prefix(task: &Task) -> bool {
    let Task { board, start, choice, conditions, .. } = task;
    let Some(under_way) = conditions.under_way else {
        return false;
    };
    let may_go_on = board.leaving(under_way.peg).any(|id| start.allows(board[id]) || !choice.is_empty());
    let may_be_last_move = (1..=under_way.jumps).contains(&conditions.last_move);
    may_go_on || conditions.is_closing || may_be_last_move
}

/// Adds the task's conditions to the steps, and any last step that they need.
pub(crate) fn add(
    cnf: &mut Builder,
    task: &Task,
    view: MoveView,
    kind: StepKind,
    layout: &Layout<'_>,
    unrolling: &mut Unrolling,
) {
    if task.conditions.breach.is_some() {
        // The prefix has broken a condition already.
        cnf.family("prefix").add([]);
    }
    match view {
        MoveView::Unneeded => {}
        MoveView::Steps => whole_moves::on_steps(cnf, task, unrolling),
        MoveView::Runs => runs::on_steps(cnf, task, layout, unrolling),
        MoveView::Ending(_) | MoveView::Inserted => {
            if task.conditions.concern_last_move() {
                trail::insert(cnf, &task.board, layout.jumps(), unrolling);
            }
            whole_moves::on_inserted(cnf, task, view, unrolling);
        }
    }
    for (number, &carried) in (1..).zip(&task.conditions.carry) {
        carry::follow(cnf, &task.board, number, carried, kind, unrolling);
    }
}
