//! A beam for any plan on a small board, a jump at a time. It keeps the positions whose pegs stand close
//! together and near the goal.

use crate::core::{Bitboard, Index, Lanes, Layer, Pagodas};
use fastrand::Rng;
use pegsat_game::{Hole, JumpId, Position, Pruning, Task};

/// The most holes that it takes.
pub const ANY_PLAN_HOLES: usize = 2048;
/// What an edge between a peg and an empty hole costs, and what a peg costs for its squared distance from the goal.
const COSTS: (f64, f64) = (24.0, 5.0);
/// The work for a new position, and for setting a jump up, if trying a jump is 1.
const POSITION: usize = 24;
const SETUP: usize = 300;

/// What a beam has come to.
#[derive(Debug, PartialEq, Eq)]
pub enum Swept {
    /// It has found a plan.
    Plan(Vec<JumpId>),
    /// It has found none, and a wider one may.
    Nothing,
    /// It has found none, and never had to drop a position, so a wider one is of no use.
    Dry,
}

/// How a position came about, and how good it is.
#[derive(Clone, Copy)]
struct Node {
    cost: i32,
    parent: u32,
    jump: u32,
}

struct MaskedJump<const W: usize> {
    id: JumpId,
    holes: [usize; 3],
    changed: Bitboard<W>,
    cost: i32,
    loss: Lanes,
}

/// Looks for a plan with so many positions in each layer, until `stop` says so. Also gives its work.
pub fn any_plan(
    task: &Task,
    pruning: &Pruning,
    width: usize,
    seed: u64,
    stop: &dyn Fn() -> bool,
) -> (Swept, u64) {
    let mut work = 0;
    let swept = match task.board.size() {
        ..=64 => search::<1>(task, pruning, width, seed, stop, &mut work),
        65..=128 => search::<2>(task, pruning, width, seed, stop, &mut work),
        129..=256 => search::<4>(task, pruning, width, seed, stop, &mut work),
        257..=512 => search::<8>(task, pruning, width, seed, stop, &mut work),
        513..=ANY_PLAN_HOLES => search::<32>(task, pruning, width, seed, stop, &mut work),
        _ => Swept::Dry,
    };
    (swept, work)
}

fn search<const W: usize>(
    task: &Task,
    pruning: &Pruning,
    width: usize,
    seed: u64,
    stop: &dyn Fn() -> bool,
    work: &mut u64,
) -> Swept {
    let (board, goal, random) = (&task.board, &task.goal, &mut Rng::with_seed(seed).fork());
    let pagodas = Pagodas::new(task, pruning.budgets());
    let weights = weights(task, pruning, random);
    let edge = (COSTS.0 * (0.5 + random.f64())) as i32;
    let around: Vec<Bitboard<W>> = board.holes().map(|hole| Bitboard::of(board.neighbours(hole))).collect();
    let prepared = |&id: &JumpId| {
        let (jump, holes) = (board[id], board[id].holes().map(Hole::index));
        MaskedJump {
            id,
            holes,
            changed: Bitboard::of(jump.holes()),
            cost: weights[holes[2]] - weights[holes[0]] - weights[holes[1]],
            loss: pagodas.loss(jump),
        }
    };
    let mut steps: Vec<MaskedJump<W>> = pruning.jumps().iter().map(prepared).collect();
    steps.sort_by_key(|step| step.holes[0]);
    // Where the jumps from each hole begin.
    let first: Vec<usize> =
        (0..=board.size()).map(|hole| steps.partition_point(|step| step.holes[0] < hole)).collect();
    let (full, empty) = (Bitboard::<W>::of(goal.full.pegs()), Bitboard::<W>::of(goal.empty.pegs()));
    let is_goal = |pegs: Bitboard<W>| {
        pegs.covers(full) && (pegs & empty).is_empty() && goal.accepts(board, &pegs.position(board.size()))
    };
    let mut layers =
        vec![Layer(vec![(Bitboard::of(task.start.pegs()), Node { cost: 0, parent: 0, jump: 0 })])];
    let mut slacks = vec![pagodas.slack(layers[0][0].0)];
    *work += (SETUP * steps.len()) as u64;
    let (mut index, mut dropped) = (Index::default(), false);
    for depth in 0..=task.most_jumps() {
        let may_end = task.jump_range().is_some_and(|range| range.contains(&depth));
        if let Some(mut at) = layers[depth].iter().position(|&(pegs, _)| may_end && is_goal(pegs)) {
            let back = layers[1..].iter().rev().map(|layer| {
                let node = layer[at].1;
                at = node.parent as usize;
                steps[node.jump as usize].id
            });
            return Swept::Plan(back.collect::<Vec<_>>().into_iter().rev().collect());
        }
        let mut next = Layer::default();
        for (parent, (&(pegs, Node { cost, .. }), &slack)) in (0..).zip(layers[depth].iter().zip(&slacks)) {
            if parent % 256 == 0 && stop() {
                return Swept::Nothing;
            }
            for (jump, step) in
                pegs.holes().flat_map(|peg| first[peg]..first[peg + 1]).map(|at| (at as u32, &steps[at]))
            {
                if pegs.has(step.holes[1]) && !pegs.has(step.holes[2]) && !(slack - step.loss).any_negative()
                {
                    next.push((pegs ^ step.changed, Node { cost, parent, jump }));
                }
            }
        }
        next.merge(&mut index, |_, _| {});
        for (pegs, node) in next.iter_mut() {
            // Each hole that changes turns its edges to the other holes from even to uneven, or back.
            let last = &steps[node.jump as usize];
            let uneven = |hole: usize| {
                let others = around[hole] & !last.changed;
                others.count() as i32 - 2 * (others & *pegs).count() as i32
            };
            node.cost +=
                last.cost + edge * (uneven(last.holes[2]) - uneven(last.holes[0]) - uneven(last.holes[1]));
        }
        *work += (layers[depth].len() * 2 * steps.len() * (task.start.count() - depth) / board.size()
            + (POSITION + 8 * W) * next.len()) as u64;
        dropped |= next.keep_best(width, |node| node.cost).is_some();
        next.shrink_to_fit();
        slacks = next
            .iter()
            .map(|(_, node)| slacks[node.parent as usize] - steps[node.jump as usize].loss)
            .collect();
        layers.push(next);
    }
    if dropped { Swept::Nothing } else { Swept::Dry }
}

/// What a peg costs on each hole. It varies with the seed, so that another try goes another way.
fn weights(task: &Task, pruning: &Pruning, random: &mut Rng) -> Vec<i32> {
    let (board, goal) = (&task.board, &task.goal);
    let staying: Position = if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() };
    let aims: Vec<Hole> = if goal.pegs == Some(1) {
        // On a sparse board, most holes are too far from the pegs.
        let near: Vec<_> = board.outward(task.start.pegs()).filter(|&(hole, _)| staying.has(hole)).collect();
        let count = near.partition_point(|&(_, distance)| distance <= near[0].1 + 1);
        random.choice(&near[..count]).map(|&(hole, _)| hole).into_iter().collect()
    } else {
        staying.pegs().collect()
    };
    let (pull, thrift) = (COSTS.1 * random.f64(), 150.0 * random.f64());
    let mut weights = vec![0.0; board.size()];
    board
        .outward(aims)
        .for_each(|(hole, distance)| weights[hole.index()] = pull * (distance * distance) as f64);
    // A hole with few neighbours is hard to clear, and a pagoda's slack is worth keeping.
    let degree = |hole: Hole| Position::with_pegs(board.size(), board.neighbours(hole)).count() as f64;
    let most = board.holes().map(degree).fold(0.0, f64::max);
    for hole in board.holes() {
        let kept: f64 = pruning
            .budgets()
            .iter()
            .map(|pagoda| pagoda.weights()[hole.index()] as f64 / pagoda.slack(task).max(1) as f64)
            .sum();
        weights[hole.index()] +=
            COSTS.0 * (most - degree(hole) + random.f64()) - thrift * kept.clamp(-20.0, 20.0);
    }
    weights.into_iter().map(|weight| weight as i32).collect()
}
