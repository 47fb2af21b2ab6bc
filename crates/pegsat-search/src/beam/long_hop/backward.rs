//! The beam from the goal, which takes moves back. The beam from the start meets it by hash, and the
//! evaluation learns from it what the last moves of a short plan look like.

use crate::core::{Bitboard, Lanes, Layers, Link};
use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::cursor::LONGEST_TREE;
use super::evaluation::MOVE;
use super::space::{Mask, Space};

/// The work of a move that is taken back, and of a position besides its moves.
const WORK: (u64, u64) = (80, 1000);
/// An earlier position is the better by one for each full region, by this for each peg, and by chance by up to one.
const PEG: f32 = 0.4;

#[derive(Default)]
pub(super) struct Backward<const W: usize> {
    pub(super) layers: Layers<W>,
    /// The node and the moves to the goal, for each position's own key.
    known: FxHashMap<u64, (u32, u32)>,
    /// The most pegs in any position that is within so many moves of the goal.
    most_pegs: Vec<usize>,
    /// The last layer that is wanted.
    deepest: usize,
    /// The full regions of the start.
    owed: Lanes,
    pub(super) work: u64,
}

/// A position whose last move is being taken back.
struct Parent<const W: usize> {
    node: u32,
    regions: (Bitboard<W>, Lanes),
    /// The moves that are left for getting to a child from the start.
    moves: usize,
    allowance: u32,
}

impl<const W: usize> Backward<W> {
    pub(super) fn bytes(layers: usize) -> usize {
        Layers::<W>::bytes(layers) + layers * 4 * size_of::<(u64, u32, u32)>()
    }

    pub(super) fn restart(&mut self, space: &Space<W>, goal: Bitboard<W>, (width, deepest): (usize, usize)) {
        self.layers.restart(goal, width, deepest + 1);
        self.known.clear();
        (self.most_pegs, self.owed) = (vec![0], space.packings.full(space.start));
        self.deepest = deepest;
    }

    /// The node of a position that is known to be within so many moves of the goal, and its moves.
    pub(super) fn meet(&self, position: Bitboard<W>, key: u64, moves: usize) -> Option<(u32, usize)> {
        let &(node, depth) = self.known.get(&key)?;
        (depth as usize <= moves && self.layers.nodes()[node as usize].0 == position)
            .then_some((node, depth as usize))
    }

    /// A position with more pegs is not known to be within so many moves of the goal.
    pub(super) fn most_pegs(&self, moves: usize) -> usize {
        self.most_pegs.get(moves).copied().unwrap_or(0)
    }

    /// Expands one position, for plans of at most so many moves. Says whether there is more to do.
    pub(super) fn advance(&mut self, space: &Space<W>, most: usize, random: &mut Rng) -> bool {
        let depth = self.layers.depth;
        if depth > self.deepest.min(most) {
            return false;
        }
        let Some((node, position)) = self.layers.next_parent() else {
            return self.close(space);
        };
        let regions = (position, space.packings.full(position));
        let mut parent = Parent { node, regions, moves: most - depth, allowance: 0 };
        let state = (position, space.pagodas.slack(position), space.keys(position).own());
        for step in space.steps.iter().filter(|step| step.mask.can_undo(position)) {
            parent.allowance = LONGEST_TREE;
            self.undo(space, &mut parent, state, &step.mask, random);
        }
        self.work += WORK.1;
        true
    }

    fn close(&mut self, space: &Space<W>) -> bool {
        let (depth, layer) = (self.layers.depth as u32, self.layers.close());
        let mut most_pegs = self.most_pegs.last().copied().unwrap_or(0);
        for node in layer.clone() {
            let position = self.layers.nodes()[node].0;
            self.known.entry(space.keys(position).own()).or_insert((node as u32, depth));
            most_pegs = most_pegs.max(position.count());
        }
        self.most_pegs.push(most_pegs);
        !layer.is_empty()
    }

    fn undo(
        &mut self,
        space: &Space<W>,
        parent: &mut Parent<W>,
        (after, slack, key): (Bitboard<W>, Lanes, u64),
        mask: &Mask<W>,
        random: &mut Rng,
    ) {
        let step = &space.steps[mask.step];
        let (position, slack, key) = (after ^ mask.holes, slack + step.loss, key ^ step.keys.own());
        if (space.pagodas.most - slack).any_negative() || parent.allowance == 0 {
            return;
        }
        parent.allowance -= 1;
        self.work += WORK.0;
        // A move breaks into at most one full region of a packing.
        let full = space.packings.full_after(parent.regions, position);
        if (self.owed - full).max() <= parent.moves + usize::from(space.task.moving.is_some()) {
            let merit = full.mean() + PEG * position.count() as f32 + random.f32();
            let value = (-merit * MOVE) as i32;
            if value < self.layers.threshold && self.layers.is_new(key) {
                self.layers.offer(position, Link { parent: parent.node, value });
            }
        }
        // A tree that is cut off should not always lose the same branches.
        let (early, late) = step.previous.split_at(random.usize(..=step.previous.len()));
        for earlier in late.iter().chain(early).filter(|mask| mask.can_undo(position)) {
            self.undo(space, parent, (position, slack, key), earlier, random);
        }
    }
}
