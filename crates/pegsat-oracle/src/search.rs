//! Exhaustive search with no pruning at all, for the tests to hold everything else against.

use std::collections::{BTreeMap, BTreeSet};

use pegsat_game::{Board, Hole, JumpId, Position, Problem, Task, Variant, count_moves};

/// A position, and the hole on which the last jump landed.
type Node = (Position, Option<Hole>);

/// The fewest moves to a node, and the number of ways there.
#[derive(Clone, Copy)]
struct Ways {
    moves: usize,
    count: u128,
}

/// Calls `visit` for each node that meets the goal, with its number of jumps, its position and the ways to it.
fn each_finish(problem: &Problem, mut visit: impl FnMut(usize, &Position, Ways)) {
    let board = &problem.board;
    let task = problem.task();
    let moves = count_moves(problem.prefix.iter().map(|&id| board[id]), None);
    let mut layer = BTreeMap::from([((task.start, task.moving), Ways { moves, count: 1 })]);
    let mut jumps = problem.prefix.len();
    while !layer.is_empty() {
        for ((position, _), ways) in &layer {
            if problem.goal.accepts(board, position) {
                visit(jumps, position, *ways);
            }
        }
        layer = next_layer(board, &layer);
        jumps += 1;
    }
}

/// The nodes that are one jump further on.
fn next_layer(board: &Board, layer: &BTreeMap<Node, Ways>) -> BTreeMap<Node, Ways> {
    let mut next: BTreeMap<Node, Ways> = BTreeMap::new();
    for ((position, moving), ways) in layer {
        for jump in board.legal_jumps(position).map(|id| board[id]) {
            let mut after = position.clone();
            after.play(jump);
            let moves = if *moving == Some(jump.from) { ways.moves } else { ways.moves + 1 };
            let known = next.entry((after, Some(jump.to))).or_insert(Ways { moves, count: 0 });
            known.moves = known.moves.min(moves);
            known.count += ways.count;
        }
    }
    next
}

/// The variants that need no goal beyond a sample's, no open start and no condition.
pub const PLAIN_VARIANTS: [Variant; 4] =
    [Variant::Standard, Variant::Fools, Variant::LongHop, Variant::FewestPegs];

/// The least cost of a plan in the problem's variant, if there is a plan. It needs a fixed start and no condition.
pub fn optimum(problem: &Problem) -> Option<usize> {
    let mut costs = Vec::new();
    each_finish(problem, |jumps, finish, ways| {
        costs.push(match problem.variant {
            Variant::Standard | Variant::Fools | Variant::FewestJumps => jumps,
            Variant::LongHop => ways.moves,
            Variant::FewestPegs => finish.count(),
            Variant::SmallestArmy | Variant::LongestLastMove => {
                unreachable!("these need the list of all games")
            }
        });
    });
    costs.into_iter().min()
}

/// The number of plans.
pub fn plans(problem: &Problem) -> u128 {
    let mut total = 0;
    each_finish(problem, |_, _, ways| total += ways.count);
    total
}

/// A plan of exactly `jumps` jumps, if the task has one.
pub fn plan_of(task: &Task, jumps: usize) -> Option<Vec<JumpId>> {
    depth_first(task, &task.start, jumps, &mut BTreeSet::new())
}

/// So many jumps from a position to the goal. `seen` has the positions that have been tried.
fn depth_first(
    task: &Task,
    position: &Position,
    jumps: usize,
    seen: &mut BTreeSet<Position>,
) -> Option<Vec<JumpId>> {
    if jumps == 0 {
        return task.goal.accepts(&task.board, position).then(Vec::new);
    }
    if !seen.insert(position.clone()) {
        return None;
    }
    for id in task.board.legal_jumps(position) {
        let mut after = position.clone();
        after.play(task.board[id]);
        if let Some(rest) = depth_first(task, &after, jumps - 1, seen) {
            return Some([vec![id], rest].concat());
        }
    }
    None
}
