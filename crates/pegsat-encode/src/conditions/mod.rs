//! The conditions on a plan, as clauses on the steps of any encoding.
//!
//! A long move is best seen as a whole, as in `trail`: a solver then learns about its set of jumps, and not about
//! each of their orders. So other encodings get such a step inserted for it, wherever they can.

mod carry;
mod runs;
mod whole_moves;

use pegsat_cnf::{Builder, Counting};
use pegsat_game::Task;

use crate::encodings::{Frame, trail};
use crate::unrolling::Unrolling;
use crate::{Encoding, StepKind};

/// How a formula sees the plan's moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum View {
    /// No condition needs it to.
    Blind,
    /// Its steps are moves.
    Moves,
    /// Its steps are jumps, and it counts the runs of them.
    Runs,
    /// It ends with an inserted move, which stands for exactly this many of its steps.
    Ending(usize),
    /// It has inserted moves beside its steps.
    Inserted,
}

impl View {
    pub(crate) fn of(encoding: &Encoding, task: &Task, counting: Counting) -> Self {
        let conditions = &task.conditions;
        let is_apart = conditions.long_move <= conditions.last_move && !spans_prefix(task);
        match encoding.step {
            _ if !conditions.concern_moves() => Self::Blind,
            StepKind::Move => Self::Moves,
            StepKind::Jump if encoding.counts_moves || counting.defined || !is_apart => Self::Runs,
            StepKind::Jump if (trail::TRAIL.refusal)(&task.board).is_some() => Self::Runs,
            StepKind::Jump if conditions.watch.is_none() => Self::Ending(conditions.last_move),
            _ => Self::Inserted,
        }
    }

    /// The number of steps that an inserted move stands for.
    pub(crate) fn saved(self) -> usize {
        if let Self::Ending(jumps) = self { jumps } else { 0 }
    }

    /// Whether every plan fits, if the horizon is long enough.
    pub(crate) fn is_complete(self, task: &Task, frame: &Frame<'_>) -> bool {
        let needs_pauses = task.conditions.long_move > task.conditions.last_move;
        self != Self::Inserted
            || !spans_prefix(task)
                && (!needs_pauses || (0..=frame.horizon).all(|rounds| frame.pauses.contains(&rounds)))
    }
}

/// Whether a move that a condition speaks of may have begun in the prefix.
pub(crate) fn spans_prefix(Task { board, start, choice, conditions, .. }: &Task) -> bool {
    conditions.under_way.is_some_and(|(hole, jumps)| {
        let goes_on = board.leaving(hole).any(|id| start.allows(board[id]) || !choice.is_empty());
        goes_on || conditions.is_closing || (1..=jumps).contains(&conditions.last_move)
    })
}

/// Adds the task's conditions to the steps, and any last step that they need.
pub(crate) fn add(
    cnf: &mut Builder,
    task: &Task,
    (view, kind): (View, StepKind),
    frame: &Frame<'_>,
    unrolling: &mut Unrolling,
) {
    if task.conditions.breach.is_some() {
        cnf.family("prefix").add([]);
    }
    match view {
        View::Blind => {}
        View::Moves => whole_moves::on_steps(cnf, task, unrolling),
        View::Runs => runs::on_steps(cnf, task, frame, unrolling),
        View::Ending(_) | View::Inserted => {
            task.conditions
                .concern_last_move()
                .then(|| trail::insert(cnf, &task.board, frame.jumps, unrolling));
            whole_moves::on_inserted(cnf, task, view, unrolling);
        }
    }
    for (number, &carried) in (1..).zip(&task.conditions.carry) {
        carry::follow(cnf, &task.board, (number, carried), kind, unrolling);
    }
}
