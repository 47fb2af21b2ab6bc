//! The beam from the start. It keeps the positions that the evaluation likes best.

use pegsat_game::JumpId;

use super::backward::{BackwardBeam, WayToGoal};
use super::cursor::{Child, Cursor};
use super::evaluation::Evaluation;
use super::layers::{Link, MoveLayers};
use super::space::MoveSpace;
use crate::core::Bitboard;

/// The work of a position, besides that of its moves.
const WORK_PER_POSITION: u64 = 300;
/// The work of a child that is good enough to be considered for the next layer.
const WORK_PER_PROMISING_CHILD: u64 = 100;
/// Besides a layer for each move, the beam has one for the start, and may have one for the move that a prefix has
/// begun.
pub(super) const EXTRA_LAYERS: usize = 2;

/// What one step of the beam has come to.
pub(super) enum ForwardStatus {
    /// There is more to do.
    Running,
    /// It has found a plan, and may go on to find more.
    Found(Vec<JumpId>),
    Ended,
}

/// A child that completes a plan.
#[derive(Clone, Copy)]
struct Arrival<const W: usize> {
    position: Bitboard<W>,
    /// The rest of the plan, unless the child meets the goal itself.
    rest: Option<WayToGoal>,
}

impl<const W: usize> Arrival<W> {
    fn moves_to_go(self) -> u32 {
        self.rest.map_or(0, |way| way.moves)
    }
}

pub(super) struct ForwardBeam<const W: usize> {
    pub(super) layers: MoveLayers<W>,
    cursor: Cursor<W>,
}

impl<const W: usize> ForwardBeam<W> {
    pub(super) fn new() -> Self {
        Self { layers: MoveLayers::default(), cursor: Cursor::new() }
    }

    pub(super) fn restart(&mut self, space: &MoveSpace<W>, width: usize, most_moves: usize) {
        self.layers.restart(space.start, width, most_moves + EXTRA_LAYERS);
        self.cursor.has_cut_off = false;
    }

    /// Whether it has left out no move and no position.
    pub(super) fn is_exhaustive(&self) -> bool {
        !self.layers.has_dropped && !self.cursor.has_cut_off
    }

    /// The work since the last call.
    pub(super) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.cursor.work)
    }

    /// Expands one position or closes a layer, for plans of at most so many moves.
    pub(super) fn advance(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &Evaluation,
        backward: &BackwardBeam<W>,
        most_moves: usize,
    ) -> ForwardStatus {
        // The peg that the prefix has left moving has the first layer to itself, and that is no new move.
        let most_layers = if space.task.moving.is_some() { most_moves + 1 } else { most_moves };
        let Some(moves_left) = most_layers.checked_sub(self.layers.depth) else {
            return ForwardStatus::Ended;
        };
        let Some(parent) = self.layers.next_parent() else {
            let is_empty = self.layers.close_layer().is_empty();
            return if is_empty { ForwardStatus::Ended } else { ForwardStatus::Running };
        };
        match self.expand(space, evaluation, backward, parent, moves_left) {
            Some(arrival) => ForwardStatus::Found(self.plan(space, backward, parent, arrival)),
            None => ForwardStatus::Running,
        }
    }

    /// Offers a node's children for the next layer. `moves_left` is the number of moves that may follow a child.
    ///
    /// Of the children that complete a plan, it gives the one that is nearest to the goal.
    fn expand(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &Evaluation,
        backward: &BackwardBeam<W>,
        parent: u32,
        moves_left: usize,
    ) -> Option<Arrival<W>> {
        let Self { layers, cursor } = self;
        let here = space.packings.count(layers.position(parent));
        cursor.go_to(space, here.position);
        let movers = match space.task.moving {
            Some(moving) if parent == 0 => {
                // The peg need not go on, so the start is its own child.
                layers.offer(here.position, Link { parent, value: i32::MIN });
                Bitboard::only(moving.index())
            }
            Some(_) | None => space.packings.allowed_movers(here, moves_left + 1),
        };

        let most_pegs_to_meet = backward.most_pegs(moves_left);
        let mut nearest: Option<Arrival<W>> = None;
        let mut promising = 0;
        cursor.expand(space, evaluation, movers, &mut |child: &Child<'_, W>| {
            let position = child.position;
            if space.goal.accepts_counted(&position, child.pegs) {
                nearest = Some(Arrival { position, rest: None });
            } else if child.pegs <= most_pegs_to_meet
                && let Some(way) = backward.way_from(position, child.keys().own(), moves_left)
                && nearest.is_none_or(|nearest| way.moves < nearest.moves_to_go())
            {
                nearest = Some(Arrival { position, rest: Some(way) });
            }
            if child.value < layers.threshold && moves_left > 0 {
                promising += 1;
                let moves_needed = space.packings.full_after(here, position).max();
                if moves_needed <= moves_left && layers.record_key(child.keys().least()) {
                    layers.offer(position, Link { parent, value: child.value });
                }
            }
        });
        cursor.work += WORK_PER_POSITION + WORK_PER_PROMISING_CHILD * promising;
        nearest
    }

    /// The plan that goes through a node and then through one of its children.
    fn plan(
        &self,
        space: &MoveSpace<W>,
        backward: &BackwardBeam<W>,
        parent: u32,
        child: Arrival<W>,
    ) -> Vec<JumpId> {
        let mut path = self.layers.path_to_root(parent);
        path.reverse();
        match child.rest {
            Some(way) => path.extend(backward.layers.path_to_root(way.node)),
            None => path.push(child.position),
        }
        let first_movers = space.task.moving.map_or(space.start, |moving| Bitboard::only(moving.index()));
        space.jumps_along(&path, first_movers)
    }
}
