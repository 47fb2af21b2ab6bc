//! The conditions on moves, where a step is a whole move.

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Hole, Reduction, Task};

use super::MoveView;
use super::length::Length;
use crate::unrolling::{InsertedMove, Move, Step, Unrolling};

/// Adds the conditions where every step is a move, and pins the last move.
pub(super) fn on_steps(cnf: &mut Builder, task: &Task, unrolling: &mut Unrolling) {
    let conditions = &task.conditions;
    let mut long_enough = Vec::new();
    let mut last_moves = Vec::new();
    for (index, moved) in unrolling.moves.iter().enumerate() {
        let step = &unrolling.steps[index];
        let is_first = index == 0;
        let earlier_jumps = if is_first && task.moving.is_some() { conditions.run() } else { 0 };
        let length = length(cnf, task, step, moved, earlier_jumps);

        // If the plan has no move at all, its first step counts as the last.
        let gets_this_far = if is_first { Lit::TRUE } else { moved.busy };
        let last_move = cnf.family("last_move");
        let is_last = last_move.and(step.name("is_last"), [gets_this_far, !unrolling.has_move(index + 1)]);
        last_move.implies(is_last, [length.at_least(conditions.last_move)]);

        if let Some(hole) = conditions.watch {
            watch(cnf, hole, moved, is_last);
        } else if conditions.is_closing && is_first {
            // The watched peg has begun its move in the prefix.
            cnf.family("watch").add([is_last]);
        }
        long_enough.push(length.at_least(conditions.long_move));
        last_moves.push(is_last);
    }
    cnf.family("long_move").add(long_enough);
    // A long move needs no pin, because swapping two whole moves keeps their lengths.
    if !task.allows_for_any_plan(Reduction::Reorder) && conditions.concern_last_move() {
        unrolling.pinned = last_moves;
    }
}

/// Adds the conditions to the inserted moves. If a condition is about the last move, the last step is one of them.
pub(super) fn on_inserted(cnf: &mut Builder, task: &Task, view: MoveView, unrolling: &Unrolling) {
    let conditions = &task.conditions;
    let mut long_enough = Vec::new();
    for &InsertedMove { index, ref moved } in &unrolling.inserted {
        let length = length(cnf, task, &unrolling.steps[index], moved, 0);
        long_enough.push(length.at_least(conditions.long_move));
        let is_last_step = index + 1 == unrolling.steps.len();
        if is_last_step && conditions.concern_last_move() {
            inserted_last_move(cnf, task, view, &length);
            inserted_watch(cnf, task, moved, &unrolling.steps[..index]);
        } else {
            // This step is only there for the long move.
            cnf.family("long_move").implies(moved.busy, [length.at_least(conditions.long_move)]);
        }
    }
    cnf.family("long_move").add(long_enough);
}

/// The length of a move: the pegs that its step takes, and the `earlier_jumps` that it had in the prefix.
fn length(cnf: &mut Builder, task: &Task, step: &Step, moved: &Move, earlier_jumps: usize) -> Length {
    let cnf = cnf.family("length");
    let taken: Vec<Lit> = moved.captured.lits().iter().copied().filter(|&lit| lit != Lit::FALSE).collect();
    let longest = task.conditions.last_move.max(task.conditions.long_move);
    let mut length = Length::known(earlier_jumps);
    for has_one_more in cnf.count(step.name("length"), &taken, longest + 1) {
        length.push(has_one_more);
    }
    length
}

/// A move does not take the watched peg. It starts from the watched hole exactly if it is the last.
fn watch(cnf: &mut Builder, watched: Hole, moved: &Move, is_last: Lit) {
    let cnf = cnf.family("watch");
    cnf.add([!moved.captured[watched]]);
    cnf.implies(is_last, [moved.source[watched]]);
    cnf.implies(moved.source[watched], [is_last]);
}

/// The move at the end is long enough. If it stands for a number of steps, it has no more jumps than that.
fn inserted_last_move(cnf: &mut Builder, task: &Task, view: MoveView, length: &Length) {
    let cnf = cnf.family("last_move");
    cnf.add([length.at_least(task.conditions.last_move)]);
    if let MoveView::Ending(jumps) = view {
        cnf.add([!length.at_least(jumps + 1)]);
    }
}

/// The watched peg makes the move at the end, and no earlier jump uses its hole. If that peg has begun its move in the
/// prefix, there is no earlier jump at all.
fn inserted_watch(cnf: &mut Builder, task: &Task, moved: &Move, earlier_steps: &[Step]) {
    let Task { board, conditions, .. } = task;
    let under_way = if conditions.is_closing { task.moving } else { None };
    let Some(hole) = conditions.watch.or(under_way) else {
        return;
    };
    let cnf = cnf.family("watch");
    cnf.add([moved.source[hole]]);
    for id in board.jump_ids() {
        if conditions.is_closing || board[id].holes().contains(&hole) {
            for step in earlier_steps {
                cnf.add([!step[id]]);
            }
        }
    }
}
