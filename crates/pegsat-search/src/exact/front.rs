//! One side of a search: its layers, and how the next is made.

use std::sync::Arc;

use crate::core::{Bitboard, Layer, OutOfRoom};

use crate::exact::database::Database;
use crate::exact::expand::Expander;
use crate::exact::guide::Guide;
use crate::exact::moves::Moves;
use crate::exact::regions::{Counts, Packings};
use crate::exact::search::Tools;
use crate::exact::shards::{Shards, Split};

/// A new database may take this share of the work that its side has done since the last, with the coming layer's.
const UPKEEP: f64 = 0.5;
/// The fewest and the most holes of a pattern, and the share of the memory that is left which its database may take.
const HOLES: (usize, usize, usize) = (10, 30, 3);
/// The work of a position, until it is measured; and that of finding its excess.
const WORK: (u64, u64) = (150, 15);
/// The shards go by so many of the pattern's holes, so that the positions of one look up few entries.
const KEY: usize = 20;

/// The least that any position of a layer has.
#[derive(Clone, Copy)]
pub(crate) struct Floor {
    moves: usize,
    excess: Counts,
}

impl Floor {
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self { moves: self.moves.min(other.moves), excess: self.excess.with(other.excess, i8::min) }
    }

    const HIGHEST: Self = Self { moves: usize::MAX, excess: Counts::all(i8::MAX) };
}

#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn floor<const W: usize>(
    layer: &[(Bitboard<W>, Moves<W>)],
    packings: Option<&Packings>,
    is_forward: bool,
) -> Floor {
    let mut floor = Floor::HIGHEST;
    floor.moves = layer.iter().fold(floor.moves, |least, (_, moves)| least.min(moves.moves()));
    if let Some(packings) = packings {
        floor.excess = packings.least(layer, is_forward);
    }
    floor
}

pub(crate) struct Front<const W: usize> {
    side: usize,
    /// The latest layer, unless this is a goal of too many positions.
    pub(crate) layer: Option<Arc<Shards<W, Moves<W>>>>,
    /// Those before it, until their memory is needed.
    pub(crate) trail: Option<Vec<Arc<Shards<W, Moves<W>>>>>,
    /// The size of each.
    pub(crate) sizes: Vec<usize>,
    floor: Floor,
    /// Its database, the number of layers that the other side had for that, and its own work since.
    database: Arc<Database<W>>,
    seen: usize,
    since: u64,
    /// The work for each position of its last layer.
    pub(crate) pace: u64,
}

impl<const W: usize> Front<W> {
    /// A side that begins with these positions.
    pub(crate) fn new(
        side: usize,
        positions: Option<Vec<(Bitboard<W>, Moves<W>)>>,
        tools: &Tools<W>,
    ) -> Self {
        let (Expander { space, room, .. }, packings) = (&tools.expander, tools.packings.as_deref());
        // No region is full at the end, unless a single last peg has just landed on it.
        let excess = Counts::all(-i8::from(*space.task.goal.peg_range().end() == 1));
        let floor = positions
            .as_ref()
            .map_or(Floor { moves: 0, excess }, |positions| floor(positions, packings, side == 0));
        let key = tools.pattern.iter().take(KEY).fold(Bitboard::EMPTY, |key, &hole| key.with(hole));
        let layer =
            positions.map(|positions| Shards::of(if key.is_empty() { !key } else { key }, positions, room));
        Self {
            side,
            sizes: vec![layer.as_ref().map_or(usize::MAX, |layer| layer.len())],
            layer,
            trail: Some(Vec::new()),
            floor,
            database: Arc::new(Database::blind(space.bounds.jumps.len())),
            seen: 0,
            since: 0,
            pace: WORK.0,
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.sizes[self.sizes.len() - 1]
    }

    /// Builds a database from the other side's latest layer, if one that it can afford would know more.
    async fn renew(&mut self, other: &Self, limit: usize, tools: &Tools<W>) -> Result<(), OutOfRoom> {
        let Expander { space, jobs, room, .. } = &tools.expander;
        let budget = (UPKEEP * (self.since + self.pace * self.size() as u64) as f64) as u64;
        let seeds = other.layer.as_ref().map_or(0, |_| other.size());
        let affords = |holes: &usize| {
            Database::work(space, *holes, seeds) <= budget
                && Database::bytes(space, *holes) <= room.left() / HOLES.2
        };
        let holes = (HOLES.0..=HOLES.1)
            .take_while(affords)
            .last()
            .max(space.bounds.pattern)
            .unwrap_or(0)
            .min(tools.pattern.len());
        if holes > 0 && (holes, other.sizes.len()) > (self.database.holes, self.seen) {
            // The old one gives its memory back first.
            self.database = Arc::new(Database::blind(space.bounds.jumps.len()));
            let origin = (other.layer.as_ref(), (limit + 1).saturating_sub(self.floor.moves));
            self.database = Arc::new(
                Database::build((space, self.side), &tools.pattern[..holes], origin, (jobs, room)).await?,
            );
            (self.seen, self.since) = (other.sizes.len(), 0);
        }
        Ok(())
    }

    /// Makes the next layer, for plans of at most so many moves. With `meets`, it is split as the other side's is.
    pub(crate) async fn grow(
        &mut self,
        other: &Self,
        (limit, meets): (usize, bool),
        tools: &Tools<W>,
    ) -> Result<(), OutOfRoom> {
        self.renew(other, limit, tools).await?;
        let Some(parents) = self.layer.clone() else { return Ok(()) };
        let left = |packings: &Arc<Packings>| {
            let theirs = packings.over_images(other.floor.excess);
            (Arc::clone(packings), Counts::all(limit as i8).with(theirs, i8::saturating_sub))
        };
        let guide =
            Guide { limit, database: Arc::clone(&self.database), regions: tools.packings.as_ref().map(left) };
        let split: Split<W> =
            other.layer.as_ref().filter(|_| meets).map_or_else(|| parents.next_split(), |layer| layer.split);
        let (packings, is_forward, before) =
            (tools.packings.clone(), self.side == 0, tools.expander.jobs.work());
        let measure = move |layer: &Layer<W, Moves<W>>, work: &mut u64| {
            *work += packings.as_ref().map_or(1, |_| WORK.1) * layer.len() as u64;
            floor(layer, packings.as_deref(), is_forward)
        };
        let (next, floors) = tools.expander.expand((self.side, &parents), split, guide, measure).await?;
        let work = tools.expander.jobs.work() - before;
        (self.since, self.pace) = (self.since + work, (work + 50 * WORK.0) / (self.size() as u64 + 50));
        self.floor = floors.into_iter().fold(Floor::HIGHEST, Floor::min);
        self.sizes.push(next.len());
        self.trail.iter_mut().for_each(|trail| trail.push(Arc::clone(&parents)));
        self.layer = Some(next);
        Ok(())
    }
}
