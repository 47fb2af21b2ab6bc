//! The inner loop: every move from a position, with the value of where it leads. It allocates nothing.

use super::evaluation::Evaluation;
use super::patches::Patterns;
use super::space::{MoveSpace, MoveStep};
use super::zobrist::Keys;
use crate::core::{Bitboard, Slack, ones};

/// A peg on a crowded board may have millions of moves. The moves that begin with one jump are cut off after they have
/// gone on so many times.
pub(super) const MOST_CONTINUATIONS: u32 = 300;
/// The work of a move.
const WORK_PER_MOVE: u64 = 70;
/// The work of expanding a position, besides that of its moves.
const WORK_PER_POSITION: u64 = 150;
/// The work of each hole that changes when the cursor goes to another position.
const WORK_PER_CHANGED_HOLE: u64 = 20;

/// Where a move leads.
pub(super) struct Child<'a, const W: usize> {
    pub(super) position: Bitboard<W>,
    pub(super) pegs: usize,
    /// The evaluation's estimate of the moves that are left.
    pub(super) value: i32,
    /// These two make the child's keys. Few children are good enough to need them.
    keys_before_last_jump: &'a Keys,
    keys_of_last_jump: &'a Keys,
}

impl<const W: usize> Child<'_, W> {
    #[inline]
    pub(super) fn keys(&self) -> Keys {
        *self.keys_before_last_jump ^ *self.keys_of_last_jump
    }
}

/// A position, with its patterns and its keys. Those are kept up hole by hole, since a beam's neighbours are alike.
#[derive(Clone)]
pub(super) struct Cursor<const W: usize> {
    position: Bitboard<W>,
    pub(super) patterns: Patterns,
    keys: Keys,
    /// What is left of [`MOST_CONTINUATIONS`] for the present first jump.
    continuations_left: u32,
    /// Whether any moves were cut off.
    pub(super) has_cut_off: bool,
    pub(super) work: u64,
}

/// The state part of the way through a move.
#[derive(Clone, Copy)]
struct Partway<const W: usize> {
    position: Bitboard<W>,
    pegs: usize,
    /// The sum of the patterns' weights.
    sum: i32,
    slack: Slack,
    keys: Keys,
}

impl<const W: usize> Cursor<W> {
    /// A cursor on the empty board.
    pub(super) fn new() -> Self {
        Self {
            position: Bitboard::EMPTY,
            patterns: Patterns::of_empty_board(),
            keys: Keys::default(),
            continuations_left: 0,
            has_cut_off: false,
            work: 0,
        }
    }

    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(super) fn go_to(&mut self, space: &MoveSpace<W>, position: Bitboard<W>) {
        for hole in (self.position ^ position).holes() {
            let effect = &space.holes[hole];
            self.patterns.change(&effect.patch_changes);
            self.keys = self.keys ^ effect.keys;
            self.work += WORK_PER_CHANGED_HOLE;
        }
        self.position = position;
    }

    /// Visits the end of each move that one of the pegs `movers` can make, and that the pagodas allow.
    pub(super) fn expand(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &Evaluation,
        movers: Bitboard<W>,
        visit: &mut impl FnMut(&Child<'_, W>),
    ) {
        self.work += WORK_PER_POSITION;
        let position = self.position;
        let pegs = position.count();
        if pegs <= space.fewest_pegs() {
            return;
        }
        let sum = evaluation.sum(&self.patterns);
        let here = Partway { position, pegs, sum, slack: space.slack.slack(&position), keys: self.keys };
        space.jumps.for_each_legal(
            &position,
            #[inline(always)]
            |place| {
                let step = &space.jumps[place];
                if movers.has(step.flip.from()) {
                    self.continuations_left = MOST_CONTINUATIONS;
                    self.jump(space, evaluation, &here, step, visit);
                }
            },
        );
    }

    /// Visits the move that ends with this jump, and then the moves that go on from it.
    ///
    /// It is inlined because most jumps end their move, and a call would cost as much as they do.
    #[inline(always)]
    fn jump(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &Evaluation,
        before: &Partway<W>,
        step: &MoveStep<W>,
        visit: &mut impl FnMut(&Child<'_, W>),
    ) {
        let effect = &step.effect;
        let slack = before.slack - effect.loss;
        if slack.any_negative() {
            return;
        }
        let position = step.flip.apply(before.position);
        let pegs = before.pegs - 1;
        let sum = evaluation.sum_after(before.sum, &self.patterns, &effect.patch_changes);
        let value = sum.wrapping_add(evaluation.by_pegs[pegs]);
        visit(&Child {
            position,
            pegs,
            value,
            keys_before_last_jump: &before.keys,
            keys_of_last_jump: &effect.keys,
        });
        self.work += WORK_PER_MOVE;

        // A bit for each jump that can follow. Gathering them takes no branch.
        let mut playable = 0;
        for next in effect.next.iter().rev() {
            playable = playable << 1 | u64::from(next.can_play(position));
        }
        if playable != 0 && pegs > space.fewest_pegs() {
            let here = Partway { position, pegs, sum, slack, keys: before.keys ^ effect.keys };
            self.go_on(space, evaluation, &here, step, playable, visit);
        }
    }

    /// Tries the jumps that follow `last` in the same move. `playable` has a bit for each of them that is legal.
    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    fn go_on(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &Evaluation,
        here: &Partway<W>,
        last: &MoveStep<W>,
        playable: u64,
        visit: &mut impl FnMut(&Child<'_, W>),
    ) {
        if self.continuations_left == 0 {
            self.has_cut_off = true;
            return;
        }
        self.continuations_left -= 1;
        // The patterns take in the last jump only now, and give it up again afterwards.
        self.patterns.change(&last.effect.patch_changes);
        for bit in ones(playable) {
            let step = &space.jumps[last.effect.next[bit].place];
            self.jump(space, evaluation, here, step, visit);
        }
        self.patterns.change(&last.effect.patch_changes);
    }
}
