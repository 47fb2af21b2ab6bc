//! What arithmetic says of a task before any formula is built.

use pegsat_game::{Cell, Goal, Hole, JumpId, Position, Pruning, Reduction, Task};

use crate::{CaseProof, Reason};

/// The task with a goal that is as narrow as the class makes it, or the reason that it has no plan.
pub fn narrow(task: &Task) -> Result<Task, Reason> {
    let classes = task.board.classes();
    if task.jump_range().is_none() {
        return Err(Reason::Count);
    } else if let Some(conflict) = task.conflict() {
        return Err(Reason::Conflict(conflict.into()));
    }
    let goal = &task.goal;
    if let Some(colouring) = classes.mismatch(task) {
        return Err(Reason::Class(vec![colouring]));
    }
    if !ends_with_one_peg(task) || goal.is_exact() {
        return Ok(task.clone());
    }
    let wanted = if goal.full.count() == 1 { goal.full.clone() } else { goal.empty.complement() };
    let allowed = Position::with_pegs(
        wanted.size(),
        classes.finishes(&task.start).pegs().filter(|&hole| wanted.has(hole)),
    );
    if allowed.count() == 0 {
        return Err(Reason::Class(classes.against_single_peg(&task.start, &wanted)));
    }
    Ok(task.with_goal(goal.with_one_peg_on(allowed)))
}

/// Whether the class tells where a single last peg may stand. That takes a fixed start.
fn ends_with_one_peg(task: &Task) -> bool {
    task.goal.pegs == Some(1) && task.choice.is_empty()
}

/// Tasks that between them have a narrowed task's plans, the likeliest first. Pagodas are strongest
/// on an exact goal, so there is one for each hole where a single last peg may stand. Other goals are not divided.
pub fn cases(task: &Task) -> Option<Vec<Task>> {
    if !ends_with_one_peg(task) || task.goal.is_exact() {
        return None;
    }
    let board = &task.board;
    let mut finishes: Vec<Hole> = task.goal.empty.complement().pegs().collect();
    // A finish near the middle of the pegs is the likeliest.
    if let Some(cells) = board.cells() {
        let pegs = task.start.count() as i64;
        let sum_over_pegs = |axis: fn(Cell) -> i32| {
            task.start.pegs().map(|peg| i64::from(axis(cells[peg.index()]))).sum::<i64>()
        };
        let column_sum = sum_over_pegs(|cell| cell.column);
        let row_sum = sum_over_pegs(|cell| cell.row);
        // The middle is at the sums divided by the pegs. Multiplying instead keeps the numbers whole.
        finishes.sort_by_key(|finish| {
            let Cell { column, row } = cells[finish.index()];
            (pegs * i64::from(column) - column_sum).pow(2) + (pegs * i64::from(row) - row_sum).pow(2)
        });
    }
    let case = |finish: Hole| task.with_goal(Goal::exact(Position::with_pegs(board.size(), [finish])));
    Some(finishes.into_iter().map(case).collect())
}

/// The reason that a refuting chain of pagodas gives.
pub fn by_pagoda(task: &Task, pruning: Pruning) -> Reason {
    Reason::Cases([CaseProof::by_pagoda(task, pruning)].into())
}

/// A plan without the jumps that its goal does not depend on. A goal that leaves holes free lets a
/// solver play any number of them, and go on after the goal is met.
pub fn without_idle_jumps(task: &Task, jumps: &[JumpId]) -> Vec<JumpId> {
    let task = &task.for_plan(jumps);
    let goal = &task.goal;
    if goal.pegs.is_some() || goal.stuck || !task.allows_for_any_plan(Reduction::Trim) {
        return jumps.to_vec();
    }
    let mut position = task.start.clone();
    let mut played = 0;
    while played < jumps.len() && !goal.accepts(&task.board, &position) {
        position.play(task.board[jumps[played]]);
        played += 1;
    }
    let prescribed = Position::with_pegs(task.board.size(), goal.free()).complement();
    task.board.needed_for(prescribed, &jumps[..played])
}
