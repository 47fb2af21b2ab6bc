//! Pattern databases: the game as some of the holes see it, solved exactly for moves.
//!
//! A jump needs nothing of the other holes, so no real way is cheaper than its projection. A database goes on from
//! one side's latest layer, and bounds the moves that the other side needs to get there.
//!
//! It is built as bit sets over all the projections, a jump at a time and one more move in each round.

use std::sync::Arc;

use crate::core::{Bitboard, Lease, OutOfRoom, Room};
use pegsat_game::Hole;
use prefetch_index::prefetch_index;

use crate::exact::bytes::ByBytes;
use crate::exact::moves::{Moves, SHIFT};
use crate::exact::run::Jobs;
use crate::exact::seeds::Seeds;
use crate::exact::shards::Shards;
use crate::exact::space::Space;
use crate::exact::tracks::{Set, Track, insert, unite};

/// The entries are kept in pages of so many holes' worth, and a job fills so many pages.
const PAGE: usize = 10;
const PAGES_A_JOB: usize = 64;

type Page<const W: usize> = Box<[Moves<W>; 1 << PAGE]>;

pub(crate) struct Database<const W: usize> {
    pub(crate) holes: usize,
    places: ByBytes<u32>,
    /// What each step of the side that it serves does to a place.
    flips: Vec<u32>,
    pages: Vec<Page<W>>,
    _lease: Option<Lease>,
}

impl<const W: usize> Database<W> {
    /// One that knows nothing.
    pub(crate) fn blind(steps: usize) -> Self {
        let (places, pages) = (
            ByBytes::new(0, 0, |place, _| place),
            vec![Box::new([Moves::new(0, Bitboard::EMPTY); 1 << PAGE])],
        );
        Self { holes: 0, places, flips: vec![0; steps], pages, _lease: None }
    }

    /// The bytes that one of so many holes takes while it is built.
    pub(crate) fn bytes(space: &Space<W>, holes: usize) -> usize {
        (size_of::<Moves<W>>() + (space.task.board.size() + 24) / 8) << holes
    }

    /// About the work that one of so many holes takes, from so many positions.
    pub(crate) fn work(space: &Space<W>, holes: usize, seeds: usize) -> u64 {
        (((space.bounds.jumps.len() + 64) << holes) / 4
            + 20 * seeds * (2 + space.symmetries.len() / 2)
            + 50_000) as u64
    }

    /// The database of a pattern for one side, from the other side's layer, or else from all that the goal may allow.
    /// Projections that take more than `most` moves are far.
    pub(crate) async fn build(
        (space, side): (&Arc<Space<W>>, usize),
        pattern: &[usize],
        (origin, most): (Option<&Arc<Shards<W, Moves<W>>>>, usize),
        (jobs, room): (&Jobs, &Room),
    ) -> Result<Self, OutOfRoom> {
        let (width, holes, mut lease) = (space.task.board.size(), pattern.len().max(PAGE), room.lease());
        lease.resize(Self::bytes(space, holes))?;
        // The first holes have the fewest jumps, so they get the bits on which a jump is slowest.
        let mut bits = vec![0_u32; width];
        pattern
            .iter()
            .zip([6, 7, 8].into_iter().chain(0..6).chain(9..))
            .for_each(|(&hole, bit)| bits[hole] = 1 << bit);
        let places = Arc::new(ByBytes::new(width, 0, |place, hole| place | bits[hole]));
        let mut reached: Set = vec![0; 1 << (holes - 6)];
        let mut fresh = reached.clone();
        let mut seeds = if let Some(layer) = origin {
            let pattern = Bitboard::of(pattern.iter().copied().map(Hole::new));
            Seeds::of((space, layer), (pattern, &places), most, (jobs, room)).await?
        } else {
            let [full, empty] =
                [space.full, space.empty].map(|holes| places.sum(&holes, |one, other| one | other));
            let pegs = *space.task.goal.peg_range().end() as u32;
            let is_goal = |place: &u32| place & (full | empty) == full && place.count_ones() <= pegs;
            (0..1 << holes).filter(is_goal).for_each(|place| insert(&mut fresh, place));
            Seeds::one(full, most)
        };
        let (mut tracks, mut digits) = (Track::all(space, 1 - side, &bits), vec![reached.clone(); DIGITS]);
        for (moves, seeds) in seeds.by_moves.drain(..).enumerate().skip_while(|(_, seeds)| seeds.is_empty()) {
            seeds.iter().flatten().for_each(|&(place, _)| insert(&mut fresh, place));
            let known = Arc::new((reached, seeds));
            let shared = Arc::clone(&known);
            let round = move |mut track: Track, work: &mut u64| {
                track.spread(&shared.0, &shared.1, work);
                track
            };
            tracks = jobs.each(tracks, round).await;
            reached = Arc::unwrap_or_clone(known).0;
            tracks.iter().for_each(|track| unite(&mut fresh, &track.reached));
            fresh.iter_mut().zip(&reached).for_each(|(fresh, reached)| *fresh &= !reached);
            digits
                .iter_mut()
                .enumerate()
                .filter(|(digit, _)| moves >> digit & 1 == 0)
                .for_each(|(_, set)| unite(set, &fresh));
            unite(&mut reached, &fresh);
        }
        let mut rows: Vec<(usize, Set)> =
            tracks.into_iter().flat_map(|track| track.holes.into_iter().zip(track.ends)).collect();
        rows.extend((64 * (W - 1) + SHIFT..).zip(digits));
        let count = 1 << (holes - PAGE);
        let fill = move |first: usize, work: &mut u64| {
            let mut pages = Vec::new();
            (first..count.min(first + PAGES_A_JOB)).for_each(|at| transpose(&rows, &reached, at, &mut pages));
            *work += ((3 * W * pages.len()) << PAGE) as u64;
            pages
        };
        let pages =
            jobs.each((0..count).step_by(PAGES_A_JOB).collect(), fill).await.into_iter().flatten().collect();
        lease.resize(size_of::<Moves<W>>() << holes)?;
        let flips = space.sides[side]
            .steps
            .iter()
            .map(|step| step.flip.holes().iter().fold(0, |flip, &hole| flip | bits[hole]));
        Ok(Self {
            holes: pattern.len(),
            places: Arc::unwrap_or_clone(places),
            flips: flips.collect(),
            pages,
            _lease: Some(lease),
        })
    }

    #[inline(always)]
    pub(crate) fn place(&self, position: &Bitboard<W>) -> u32 {
        self.places.sum(position, |one, other| one | other)
    }

    /// The place after a step, which is fetched.
    #[inline(always)]
    pub(crate) fn after(&self, place: u32, step: usize) -> u32 {
        let place = place ^ self.flips[step];
        prefetch_index(&self.pages[place as usize >> PAGE][..], place as usize % (1 << PAGE));
        place
    }

    /// No position with this place has fewer moves on the other side.
    #[inline(always)]
    pub(crate) fn entry(&self, place: u32) -> Moves<W> {
        self.pages[place as usize >> PAGE][place as usize % (1 << PAGE)]
    }
}

/// The binary digits of a number of moves. Each set has the projections with a 0 there, so one in none of them is far.
const DIGITS: usize = 7;

/// Adds one page of entries, from the set for each of their bits.
#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn transpose<const W: usize>(
    rows: &[(usize, Set)],
    reached: &[u64],
    number: usize,
    pages: &mut Vec<Page<W>>,
) {
    const SIDE: usize = 4;
    let far = Moves::<W>::new((1 << DIGITS) - 1, Bitboard::EMPTY);
    let mut page = Box::new([far; 1 << PAGE]);
    for (at, entries) in page.chunks_mut(64 * SIDE).enumerate() {
        let first = (number << (PAGE - 6)) + SIDE * at;
        for word in (0..W).filter(|_| reached[first..][..SIDE] != [0; SIDE]) {
            let mut block = [[0; SIDE]; 64];
            for (bit, set) in rows.iter().filter(|(bit, _)| bit / 64 == word) {
                block[bit % 64].copy_from_slice(&set[first..][..SIDE]);
            }
            for width in [32, 16, 8, 4, 2, 1] {
                let mask = u64::MAX / ((1 << width) + 1);
                for pair in 0..32 {
                    let row = pair / width * 2 * width + pair % width;
                    let (mut upper, mut lower) = (block[row], block[row + width]);
                    for lane in 0..SIDE {
                        let swapped = (upper[lane] >> width ^ lower[lane]) & mask;
                        (upper[lane], lower[lane]) = (upper[lane] ^ swapped << width, lower[lane] ^ swapped);
                    }
                    (block[row], block[row + width]) = (upper, lower);
                }
            }
            entries.iter_mut().enumerate().for_each(|(at, entry)| entry.0.0[word] ^= block[at % 64][at / 64]);
        }
    }
    pages.push(page);
}
