//! A short try at what another program has claimed with no proof.
//!
//! An UNSAT does not say which formula it is for. A mixed-up or cut-off file nearly always makes a claim that
//! is easy to disprove, and a true claim about a small problem is as easy to prove again.

use pegsat_game::{Plan, Problem, Task, Variant, cost};

use crate::tuning::{LONGEST_OPINION, OPINION_HOLES, OPINION_WORK, SHORTEST_OPINION};
use crate::{Outcome, Settings, SolveError, UnknownReason, Verdict, Watch, single};

/// What another program says.
enum Claim {
    /// This standard problem has no plan.
    NoPlan(Problem),
    /// No plan of this problem costs less than this.
    AtLeast(Problem, usize),
}

impl Claim {
    /// What an outcome says that a replay does not show, if anything.
    fn of(problem: &Problem, outcome: &Outcome) -> Option<Self> {
        let no_plan = |Task { goal, choice, .. }| {
            Self::NoPlan(Problem { goal, choice, variant: Variant::Standard, ..problem.clone() })
        };
        match &outcome.verdict {
            Verdict::Unsolvable(_) => Some(no_plan(problem.task())),
            Verdict::Unknown(UnknownReason::Incomplete(jumps)) if problem.variant.fixes_jumps() => {
                Some(no_plan(cost::after_jumps(problem, *jumps)))
            }
            Verdict::Solved(_) | Verdict::Unknown(_) => {
                let least = outcome.lower_bound?;
                let says_optimal = outcome.plan_cost(problem.variant) == Some(least);
                (least > cost::floor(problem) || says_optimal).then(|| Self::AtLeast(problem.clone(), least))
            }
        }
    }

    fn problem(&self) -> &Problem {
        match self {
            Self::NoPlan(problem) | Self::AtLeast(problem, _) => problem,
        }
    }

    /// Whether it is true of every problem, as its bound is the least cost that there can be.
    fn is_trivial(&self) -> bool {
        matches!(self, Self::AtLeast(problem, least) if *least <= cost::floor(problem))
    }

    /// Whether an outcome shows it to be true. It is an error if the outcome shows it to be false.
    fn is_proved_by(&self, outcome: &Outcome) -> Result<bool, SolveError> {
        if let Verdict::Solved(plan) = &outcome.verdict
            && let Some(contradiction) = self.contradiction(plan)
        {
            return Err(SolveError::Contradicted(contradiction));
        }
        let has_bound = matches!(self, Self::AtLeast(_, least) if outcome.lower_bound >= Some(*least));
        Ok(has_bound || matches!(outcome.verdict, Verdict::Unsolvable(_)))
    }

    /// The claim and the plan that disproves it, in words, if this plan does.
    fn contradiction(&self, plan: &Plan) -> Option<String> {
        let problem = self.problem();
        let cost = plan.cost(problem.variant);
        let unit = problem.variant.unit();
        if matches!(*self, Self::AtLeast(_, least) if cost >= least) {
            return None;
        }
        Some(match *self {
            Self::AtLeast(_, least) if problem.variant == Variant::LongestLastMove => {
                let most = cost::figure(problem, least);
                format!(
                    "no last move has more than {most} jumps, but pegsat has found one with {}",
                    plan.last_move()
                )
            }
            Self::AtLeast(_, least) if problem.variant != Variant::Standard => {
                format!("no plan has fewer than {least} {unit}s, but pegsat has found one with {cost}")
            }
            Self::AtLeast(..) | Self::NoPlan(_) => {
                format!("there is no such plan, but pegsat has found one, of {cost} {unit}s")
            }
        })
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

/// Does what [`confirm`] does, within a caller's time and memory. The caller's watch has already seen the plan with the
/// claimed bound, so it is told whether that bound stands.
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
    let problem = claim.problem();
    let holes = problem.board.size().clamp(*OPINION_HOLES.start(), *OPINION_HOLES.end());
    // The other program's own plan may be cheaper than its bound.
    claim.is_proved_by(outcome)?;
    let settings = Settings {
        threads: Some(1),
        work: Some(OPINION_WORK * holes as u64),
        timeout: Some(limits.timeout.unwrap_or(LONGEST_OPINION).clamp(SHORTEST_OPINION, LONGEST_OPINION)),
        memory: limits.memory,
        stop: limits.stop.clone(),
        ..Settings::default()
    };
    match single::ask(
        problem,
        &settings,
        &settings.supervisor(),
        &mut Referee { claim, settled: false, caller },
    ) {
        Ok((ours, _)) => Ok(claim.is_proved_by(&ours)? || claim.is_trivial()),
        // The problem is too large for a formula of ours.
        Err(SolveError::Encode(_)) => Ok(false),
        Err(error) => Err(error),
    }
}
