//! A task as bitboards, with all that is worked out once for its searches.

use std::array;
use std::ops::RangeInclusive;

use crate::core::{Bitboard, Lanes, Pagodas};
use fastrand::Rng;
use pegsat_game::{Hole, JumpId, Pruning, Symmetry, Task};

use super::bounds::Packings;
use super::evaluation::{Flip, Patches};

/// A jump can be followed by at most so many others.
const BRANCHES: usize = 64;

/// The Zobrist keys of a position's images, its own first. The least is the same for all of them.
#[derive(Clone, Copy, Default)]
pub(super) struct Keys([u64; 8]);

impl Keys {
    pub(super) fn with(&self, other: &Self) -> Self {
        Self(array::from_fn(|image| self.0[image] ^ other.0[image]))
    }

    pub(super) fn own(&self) -> u64 {
        self.0[0]
    }

    pub(super) fn least(&self) -> u64 {
        self.0.into_iter().fold(u64::MAX, u64::min)
    }
}

/// A jump's holes and which of them hold pegs beforehand, and its place in the list of steps.
#[derive(Clone, Copy)]
pub(super) struct Mask<const W: usize> {
    pub(super) holes: Bitboard<W>,
    before: Bitboard<W>,
    pub(super) step: usize,
}

impl<const W: usize> Mask<W> {
    pub(super) fn can_play(&self, position: Bitboard<W>) -> bool {
        position & self.holes == self.before
    }

    pub(super) fn can_undo(&self, position: Bitboard<W>) -> bool {
        !position & self.holes == self.before
    }
}

/// A jump, and all that it changes.
pub(super) struct Transition<const W: usize> {
    pub(super) id: JumpId,
    pub(super) mask: Mask<W>,
    pub(super) from: usize,
    pub(super) loss: Lanes,
    pub(super) keys: Keys,
    pub(super) flips: Vec<Flip>,
    /// The jumps that can follow it in one move, and those that it can follow.
    pub(super) next: Vec<Mask<W>>,
    pub(super) previous: Vec<Mask<W>>,
}

/// All that changes with one hole.
pub(super) struct Toggle {
    pub(super) keys: Keys,
    pub(super) flips: Vec<Flip>,
    /// For each 64 steps, those that start from it, go over it and land on it.
    pub(super) roles: Vec<[u64; 3]>,
    /// Its image under each symmetry but the identity.
    images: Vec<usize>,
}

pub(super) struct Space<const W: usize> {
    pub(super) task: Task,
    pub(super) start: Bitboard<W>,
    /// The holes that the goal wants full, and empty; and the numbers of pegs that it allows.
    pub(super) full: Bitboard<W>,
    empty: Bitboard<W>,
    pub(super) pegs: RangeInclusive<usize>,
    pub(super) steps: Vec<Transition<W>>,
    pub(super) toggles: Vec<Toggle>,
    pub(super) symmetries: usize,
    pub(super) patches: Patches,
    pub(super) pagodas: Pagodas,
    pub(super) packings: Packings<W>,
}

impl<const W: usize> Space<W> {
    pub(super) fn new(task: &Task, pruning: &Pruning) -> Self {
        let (board, symmetries) = (&task.board, Symmetry::of_task(task));
        let (patches, pagodas) = (Patches::of(board), Pagodas::new(task, pruning.budgets()));
        let mut random = Rng::with_seed(0);
        let keys: Vec<u64> = board.holes().map(|_| random.u64(..)).collect();
        let toggle = |hole: Hole| {
            let images: Vec<usize> = symmetries.iter().map(|symmetry| symmetry.hole(hole).index()).collect();
            let key = |image: usize| keys[images.get(image.wrapping_sub(1)).copied().unwrap_or(hole.index())];
            let role = |ids: &[JumpId], role: usize| {
                ids.iter().rev().fold(0, |bits, &id| bits << 1 | u64::from(board[id].holes()[role] == hole))
            };
            Toggle {
                keys: Keys(array::from_fn(key)),
                flips: patches.flips(Bitboard::<W>::of([hole])),
                roles: pruning.jumps().chunks(64).map(|ids| array::from_fn(|at| role(ids, at))).collect(),
                images,
            }
        };
        let toggles: Vec<Toggle> = board.holes().map(toggle).collect();
        let mask = |id: JumpId| {
            let (jump, step) = (board[id], pruning.jumps().binary_search(&id).ok()?);
            Some(Mask {
                holes: Bitboard::of(jump.holes()),
                before: Bitboard::of([jump.from, jump.over]),
                step,
            })
        };
        let step = |id: JumpId| {
            let jump = board[id];
            let [from, over, to] = jump.holes().map(Hole::index);
            let chained = |joint: Hole, end: usize| {
                let meets =
                    |other: &JumpId| board[*other].holes()[end] == joint && board[*other].over != jump.over;
                board.touching(joint).iter().copied().filter(meets).filter_map(mask).take(BRANCHES).collect()
            };
            Some(Transition {
                id,
                mask: mask(id)?,
                from,
                loss: pagodas.loss(jump),
                keys: toggles[from].keys.with(&toggles[over].keys).with(&toggles[to].keys),
                flips: patches.flips(Bitboard::<W>::of(jump.holes())),
                next: chained(jump.to, 0),
                previous: chained(jump.from, 2),
            })
        };
        Self {
            task: task.clone(),
            start: Bitboard::of(task.start.pegs()),
            full: Bitboard::of(task.goal.full.pegs()),
            empty: Bitboard::of(task.goal.empty.pegs()),
            pegs: task.goal.peg_range(),
            steps: board.jump_ids().filter_map(step).collect(),
            toggles,
            symmetries: symmetries.len(),
            patches,
            pagodas,
            packings: Packings::new(task, pruning),
        }
    }

    /// Whether a position, which has so many pegs, meets the goal.
    pub(super) fn is_goal(&self, position: Bitboard<W>, pegs: usize) -> bool {
        let Task { board, goal, .. } = &self.task;
        position & (self.full | self.empty) == self.full
            && self.pegs.contains(&pegs)
            && (!goal.stuck || goal.accepts(board, &position.position(board.size())))
    }

    /// The number of pegs that are in the goal's way, or missing from it.
    pub(super) fn shortfall(&self, position: Bitboard<W>) -> usize {
        let spare = position.count().saturating_sub(*self.pegs.end());
        (position & self.empty).count().max(spare).max((self.full & !position).count())
    }

    /// A random position with the goal's pegs, and the fewest others that it allows.
    pub(super) fn random_goal(&self, random: &mut Rng) -> Bitboard<W> {
        let others = self.pegs.start().saturating_sub(self.full.count());
        if others == 0 {
            self.full
        } else {
            self.full | Bitboard::of(random.choose_multiple(self.task.goal.free(), others))
        }
    }

    pub(super) fn keys(&self, position: Bitboard<W>) -> Keys {
        position.holes().fold(Keys::default(), |keys, hole| keys.with(&self.toggles[hole].keys))
    }

    pub(super) fn image(&self, position: Bitboard<W>, symmetry: usize) -> Bitboard<W> {
        position.holes().fold(Bitboard::EMPTY, |image, hole| image.with(self.toggles[hole].images[symmetry]))
    }

    /// The jumps along a path of positions, each a move from the last. The first move is by one of `sources`.
    pub(super) fn jumps_along(&self, path: &[Bitboard<W>], mut sources: Bitboard<W>) -> Vec<JumpId> {
        let mut jumps = Vec::new();
        for pair in path.windows(2) {
            let firsts = self.steps.iter().filter(|step| sources.has(step.from)).map(|step| &step.mask);
            self.extend_move(firsts, pair[0], pair[1], &mut jumps);
            sources = !Bitboard::EMPTY;
        }
        jumps
    }

    /// Adds the jumps of a move between two positions that goes on with one of `choices`, and says whether there is one.
    fn extend_move<'a>(
        &self,
        choices: impl Iterator<Item = &'a Mask<W>>,
        position: Bitboard<W>,
        end: Bitboard<W>,
        jumps: &mut Vec<JumpId>,
    ) -> bool {
        if position.count() <= end.count() {
            return position == end;
        }
        for mask in choices.filter(|mask| mask.can_play(position)) {
            let step = &self.steps[mask.step];
            // A peg that is taken stays away, unless the move ends on its hole.
            if (end & !(position ^ mask.holes)).count() <= 1 {
                jumps.push(step.id);
                if self.extend_move(step.next.iter(), position ^ mask.holes, end, jumps) {
                    return true;
                }
                jumps.pop();
            }
        }
        false
    }
}
