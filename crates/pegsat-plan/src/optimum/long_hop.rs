//! The provers for Long-hop, which all take their cubes from one queue.

use std::sync::{Mutex, PoisonError};

use pegsat_sat::{Answer, Backend, Monitor, Run};

use super::Standing;
use super::levels::{Levels, WORTH_DIVIDING};
use crate::crew::Post;
use crate::work::{Counted, Lender, Sideline};
use crate::{Effort, SolveError};

/// For each move that the best plan is above the level being proved, up to `WIDEST_GAP`, the improver
/// is lent one part in so many of its worker's time. A plan just above the bound is seldom improved.
const LENT: u64 = 40;
const WIDEST_GAP: usize = 10;

/// The levels, once the first worker has derived their pagodas.
pub(super) type Queue = Mutex<Option<Levels>>;

pub(super) fn prove(
    standing: &Standing,
    queue: &Queue,
    lender: &Lender<'_, impl Sideline>,
    post: &Post<()>,
) -> Result<(), SolveError> {
    let settings = &standing.settings;
    let backend = settings.backend(Backend::Varisat);
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let take = || {
        if lender.lend(0) {
            lock().get_or_insert_with(|| Levels::new(standing)).take(standing)
        } else {
            Ok(None)
        }
    };
    // Each cube gets a new solver. As assumptions in one solver, the hardest took several times as long.
    while let Some((level, cube)) = take()? {
        let (cnf, file) = (level.formula.cnf.assuming(&cube), settings.proof_file());
        let gap = standing.bounds().1.saturating_sub(level.cost).min(WIDEST_GAP);
        lender.set_rate((cnf.clause_count() * gap) as u64 / LENT);
        let below_best = BelowBest { standing, cost: level.cost, monitor: lender };
        let counted = Counted::new(&below_best);
        let answer =
            backend.solve(&cnf, Run { proof: file.as_deref(), ..Run::unlimited(settings.seed, &counted) })?;
        let effort =
            Effort::new(settings.encoding.map_or("", |encoding| encoding.name), Some(backend.name()), &cnf);
        if let Answer::Sat(model) = &answer {
            standing.offer(level.formula.reading.jumps(&level.task, model), effort, post)?;
        } else if answer == Answer::Unsat
            && let Some(levels) = &mut *lock()
        {
            // A solver that does not count gets the benefit of the doubt.
            let conflicts = if backend.counts_conflicts() { counted.conflicts() } else { WORTH_DIVIDING };
            for (cost, reason) in levels.refute(level.cost, file.map(|file| (cube, file)), conflicts) {
                standing.refute(cost, Some(reason), Some(effort.clone()), post)?;
            }
        }
    }
    Ok(())
}

/// Stops a run once a plan has been found that makes it needless.
struct BelowBest<'a> {
    standing: &'a Standing,
    cost: usize,
    monitor: &'a dyn Monitor,
}

impl Monitor for BelowBest<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.monitor.proceed(conflicts) && self.cost < self.standing.bounds().1
    }
}
