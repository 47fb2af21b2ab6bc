//! Results as text, as JSON and as pictures.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod explanation;
mod hint;
mod json;
mod marks;
mod picture;
mod survey;
mod text;

use std::time::Duration;

pub use explanation::summary;
pub use hint::HintReport;
pub use marks::Marks;
use pegsat_game::{Plan, PlanError, Position, Problem, Variant, cost, counted};
use pegsat_io::Stopwatch;
use pegsat_planner::{BoundSource, Outcome, PlanSource, Reason, Verdict, WorkerStats};
pub use picture::{DRAWING_SCRIPT, DRAWING_STYLE, drawing};
pub use survey::SurveyReport;
pub use text::{Style, claimed_bound};

/// What a command has to say of a problem.
#[derive(Clone, Debug)]
pub enum Body {
    /// What solving, decoding or searching came to.
    Outcome(Outcome),
    /// Whether the user's own plan is one.
    Verified(Result<Plan, PlanError>),
}

/// A result, ready to be shown.
#[derive(Clone, Debug)]
pub struct Report {
    /// The problem, as it was understood.
    pub problem: Problem,
    /// The result.
    pub body: Body,
    /// How long it took.
    pub elapsed: Duration,
    /// The number of positions that a search visited.
    pub nodes: Option<u64>,
    /// The parts of a divided formula that have no answer yet.
    pub missing: Vec<String>,
    /// What the reader guessed of the problem and of the user's plan.
    pub assumed: Vec<String>,
}

impl Report {
    /// The report on work that began at `started`, and has just ended.
    pub fn new(problem: Problem, body: Body, started: Stopwatch) -> Self {
        Self::timed(problem, body, started.elapsed())
    }

    fn of(problem: Problem, outcome: Outcome, elapsed: Duration) -> Self {
        Self::timed(problem, Body::Outcome(outcome), elapsed)
    }

    fn timed(problem: Problem, body: Body, elapsed: Duration) -> Self {
        Self { problem, body, elapsed, nodes: None, missing: Vec::new(), assumed: Vec::new() }
    }

    fn seconds(&self) -> f64 {
        seconds(self.elapsed)
    }

    /// The problem that its refutation speaks of.
    fn refuted(&self) -> &Problem {
        self.outcome().and_then(|outcome| outcome.within.as_deref()).unwrap_or(&self.problem)
    }

    /// The plan, if there is one.
    pub fn plan(&self) -> Option<&Plan> {
        match &self.body {
            Body::Outcome(Outcome { verdict: Verdict::Solved(plan), .. }) | Body::Verified(Ok(plan)) => {
                Some(plan)
            }
            _ => None,
        }
    }

    /// The outcome, unless this is a verification.
    pub fn outcome(&self) -> Option<&Outcome> {
        match &self.body {
            Body::Outcome(outcome) => Some(outcome),
            Body::Verified(_) => None,
        }
    }

    /// What found the plan, if it was `solve`.
    pub fn plan_source(&self) -> Option<PlanSource> {
        self.outcome()?.plan_source
    }

    /// What has proved its refutation or its bound.
    pub fn bound_source(&self) -> Option<BoundSource> {
        self.outcome()?.bound_source(&self.problem)
    }

    /// Where a refutation or a bound came from another program: whether pegsat has verified it.
    pub fn checked(&self) -> Option<bool> {
        self.outcome()?.checked
    }

    /// In a variant that minimises, a cost that no plan is below.
    pub fn lower_bound(&self) -> Option<usize> {
        self.outcome()?.lower_bound.filter(|_| self.problem.variant != Variant::LongestLastMove)
    }

    /// For the longest last move, a number of jumps that no last move has more than.
    pub fn upper_bound(&self) -> Option<usize> {
        let bound =
            self.outcome()?.lower_bound.filter(|_| self.problem.variant == Variant::LongestLastMove)?;
        Some(cost::figure(&self.problem, bound))
    }

    /// What its plan costs, as users know it.
    fn figure(&self) -> Option<usize> {
        Some(cost::figure(&self.problem, self.plan()?.cost(self.problem.variant)))
    }

    /// The plan's start, or else the pegs that every start has.
    pub fn start(&self) -> &Position {
        self.plan().map_or(&self.problem.start, Plan::start)
    }

    /// In a variant that minimises, whether there is a plan that is proved to be the cheapest.
    pub fn optimal(&self) -> Option<bool> {
        self.outcome()?
            .lower_bound
            .map(|bound| self.plan().is_some_and(|plan| plan.cost(self.problem.variant) == bound))
    }

    /// Unless there is a valid plan: the kind of reason, as the JSON has it, and the reason in a clause.
    pub fn reason(&self) -> Option<(&'static str, String)> {
        match &self.body {
            Body::Verified(Ok(_)) => None,
            Body::Verified(Err(error @ PlanError::Illegal { .. })) => Some(("illegal", error.to_string())),
            Body::Verified(Err(error @ PlanError::Action { .. })) => Some(("action", error.to_string())),
            Body::Verified(Err(error @ PlanError::Condition { .. })) => {
                Some(("condition", error.to_string()))
            }
            Body::Verified(Err(error)) => Some(("unfinished", error.to_string())),
            Body::Outcome(outcome) => match &outcome.verdict {
                Verdict::Solved(_) => None,
                Verdict::Unsolvable(reason) => Some((reason.kind(), summary(&self.problem, reason))),
                Verdict::Unknown(why) => Some(explanation::unknown(&self.problem, *why)),
            },
        }
    }

    /// The JSON's `status`, and the exit code.
    pub fn status(&self) -> (&'static str, u8) {
        match &self.body {
            Body::Outcome(outcome) => status(&outcome.verdict),
            Body::Verified(Err(_)) => ("invalid", 1),
            Body::Verified(Ok(_)) => ("solved", 0),
        }
    }
}

fn status(verdict: &Verdict) -> (&'static str, u8) {
    match verdict {
        Verdict::Solved(_) => ("solved", 0),
        Verdict::Unsolvable(_) => ("unsolvable", 1),
        Verdict::Unknown(_) => ("unknown", 3),
    }
}

fn seconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e6
}

/// The JSON's `stats.workers`.
fn workers(all: &[WorkerStats]) -> serde_json::Value {
    all.iter()
        .map(|one| serde_json::json!({"name": one.name, "seconds": seconds(one.time), "gains": one.gains}))
        .collect()
}

/// A line for each guess, to stand below a verdict.
fn assumptions(assumed: &[String]) -> String {
    let end = |guess: &str| if guess.ends_with('`') { "" } else { "." };
    assumed.iter().fold(String::new(), |text, guess| format!("{text}Assumed: {guess}{}\n", end(guess)))
}

/// A line that says how many of some plans a search has found, unless SAT has found them all.
fn sources(sources: impl Iterator<Item = Option<PlanSource>>) -> String {
    let sources: Vec<PlanSource> = sources.flatten().collect();
    let finder = if sources.contains(&PlanSource::Search) || sources.contains(&PlanSource::Branching) {
        "A search"
    } else {
        "A beam search"
    };
    match sources.iter().filter(|&&source| source != PlanSource::Sat).count() {
        0 => String::new(),
        searched if searched == sources.len() => format!("{finder} found the plans.\n"),
        searched => format!("{finder} found {searched} of the plans, and a SAT solver the others.\n"),
    }
}

/// A line that says how many of some refutations and bounds an exhaustive search has given, if any.
fn searched<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> String {
    let is_searched = |outcome: &&Outcome| {
        matches!(outcome.verdict, Verdict::Unsolvable(Reason::Searched))
            || outcome.bounds.iter().any(|bound| bound.source() == BoundSource::Search)
    };
    match outcomes.filter(is_searched).count() {
        0 => String::new(),
        count => format!("An exhaustive search proved {count} of the answers.\n"),
    }
}
