//! Plain depth-first search, with no SAT.

use pegsat_cnf::Supervisor;
use pegsat_game::{Pagoda, Problem, Reduction, Task};
use pegsat_io::{Clock, Stopwatch};
use pegsat_planner::{Bound, Evidence, Finding, Pagodas, Reason, Symmetries, UnknownReason, Verdict};
use pegsat_report::Body;
use pegsat_search::baseline::{Bounds, Preference, Search};

use crate::error::Kind;
use crate::{Answer, Error, Planner, Puzzle};

impl Planner {
    /// Solves a puzzle by plain depth-first search: the baseline.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// assert_eq!(pegsat::Planner::new().order("most-jumps")?.search(&puzzle)?.jumps().len(), 13);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn search(&self, puzzle: &Puzzle) -> Result<Answer, Error> {
        let (problem, started, supervisor) =
            (&puzzle.0.problem, Stopwatch::start(), self.settings.supervisor());
        let usual = Symmetries { board: !self.settings.plain, ..Symmetries::default() };
        let Symmetries { independent, board, sequence } = self.settings.symmetries.unwrap_or(usual);
        problem.check_bare("plain search").map_err(|why| Kind::Unsupported.because(why))?;
        if problem.variant.is_cumulative() {
            return Err(Kind::Unsupported
                .because(format!("plain search cannot take --variant {}", problem.variant.name())));
        } else if independent && !problem.unplayed().allows(Reduction::Reorder) {
            return Err(Kind::Unsupported.because(
                "a search for the fewest moves cannot take --symmetry independent: swapping two jumps may cut a move",
            ));
        }
        let (finding, nodes) = match self.prepare_search(problem, &supervisor)? {
            Err(finding) => (finding, 0),
            Ok((task, bounds)) => {
                let (order, symmetric_depth) =
                    (self.order.unwrap_or(Preference::Lex), if board { usize::MAX } else { sequence });
                let search = Search { bounds, order, independent, symmetric_depth };
                let ((found, nodes), why) = self.until_stopped(&supervisor.clock, |stop| {
                    search.run(&task, problem.variant, &mut || stop())
                });
                let ended = |plan: Option<_>| plan.map_or(Finding::Refuted(Reason::Searched), Finding::Found);
                (found.map_or(Finding::Open(why), ended), nodes)
            }
        };
        let mut outcome = finding.into_outcome(problem)?;
        if let (Verdict::Solved(plan), Some(bound)) = (&outcome.verdict, &mut outcome.lower_bound) {
            *bound = plan.cost(problem.variant);
            let refuted =
                bound.checked_sub(1).map(|cost| Bound::up_to(cost, Evidence::Refuted(Reason::Searched)));
            outcome.bounds.extend(refuted.map(Into::into));
        }
        let mut answer = puzzle.answer(Body::Outcome(outcome), Vec::new(), started);
        answer.report.nodes = Some(nodes);
        Ok(answer)
    }

    /// The task and what narrows a search of it, unless arithmetic refutes it or the time runs out first.
    pub(crate) fn prepare_search(
        &self,
        problem: &Problem,
        supervisor: &Supervisor,
    ) -> Result<Result<(Task, Bounds), Finding>, Error> {
        let settings = &self.settings;
        let paper = if settings.pagodas() == Pagodas::Paper {
            Pagoda::of_paper(&problem.board)
        } else {
            Some(Vec::new())
        };
        let paper =
            paper.ok_or_else(|| Error::of("--pagoda paper", "they are defined for boards on a lattice"))?;
        let narrowed = if settings.plain {
            Ok(problem.task())
        } else {
            pegsat_planner::arithmetic::narrow(&problem.task())
        };
        let task = match narrowed {
            Ok(task) => task,
            Err(reason) => return Ok(Err(Finding::Refuted(reason))),
        };
        let pruning = settings.pruning(&task, &mut || supervisor.clock.halt().is_some());
        Ok(match supervisor.clock.halt() {
            Some(halt) => Err(Finding::Open(halt.into())),
            None if pruning.refutes() => {
                Err(Finding::Refuted(pegsat_planner::arithmetic::by_pagoda(&task, pruning)))
            }
            None => {
                let pagodas = [&paper[..], pruning.budgets()].concat();
                Ok((task, Bounds { jumps: pruning.jumps().to_vec(), pagodas, memory: settings.bytes() }))
            }
        })
    }

    /// Runs a search that asks now and then whether to stop. Also gives why it would have been told to.
    pub(crate) fn until_stopped<T>(
        &self,
        clock: &Clock,
        search: impl FnOnce(&dyn Fn() -> bool) -> T,
    ) -> (T, UnknownReason) {
        let result = search(&|| self.is_interrupted() || clock.halt().is_some());
        (result, clock.halt().map_or(UnknownReason::Timeout, UnknownReason::from))
    }
}
