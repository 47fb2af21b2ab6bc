//! The inner loop: every move from a position, with the value of where it leads. It allocates nothing.

use crate::core::{Bitboard, Lanes, ones};

use super::evaluation::{Evaluation, Patches, Patterns, flip};
use super::space::{Keys, Space, Transition};

/// A peg on a crowded board may have millions of moves. Those that begin with one jump are cut off after
/// they have gone on so many times.
pub(super) const LONGEST_TREE: u32 = 300;
/// The work of a move, of a position besides its moves, and of a hole that changes.
const WORK: (u64, u64, u64) = (70, 150, 20);

/// Where a move leads.
pub(super) struct Child<'a, const W: usize> {
    pub(super) position: Bitboard<W>,
    pub(super) pegs: usize,
    pub(super) value: i32,
    /// The keys before the last jump, and that jump's. Few children are good enough to need their own.
    keys: (&'a Keys, &'a Keys),
}

impl<const W: usize> Child<'_, W> {
    pub(super) fn keys(&self) -> Keys {
        self.keys.0.with(self.keys.1)
    }
}

/// A position, and what follows from it. That is kept up hole by hole, since a beam's neighbours are alike.
#[derive(Clone)]
pub(super) struct Cursor<const W: usize> {
    position: Bitboard<W>,
    pub(super) patterns: Patterns,
    /// For each 64 steps, those with a peg to move, a peg to take and a hole to land in.
    ready: Vec<[u64; 3]>,
    slack: Lanes,
    pub(super) keys: Keys,
    /// What is left of [`LONGEST_TREE`].
    allowance: u32,
    /// Whether any moves were cut off.
    pub(super) cut_off: bool,
    pub(super) work: u64,
}

/// The state part of the way through a move.
#[derive(Clone, Copy)]
struct Partway<const W: usize> {
    position: Bitboard<W>,
    pegs: usize,
    sum: i32,
    slack: Lanes,
    keys: Keys,
}

impl<const W: usize> Cursor<W> {
    pub(super) fn new(space: &Space<W>) -> Self {
        Self {
            position: Bitboard::EMPTY,
            patterns: Patches::empty(),
            ready: vec![[0, 0, u64::MAX]; space.steps.len().div_ceil(64)],
            slack: space.pagodas.empty,
            keys: Keys::default(),
            allowance: 0,
            cut_off: false,
            work: 0,
        }
    }

    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(super) fn go_to(&mut self, space: &Space<W>, position: Bitboard<W>) {
        for hole in (self.position ^ position).holes() {
            let (toggle, weights) = (&space.toggles[hole], space.pagodas.weights[hole]);
            flip(&mut self.patterns, &toggle.flips);
            for (ready, role) in self.ready.as_flattened_mut().iter_mut().zip(toggle.roles.as_flattened()) {
                *ready ^= role;
            }
            self.keys = self.keys.with(&toggle.keys);
            self.slack = if position.has(hole) { self.slack + weights } else { self.slack - weights };
            self.work += WORK.2;
        }
        self.position = position;
    }

    /// Visits the end of each move by one of `sources` that the pagodas allow.
    pub(super) fn expand(
        &mut self,
        (space, evaluation): (&Space<W>, &Evaluation),
        sources: Bitboard<W>,
        visit: &mut impl FnMut(&Child<'_, W>),
    ) {
        let (position, sum) = (self.position, evaluation.sum(&self.patterns));
        let here = Partway { position, pegs: position.count(), sum, slack: self.slack, keys: self.keys };
        self.work += WORK.1;
        for word in 0..if here.pegs > *space.pegs.start() { self.ready.len() } else { 0 } {
            let [from, over, to] = self.ready[word];
            for step in ones(from & over & to).map(|bit| &space.steps[64 * word + bit]) {
                if sources.has(step.from) {
                    self.allowance = LONGEST_TREE;
                    self.jump((space, evaluation), &here, step, visit);
                }
            }
        }
    }

    #[expect(
        clippy::inline_always,
        reason = "most jumps end their move, and a call would cost as much as they do"
    )]
    #[inline(always)]
    fn jump(
        &mut self,
        (space, evaluation): (&Space<W>, &Evaluation),
        before: &Partway<W>,
        step: &Transition<W>,
        visit: &mut impl FnMut(&Child<'_, W>),
    ) {
        let slack = before.slack - step.loss;
        if slack.any_negative() {
            return;
        }
        let (position, pegs) = (before.position ^ step.mask.holes, before.pegs - 1);
        let sum = evaluation.sum_after(before.sum, &self.patterns, &step.flips);
        let value = sum.wrapping_add(evaluation.by_pegs[pegs]);
        visit(&Child { position, pegs, value, keys: (&before.keys, &step.keys) });
        self.work += WORK.0;
        let onward =
            step.next.iter().rev().fold(0, |onward, next| onward << 1 | u64::from(next.can_play(position)));
        if onward != 0 && pegs > *space.pegs.start() {
            let here = Partway { position, pegs, sum, slack, keys: before.keys.with(&step.keys) };
            self.go_on((space, evaluation), &here, (step, onward), visit);
        }
    }

    /// Tries each of the jumps that can follow one.
    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    fn go_on(
        &mut self,
        (space, evaluation): (&Space<W>, &Evaluation),
        here: &Partway<W>,
        (last, onward): (&Transition<W>, u64),
        visit: &mut impl FnMut(&Child<'_, W>),
    ) {
        if self.allowance == 0 {
            self.cut_off = true;
            return;
        }
        self.allowance -= 1;
        flip(&mut self.patterns, &last.flips);
        for next in ones(onward) {
            self.jump((space, evaluation), here, &space.steps[last.next[next].step], visit);
        }
        flip(&mut self.patterns, &last.flips);
    }
}
