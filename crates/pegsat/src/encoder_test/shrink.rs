//! Making a problem smaller for as long as an encoder fails on it in the same way.

use std::mem::discriminant;

use pegsat_encode::encoder::Request;
use pegsat_game::{Board, Goal, Hole, Jump, JumpId, Position, Problem, Task};

use super::trial::{Failure, Trial};

/// A failing problem that no one cut makes smaller. If a try is interrupted or too slow, it is the smallest so far.
pub(super) fn smallest(
    trial: &Trial<'_>,
    (mut request, mut failure): (Request, Failure),
) -> (Request, Failure) {
    'smaller: loop {
        let jumps = match &failure {
            Failure::Lost(jumps) | Failure::Illegal(jumps, _) => &jumps[..],
            Failure::Crashed(_) => &[],
        };
        for cut in cuts(&request, jumps).into_iter().filter(|cut| size(cut) < size(&request)) {
            match trial.judge(&cut) {
                Ok(Some(same)) if discriminant(&same) == discriminant(&failure) => {
                    (request, failure) = (cut, same);
                    continue 'smaller;
                }
                Ok(_) => {}
                Err(_) => break,
            }
        }
        return (request, failure);
    }
}

fn size(Request { task: Task { board, start, goal, .. }, horizon }: &Request) -> [usize; 5] {
    let conditions =
        goal.full.count() + goal.empty.count() + usize::from(goal.pegs.is_some()) + usize::from(goal.stuck);
    [*horizon, board.size(), board.jumps().len(), conditions, start.count()]
}

/// Problems like this one, the boldest cuts first. `jumps` are the plan that was lost or let in.
fn cuts(request: &Request, jumps: &[JumpId]) -> Vec<Request> {
    let Request { task, horizon } = request;
    let Task { board, start, goal, .. } = task;
    let (anything, mut all) = (Goal::anything(board.size()), Vec::new());
    let mut add = |task: Task, horizon: usize| all.push(Request { task, horizon });
    // Each stretch of the jumps: to any position, to the same goal, and to just where it leads.
    let after = |count: usize| Task { moving: None, ..task.after(&jumps[..count.min(jumps.len())]) };
    for length in 0..*horizon {
        for first in 0..=jumps.len().saturating_sub(length) {
            let goals = [anything.clone(), goal.clone(), Goal::exact(after(first + length).start)];
            goals.into_iter().for_each(|goal| add(after(first).with_goal(goal), length));
        }
    }
    let touched: Vec<Hole> = jumps.iter().flat_map(|&id| board[id].holes()).collect();
    let mut parts = vec![part(task, |hole| touched.contains(&hole), |id| jumps.contains(&id))];
    parts.push(part(task, |hole| touched.contains(&hole), |_| true));
    parts.extend(board.holes().map(|gone| part(task, |hole| hole != gone, |_| true)));
    parts.push(part(task, |_| true, |id| jumps.contains(&id)));
    parts.extend(board.jump_ids().map(|gone| part(task, |_| true, |id| id != gone)));
    parts.into_iter().flatten().for_each(|task| add(task, *horizon));
    let without = |holes: &Position, gone: Hole| {
        Position::with_pegs(holes.size(), holes.pegs().filter(|&hole| hole != gone))
    };
    let mut goals =
        vec![anything.clone(), Goal { pegs: None, ..goal.clone() }, Goal { stuck: false, ..goal.clone() }];
    goals.extend(board.holes().map(|hole| Goal {
        full: without(&goal.full, hole),
        empty: without(&goal.empty, hole),
        ..goal.clone()
    }));
    goals.into_iter().for_each(|goal| add(task.with_goal(goal), *horizon));
    start.pegs().for_each(|peg| add(Task { start: without(start, peg), ..task.clone() }, *horizon));
    all
}

/// A task with only some of its holes and jumps, if those make a board. A number of pegs loses those that are gone.
fn part(task: &Task, keeps_hole: impl Fn(Hole) -> bool, keeps_jump: impl Fn(JumpId) -> bool) -> Option<Task> {
    let Task { board, start, goal, .. } = task;
    let holes: Vec<Hole> = board.holes().filter(|&hole| keeps_hole(hole)).collect();
    let place = |hole: Hole| holes.binary_search(&hole).ok().map(Hole::new);
    let moved =
        |jump: Jump| Some(Jump { from: place(jump.from)?, over: place(jump.over)?, to: place(jump.to)? });
    let jumps = board.jump_ids().filter(|&id| keeps_jump(id)).filter_map(|id| moved(board[id])).collect();
    let board = Board::named(holes.iter().map(|&hole| board.name(hole).to_owned()).collect(), jumps).ok()?;
    let kept = |position: &Position| Position::with_pegs(holes.len(), position.pegs().filter_map(place));
    let pegs = goal.pegs.map(|pegs| pegs.saturating_sub(start.count() - kept(start).count()));
    let goal = Goal { full: kept(&goal.full), empty: kept(&goal.empty), pegs, stuck: goal.stuck };
    Some(Problem::new(board, kept(start), goal).task())
}
