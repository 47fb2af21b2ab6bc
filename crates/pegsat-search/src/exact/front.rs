//! One side of a search for a plan: its latest layer, and how the next is made.

use std::sync::Arc;

use super::context::SearchContext;
use super::database::{DatabaseRequest, PatternDatabase, pattern_holes};
use super::expand::Expander;
use super::move_filter::{MoveFilter, RegionLimit};
use super::moves::Moves;
use super::regions::{Excess, ExcessTable};
use super::shards::ShardedLayer;
use super::space::ExactSpace;
use crate::core::{Bitboard, Direction, Entry, Layer, OutOfMemory};

/// A new database may take this share of the work that its side has done since the last, with that of the coming layer.
const DATABASE_WORK_SHARE: f64 = 0.5;
/// A new database may take one in so many of the bytes that are left.
const DATABASE_MEMORY_DIVISOR: usize = 3;
/// A pattern of fewer holes does not pay.
const FEWEST_PATTERN_HOLES: usize = 10;
/// The most holes of a pattern.
const MOST_PATTERN_HOLES: usize = 30;
/// The shards are split by so many of the pattern's holes, so that the positions of one shard look up few entries.
const SPLIT_KEY_HOLES: usize = 20;

/// The work of expanding a position, until that has been measured.
const ASSUMED_WORK_PER_POSITION: u64 = 150;
/// That assumption counts for so many positions in each measurement, which steadies those of small layers.
const ASSUMED_POSITIONS: u64 = 50;
/// The work of a position in finding a layer's floor, with regions.
const FLOOR_WORK_WITH_REGIONS: u64 = 15;
/// The same without regions.
const FLOOR_WORK_WITHOUT_REGIONS: u64 = 1;

/// A layer in a search for a plan.
pub(crate) type MovesLayer<const W: usize> = Arc<ShardedLayer<W, Moves<W>>>;

/// What bounds the moves, on both sides. The default bounds nothing.
#[derive(Clone, Default)]
pub(crate) struct MoveBounds {
    /// The holes for pattern databases, the most telling first. It is empty if there are to be no databases.
    pattern: Vec<usize>,
    regions: Option<Arc<ExcessTable>>,
}

impl MoveBounds {
    /// The bounds that the options ask for.
    pub(crate) fn new<const W: usize>(space: &ExactSpace<W>) -> Self {
        let ExactSpace { task, options, .. } = space;
        let pattern = if options.databases { pattern_holes(&task.board, &options.jumps) } else { Vec::new() };
        Self { pattern, regions: options.regions.then(|| Arc::new(ExcessTable::new(space))) }
    }
}

/// The least that any position of a layer has.
#[derive(Clone, Copy)]
struct Floor {
    moves: usize,
    excess: Excess,
}

impl Floor {
    /// The floor of an empty layer, which is above every other.
    const HIGHEST: Self = Self { moves: usize::MAX, excess: Excess::all(i8::MAX) };

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self { moves: self.moves.min(other.moves), excess: self.excess.zip_with(other.excess, i8::min) }
    }
}

#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn floor_of<const W: usize>(
    entries: &[Entry<W, Moves<W>>],
    regions: Option<&ExcessTable>,
    direction: Direction,
) -> Floor {
    let mut floor = Floor::HIGHEST;
    for entry in entries {
        floor.moves = floor.moves.min(entry.value.count());
    }
    if let Some(regions) = regions {
        floor.excess = regions.least_excess(entries, direction);
    }
    floor
}

/// What a side grows toward: the other side's latest layer, or else the goal as a whole.
pub(crate) struct Target<'a, const W: usize> {
    layer: Option<&'a MovesLayer<W>>,
    /// The steps that the other side has taken.
    depth: usize,
    floor: Floor,
}

impl<const W: usize> Target<'_, W> {
    /// A goal whose positions are not listed.
    pub(crate) fn whole_goal(space: &ExactSpace<W>) -> Self {
        // No region is full at the end, unless a single last peg has just landed on it.
        let excess = if *space.goal.pegs.end() == 1 { -1 } else { 0 };
        Self { layer: None, depth: 0, floor: Floor { moves: 0, excess: Excess::all(excess) } }
    }
}

/// What a side needs to make its next layer.
pub(crate) struct Expansion<'a, const W: usize> {
    pub(crate) expander: &'a Expander<W, Moves<W>>,
    pub(crate) bounds: &'a MoveBounds,
    pub(crate) target: Target<'a, W>,
    /// The most moves of a plan.
    pub(crate) limit: usize,
    /// Whether the new layer will have as many pegs as the target's, so that the two must be split alike.
    pub(crate) reaches_target: bool,
}

pub(crate) struct Front<const W: usize> {
    pub(crate) direction: Direction,
    /// The latest layer.
    pub(crate) layer: MovesLayer<W>,
    /// The size of each layer so far.
    pub(crate) sizes: Vec<usize>,
    floor: Floor,
    /// It bounds the moves from here to the target.
    database: Arc<PatternDatabase<W>>,
    /// The target's depth when that database was built.
    database_depth: usize,
    work_since_database: u64,
    /// The work for each position of the last layer that was expanded.
    pub(crate) work_per_position: u64,
}

impl<const W: usize> Front<W> {
    /// A side that begins with these positions.
    pub(crate) fn new(
        direction: Direction,
        entries: Vec<Entry<W, Moves<W>>>,
        context: &SearchContext<W>,
        bounds: &MoveBounds,
    ) -> Self {
        let floor = floor_of(&entries, bounds.regions.as_deref(), direction);
        let split_key = if bounds.pattern.is_empty() {
            Bitboard::FULL
        } else {
            Bitboard::of_indices(bounds.pattern.iter().copied().take(SPLIT_KEY_HOLES))
        };
        let layer = ShardedLayer::first(split_key, entries, &context.memory);
        Self {
            direction,
            sizes: vec![layer.len()],
            layer,
            floor,
            database: Arc::new(PatternDatabase::blank(&context.space)),
            database_depth: 0,
            work_since_database: 0,
            work_per_position: ASSUMED_WORK_PER_POSITION,
        }
    }

    /// The positions in the latest layer.
    pub(crate) fn size(&self) -> usize {
        self.sizes[self.sizes.len() - 1]
    }

    /// This side, as the other one sees it.
    pub(crate) fn as_target(&self) -> Target<'_, W> {
        Target { layer: Some(&self.layer), depth: self.sizes.len() - 1, floor: self.floor }
    }

    /// Makes the next layer, and gives back the one that it replaces.
    pub(crate) async fn grow(&mut self, expansion: &Expansion<'_, W>) -> Result<MovesLayer<W>, OutOfMemory> {
        self.renew_database(expansion).await?;
        let split = match expansion.target.layer {
            Some(target) if expansion.reaches_target => target.split,
            Some(_) | None => self.layer.next_split(),
        };
        let direction = self.direction;
        let regions = expansion.bounds.regions.clone();
        let floor_work = if regions.is_some() { FLOOR_WORK_WITH_REGIONS } else { FLOOR_WORK_WITHOUT_REGIONS };
        let measure_floor = move |shard: &Layer<W, Moves<W>>, work: &mut u64| {
            *work += floor_work * shard.len() as u64;
            floor_of(shard, regions.as_deref(), direction)
        };

        let expander = expansion.expander;
        let work_before = expander.context.jobs.work();
        let next =
            expander.expand(direction, &self.layer, split, self.filter(expansion), measure_floor).await?;
        self.record_work(expander.context.jobs.work() - work_before);

        self.floor = next.measures.into_iter().fold(Floor::HIGHEST, Floor::min);
        self.sizes.push(next.layer.len());
        Ok(std::mem::replace(&mut self.layer, next.layer))
    }

    /// Notes the work that it took to expand the latest layer.
    fn record_work(&mut self, work: u64) {
        self.work_since_database += work;
        let assumed_work = ASSUMED_POSITIONS * ASSUMED_WORK_PER_POSITION;
        self.work_per_position = (work + assumed_work) / (self.size() as u64 + ASSUMED_POSITIONS);
    }

    /// The filter that drops the steps after which the target is too many moves away.
    fn filter(&self, expansion: &Expansion<'_, W>) -> MoveFilter<W> {
        let regions = expansion.bounds.regions.as_ref().map(|table| {
            let excess_of_target = table.least_over_images(expansion.target.floor.excess);
            let most_excess =
                Excess::all(expansion.limit as i8).zip_with(excess_of_target, i8::saturating_sub);
            RegionLimit { table: Arc::clone(table), most_excess }
        });
        MoveFilter { limit: expansion.limit, database: Arc::clone(&self.database), regions }
    }

    /// The most holes of a pattern whose database this side has the time and the memory for. It may be zero.
    fn affordable_pattern_holes(&self, expansion: &Expansion<'_, W>) -> usize {
        let SearchContext { space, memory, .. } = &expansion.expander.context;
        let work_of_next_layer = self.work_per_position * self.size() as u64;
        let most_work = (DATABASE_WORK_SHARE * (self.work_since_database + work_of_next_layer) as f64) as u64;
        let most_bytes = memory.left() / DATABASE_MEMORY_DIVISOR;
        let seeds = expansion.target.layer.map_or(0, |layer| layer.len());
        let is_affordable = |&holes: &usize| {
            PatternDatabase::work_to_build(space, holes, seeds) <= most_work
                && PatternDatabase::bytes_to_build(space, holes) <= most_bytes
        };
        (FEWEST_PATTERN_HOLES..=MOST_PATTERN_HOLES).take_while(is_affordable).last().unwrap_or(0)
    }

    /// Builds a new database, if this side can afford one that knows more than its present one.
    async fn renew_database(&mut self, expansion: &Expansion<'_, W>) -> Result<(), OutOfMemory> {
        let Expansion { expander, bounds, target, limit, .. } = expansion;
        let context = &expander.context;
        let wanted = self.affordable_pattern_holes(expansion).max(context.space.options.least_pattern_holes);
        let holes = wanted.min(bounds.pattern.len());
        let is_larger = holes > self.database.holes;
        let is_newer = holes == self.database.holes && target.depth > self.database_depth;
        if holes == 0 || !(is_larger || is_newer) {
            return Ok(());
        }
        // The old database gives its memory back first.
        self.database = Arc::new(PatternDatabase::blank(&context.space));
        let request = DatabaseRequest {
            direction: self.direction,
            pattern: &bounds.pattern[..holes],
            target: target.layer,
            most_moves: (limit + 1).saturating_sub(self.floor.moves),
        };
        self.database = Arc::new(PatternDatabase::build(context, &request).await?);
        self.database_depth = target.depth;
        self.work_since_database = 0;
        Ok(())
    }
}
