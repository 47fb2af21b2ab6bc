//! Making a problem smaller for as long as an encoder fails on it in the same way.

use std::mem::discriminant;

use pegsat_encode::encoder::Request;
use pegsat_game::{Board, Goal, Hole, Jump, JumpId, Position, Problem, Task};

use super::trial::{Counterexample, Trial};

/// Shrinks a counterexample until no one cut makes it smaller. If a try is interrupted or too slow, this gives the
/// smallest so far.
pub(super) fn smallest(trial: &Trial<'_>, mut counterexample: Counterexample) -> Counterexample {
    while let Some(smaller) = shrink_once(trial, &counterexample) {
        counterexample = smaller;
    }
    counterexample
}

/// The first smaller problem on which the encoder makes the same kind of mistake.
fn shrink_once(trial: &Trial<'_>, known: &Counterexample) -> Option<Counterexample> {
    let known_size = Size::of(&known.request);
    for request in cuts(&known.request, known.mistake.jumps()) {
        if Size::of(&request) >= known_size {
            continue;
        }
        if let Some(mistake) = trial.judge(&request).ok()?
            && discriminant(&mistake) == discriminant(&known.mistake)
        {
            return Some(Counterexample { request, mistake });
        }
    }
    None
}

/// The size of a problem. Sizes compare field by field, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    horizon: usize,
    holes: usize,
    jumps: usize,
    goal_conditions: usize,
    pegs: usize,
}

impl Size {
    fn of(request: &Request) -> Self {
        let Task { board, start, goal, .. } = &request.task;
        let mut goal_conditions = goal.full.count() + goal.empty.count();
        if goal.pegs.is_some() {
            goal_conditions += 1;
        }
        if goal.stuck {
            goal_conditions += 1;
        }
        Self {
            horizon: request.horizon,
            holes: board.size(),
            jumps: board.jumps().len(),
            goal_conditions,
            pegs: start.count(),
        }
    }
}

/// Problems like this one, the boldest cuts first. `plan` is the plan that was lost or let in.
fn cuts(request: &Request, plan: &[JumpId]) -> Vec<Request> {
    let task = &request.task;
    let mut same_horizon = smaller_boards(task, plan);
    for goal in looser_goals(task) {
        same_horizon.push(task.with_goal(goal));
    }
    for peg in task.start.pegs() {
        same_horizon.push(Task { start: without(&task.start, peg), ..task.clone() });
    }
    let mut all = stretches(request, plan);
    all.extend(same_horizon.into_iter().map(|task| Request { task, horizon: request.horizon }));
    all
}

/// Each stretch of the plan that is shorter than the horizon, with three goals: any position, the same goal, and just
/// the position that the stretch leads to.
fn stretches(request: &Request, plan: &[JumpId]) -> Vec<Request> {
    let task = &request.task;
    let after = |count: usize| Task { moving: None, ..task.after(&plan[..count.min(plan.len())]) };
    let mut all = Vec::new();
    for length in 0..request.horizon {
        for first in 0..=plan.len().saturating_sub(length) {
            let finish = after(first + length).start;
            for goal in [Goal::anything(task.board.size()), task.goal.clone(), Goal::exact(finish)] {
                all.push(Request { task: after(first).with_goal(goal), horizon: length });
            }
        }
    }
    all
}

/// The task with fewer holes or fewer jumps.
fn smaller_boards(task: &Task, plan: &[JumpId]) -> Vec<Task> {
    let board = &task.board;
    let touched: Vec<Hole> = plan.iter().flat_map(|&id| board[id].holes()).collect();
    let is_touched = |hole: Hole| touched.contains(&hole);
    let is_played = |id: JumpId| plan.contains(&id);
    let every_hole = |_: Hole| true;
    let every_jump = |_: JumpId| true;
    let mut tasks = Vec::new();
    tasks.extend(restricted(task, is_touched, is_played));
    tasks.extend(restricted(task, is_touched, every_jump));
    for gone in board.holes() {
        tasks.extend(restricted(task, |hole| hole != gone, every_jump));
    }
    tasks.extend(restricted(task, every_hole, is_played));
    for gone in board.jump_ids() {
        tasks.extend(restricted(task, every_hole, |id| id != gone));
    }
    tasks
}

/// The goal with none of its conditions, and then without each one in turn.
fn looser_goals(task: &Task) -> Vec<Goal> {
    let goal = &task.goal;
    let mut goals = vec![
        Goal::anything(task.board.size()),
        Goal { pegs: None, ..goal.clone() },
        Goal { stuck: false, ..goal.clone() },
    ];
    for hole in task.board.holes() {
        goals.push(Goal {
            full: without(&goal.full, hole),
            empty: without(&goal.empty, hole),
            ..goal.clone()
        });
    }
    goals
}

fn without(holes: &Position, gone: Hole) -> Position {
    Position::with_pegs(holes.size(), holes.pegs().filter(|&hole| hole != gone))
}

/// A task with only some of its holes and jumps, if those make a board. If the goal asks for a number of pegs, that
/// number falls by one for each peg that is gone from the start.
fn restricted(
    task: &Task,
    keeps_hole: impl Fn(Hole) -> bool,
    keeps_jump: impl Fn(JumpId) -> bool,
) -> Option<Task> {
    let Task { board, start, goal, .. } = task;
    let holes: Vec<Hole> = board.holes().filter(|&hole| keeps_hole(hole)).collect();
    let new_hole = |hole: Hole| holes.binary_search(&hole).ok().map(Hole::new);
    let new_jump = |jump: Jump| {
        Some(Jump { from: new_hole(jump.from)?, over: new_hole(jump.over)?, to: new_hole(jump.to)? })
    };
    let new_position =
        |position: &Position| Position::with_pegs(holes.len(), position.pegs().filter_map(new_hole));

    let names = holes.iter().map(|&hole| board.name(hole).to_owned()).collect();
    let jumps = board.jump_ids().filter(|&id| keeps_jump(id)).filter_map(|id| new_jump(board[id])).collect();
    let new_board = Board::named(names, jumps).ok()?;
    let new_start = new_position(start);
    let pegs_gone = start.count() - new_start.count();
    let new_goal = Goal {
        full: new_position(&goal.full),
        empty: new_position(&goal.empty),
        pegs: goal.pegs.map(|pegs| pegs.saturating_sub(pegs_gone)),
        stuck: goal.stuck,
    };
    Some(Problem::new(new_board, new_start, new_goal).task())
}
