//! Builds a database, as bit sets over all the projections. Each round finds the projections that take one more move.

use std::sync::Arc;

use super::pages::{BitPlane, COUNT_DIGITS, PAGE_BITS, fill_pages};
use super::projection_set::{BITS_WITHIN_WORD, ProjectionSet};
use super::seeds::{SeedLists, Seeds};
use super::table::PatternDatabase;
use super::tracks::Track;
use crate::core::{Bitboard, ByteTable, Direction, OutOfMemory};
use crate::exact::context::SearchContext;
use crate::exact::moves::{COUNT_SHIFT, Moves};
use crate::exact::run::Jobs;
use crate::exact::shards::ShardedLayer;
use crate::exact::space::ExactSpace;

/// A step is slowest if it changes one of so many lowest bits of a word's number, since it then applies to short
/// runs of words.
const SLOW_BITS: usize = 3;

/// Says which database to build.
pub(crate) struct DatabaseRequest<'a, const W: usize> {
    /// The direction of the side that is to use it.
    pub(crate) direction: Direction,
    pub(crate) pattern: &'a [usize],
    /// The other side's latest layer. Without one, the database goes on from all that the goal may allow.
    pub(crate) target: Option<&'a Arc<ShardedLayer<W, Moves<W>>>>,
    /// A projection that takes more moves than this counts as out of reach.
    pub(crate) most_moves: usize,
}

impl<const W: usize> PatternDatabase<W> {
    pub(crate) async fn build(
        context: &SearchContext<W>,
        request: &DatabaseRequest<'_, W>,
    ) -> Result<Self, OutOfMemory> {
        let SearchContext { space, jobs, memory } = context;
        let size = space.task.board.size();
        // A database has at least one whole page.
        let bits = request.pattern.len().max(PAGE_BITS);
        let mut lease = memory.lease();
        lease.resize(Self::bytes_to_build(space, bits))?;
        let mask_of_hole = masks_of_holes(size, request.pattern);
        let projections = Arc::new(ByteTable::new(size, 0, |projection, peg| projection | mask_of_hole[peg]));

        let other_side = request.direction.opposite();
        let mut solver = ProjectedSearch::new(Track::all(space, other_side, &mask_of_hole), bits);
        let mut seeds = if let Some(layer) = request.target {
            let pattern = Bitboard::of_indices(request.pattern.iter().copied());
            Seeds::of_layer(context, layer, pattern, &projections, request.most_moves).await?
        } else {
            insert_goals(space, &projections, bits, &mut solver.newest);
            Seeds::single(projections.union(&space.goal.full), request.most_moves)
        };
        // The rounds begin with the fewest moves that any seed has.
        for (moves, lists) in seeds.by_moves.drain(..).enumerate().skip_while(|(_, lists)| lists.is_empty()) {
            solver.round(jobs, moves, lists).await;
        }

        let reached = std::mem::take(&mut solver.reached);
        let pages = fill_pages(jobs, solver.into_planes(W), reached, bits).await;
        lease.resize(size_of::<Moves<W>>() << bits)?;
        let mut flips = Vec::new();
        for step in space.side(request.direction).jumps.steps() {
            let [from, over, to] = step.flip.holes();
            flips.push(mask_of_hole[from] | mask_of_hole[over] | mask_of_hole[to]);
        }
        let projections = Arc::unwrap_or_clone(projections);
        Ok(Self { holes: request.pattern.len(), projections, flips, pages, _lease: Some(lease) })
    }
}

/// Each hole's bit in a projection, as a mask. It is zero for a hole outside the pattern.
///
/// The pattern's first holes have the fewest jumps, so they get the bits on which a jump is slowest.
fn masks_of_holes(size: usize, pattern: &[usize]) -> Vec<u32> {
    let slow = BITS_WITHIN_WORD..BITS_WITHIN_WORD + SLOW_BITS;
    let order = slow.clone().chain(0..slow.start).chain(slow.end..);
    let mut mask_of_hole = vec![0; size];
    for (&hole, bit) in pattern.iter().zip(order) {
        mask_of_hole[hole] = 1 << bit;
    }
    mask_of_hole
}

/// Inserts every projection, of so many bits, that a goal position may have.
fn insert_goals<const W: usize>(
    space: &ExactSpace<W>,
    projections: &ByteTable<u32>,
    bits: usize,
    set: &mut ProjectionSet,
) {
    let full = projections.union(&space.goal.full);
    let prescribed = full | projections.union(&space.goal.empty);
    let most_pegs = *space.goal.pegs.end() as u32;
    for projection in 0..1_u32 << bits {
        if projection & prescribed == full && projection.count_ones() <= most_pegs {
            set.insert(projection);
        }
    }
}

/// A breadth-first search by moves, through all the projections at once.
struct ProjectedSearch {
    tracks: Vec<Track>,
    /// The projections that the finished rounds have reached.
    reached: ProjectionSet,
    /// The projections that the latest round has reached first.
    newest: ProjectionSet,
    /// For each binary digit, the projections whose number of moves has a 0 there.
    zero_digits: Vec<ProjectionSet>,
}

/// What the jobs of one round share.
struct RoundInput<const W: usize> {
    reached: ProjectionSet,
    seeds: SeedLists<W>,
}

impl ProjectedSearch {
    fn new(tracks: Vec<Track>, bits: usize) -> Self {
        let empty = ProjectionSet::empty(bits);
        Self { tracks, zero_digits: vec![empty.clone(); COUNT_DIGITS], newest: empty.clone(), reached: empty }
    }

    /// Finds the projections that take just so many moves. They are these seeds, and the ends of one more move.
    async fn round<const W: usize>(&mut self, jobs: &Jobs, moves: usize, seeds: SeedLists<W>) {
        for seed in seeds.iter().flatten() {
            self.newest.insert(seed.projection);
        }
        // The jobs borrow the set by way of an `Arc`, and have all ended when it is taken back.
        let input = Arc::new(RoundInput { reached: std::mem::take(&mut self.reached), seeds });
        let shared = Arc::clone(&input);
        let move_on_track = move |mut track: Track, work: &mut u64| {
            track.add_move(&shared.reached, &shared.seeds, work);
            track
        };
        self.tracks = jobs.each(std::mem::take(&mut self.tracks), move_on_track).await;
        self.reached =
            Arc::try_unwrap(input).map_or_else(|shared| shared.reached.clone(), |input| input.reached);

        for track in &self.tracks {
            self.newest.insert_all(&track.reached);
        }
        self.newest.remove_all(&self.reached);
        for (digit, with_zero) in self.zero_digits.iter_mut().enumerate() {
            if moves >> digit & 1 == 0 {
                with_zero.insert_all(&self.newest);
            }
        }
        self.reached.insert_all(&self.newest);
    }

    /// The sets, each with the bit that it stands for in an entry of so many words.
    fn into_planes(self, words: usize) -> Vec<BitPlane> {
        let mut planes = Vec::new();
        for track in self.tracks {
            for (hole, set) in track.holes.into_iter().zip(track.ends) {
                planes.push(BitPlane { bit: hole, set });
            }
        }
        let lowest_digit = 64 * (words - 1) + COUNT_SHIFT;
        for (digit, set) in self.zero_digits.into_iter().enumerate() {
            planes.push(BitPlane { bit: lowest_digit + digit, set });
        }
        planes
    }
}
