//! The search: layers grow from the start and from the goal, always on the smaller side, until they meet.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use crate::core::{Bitboard, OutOfRoom, Room};
use pegsat_game::{JumpId, Task};

use crate::exact::expand::Expander;
use crate::exact::front::Front;
use crate::exact::moves::{Moves, SHIFT};
use crate::exact::regions::Packings;
use crate::exact::run::{Jobs, Run};
use crate::exact::shards::Shard;
use crate::exact::space::{Bounds, Space};
use crate::exact::{forecast, patterns, trace};

/// The most holes that a search's board can have.
pub const HOLES: usize = 64 + SHIFT;

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// A plan with the fewest jumps.
    Jumps,
    /// A plan with the fewest new moves, if that is at most so many.
    Moves(usize),
}

/// That plan, or none if there is none. It has not been replayed.
pub type Found = Result<Option<Vec<JumpId>>, OutOfRoom>;

/// A task that is ready for any number of searches.
pub struct Exact(Box<Begin>);

type Begin = dyn Fn(Aim, &Room) -> Search + Send + Sync;

impl Exact {
    /// The task's board has at most [`HOLES`].
    pub fn new(task: &Task, bounds: &Bounds) -> Self {
        assert!(task.board.size() <= HOLES, "the board is too large for an exact search");
        if task.board.size() <= SHIFT { Self::of::<1>(task, bounds) } else { Self::of::<2>(task, bounds) }
    }

    fn of<const W: usize>(task: &Task, bounds: &Bounds) -> Self {
        let (space, for_moves) = (Arc::new(Space::<W>::new(task, bounds)), OnceLock::new());
        Self(Box::new(move |aim, room| {
            let Space { task, bounds, .. } = &*space;
            let prepare = || {
                let pattern = bounds.pattern.map(|_| patterns::order(&task.board, &bounds.jumps));
                (pattern.unwrap_or_default(), bounds.regions.then(|| Arc::new(Packings::new(&space))))
            };
            let ((pattern, packings), limit) = match aim {
                Aim::Jumps => ((Vec::new(), None), HOLES),
                Aim::Moves(limit) => (for_moves.get_or_init(prepare).clone(), limit.min(HOLES)),
            };
            let dials = Arc::<Dials>::default();
            let tools =
                |jobs: Jobs| Tools { expander: Expander::new(&space, &jobs, room), pattern, packings };
            Search {
                run: Run::new(|jobs| search((aim, limit), tools(jobs), Arc::clone(&dials))),
                limit,
                dials,
            }
        }))
    }

    /// Begins a search.
    pub fn search(&self, aim: Aim, room: &Room) -> Search {
        self.0(aim, room)
    }
}

/// A search that is under way.
pub struct Search {
    /// Its work.
    pub run: Run<Found>,
    limit: usize,
    dials: Arc<Dials>,
}

#[derive(Default)]
struct Dials {
    /// The work that it expects to have done at its end.
    forecast: AtomicU64,
    cleared: AtomicUsize,
}

impl Search {
    /// The most moves that it looks for.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The work that it expects is left.
    pub fn forecast(&self) -> u64 {
        self.dials.forecast.load(Ordering::Relaxed).saturating_sub(self.run.work())
    }

    /// For [`Aim::Jumps`]: no plan has fewer jumps than this, by the layers that are finished.
    pub fn fewest_jumps(&self) -> usize {
        self.dials.cleared.load(Ordering::Relaxed)
    }
}

/// What both sides use.
pub(crate) struct Tools<const W: usize> {
    pub(crate) expander: Expander<W, Moves<W>>,
    /// The holes that databases take theirs from, if there are to be any.
    pub(crate) pattern: Vec<usize>,
    pub(crate) packings: Option<Arc<Packings>>,
}

/// A plan's moves, a position on it, and how the start's side gets there.
type Meeting<const W: usize> = (usize, Bitboard<W>, Moves<W>);

async fn search<const W: usize>((aim, mut limit): (Aim, usize), tools: Tools<W>, dials: Arc<Dials>) -> Found {
    let Expander { space, jobs, .. } = &tools.expander;
    let Some(jumps) = space.task.jump_range() else { return Ok(None) };
    let start = vec![(space.start, Moves::new(0, Bitboard::of(space.task.moving)))];
    let goal = |position| (space.least(position), Moves::new(0, Bitboard::EMPTY));
    let goals = space.goals().map(|goals| goals.into_iter().map(goal).collect());
    let (mut fronts, mut best) = ([Front::new(0, Some(start), &tools), Front::new(1, goals, &tools)], None);
    for done in 0..=*jumps.end() {
        if jumps.contains(&done)
            && let Some((moves, position, before)) = meet(&fronts, &tools).await.filter(|met| met.0 <= limit)
        {
            let trails = fronts[0].trail.as_deref().zip(fronts[1].trail.as_deref()).ok_or(OutOfRoom)?;
            best = Some(
                trace::plan(space, trails.into(), (position, before), moves)
                    .expect("each position has one before it"),
            );
            if aim == Aim::Jumps || moves == 0 {
                break;
            }
            limit = moves - 1;
        }
        dials.cleared.store(done + 1, Ordering::Relaxed);
        if done == *jumps.end() || fronts.iter().any(|front| front.size() == 0) {
            break;
        }
        // The start's side goes first, so the peg that a prefix has left moving needs no step back.
        let side = usize::from(fronts[1].size() < fronts[0].size());
        let sizes: Vec<&[usize]> =
            fronts.iter().filter(|front| front.layer.is_some()).map(|front| &front.sizes[..]).collect();
        let left = forecast::positions(&sizes, jumps.end() - done, *jumps.end()) * fronts[side].pace as f64;
        dials.forecast.store(jobs.work().saturating_add(left as u64), Ordering::Relaxed);
        let [front, other] = fronts.get_disjoint_mut([side, 1 - side]).expect("there are two sides");
        while front.grow(other, (limit, done + 1 == *jumps.end()), &tools).await.is_err() {
            // The earlier layers are only needed to show a plan.
            front.trail.take().and(other.trail.take()).ok_or(OutOfRoom)?;
        }
    }
    Ok(best)
}

/// The best plan through the start's side's layer: to the other side's, or else that ends there.
async fn meet<const W: usize>([front, other]: &[Front<W>; 2], tools: &Tools<W>) -> Option<Meeting<W>> {
    let (Expander { space, jobs, .. }, layer) = (&tools.expander, front.layer.as_ref()?);
    let better = |best: &mut Option<Meeting<W>>, met: Meeting<W>| {
        *best = best.filter(|best| best.0 <= met.0).or(Some(met));
    };
    let found = if let Some(theirs) = &other.layer {
        layer
            .meet(theirs, jobs, move |best, &position, before, &after| {
                better(best, (before.joined(after), position, *before));
            })
            .await
    } else {
        let space = Arc::clone(space);
        let scan = move |_, shard: &mut Shard<W, Moves<W>>, work: &mut u64| {
            let (mut best, goals) =
                (None, shard.layer.iter().filter(|(position, _)| space.is_goal(position)));
            goals.for_each(|&(position, before)| better(&mut best, (before.moves(), position, before)));
            *work += 4 * shard.layer.len() as u64;
            best
        };
        layer.each(jobs, scan).await
    };
    found.into_iter().flatten().min_by_key(|met| met.0)
}
