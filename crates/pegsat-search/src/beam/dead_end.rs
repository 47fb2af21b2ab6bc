//! A beam for Fool's Solitaire, which keeps the positions with the fewest jumps left to play.

use fastrand::Rng;
use pegsat_game::{JumpId, Position, Task};
use rustc_hash::FxHashSet;

/// The work of a jump, for each jump that shares a hole with it.
const WORK: u64 = 10;

struct Node {
    position: Position,
    legal: Vec<JumpId>,
    key: u64,
    /// Its last jump, as a place in the trail.
    last: Option<usize>,
}

/// Fewer than `limit` jumps to the goal, if a beam of this width comes upon them before `stop` says so; and the work.
pub fn dead_end(
    task: &Task,
    (width, limit): (usize, usize),
    seed: u64,
    stop: &dyn Fn() -> bool,
) -> (Option<Vec<JumpId>>, u64) {
    let (board, mut random, mut work) = (&task.board, Rng::with_seed(seed), 0);
    let keys: Vec<u64> = board.holes().map(|_| random.u64(..)).collect();
    let affected = |id: JumpId| {
        let mut others: Vec<JumpId> =
            board[id].holes().iter().flat_map(|&hole| board.touching(hole)).copied().collect();
        others.sort_unstable();
        others.dedup();
        others
    };
    let affected: Vec<Vec<JumpId>> = board.jump_ids().map(affected).collect();
    let legal = board.legal_jumps(&task.start).collect();
    let mut layer = vec![Node { position: task.start.clone(), legal, key: 0, last: None }];
    let mut trail: Vec<(JumpId, Option<usize>)> = Vec::new();
    for _ in 0..limit {
        if let Some(node) =
            layer.iter().find(|node| node.legal.is_empty() && task.goal.accepts(board, &node.position))
        {
            let path = std::iter::successors(node.last, |&at| trail[at].1);
            let mut jumps: Vec<JumpId> = path.map(|at| trail[at].0).collect();
            jumps.reverse();
            return (Some(jumps), work);
        } else if layer.is_empty() || stop() {
            break;
        }
        let (mut children, mut met) = (Vec::new(), FxHashSet::default());
        for (parent, Node { position, legal, key, .. }) in layer.iter_mut().enumerate() {
            for &id in &*legal {
                let key = board[id].holes().iter().fold(*key, |key, hole| key ^ keys[hole.index()]);
                if met.insert(key) {
                    let open = |position: &Position| {
                        affected[id.index()].iter().filter(|&&other| position.allows(board[other])).count()
                    };
                    let before = open(position);
                    position.play(board[id]);
                    children.push((legal.len() - before + open(position), key, parent, id));
                    board[id].preconditions().iter().for_each(|&(hole, peg)| position.set(hole, peg));
                    work += WORK * affected[id.index()].len() as u64;
                }
            }
        }
        children.sort_unstable();
        let child = |(_, key, parent, id): (usize, u64, usize, JumpId)| {
            let (Node { position, legal, last, .. }, affected) = (&layer[parent], &affected[id.index()]);
            let mut position = position.clone();
            position.play(board[id]);
            let kept = legal.iter().filter(|other| !affected.contains(other));
            let legal = kept
                .chain(affected.iter().filter(|&&other| position.allows(board[other])))
                .copied()
                .collect();
            trail.push((id, *last));
            Node { position, legal, key, last: Some(trail.len() - 1) }
        };
        layer = children.into_iter().take(width).map(child).collect();
    }
    (None, work)
}
