//! The beam from the goal, which takes moves back.
//!
//! The beam from the start meets it by hash. The evaluation learns from it what the last moves of a short plan look
//! like.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::cursor::MOST_CONTINUATIONS;
use super::evaluation::ONE_MOVE;
use super::layers::{Link, MoveLayers};
use super::packings::{CountedPosition, RegionCounts};
use super::space::MoveSpace;
use crate::core::{Bitboard, Slack};

/// The work of a move that is taken back.
const WORK_PER_UNDONE_MOVE: u64 = 80;
/// The work of a position, besides that of its moves.
const WORK_PER_POSITION: u64 = 1000;
/// An earlier position's merit for each peg. A full region is worth 1, and chance adds up to 1.
const MERIT_PER_PEG: f32 = 0.4;
/// The table of known positions takes at most so many times the bytes of its entries, while it grows.
const TABLE_OVERHEAD: usize = 4;

/// A position from which the beam knows a way to the goal.
#[derive(Clone, Copy)]
pub(super) struct WayToGoal {
    pub(super) node: u32,
    pub(super) moves: u32,
}

#[derive(Default)]
pub(super) struct BackwardBeam<const W: usize> {
    pub(super) layers: MoveLayers<W>,
    /// The positions of the closed layers, by their own keys.
    known: FxHashMap<u64, WayToGoal>,
    /// For each number of moves, the most pegs of any position that is known to be within so many of the goal.
    most_pegs: Vec<usize>,
    /// The last layer that is wanted.
    deepest: usize,
    full_at_start: RegionCounts,
    pub(super) work: u64,
}

/// A position whose last move is being taken back.
struct Undoing<const W: usize> {
    node: u32,
    counted: CountedPosition<W>,
    /// The most full regions that the moves from the start to a child can have opened.
    most_opened: usize,
    /// What is left of [`MOST_CONTINUATIONS`] for the present last jump.
    continuations_left: u32,
}

/// The state part of the way back through a move.
#[derive(Clone, Copy)]
struct PartwayBack<const W: usize> {
    position: Bitboard<W>,
    slack: Slack,
    key: u64,
}

impl<const W: usize> BackwardBeam<W> {
    /// The most bytes that so many layers take, for each position of the width.
    pub(super) fn bytes_per_width(layers: usize) -> usize {
        let known = TABLE_OVERHEAD * (size_of::<u64>() + size_of::<WayToGoal>());
        MoveLayers::<W>::bytes_per_width(layers) + layers * known
    }

    /// Begins again from one goal position, to take back at most `deepest` moves.
    pub(super) fn restart(&mut self, space: &MoveSpace<W>, goal: Bitboard<W>, width: usize, deepest: usize) {
        self.layers.restart(goal, width, deepest + 1);
        self.known.clear();
        self.most_pegs = vec![0];
        self.full_at_start = space.packings.count(space.start).full;
        self.deepest = deepest;
    }

    /// A known way of at most so many moves from a position, whose own key is `key`.
    pub(super) fn way_from(&self, position: Bitboard<W>, key: u64, most_moves: usize) -> Option<WayToGoal> {
        let way = *self.known.get(&key)?;
        let is_usable = way.moves as usize <= most_moves && self.layers.position(way.node) == position;
        is_usable.then_some(way)
    }

    /// No position with more pegs than this is worth looking up, for a way of so many moves.
    pub(super) fn most_pegs(&self, moves: usize) -> usize {
        self.most_pegs.get(moves).copied().unwrap_or(0)
    }

    /// Expands one position or closes a layer, for plans of at most so many moves. Says whether there is more to do.
    pub(super) fn advance(&mut self, space: &MoveSpace<W>, most_moves: usize, random: &mut Rng) -> bool {
        let depth = self.layers.depth;
        if depth > self.deepest.min(most_moves) {
            return false;
        }
        let Some(node) = self.layers.next_parent() else {
            return self.close_layer(space);
        };
        let position = self.layers.position(node);
        // A move opens at most one full region of a packing. So may the prefix's last move, if it goes on.
        let moves_before = most_moves - depth;
        let most_opened = if space.task.moving.is_some() { moves_before + 1 } else { moves_before };
        let mut parent =
            Undoing { node, counted: space.packings.count(position), most_opened, continuations_left: 0 };
        let here =
            PartwayBack { position, slack: space.slack.slack(&position), key: space.keys(position).own() };
        space.for_each_undoable(position, |place| {
            parent.continuations_left = MOST_CONTINUATIONS;
            self.undo(space, &mut parent, &here, place, random);
        });
        self.work += WORK_PER_POSITION;
        true
    }

    /// Closes the next layer, and enters its positions in the table. Says whether it has any.
    fn close_layer(&mut self, space: &MoveSpace<W>) -> bool {
        let moves = self.layers.depth as u32;
        let nodes = self.layers.close_layer();
        let mut most_pegs = self.most_pegs.last().copied().unwrap_or(0);
        for node in nodes.clone() {
            let position = self.layers.position(node);
            self.known.entry(space.keys(position).own()).or_insert(WayToGoal { node, moves });
            most_pegs = most_pegs.max(position.count());
        }
        self.most_pegs.push(most_pegs);
        !nodes.is_empty()
    }

    /// Takes back the jump at a place, and offers the position before it. Then it takes back the same move's
    /// earlier jumps.
    fn undo(
        &mut self,
        space: &MoveSpace<W>,
        parent: &mut Undoing<W>,
        after: &PartwayBack<W>,
        place: usize,
        random: &mut Rng,
    ) {
        let step = &space.jumps[place];
        let before = PartwayBack {
            position: step.flip.apply(after.position),
            slack: after.slack + step.effect.loss,
            key: after.key ^ step.effect.keys.own(),
        };
        let is_above_the_start = (space.most_slack - before.slack).any_negative();
        if is_above_the_start || parent.continuations_left == 0 {
            return;
        }
        parent.continuations_left -= 1;
        self.work += WORK_PER_UNDONE_MOVE;
        self.consider(space, parent, &before, random);
        // The list begins at a random place, so that a search that is cut off does not always lose the same branches.
        let previous = &step.effect.previous;
        let (early, late) = previous.split_at(random.usize(..=previous.len()));
        for earlier in late.iter().chain(early) {
            if earlier.can_undo(before.position) {
                self.undo(space, parent, &before, earlier.place, random);
            }
        }
    }

    /// Offers a child for the next layer, if the regions let the start reach it and its merit is high enough.
    #[inline]
    fn consider(
        &mut self,
        space: &MoveSpace<W>,
        parent: &Undoing<W>,
        child: &PartwayBack<W>,
        random: &mut Rng,
    ) {
        let full = space.packings.full_after(parent.counted, child.position);
        let opened = (self.full_at_start - full).max();
        if opened > parent.most_opened {
            return;
        }
        let merit = full.mean() + MERIT_PER_PEG * child.position.count() as f32 + random.f32();
        let value = (-merit * ONE_MOVE) as i32;
        if value < self.layers.threshold && self.layers.record_key(child.key) {
            self.layers.offer(child.position, Link { parent: parent.node, value });
        }
    }
}
