//! Solving a puzzle, and keeping what is found as it comes.

use pegsat_game::Plan;
use pegsat_io::Stopwatch;
use pegsat_planner::{
    Outcome, ProofFiles, ProvedCosts, Reason, Settings, SolveError, UnknownReason, Verdict,
};
use pegsat_report::Body;

use crate::keep::{Keeper, Resumed};
use crate::watcher::Watcher;
use crate::{Answer, Error, Planner, Puzzle};

/// The user's warm start, once it has been read and replayed.
#[derive(Default)]
struct GivenPlan {
    plan: Option<Plan>,
    /// The reader's guesses about the plan.
    guesses: Vec<String>,
}

impl Planner {
    /// Solves a puzzle. If only the writing of a proof or a best plan has failed, see [`Error::answer`].
    ///
    /// Its threads have ended when it returns. The exception is a thread of `splr`, which cannot be stopped. It may
    /// go on for a minute, or for eight times as long as it had run.
    pub fn solve(&self, puzzle: &Puzzle) -> Result<Answer, Error> {
        self.solve_with(puzzle, |_| {})
    }

    /// Like [`Self::solve`], and tells `improved` whenever the best plan or the proved bound changes.
    pub fn solve_with(&self, puzzle: &Puzzle, mut improved: impl FnMut(&Answer)) -> Result<Answer, Error> {
        self.solve_telling(puzzle, &mut improved)
    }

    /// The body of [`Self::solve_with`]. It is not generic, so that it is compiled only once.
    fn solve_telling(&self, puzzle: &Puzzle, improved: &mut dyn FnMut(&Answer)) -> Result<Answer, Error> {
        let started = Stopwatch::start();
        let problem = puzzle.problem();
        let clock = self.settings.supervisor().clock;
        self.settings.check_prover(self.proof.is_some())?;
        let given = self.read_warm_start(puzzle)?;
        let mut keeper = Keeper::open(self, puzzle, &clock)?;
        let answer_of = |outcome| puzzle.answer(Body::Outcome(outcome), given.guesses.clone(), started);

        let proved = match keeper.resumed() {
            Resumed::Nothing => ProvedCosts::default(),
            Resumed::Costs(costs) => costs.clone(),
            Resumed::Refutation => {
                let mut answer = answer_of(Outcome::of(Verdict::Unsolvable(Reason::Exhausted)));
                let note = "the proof's folder holds the refutation, which has been checked again";
                answer.notes.push(note.to_owned());
                return Ok(answer);
            }
        };
        let mut known_plans: Vec<&Plan> = given.plan.iter().collect();
        if self.resume {
            known_plans.extend(keeper.earlier_plans());
        }
        let to_beat = known_plans.into_iter().min_by_key(|plan| plan.cost(problem.variant));
        let settings = Settings {
            proofs: keeper.scratch().map(ProofFiles::new),
            warm_start: to_beat.map(Plan::ends),
            proved,
            timeout: clock.left(),
            ..self.settings.clone()
        };

        let mut on_improvement = |outcome: &Outcome| {
            let answer = answer_of(outcome.clone());
            keeper.save_best(&answer);
            let flow = keeper.write_proof(outcome);
            improved(&answer);
            flow
        };
        let mut watcher = Watcher::new(self, problem.variant).on_improvement(&mut on_improvement);
        let (outcome, solver_proof_error) = pegsat_planner::solve_proving(problem, &settings, &mut watcher)?;

        // A plan is its own evidence. Any other verdict needs the solver's proof.
        if solver_proof_error.is_none() || matches!(outcome.verdict, Verdict::Solved(_)) {
            // The work has ended anyway, and `close` reports a failure.
            let _ = keeper.write_proof(&outcome);
        }
        let cut_short = outcome.cut_short;
        let mut answer = answer_of(outcome);
        if let Some(UnknownReason::Memory(limit)) = cut_short {
            answer.notes.push(format!("going on needs more than {limit}"));
        }
        let closed = keeper.close(&mut answer);
        match solver_proof_error.map(Error::output).or(closed.err()) {
            Some(error) => Err(error.with_answer(answer)),
            None => Ok(answer),
        }
    }

    fn read_warm_start(&self, puzzle: &Puzzle) -> Result<GivenPlan, Error> {
        let Some(warm_start) = &self.warm_start else { return Ok(GivenPlan::default()) };
        let name = &warm_start.name;
        let moves = puzzle.posed.moves(&warm_start.text).map_err(|error| puzzle.plan_fault(error, name))?;
        let plan = Plan::replay(puzzle.problem(), &moves.jumps).map_err(|error| {
            let clauses = [vec![SolveError::WarmStart(error).to_string()], moves.assumed.clone()].concat();
            Error::at(name, clauses.join("; "))
        })?;
        Ok(GivenPlan { plan: Some(plan), guesses: moves.assumed })
    }
}
