//! Long-hop by iterative deepening on the number of moves, with Merson's regions as the estimate.

use crate::core::Bitboard;
use pegsat_game::{Hole, JumpId, Symmetry, count_moves};
use rustc_hash::FxHashMap;

use crate::baseline::depth_first::CHECK;
use crate::baseline::order::Ranker;
use crate::baseline::space::{Canon, Slack, Space, capacity};
use crate::baseline::{Search, Stop, Stopped};

/// A position that is still to be looked at.
struct Node<const W: usize> {
    position: Bitboard<W>,
    slack: Slack,
    /// The number of jumps before it, and the last of them.
    depth: usize,
    last: Option<JumpId>,
    /// The new moves that may still be made.
    moves: usize,
}

/// A plan with the fewest moves: the first that is found with fewer than `plan`, or else that.
pub(crate) fn improve<const W: usize>(
    search: &Search,
    space: &Space<'_, W>,
    plan: Vec<JumpId>,
    nodes: &mut u64,
    stop: Stop<'_>,
) -> Result<Vec<JumpId>, Stopped> {
    let (task, board) = (space.task, &space.task.board);
    let regions: Vec<Bitboard<W>> = pegsat_bounds::regions::best_packing(task, &search.bounds.jumps)
        .iter()
        .map(|region| Bitboard::of(region.iter().copied()))
        .collect();
    let (ranker, canon) =
        (Ranker::new(search.order, space), Canon::new(Symmetry::of_goal(board, &task.goal), board.size()));
    // For each position, the most moves with which every new move from it has been tried.
    let mut tried: FxHashMap<Bitboard<W>, u16> = FxHashMap::default();
    let most = capacity::<(Bitboard<W>, u16)>(search.bounds.memory);
    let (mut path, mut actions) = (Vec::new(), Vec::new());
    for moves in 0..count_moves(plan.iter().map(|&id| board[id]), task.moving) {
        let mut pending =
            vec![Node { position: space.start, slack: space.slack, depth: 0, last: None, moves }];
        while let Some(Node { position, slack, depth, last, moves }) = pending.pop() {
            path.truncate(depth.saturating_sub(1));
            path.extend(last);
            *nodes += 1;
            if space.is_goal(&position) {
                return Ok(path);
            } else if nodes.is_multiple_of(CHECK) && stop() {
                return Err(Stopped);
            }
            let moving: Option<Hole> = last.map(|id| board[id].to).or(task.moving);
            let full = || regions.iter().filter(|region| position.covers(**region));
            let owed = full().count();
            if !space.can_go_on(&position)
                || owed
                    > moves
                        + usize::from(
                            moving.is_some_and(|hole| full().any(|region| region.has(hole.index()))),
                        )
            {
                continue;
            }
            if tried.len() >= most {
                tried.clear();
            }
            let key = if depth <= search.symmetric_depth { canon.of(position) } else { position };
            let starts = moves >= owed.max(1) && {
                let known = tried.entry(key).or_default();
                std::mem::replace(known, (*known).max(moves as u16)) < moves as u16
            };
            actions.clear();
            space.each_legal(&position, |action| {
                actions.extend((starts || Some(space.actions[action].jump.from) == moving).then_some(action));
            });
            ranker.sort(space, &position, &mut actions);
            for &action in actions.iter().rev() {
                let (played, slack) = (&space.actions[action], space.spend(&slack, action));
                let moves = moves - usize::from(Some(played.jump.from) != moving);
                pending.extend(slack.map(|slack| Node {
                    position: space.after(&position, action),
                    slack,
                    depth: depth + 1,
                    last: Some(played.id),
                    moves,
                }));
            }
        }
    }
    Ok(plan)
}
