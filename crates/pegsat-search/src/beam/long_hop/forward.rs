//! The beam from the start. It keeps the positions that the evaluation likes best.

use crate::core::{Bitboard, Layers, Link};
use pegsat_game::JumpId;

use super::backward::Backward;
use super::cursor::{Child, Cursor};
use super::evaluation::Evaluation;
use super::space::Space;
use crate::beam::Progress;

/// The work of a position besides its moves, and of one that is good enough to be offered.
const WORK: (u64, u64) = (300, 100);

pub(super) struct Forward<const W: usize> {
    pub(super) layers: Layers<W>,
    pub(super) cursor: Cursor<W>,
}

impl<const W: usize> Forward<W> {
    pub(super) fn new(space: &Space<W>) -> Self {
        Self { layers: Layers::default(), cursor: Cursor::new(space) }
    }

    pub(super) fn restart(&mut self, space: &Space<W>, width: usize, most: usize) {
        self.layers.restart(space.start, width, most + 2);
        self.cursor.cut_off = false;
    }

    /// Whether it has left out no move and no position.
    pub(super) fn is_exhaustive(&self) -> bool {
        !self.layers.overflowed && !self.cursor.cut_off
    }

    /// Expands one position, for plans of at most so many moves. Says whether there is more to do.
    pub(super) fn advance(
        &mut self,
        (space, evaluation): (&Space<W>, &Evaluation),
        backward: &Backward<W>,
        most: usize,
        progress: &mut Progress,
    ) -> bool {
        // The peg that the prefix left moving has the first layer to itself, and that is no new move.
        let free = space.task.moving.map(|hole| Bitboard::of([hole]));
        let Some(left) = (most + usize::from(free.is_some())).checked_sub(self.layers.depth) else {
            return false;
        };
        let jumps =
            |path: &[Bitboard<W>]| -> Vec<JumpId> { space.jumps_along(path, free.unwrap_or(space.start)) };
        let Some((parent, position)) = self.layers.next_parent() else {
            return !self.layers.close().is_empty();
        };
        let (layers, full) = (&mut self.layers, space.packings.full(position));
        self.cursor.go_to(space, position);
        let sources = match free.filter(|_| parent == 0) {
            Some(moving) => {
                layers.offer(position, Link { parent, value: i32::MIN });
                moving
            }
            None => space.packings.sources(position, full, left + 1),
        };
        // The child that is nearest to the goal, its node in the other beam, and its moves to go.
        let mut met: Option<(Bitboard<W>, Option<u32>, usize)> = None;
        let (meeting_pegs, mut offers) = (backward.most_pegs(left), 0);
        self.cursor.expand((space, evaluation), sources, &mut |child: &Child<'_, W>| {
            if space.is_goal(child.position, child.pegs) {
                met = Some((child.position, None, 0));
            } else if child.pegs <= meeting_pegs
                && let Some((node, moves)) = backward.meet(child.position, child.keys().own(), left)
                && met.is_none_or(|met| moves < met.2)
            {
                met = Some((child.position, Some(node), moves));
            }
            if child.value < layers.threshold && left > 0 {
                offers += 1;
                if space.packings.full_after((position, full), child.position).max() <= left
                    && layers.is_new(child.keys().least())
                {
                    layers.offer(child.position, Link { parent, value: child.value });
                }
            }
        });
        self.cursor.work += WORK.0 + WORK.1 * offers;
        if let Some((child, node, _)) = met {
            let mut path = self.path(parent);
            path.push(child);
            path.extend(node.into_iter().flat_map(|node| backward.layers.ancestry(node).skip(1)));
            progress.plan = Some(jumps(&path));
        }
        true
    }

    fn path(&self, node: u32) -> Vec<Bitboard<W>> {
        let mut path: Vec<Bitboard<W>> = self.layers.ancestry(node).collect();
        path.reverse();
        path
    }
}
