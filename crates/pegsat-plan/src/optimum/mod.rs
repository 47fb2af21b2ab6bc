//! The variants that minimise. After a first plan, *provers* raise a lower bound one cost at a time
//! while an *improver* looks for cheaper plans, until the two meet or the time is up.

mod dead_ends;
mod descent;
mod fewest_pegs;
mod fools;
mod levels;
mod long_hop;
mod standing;
mod windows;

use std::sync::Arc;

use pegsat_encode::EncodeError;
use pegsat_game::{Problem, Variant};

use self::standing::Standing;
use crate::crew::{Clock, Crew, Post};
use crate::outcome::{Decision, Finding};
use crate::work::{Lender, Sideline};
use crate::{Outcome, Settings, SolveError, standard};

/// The improver goes first for this much work: some tens of milliseconds. On Long-hop's only thread it
/// gets less, as the prover lends it more as it goes.
const HEAD_START: u64 = 20_000_000;

pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    clock: &mut Clock<'_>,
) -> Result<Outcome, SolveError> {
    let standing = match standard::decide(&problem.task(), &settings.for_helpers(), clock)? {
        Decision { finding: Finding::Found(jumps), effort } => {
            Arc::new(Standing::new(problem, settings, jumps, effort)?)
        }
        other => return other.into_outcome(problem),
    };
    let mut crew = Crew::new();
    let queue = Arc::new(long_hop::Queue::default());
    let workers =
        if problem.variant == Variant::LongHop { settings.threads() } else { settings.threads().min(2) };
    for worker in (0..workers).filter(|_| standing.is_open()) {
        let (standing, queue) = (Arc::clone(&standing), Arc::clone(&queue));
        crew.spawn(move |post| work(&standing, &queue, worker, worker + 1 == workers, post))?;
    }
    while standing.is_open() {
        let (lower_bound, cost) = standing.bounds();
        clock.watch.progress(cost, lower_bound);
        if crew.next(clock)?.is_err() {
            break;
        }
    }
    Ok(standing.outcome())
}

/// The last worker `is_last`. In Long-hop every worker also proves, and otherwise only the first.
fn work(
    standing: &Standing,
    queue: &long_hop::Queue,
    worker: usize,
    is_last: bool,
    post: &Post<()>,
) -> Result<(), SolveError> {
    let variant = standing.problem.variant;
    let mut improver: Box<dyn Sideline> = match variant {
        Variant::LongHop => Box::new(windows::improver(standing, post)),
        _ => Box::new(descent::improver(standing, post)),
    };
    let lender = Lender::new(
        || if is_last && post.wanted() && standing.is_open() { improver() } else { Ok(None) },
        post,
    );
    lender.lend(if variant == Variant::LongHop && worker == 0 { HEAD_START / 10 } else { HEAD_START });
    let proved = match variant {
        Variant::LongHop => long_hop::prove(standing, queue, &lender, post),
        _ if worker > 0 => Ok(()),
        Variant::Fools => fools::prove(standing, &lender, post),
        _ => fewest_pegs::prove(standing, post),
    };
    match proved {
        // Where the proof is out of reach, better plans are still worth having.
        Ok(()) | Err(SolveError::Encode(EncodeError::TooLarge { .. })) => lender.finish(),
        failed => failed,
    }
}
