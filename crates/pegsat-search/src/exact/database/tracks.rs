//! One more move from all the projections of a pattern at once, as operations on bit sets.
//!
//! A move stays on its peg's track, so each track is a job of its own.

use std::cmp::Reverse;

use super::pattern::track_of_each_hole;
use super::projection_set::ProjectionSet;
use super::seeds::SeedLists;
use crate::core::{Bitboard, Direction, Flip};
use crate::exact::space::ExactSpace;

/// The work of a seed, on each track.
const WORK_PER_SEED: u64 = 6;
/// The work of applying a step to a set, besides that of its words.
const WORK_PER_STEP: u64 = 20;
/// The work of four words that a step applies to.
const WORK_PER_FOUR_WORDS: u64 = 3;

/// A step, as it acts on a set of projections.
///
/// A projection's high bits are the number of its word in a set, and its low bits are its place in that word. So a step
/// takes some bits of some words, rotates them, and moves them to other words.
struct SetStep {
    /// The hole that the peg leaves, by its place on the track.
    from: usize,
    /// The hole on which the peg lands, by its place on the track.
    to: usize,
    /// The bits of a word's number that the step changes.
    changed_in_number: usize,
    /// Those of them that are set before the step.
    before_in_number: usize,
    /// The bits of a word whose projections allow the step.
    allowed_in_word: u64,
    /// How far those bits move to the left.
    rotation: u32,
}

impl SetStep {
    /// The form of a step on the track with these holes, unless it is a step on another track. A hole's mask is its
    /// bit in a projection, or 0 if it is outside the pattern.
    fn new(flip: &Flip, direction: Direction, holes: &[usize], mask_of_hole: &[u32]) -> Option<Self> {
        let from = holes.binary_search(&flip.from()).ok()?;
        let to = holes.binary_search(&flip.to()).ok()?;
        let [from_bit, over_bit, to_bit] = flip.holes().map(|hole| mask_of_hole[hole] as usize);
        let changed = from_bit | over_bit | to_bit;
        let before = if direction.passes_a_peg() { from_bit | over_bit } else { from_bit };
        let after = before ^ changed;
        let changed_in_place = changed % 64;
        let before_in_place = before % 64;
        let mut allowed_in_word = 0;
        for place in 0..64 {
            if place & changed_in_place == before_in_place {
                allowed_in_word |= 1 << place;
            }
        }
        // A move to the right by n places is a rotation to the left by 64 - n, which the wrapping gives.
        let rotation = (after.wrapping_sub(before) % 64) as u32;
        Some(Self {
            from,
            to,
            changed_in_number: changed / 64,
            before_in_number: before / 64,
            allowed_in_word,
            rotation,
        })
    }

    /// The work of applying it to a set of so many words. Each bit of a word's number that it tests halves those.
    fn work(&self, words: usize) -> u64 {
        let touched = (words >> self.changed_in_number.count_ones()) as u64;
        touched * WORK_PER_FOUR_WORDS / 4 + WORK_PER_STEP
    }
}

/// The moves of the pegs on one track.
pub(crate) struct Track {
    /// Its holes, in order.
    pub(crate) holes: Vec<usize>,
    steps: Vec<SetStep>,
    /// For each of its holes, the projections that have that hole for an end.
    pub(crate) ends: Vec<ProjectionSet>,
    /// The projections that have any of its holes for an end.
    pub(crate) reached: ProjectionSet,
}

impl Track {
    /// The tracks that have steps in this direction. Those with the most come first, since their jobs are the longest.
    pub(crate) fn all<const W: usize>(
        space: &ExactSpace<W>,
        direction: Direction,
        mask_of_hole: &[u32],
    ) -> Vec<Self> {
        let track_of = track_of_each_hole(&space.task.board, &space.options.jumps);
        let all_steps = space.side(direction).jumps.steps();
        let mut tracks = Vec::new();
        for lowest_hole in (0..track_of.len()).filter(|&hole| track_of[hole] == hole) {
            let holes: Vec<usize> =
                (0..track_of.len()).filter(|&hole| track_of[hole] == lowest_hole).collect();
            let steps: Vec<SetStep> = all_steps
                .iter()
                .filter_map(|step| SetStep::new(&step.flip, direction, &holes, mask_of_hole))
                .collect();
            if !steps.is_empty() {
                tracks.push(Self { holes, steps, ends: Vec::new(), reached: ProjectionSet::default() });
            }
        }
        tracks.sort_by_key(|track| Reverse(track.steps.len()));
        tracks
    }

    /// Adds the ends of one more move. It begins in a projection that is `known`, or is under way in one of the seeds.
    pub(crate) fn add_move<const W: usize>(
        &mut self,
        known: &ProjectionSet,
        seeds: &SeedLists<W>,
        work: &mut u64,
    ) {
        let words = known.words.len();
        // The sets are made in the first round, by the thread that fills them.
        self.ends.resize_with(self.holes.len(), || ProjectionSet { words: vec![0; words] });
        self.reached.words.resize(words, 0);
        self.add_seeds(known, seeds, work);
        self.take_all_steps(known, work);
        for ends in &self.ends {
            self.reached.insert_all(ends);
        }
        *work += (self.ends.len() * words) as u64 / 2;
    }

    /// Adds those ends of the seeds that are on this track. A seed that is `known` has been reached in fewer moves.
    fn add_seeds<const W: usize>(&mut self, known: &ProjectionSet, seeds: &SeedLists<W>, work: &mut u64) {
        let own_holes = Bitboard::of_indices(self.holes.iter().copied());
        for list in seeds {
            *work += WORK_PER_SEED * list.len() as u64;
            for seed in list {
                for end in (seed.ends & own_holes).holes() {
                    if !known.has(seed.projection) {
                        let place = self.holes.partition_point(|&hole| hole < end);
                        self.ends[place].insert(seed.projection);
                    }
                }
            }
        }
    }

    /// Applies the steps until none leads to anything new. It sweeps up and down the track, so that long moves take
    /// few sweeps.
    fn take_all_steps(&mut self, known: &ProjectionSet, work: &mut u64) {
        let places = 0..self.holes.len();
        // Whether a hole has gained projections since its steps were last applied.
        let mut has_news = vec![true; self.holes.len()];
        while has_news.contains(&true) {
            for place in places.clone().chain(places.clone().rev()) {
                if !has_news[place] {
                    continue;
                }
                has_news[place] = false;
                for step in self.steps.iter().filter(|step| step.from == place) {
                    let Ok([from, to]) = self.ends.get_disjoint_mut([step.from, step.to]) else { continue };
                    has_news[step.to] |= apply(step, &known.words, &from.words, &mut to.words);
                    *work += step.work(known.words.len());
                }
            }
        }
    }
}

/// Takes a step from every projection that is in `known` or in `from`, and adds to `to` the results that are not
/// `known`. Says whether `to` has grown.
#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn apply(step: &SetStep, known: &[u64], from: &[u64], to: &mut [u64]) -> bool {
    // The words that the step applies to come in runs, which vector instructions can take.
    match step.changed_in_number.trailing_zeros() {
        0 => apply_in_runs::<1>(step, known, from, to),
        1 => apply_in_runs::<2>(step, known, from, to),
        2 => apply_in_runs::<4>(step, known, from, to),
        _ => apply_in_runs::<8>(step, known, from, to),
    }
}

/// The same as [`apply`], on `RUN` consecutive words at a time.
#[inline(always)]
fn apply_in_runs<const RUN: usize>(step: &SetStep, known: &[u64], from: &[u64], to: &mut [u64]) -> bool {
    let (known, _) = known.as_chunks::<RUN>();
    let (from, _) = from.as_chunks::<RUN>();
    let (to, _) = to.as_chunks_mut::<RUN>();
    // The bits of a run's number that the step changes, and their values before and after it.
    let changed = step.changed_in_number / RUN;
    let before = step.before_in_number / RUN;
    let after = before ^ changed;
    let SetStep { allowed_in_word, rotation, .. } = *step;
    let mut added = [0; RUN];
    // This counts through all values of the other bits of a run's number.
    let mut other_bits = 0;
    while other_bits < known.len() {
        let source = other_bits | before;
        let target = other_bits | after;
        let known_at_source = known[source];
        let moving_at_source = from[source];
        let known_at_target = known[target];
        let mut ends = to[target];
        for word in 0..RUN {
            let starts = (known_at_source[word] | moving_at_source[word]) & allowed_in_word;
            let new = starts.rotate_left(rotation) & !(known_at_target[word] | ends[word]);
            ends[word] |= new;
            added[word] |= new;
        }
        to[target] = ends;
        // With the changed bits set, a carry passes over them.
        other_bits = ((other_bits | changed) + 1) & !changed;
    }
    added != [0; RUN]
}
