//! The bound on the moves that [regions](Regions) give, with many packings side by side.
//!
//! In any one packing, a move lowers the number of full regions by at most one: that in which it begins. So from the
//! start, the moves plus the full regions never fall; and from the goal, the moves less the full regions never do.
//! Each of those is its side's *excess*, and no plan has fewer moves than an excess of each side add up to.

use std::array;

use crate::core::Bitboard;
use fastrand::Rng;
use pegsat_game::Hole;

use crate::exact::bytes::{ByBytes, Shapes};
use crate::exact::moves::Moves;
use crate::exact::space::Space;

/// The packings that fit in two vectors.
const PACKINGS: usize = 64;
/// The tries at a packing, and those of them that are for a full board. The others are for one with ever fewer pegs.
const TRIES: (usize, usize) = (200, 60);

/// Some of the regions.
type Subset = Bitboard<2>;

/// A number for each packing.
#[derive(Clone, Copy)]
pub(crate) struct Counts([i8; PACKINGS]);

impl Counts {
    pub(crate) const fn all(count: i8) -> Self {
        Self([count; PACKINGS])
    }

    #[inline(always)]
    pub(crate) fn with(self, other: Self, each: impl Fn(i8, i8) -> i8) -> Self {
        Self(array::from_fn(|lane| each(self.0[lane], other.0[lane])))
    }

    #[inline(always)]
    pub(crate) fn exceeds(self, other: Self) -> bool {
        other.with(self, i8::saturating_sub).0.iter().fold(0, |signs, lane| signs | lane) < 0
    }
}

impl Default for Counts {
    fn default() -> Self {
        Self::all(0)
    }
}

pub(crate) struct Packings {
    full: Shapes,
    /// The regions that hold each hole.
    holding: Vec<Subset>,
    counts: ByBytes<Counts>,
    /// For each packing, the first of those that are its images.
    kin: Vec<usize>,
}

impl Packings {
    pub(crate) fn new<const W: usize>(space: &Space<W>) -> Self {
        let (task, size) = (&space.task, space.task.board.size());
        let (mut found, mut regions) =
            (pegsat_bounds::regions::minimal(task, &space.bounds.jumps), Vec::new());
        found.sort_by_key(Vec::len);
        // A plan's images are plans too, so they keep to the same regions.
        for holes in found {
            if regions.len() + space.symmetries.len() < Shapes::MOST {
                add_new(&mut regions, space.orbit(Bitboard::of(holes)));
            }
        }
        let those = |is_one: &dyn Fn(Bitboard<W>) -> bool| {
            (0..regions.len()).filter(|&place| is_one(regions[place])).fold(Subset::EMPTY, Subset::with)
        };
        let clashes: Vec<Subset> =
            regions.iter().map(|&one| those(&|other| !(one & other).is_empty())).collect();
        let (mut packings, mut kin) = (Vec::new(), Vec::new());
        for packing in candidates(&clashes, those(&|holes| space.start.covers(holes))) {
            let (first, image) = (packings.len(), |symmetry: usize| {
                let images: Vec<Bitboard<W>> =
                    packing.holes().map(|place| space.image(&regions[place], symmetry)).collect();
                those(&|holes| images.contains(&holes))
            });
            if first + space.symmetries.len() < PACKINGS && !packings.contains(&packing) {
                add_new(&mut packings, (0..space.symmetries.len()).map(image).chain([packing]));
                kin.resize(packings.len(), first);
            }
        }
        let with = |counts: Counts, place: usize| {
            let is_in = |lane: usize| packings.get(lane).is_some_and(|packing: &Subset| packing.has(place));
            counts.with(Counts(array::from_fn(|lane| is_in(lane).into())), i8::wrapping_add)
        };
        let alone: Vec<Counts> = (0..regions.len()).map(|place| with(Counts::all(0), place)).collect();
        let shape = |holes: &Bitboard<W>| holes.holes().map(|hole| (Hole::new(hole), true)).collect();
        Self {
            full: Shapes::new(size, regions.iter().map(shape)),
            holding: (0..size).map(|hole| those(&|holes| holes.has(hole))).collect(),
            counts: ByBytes::new(regions.len(), Counts::all(0), |counts, place| {
                counts.with(alone[place], i8::wrapping_add)
            }),
            kin,
        }
    }

    /// The excess of a position after so many moves, the last of which may go on from a hole.
    #[inline(always)]
    pub(crate) fn excess<const W: usize>(
        &self,
        position: &Bitboard<W>,
        (moves, end, goes_on): (usize, usize, bool),
        is_forward: bool,
    ) -> Counts {
        // A move that is under way has paid for the region that its peg is in.
        let paid = std::hint::select_unpredictable(goes_on, self.holding[end], Subset::EMPTY);
        let full = self
            .counts
            .sum(&(self.full.shown(position) & !paid), |one, other| one.with(other, i8::wrapping_add));
        if is_forward {
            Counts::all(moves as i8).with(full, i8::saturating_add)
        } else {
            Counts::all(moves as i8 - i8::from(goes_on)).with(full, i8::wrapping_sub)
        }
    }

    /// The least excess of some positions, for each packing.
    #[inline(always)]
    pub(crate) fn least<const W: usize>(
        &self,
        layer: &[(Bitboard<W>, Moves<W>)],
        is_forward: bool,
    ) -> Counts {
        let mut least = Counts::all(i8::MAX);
        for (position, moves) in layer {
            let mut ends = moves.ends().holes();
            let first = ends.next();
            let excess =
                self.excess(position, (moves.moves(), first.unwrap_or(0), first.is_some()), is_forward);
            least = least.with(excess, i8::min);
            for end in ends {
                least = least.with(self.excess(position, (moves.moves(), end, true), is_forward), i8::min);
            }
        }
        least
    }

    /// The same for those positions and all their images.
    pub(crate) fn over_images(&self, mut least: Counts) -> Counts {
        self.kin
            .iter()
            .enumerate()
            .for_each(|(lane, &first)| least.0[first] = least.0[first].min(least.0[lane]));
        self.kin.iter().enumerate().for_each(|(lane, &first)| least.0[lane] = least.0[first]);
        least
    }
}

fn add_new<T: PartialEq>(known: &mut Vec<T>, more: impl Iterator<Item = T>) {
    more.for_each(|one| known.extend((!known.contains(&one)).then_some(one)));
}

/// Packings, by the regions that each region overlaps. Each is greedy for those of some position like the start. The
/// best for the start itself comes first.
fn candidates(clashes: &[Subset], owed: Subset) -> Vec<Subset> {
    let (all, mut random) = ((0..clashes.len()).fold(Subset::EMPTY, Subset::with), Rng::with_seed(0));
    let pack = |number: usize| {
        let chance = 1.0 - 0.6 * number.saturating_sub(TRIES.1) as f64 / (TRIES.0 - TRIES.1) as f64;
        let full = owed.holes().filter(|_| random.f64() < chance).fold(Subset::EMPTY, Subset::with);
        let (mut packing, mut free) = (Subset::EMPTY, all);
        for among in [full, all] {
            while let Some(place) = (free & among)
                .holes()
                .min_by_key(|&place| 8 * (clashes[place] & free & among).count() + random.usize(..12))
            {
                (packing, free) = (packing.with(place), free & !clashes[place]);
            }
        }
        packing
    };
    let mut found: Vec<Subset> = (0..TRIES.0).map(pack).collect();
    let best = (0..found.len()).max_by_key(|&place| (found[place] & owed).count()).unwrap_or(0);
    found.swap(0, best);
    random.shuffle(&mut found[1..]);
    found
}
