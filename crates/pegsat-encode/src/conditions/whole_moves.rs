//! The conditions on moves, where a step is a whole move.

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Reduction, Task};

use super::View;
use crate::unrolling::{Move, Step, Unrolling};

/// A move's number of jumps, in unary, as far as a condition tells numbers apart.
struct Length(Vec<Lit>);

impl Length {
    /// That of a move with this many jumps before its step.
    fn of(cnf: &mut Builder, task: &Task, step: &Step, moved: &Move, earlier: usize) -> Self {
        let taken: Vec<Lit> = moved.captured.0.iter().copied().filter(|&lit| lit != Lit::FALSE).collect();
        let longest = task.conditions.last_move.max(task.conditions.long_move);
        let count = cnf.family("length").count(step.name("length"), &taken, longest + 1);
        Self(vec![Lit::TRUE; 1 + earlier].into_iter().chain(count).collect())
    }

    fn at_least(&self, jumps: usize) -> Lit {
        self.0.get(jumps).copied().unwrap_or(Lit::FALSE)
    }
}

/// Adds them where every step is a move, and pins the last.
pub(super) fn on_steps(cnf: &mut Builder, task: &Task, unrolling: &mut Unrolling) {
    let (conditions, moves) = (&task.conditions, &unrolling.moves);
    let is_busy = |index: usize| moves.get(index).map_or(Lit::FALSE, |moved| moved.busy);
    let (mut long, mut pinned) = (Vec::new(), Vec::new());
    for (index, (step, moved)) in unrolling.steps.iter().zip(moves).enumerate() {
        let goes_on = index == 0 && task.moving.is_some();
        let length = Length::of(cnf, task, step, moved, if goes_on { conditions.run() } else { 0 });
        let began = if index == 0 { Lit::TRUE } else { moved.busy };
        let is_last = cnf.family("last_move").and(step.name("is_last"), [began, !is_busy(index + 1)]);
        cnf.family("last_move").implies(is_last, [length.at_least(conditions.last_move)]);
        if let Some(hole) = conditions.watch {
            let cnf = cnf.family("watch");
            cnf.add([!moved.captured[hole]]);
            cnf.implies(is_last, [moved.source[hole]]);
            cnf.implies(moved.source[hole], [is_last]);
        } else if conditions.is_closing && index == 0 {
            cnf.family("watch").add([is_last]);
        }
        long.push(length.at_least(conditions.long_move));
        pinned.push(is_last);
    }
    cnf.family("long_move").add(long);
    // Swapping two whole moves keeps their lengths.
    if !task.allows_for_any_plan(Reduction::Reorder) && conditions.concern_last_move() {
        unrolling.pinned = pinned;
    }
}

/// Adds them to the inserted moves, of which one is at the end if any condition is about the last move.
pub(super) fn on_inserted(cnf: &mut Builder, task: &Task, view: View, unrolling: &Unrolling) {
    let (conditions, mut long) = (&task.conditions, Vec::new());
    for (index, moved) in &unrolling.inserted {
        let length = Length::of(cnf, task, &unrolling.steps[*index], moved, 0);
        long.push(length.at_least(conditions.long_move));
        if !conditions.concern_last_move() || index + 1 < unrolling.steps.len() {
            cnf.family("long_move").implies(moved.busy, [length.at_least(conditions.long_move)]);
            continue;
        }
        cnf.family("last_move").add([length.at_least(conditions.last_move)]);
        if let View::Ending(jumps) = view {
            cnf.family("last_move").add([!length.at_least(jumps + 1)]);
        }
        // The peg that makes it is the watched one, or the one that the prefix has begun the last move with.
        if let Some(hole) = conditions.watch.or(task.moving.filter(|_| conditions.is_closing)) {
            let cnf = cnf.family("watch");
            cnf.add([moved.source[hole]]);
            let barred = task
                .board
                .jump_ids()
                .filter(|&id| conditions.is_closing || task.board[id].holes().contains(&hole));
            barred.for_each(|id| unrolling.steps[..*index].iter().for_each(|step| cnf.add([!step[id]])));
        }
    }
    cnf.family("long_move").add(long);
}
