//! A short try at what another program has claimed with no proof.
//!
//! An UNSAT does not say which formula it is for. A mixed-up or cut-off file nearly always makes a claim that
//! is easy to disprove, and a true claim about a small problem is as easy to prove again.

use pegsat_game::{Problem, Task, Variant, cost};

use crate::tuning::{OPINION_TIME, OPINION_WORK};
use crate::{Outcome, Settings, SolveError, UnknownReason, Verdict, Watch};

/// That no plan of a problem costs less than this. For "no plan at all", the problem is a standard one.
struct Claim {
    problem: Problem,
    least: usize,
}

impl Claim {
    fn of(problem: &Problem, outcome: &Outcome) -> Option<Self> {
        let no_plan = |Task { goal, choice, .. }| {
            Some(Self {
                problem: Problem { goal, choice, variant: Variant::Standard, ..problem.clone() },
                least: usize::MAX,
            })
        };
        match (&outcome.verdict, problem.variant) {
            (Verdict::Unsolvable(_), _) => no_plan(problem.task()),
            (Verdict::Unknown(UnknownReason::Incomplete(jumps)), variant) if variant.fixes_jumps() => {
                no_plan(cost::after_jumps(problem, *jumps))
            }
            (verdict, variant) => {
                let is_met = |least| matches!(verdict, Verdict::Solved(plan) if plan.cost(variant) == least);
                let least =
                    outcome.lower_bound.filter(|&least| least > cost::floor(problem) || is_met(least))?;
                Some(Self { problem: problem.clone(), least })
            }
        }
    }

    /// Whether an outcome shows it to be true, or fails if it shows it to be false.
    fn is_proved_by(&self, outcome: &Outcome) -> Result<bool, SolveError> {
        let variant = self.problem.variant;
        match &outcome.verdict {
            Verdict::Solved(plan) if plan.cost(variant) < self.least => {
                let (cost, unit) = (plan.cost(variant), variant.unit());
                Err(SolveError::Contradicted(if variant == Variant::Standard {
                    format!("there is no such plan, but pegsat has found one, of {cost} {unit}s")
                } else if variant == Variant::LongestLastMove {
                    let most = cost::figure(&self.problem, self.least);
                    format!(
                        "no last move has more than {most} jumps, but pegsat has found one with {}",
                        plan.last_move()
                    )
                } else {
                    format!(
                        "no plan has fewer than {} {unit}s, but pegsat has found one with {cost}",
                        self.least
                    )
                }))
            }
            Verdict::Unsolvable(_) => Ok(true),
            _ => Ok(outcome.lower_bound >= Some(self.least)),
        }
    }
}

/// Ends the work as soon as the claim is settled either way.
struct Referee<'a> {
    claim: &'a Claim,
    settled: bool,
    caller: &'a mut dyn Watch,
}

impl Watch for Referee<'_> {
    fn interrupted(&mut self) -> bool {
        self.settled || self.caller.interrupted()
    }

    fn progress(&mut self, best: &Outcome) {
        self.settled = !matches!(self.claim.is_proved_by(best), Ok(false));
    }
}

/// Whether an outcome says anything that a replay does not show.
pub(crate) fn has_claim(problem: &Problem, outcome: &Outcome) -> bool {
    Claim::of(problem, outcome).is_some()
}

/// Gives back an outcome that rests on another program's word, marked as checked if pegsat has proved the same.
/// It is an error if pegsat has found a plan that it rules out.
pub fn confirm(problem: &Problem, outcome: Outcome) -> Result<Outcome, SolveError> {
    confirm_watched(problem, outcome, &Settings::default(), &mut ())
}

/// The same within a caller's time and memory. Its watch has seen the plan and the bound, and is told what became of that.
pub(crate) fn confirm_watched(
    problem: &Problem,
    outcome: Outcome,
    limits: &Settings,
    watch: &mut dyn Watch,
) -> Result<Outcome, SolveError> {
    let Some(claim) = Claim::of(problem, &outcome) else {
        return Ok(outcome);
    };
    let checked = try_claim(&claim, &outcome, limits, watch);
    let outcome = match checked {
        Ok(checked) => Outcome { checked: Some(checked), ..outcome },
        Err(_) => Outcome { lower_bound: Some(cost::floor(problem)), ..outcome },
    };
    if matches!(outcome.verdict, Verdict::Solved(_)) {
        watch.progress(&outcome);
    }
    checked.map(|_| outcome)
}

/// Whether pegsat proves an outcome's claim.
fn try_claim(
    claim: &Claim,
    outcome: &Outcome,
    limits: &Settings,
    caller: &mut dyn Watch,
) -> Result<bool, SolveError> {
    let problem = &claim.problem;
    // Its own plan may be cheaper than its bound.
    claim.is_proved_by(outcome)?;
    let settings = Settings {
        threads: Some(1),
        work: Some(OPINION_WORK.0 * problem.board.size().clamp(OPINION_WORK.1, OPINION_WORK.2) as u64),
        timeout: Some(limits.timeout.unwrap_or(OPINION_TIME.1).clamp(OPINION_TIME.0, OPINION_TIME.1)),
        memory: limits.memory,
        stop: limits.stop.clone(),
        ..Settings::default()
    };
    match crate::solve(problem, &settings, &mut Referee { claim, settled: false, caller }) {
        Ok(ours) => Ok(claim.is_proved_by(&ours)? || claim.least <= cost::floor(problem)),
        // The problem is too large for a formula of ours.
        Err(SolveError::Encode(_)) => Ok(false),
        Err(error) => Err(error),
    }
}
