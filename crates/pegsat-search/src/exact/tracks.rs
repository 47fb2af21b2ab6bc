//! One more move from all the projections of a pattern at once, as operations on bit sets.
//!
//! A move stays on its peg's track, so each track is a job of its own.

use crate::core::Bitboard;

use crate::exact::patterns::tracks;
use crate::exact::seeds::Seed;
use crate::exact::space::Space;

/// A bit for each projection.
pub(crate) type Set = Vec<u64>;

pub(crate) fn insert(set: &mut [u64], place: u32) {
    set[place as usize / 64] |= 1 << (place % 64);
}

#[inline(always)]
pub(crate) fn unite(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// A step, as it acts on a set.
struct Shift {
    /// Its ends, by their places on the track.
    ends: [usize; 2],
    /// The bits of a word's number that it changes, and what they are before.
    high: (usize, usize),
    /// The bits of a word that it applies to, and how far it turns them.
    low: (u64, u32),
}

/// The moves of the pegs on one track.
pub(crate) struct Track {
    pub(crate) holes: Vec<usize>,
    shifts: Vec<Shift>,
    /// For each of its holes, the projections that have that for an end; and those that have any.
    pub(crate) ends: Vec<Set>,
    pub(crate) reached: Set,
}

impl Track {
    pub(crate) fn all<const W: usize>(space: &Space<W>, side: usize, bits: &[u32]) -> Vec<Self> {
        let (side, track) = (&space.sides[side], tracks(&space.task.board, &space.bounds.jumps));
        let one = |wanted: usize| {
            let holes: Vec<usize> = (0..track.len()).filter(|&hole| track[hole] == wanted).collect();
            let shift = |[from, over, to]: [usize; 3]| {
                let changed = (bits[from] | bits[over] | bits[to]) as usize;
                let before = (bits[from] | if side.is_forward { bits[over] } else { 0 }) as usize;
                let chosen =
                    (0..64).filter(|bit| bit & changed == before % 64).fold(0, |word, bit| word | 1 << bit);
                Some(Shift {
                    ends: [holes.binary_search(&from).ok()?, holes.binary_search(&to).ok()?],
                    high: (changed / 64, before / 64),
                    low: (chosen, ((before ^ changed).wrapping_sub(before) % 64) as u32),
                })
            };
            let shifts: Vec<Shift> = side.steps.iter().filter_map(|step| shift(step.flip.holes())).collect();
            (!shifts.is_empty()).then(|| Self { holes, shifts, ends: Vec::new(), reached: Vec::new() })
        };
        let mut all: Vec<Self> =
            (0..track.len()).filter(|&hole| track[hole] == hole).filter_map(one).collect();
        all.sort_by_key(|track| std::cmp::Reverse(track.shifts.len()));
        all
    }

    /// Adds the ends of one more move from the projections that are `known`, and from these seeds in mid move.
    pub(crate) fn spread<const W: usize>(&mut self, known: &[u64], seeds: &[Vec<Seed<W>>], work: &mut u64) {
        self.ends.resize_with(self.holes.len(), || vec![0; known.len()]);
        self.reached.resize(known.len(), 0);
        let own = self.holes.iter().fold(Bitboard::EMPTY, |own, &hole| own.with(hole));
        for &(place, ends) in seeds.iter().flatten() {
            for hole in (ends & own).holes().filter(|_| known[place as usize / 64] >> (place % 64) & 1 == 0) {
                insert(&mut self.ends[self.holes.partition_point(|&other| other < hole)], place);
            }
        }
        *work += 6 * seeds.iter().map(Vec::len).sum::<usize>() as u64;
        let mut is_stale = vec![true; self.holes.len()];
        while is_stale.contains(&true) {
            for hole in (0..self.holes.len()).chain((0..self.holes.len()).rev()) {
                if std::mem::take(&mut is_stale[hole]) {
                    for shift in self.shifts.iter().filter(|shift| shift.ends[0] == hole) {
                        let Ok([from, to]) = self.ends.get_disjoint_mut(shift.ends) else { continue };
                        is_stale[shift.ends[1]] |= apply(shift, known, from, to);
                        *work += (known.len() >> shift.high.0.count_ones()) as u64 * 3 / 4 + 20;
                    }
                }
            }
        }
        self.ends.iter().for_each(|set| unite(&mut self.reached, set));
        *work += (self.ends.len() * known.len()) as u64 / 2;
    }
}

/// Takes a step from every projection that is known or has the step's first hole for an end. Says whether that leads
/// to anything new.
#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn apply(shift: &Shift, known: &[u64], from: &[u64], to: &mut [u64]) -> bool {
    // The words that it applies to come in runs, which vector instructions can take.
    match shift.high.0.trailing_zeros() {
        0 => apply_in_runs::<1>(shift, known, from, to),
        1 => apply_in_runs::<2>(shift, known, from, to),
        2 => apply_in_runs::<4>(shift, known, from, to),
        _ => apply_in_runs::<8>(shift, known, from, to),
    }
}

#[inline(always)]
fn apply_in_runs<const RUN: usize>(shift: &Shift, known: &[u64], from: &[u64], to: &mut [u64]) -> bool {
    let (known, from, to) =
        (known.as_chunks::<RUN>().0, from.as_chunks::<RUN>().0, to.as_chunks_mut::<RUN>().0);
    let (changed, before, (chosen, turn)) = (shift.high.0 / RUN, shift.high.1 / RUN, shift.low);
    let (mut rest, mut news) = (0, [0; RUN]);
    while rest < known.len() {
        let (source, target) = (rest | before, rest | before ^ changed);
        let (was, moving, is, mut ends) = (known[source], from[source], known[target], to[target]);
        for at in 0..RUN {
            let new = ((was[at] | moving[at]) & chosen).rotate_left(turn) & !(is[at] | ends[at]);
            (ends[at], news[at]) = (ends[at] | new, news[at] | new);
        }
        to[target] = ends;
        rest = ((rest | changed) + 1) & !changed;
    }
    news != [0; RUN]
}
