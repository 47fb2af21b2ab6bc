//! Solving a puzzle, and keeping what is found as it comes.

use pegsat_game::Plan;
use pegsat_io::Stopwatch;
use pegsat_planner::{Outcome, ProofFiles, Reason, Settings, SolveError, Verdict};
use pegsat_report::Body;

use crate::error::Kind;
use crate::keep::{BestFile, ProofFolder};
use crate::{Answer, Error, Planner, Puzzle};

impl Planner {
    /// Solves a puzzle. If only the writing of a proof or a best plan has failed, see [`Error::answer`].
    ///
    /// Its threads have ended when it returns. The exception is `splr`'s, which cannot be stopped and may go on for
    /// a minute or for eight times what it had run for.
    pub fn solve(&self, puzzle: &Puzzle) -> Result<Answer, Error> {
        self.solve_with(puzzle, |_| {})
    }

    /// The same, and tells `improved` whenever the best plan or the proved bound changes.
    pub fn solve_with(&self, puzzle: &Puzzle, mut improved: impl FnMut(&Answer)) -> Result<Answer, Error> {
        self.solve_telling(puzzle, &mut improved)
    }

    fn solve_telling(&self, puzzle: &Puzzle, improved: &mut dyn FnMut(&Answer)) -> Result<Answer, Error> {
        let (started, problem, clock) =
            (Stopwatch::start(), &puzzle.0.problem, self.settings.supervisor().clock);
        self.settings.check_prover(self.proof.is_some())?;
        let (given, assumed) = self.given(puzzle)?.unzip();
        let save_best = self.save_best.as_ref();
        let mut best =
            save_best.map(|(path, as_json)| BestFile::open(path, *as_json, puzzle, self)).transpose()?;
        let resumed = self.resume.then_some(&clock);
        let mut folder =
            self.proof.as_ref().map(|path| ProofFolder::begin(path, problem, resumed)).transpose()?;
        let stored =
            best.iter().filter_map(BestFile::plan).chain(folder.iter().filter_map(ProofFolder::plan));
        let to_beat =
            given.iter().chain(stored.filter(|_| self.resume)).min_by_key(|plan| plan.cost(problem.variant));
        let (proved, is_refuted) = folder.as_ref().map_or((0, false), |folder| folder.proved);
        let settings = Settings {
            proofs: folder.as_ref().map(|folder| ProofFiles::new(folder.scratch())),
            warm_start: to_beat.map(Plan::ends),
            proved,
            timeout: clock.left(),
            ..self.settings.clone()
        };
        let answer =
            |outcome| puzzle.answer(Body::Outcome(outcome), assumed.clone().unwrap_or_default(), started);
        if is_refuted {
            let mut answer = answer(Outcome::of(Verdict::Unsolvable(Reason::Exhausted)));
            answer
                .notes
                .push("the proof's folder holds the refutation, which has been checked again".to_owned());
            return Ok(answer);
        }
        let mut proof = Ok(None);
        let mut keep = |outcome: &Outcome| {
            let answer = answer(outcome.clone());
            best.iter_mut().for_each(|best| best.keep(&answer));
            if let Some(folder) = folder.as_mut().filter(|_| proof.is_ok()) {
                proof = folder.keep(outcome);
            }
            improved(&answer);
            proof.is_ok()
        };
        let (outcome, unwritten) = pegsat_planner::solve_proving(
            problem,
            &settings,
            &mut self.watcher(problem.variant).with(&mut keep),
        )?;
        let unwritten = unwritten.map_or(Ok(()), |error| Err(Kind::Output.because(error)));
        let is_provable = unwritten.is_ok() || matches!(outcome.verdict, Verdict::Solved(_));
        if let Some(folder) = folder.as_mut().filter(|_| proof.is_ok() && is_provable) {
            proof = folder.keep(&outcome);
        }
        let mut answer = answer(outcome);
        let saved = best.map_or(Ok(None), |best| best.close(&answer));
        answer.notes.extend(saved.iter().chain(&proof).flatten().cloned());
        match unwritten.and(proof).and(saved) {
            Ok(_) => Ok(answer),
            Err(error) => Err(Error { answer: Some(Box::new(answer)), ..error }),
        }
    }

    /// The warm start, and the guesses about it.
    fn given(&self, puzzle: &Puzzle) -> Result<Option<(Plan, Vec<String>)>, Error> {
        let Some((name, text)) = &self.warm_start else { return Ok(None) };
        let moves = puzzle.0.moves(text).map_err(|error| puzzle.plan_fault(error, name))?;
        let plan = Plan::replay(&puzzle.0.problem, &moves.jumps);
        Ok(Some((plan.map_err(|error| Error::of(name, SolveError::WarmStart(error)))?, moves.assumed)))
    }
}
