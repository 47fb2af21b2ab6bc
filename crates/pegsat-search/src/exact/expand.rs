//! The inner loop: from one layer to the next.
//!
//! A batch of positions goes through several short passes: its legal steps are listed, their entries in the sieve are
//! fetched, the steps are judged, and the least image of each child goes to its shard. The verdicts are gathered as the
//! bits of a word, so that no branch and no address depends on them.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use crate::core::{Bitboard, Index, Lanes, Layer, OutOfRoom, Room, ones};
use pegsat_io::lock;

use crate::exact::run::Jobs;
use crate::exact::shards::{Shard, Shards, Split, Value};
use crate::exact::space::{Flip, Side, Space};

/// The positions in a batch.
const BATCH: usize = 64;
/// The children that a thread gathers before it hands them to their shards, for each shard and at least.
const GATHERED: (usize, usize) = (32, 8192);
/// A layer is given space for so many children of each position. With less, its duplicates are merged more often.
const RESERVE: usize = 4;
/// The work of a position, of a legal step, of a closer look, and of a child and each of its images.
const WORK: (u64, u64, u64, u64, u64) = (20, 5, 20, 10, 1);

/// Rules out steps by a table.
pub(crate) trait Sieve<const W: usize, V>: Send + Sync + 'static {
    /// A position's place in the table.
    fn place(&self, _position: &Bitboard<W>) -> u32 {
        0
    }

    /// The place after a step, which is fetched.
    fn after(&self, place: u32, _step: usize) -> u32 {
        place
    }

    /// Whether a step to this place is worth taking.
    fn admits(&self, _place: u32, _value: &V, _step: &Flip) -> bool {
        true
    }

    /// Whether it has a second, dearer test for the steps that are admitted.
    fn looks_closer(&self) -> bool {
        false
    }

    /// Whether a step passes that, and whether its peg may go on.
    fn judge(&self, _side: &Side, _parent: &(Bitboard<W>, V), _step: &Flip) -> (bool, bool) {
        (true, true)
    }
}

impl<const W: usize, V> Sieve<W, V> for () {}

/// A thread's buffers, which last from job to job.
struct Scratch<const W: usize, V> {
    /// A batch's legal steps, each as its place times [`BATCH`] plus its position's; and where each leads in the sieve.
    steps: Vec<u32>,
    places: Vec<u32>,
    /// The images of a batch's positions, a row for each.
    images: Vec<Bitboard<W>>,
    children: Vec<(usize, Bitboard<W>, V)>,
    /// The children for each shard.
    gathered: Vec<Layer<W, V>>,
    index: Index,
}

/// Makes layers.
pub(crate) struct Expander<const W: usize, V> {
    pub(crate) space: Arc<Space<W>>,
    pub(crate) jobs: Jobs,
    pub(crate) room: Room,
    pool: Arc<Mutex<Vec<Scratch<W, V>>>>,
}

impl<const W: usize, V: Value<W>> Expander<W, V> {
    pub(crate) fn new(space: &Arc<Space<W>>, jobs: &Jobs, room: &Room) -> Self {
        Self { space: Arc::clone(space), jobs: jobs.clone(), room: room.clone(), pool: Arc::default() }
    }

    /// The layer after one more step on a side. Also gives a `measure` of each of its shards.
    pub(crate) async fn expand<O: Send + 'static>(
        &self,
        (side, parents): (usize, &Arc<Shards<W, V>>),
        split: Split<W>,
        sieve: impl Sieve<W, V>,
        measure: impl Fn(&Layer<W, V>, &mut u64) -> O + Send + Sync + 'static,
    ) -> Result<(Arc<Shards<W, V>>, Vec<O>), OutOfRoom> {
        let next = Shards::new(split, RESERVE * parents.len(), &self.room);
        let (space, pool, target, is_full) =
            (Arc::clone(&self.space), Arc::clone(&self.pool), Arc::clone(&next), AtomicBool::new(false));
        let scatter = move |_, shard: &mut Shard<W, V>, work: &mut u64| {
            if is_full.load(Ordering::Relaxed) {
                return Err(OutOfRoom);
            }
            with_scratch(&pool, |scratch| scatter(&space, side, &shard.layer, &sieve, &target, scratch, work))
                .inspect_err(|_| is_full.store(true, Ordering::Relaxed))
        };
        parents.each(&self.jobs, scatter).await.into_iter().collect::<Result<(), _>>()?;
        let pool = Arc::clone(&self.pool);
        let finish = move |_, shard: &mut Shard<W, V>, work: &mut u64| {
            with_scratch(&pool, |scratch| shard.merge(&mut scratch.index, work));
            shard.shrink().map(|()| measure(&shard.layer, work))
        };
        let measures = next.each(&self.jobs, finish).await.into_iter().collect::<Result<_, _>>()?;
        Ok((next, measures))
    }
}

fn with_scratch<const W: usize, V, T>(
    pool: &Mutex<Vec<Scratch<W, V>>>,
    job: impl FnOnce(&mut Scratch<W, V>) -> T,
) -> T {
    let new = || {
        let (steps, places, images, children, gathered, index) = Default::default();
        Scratch { steps, places, images, children, gathered, index }
    };
    let mut scratch = lock(pool).pop().unwrap_or_else(new);
    let result = job(&mut scratch);
    lock(pool).push(scratch);
    result
}

/// Adds the children of some positions to the next layer.
#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn scatter<const W: usize, V: Value<W>, S: Sieve<W, V>>(
    space: &Space<W>,
    side: usize,
    parents: &[(Bitboard<W>, V)],
    sieve: &S,
    next: &Shards<W, V>,
    scratch: &mut Scratch<W, V>,
    work: &mut u64,
) -> Result<(), OutOfRoom> {
    let Scratch { steps, places, images, children, gathered, index } = scratch;
    let (side, split, count, mut waiting) = (&space.sides[side], next.split, space.symmetries.len(), 0);
    let (mut slacks, mut bases) = ([Lanes::default(); BATCH], [0; BATCH]);
    steps.resize(BATCH * side.steps.len() + Side::SPARE, 0);
    images.resize(BATCH * count, Bitboard::EMPTY);
    // A job that ran out of room has left its children.
    gathered.iter_mut().for_each(|layer| layer.clear());
    gathered.resize_with(split.shards, Layer::default);
    let (all, turned, images) = (&side.steps[..], &side.images[..], &mut images[..]);
    for (number, batch) in parents.chunks(BATCH).enumerate() {
        let mut listed = 0;
        for (parent, (position, _)) in batch.iter().enumerate() {
            (slacks[parent], bases[parent]) = (side.slack(position), sieve.place(position));
            for (symmetry, image) in images[parent * count..][..count].iter_mut().enumerate() {
                *image = space.image(position, symmetry);
            }
            listed += side.list_legal(position, &mut steps[listed..], |step| (step * BATCH + parent) as u32);
        }
        let steps = &steps[..listed];
        places.resize(places.len().max(listed), 0);
        for (place, &step) in places.iter_mut().zip(steps) {
            *place = sieve.after(bases[step as usize % BATCH], step as usize / BATCH);
        }
        for (steps, places) in steps.chunks(64).zip(places.chunks(64)) {
            let mut admitted = 0;
            for (&step, &place) in steps.iter().zip(places).rev() {
                let (parent, step) = (step as usize % BATCH, &all[step as usize / BATCH]);
                let is_affordable = !(slacks[parent] - step.loss).any_negative();
                admitted = 2 * admitted
                    + u64::from(is_affordable & sieve.admits(place, &batch[parent].1, &step.flip));
            }
            let mut going = u64::MAX;
            if sieve.looks_closer() {
                *work += WORK.2 * u64::from(admitted.count_ones());
                for at in ones(admitted) {
                    let (parent, step) = (steps[at] as usize % BATCH, steps[at] as usize / BATCH);
                    let (passes, goes_on) = sieve.judge(side, &batch[parent], &all[step].flip);
                    (admitted, going) =
                        (admitted ^ u64::from(!passes) << at, going ^ u64::from(!goes_on) << at);
                }
            }
            for at in ones(admitted) {
                let (parent, step) = (steps[at] as usize % BATCH, steps[at] as usize / BATCH);
                let ((position, value), flip) = (&batch[parent], &all[step].flip);
                let (mut least, mut ends) = (flip.apply(*position), Bitboard::EMPTY.with(flip.holes()[2]));
                for (flip, &image) in
                    turned[step * count..][..count].iter().zip(&images[parent * count..][..count])
                {
                    let (image, end) = (flip.apply(image), Bitboard::EMPTY.with(flip.holes()[2]));
                    ends = select_unpredictable(image < least, Bitboard::EMPTY, ends)
                        | select_unpredictable(image <= least, end, Bitboard::EMPTY);
                    least = select_unpredictable(image < least, image, least);
                }
                let ends = select_unpredictable(going >> at & 1 == 1, ends, Bitboard::EMPTY);
                children.push((split.shard(&least), least, value.after(flip, ends)));
            }
        }
        let each_child = WORK.3 + WORK.4 * count as u64;
        *work += (WORK.0 * batch.len() as u64 + WORK.1 * listed as u64 + each_child * children.len() as u64)
            * W as u64;
        waiting += children.len();
        for (shard, position, value) in children.drain(..) {
            gathered[shard].push((position, value));
        }
        if (number + 1) * BATCH >= parents.len() || waiting * W >= GATHERED.1.max(GATHERED.0 * split.shards) {
            next.take(gathered, index, work)?;
            waiting = 0;
        }
    }
    Ok(())
}
