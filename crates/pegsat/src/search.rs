//! Plain depth-first search, with no SAT.

use pegsat_cnf::Supervisor;
use pegsat_game::{JumpId, Pagoda, Problem, Reduction, Task, Variant};
use pegsat_io::{Clock, Stopwatch};
use pegsat_planner::{
    Bound, Evidence, Finding, Outcome, Pagodas, Reason, Symmetries, UnknownReason, Verdict, arithmetic,
};
use pegsat_report::Body;
use pegsat_search::baseline::{self, BaselineOptions, BaselineOutcome, Preference, SymmetricDepth};

use crate::{Answer, Error, Planner, Puzzle};

/// What is known of a problem before a search begins.
pub(crate) enum Preparation {
    /// There is a task to search, with the jumps and the pagodas that narrow the search.
    Ready { task: Box<Task>, jumps: Vec<JumpId>, pagodas: Vec<Pagoda> },
    /// Arithmetic has refuted the problem.
    Refuted(Reason),
    /// The time has run out, or the work was interrupted.
    Stopped(UnknownReason),
}

impl Planner {
    /// Solves a puzzle by plain depth-first search: the baseline.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// assert_eq!(pegsat::Planner::new().order("most-jumps")?.search(&puzzle)?.jumps().len(), 13);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn search(&self, puzzle: &Puzzle) -> Result<Answer, Error> {
        let problem = puzzle.problem();
        let started = Stopwatch::start();
        let supervisor = self.settings.supervisor();
        let usual = Symmetries { board: !self.settings.plain, ..Symmetries::default() };
        let symmetries = self.settings.symmetries.unwrap_or(usual);
        check_searchable(problem, symmetries)?;
        let (finding, nodes) = match self.prepare_search(problem, &supervisor)? {
            Preparation::Refuted(reason) => (Finding::Refuted(reason), 0),
            Preparation::Stopped(why) => (Finding::Open(why), 0),
            Preparation::Ready { task, jumps, pagodas } => {
                let options = BaselineOptions {
                    jumps,
                    pagodas,
                    memory: self.settings.memory_limit().bytes(),
                    order: self.order.unwrap_or(Preference::Lex),
                    independent: symmetries.independent,
                    symmetric_depth: symmetric_depth(symmetries),
                };
                let clock = &supervisor.clock;
                let report = baseline::search(&task, &options, &mut || self.should_stop(clock));
                let report = report.map_err(Error::unsupported)?;
                (finding(report.outcome, clock), report.nodes)
            }
        };
        let mut outcome = finding.into_outcome(problem)?;
        mark_optimal(&mut outcome, problem.variant);
        let mut answer = puzzle.answer(Body::Outcome(outcome), Vec::new(), started);
        answer.report.nodes = Some(nodes);
        Ok(answer)
    }

    /// Does the arithmetic that comes before a search or a count.
    pub(crate) fn prepare_search(
        &self,
        problem: &Problem,
        supervisor: &Supervisor,
    ) -> Result<Preparation, Error> {
        let settings = &self.settings;
        let mut pagodas = Vec::new();
        if settings.pagodas() == Pagodas::Paper {
            pagodas = Pagoda::of_paper(&problem.board)
                .ok_or_else(|| Error::at("--pagoda paper", "they are defined for boards on a lattice"))?;
        }
        let mut task = problem.task();
        if !settings.plain {
            match arithmetic::narrow(&task) {
                Ok(narrowed) => task = narrowed,
                Err(reason) => return Ok(Preparation::Refuted(reason)),
            }
        }
        let pruning = settings.pruning(&task, &mut || supervisor.clock.halt().is_some());
        if let Some(halt) = supervisor.clock.halt() {
            return Ok(Preparation::Stopped(halt.into()));
        }
        if pruning.refutes() {
            return Ok(Preparation::Refuted(arithmetic::by_pagoda(&task, pruning)));
        }
        pagodas.extend_from_slice(pruning.budgets());
        Ok(Preparation::Ready { task: Box::new(task), jumps: pruning.jumps().to_vec(), pagodas })
    }

    /// Whether a search should stop, because the caller says so or the time has run out.
    pub(crate) fn should_stop(&self, clock: &Clock) -> bool {
        self.is_interrupted() || clock.halt().is_some()
    }
}

fn symmetric_depth(symmetries: Symmetries) -> SymmetricDepth {
    if symmetries.board { SymmetricDepth::Any } else { SymmetricDepth::UpTo(symmetries.sequence) }
}

fn finding(outcome: BaselineOutcome, clock: &Clock) -> Finding {
    match outcome {
        BaselineOutcome::Plan(jumps) => Finding::Found(jumps),
        BaselineOutcome::NoPlan => Finding::Refuted(Reason::Searched),
        BaselineOutcome::Stopped => Finding::Open(why_stopped(clock)),
    }
}

/// Why a search was told to stop.
pub(crate) fn why_stopped(clock: &Clock) -> UnknownReason {
    clock.halt().map_or(UnknownReason::Timeout, UnknownReason::from)
}

/// Refuses a problem or a symmetry that plain search cannot honour.
fn check_searchable(problem: &Problem, symmetries: Symmetries) -> Result<(), Error> {
    problem.check_bare("plain search").map_err(Error::unsupported)?;
    if problem.variant.is_cumulative() {
        return Err(Error::unsupported(format!(
            "plain search cannot take --variant {}",
            problem.variant.name()
        )));
    }
    if symmetries.independent && !problem.unplayed().allows(Reduction::Reorder) {
        return Err(Error::unsupported(
            "a search for the fewest moves cannot take --symmetry independent: swapping two jumps may cut a move",
        ));
    }
    Ok(())
}

/// Raises the bound to the plan's cost. In a variant that minimises, plain search has ruled out every cheaper plan.
fn mark_optimal(outcome: &mut Outcome, variant: Variant) {
    let Verdict::Solved(plan) = &outcome.verdict else { return };
    if outcome.lower_bound.is_none() {
        return;
    }
    let cost = plan.cost(variant);
    outcome.lower_bound = Some(cost);
    if cost > 0 {
        outcome.bounds.push(Bound::up_to(cost - 1, Evidence::Refuted(Reason::Searched)).into());
    }
}
