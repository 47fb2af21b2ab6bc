//! Asking questions about one board: each gets its workers, and an answer to one may settle others.

use std::sync::{Arc, Mutex, OnceLock};

use pegsat_cnf::Supervisor;
use pegsat_encode::EncodeError;
use pegsat_game::{JumpId, Problem};
use pegsat_search::core::MemoryBudget;
use pegsat_search::exact::ExactSolver;
use pegsat_solvers::SolverError;

use crate::engine::{Agenda, Engine, Portfolio, lock};
use crate::portfolio::{Choice, Chooser};
use crate::question::{Conclusion, Context, Event, Proposal, Question, Stage};
use crate::{
    Finding, Outcome, PlanSource, Prover, Settings, SolveError, UnknownReason, Verdict, WorkerStats,
    arithmetic,
};

/// The caller's view of the work. It is only ever used from the caller's own thread.
pub trait Watch {
    /// Asked many times a second: whether the caller has seen enough.
    fn interrupted(&mut self) -> bool {
        false
    }

    /// Told whenever the best plan, or the proved bound on its cost, changes.
    fn progress(&mut self, _best: &Outcome) {}

    /// Told how many of a survey's or a hint's questions are decided, and how many there are.
    fn decided(&mut self, _done: usize, _all: usize) {}

    /// Told of each formula, plan and bound.
    fn event(&mut self, _event: &Event) {}
}

impl Watch for () {}

/// Says whether the question with some number is still open.
pub(crate) type IsOpen<'a> = &'a dyn Fn(usize) -> bool;

/// Carries the answer to one question over to others.
pub(crate) trait Inference: Send {
    /// What follows from a finding about the question with this number: other questions' numbers, and their findings.
    fn follows(&mut self, question: usize, finding: &Finding, is_open: IsOpen<'_>) -> Vec<(usize, Finding)>;
}

/// The inference for questions that have nothing to do with one another.
pub(crate) struct NoInference;

impl Inference for NoInference {
    fn follows(&mut self, _: usize, _: &Finding, _: IsOpen<'_>) -> Vec<(usize, Finding)> {
        Vec::new()
    }
}

/// Told all that is known, whenever that is more.
pub(crate) type Listener<'a> = dyn FnMut(Answers, &mut dyn Watch) + 'a;

/// The questions to ask. They are numbered from 0.
pub(crate) struct Inquiry<'a> {
    /// The round of the engine in which each begins.
    pub(crate) first_rounds: Vec<u32>,
    /// Gives each one's problem.
    pub(crate) problem: &'a (dyn Fn(usize) -> Problem + Sync),
    /// A plan to beat, for the first.
    pub(crate) warm_start: Option<Vec<JumpId>>,
    pub(crate) inference: &'a mut dyn Inference,
    pub(crate) listener: Option<&'a mut Listener<'a>>,
}

/// What has come of the questions.
pub(crate) struct Answers {
    pub(crate) outcomes: Vec<Arc<Outcome>>,
    pub(crate) workers: Vec<WorkerStats>,
    /// The error that ended the work, if a proof could not be written.
    pub(crate) unwritten_proof: Option<SolveError>,
}

impl Inquiry<'_> {
    /// Answers the questions, as far as the supervisor's clock allows.
    pub(crate) fn run(
        self,
        settings: &Settings,
        supervisor: &Supervisor,
        watch: &mut dyn Watch,
    ) -> Result<Answers, SolveError> {
        let count = self.first_rounds.len();
        if count > 0 && settings.prover() == Prover::Search {
            check_size_for_search(&(self.problem)(0))?;
        }
        let mut questions = Questions {
            all: vec![OnceLock::new(); count],
            problem: self.problem,
            settings,
            supervisor,
            chooser: Chooser::default(),
            memory: settings.memory_budget(),
            inference: Mutex::new(self.inference),
            events: Arc::default(),
            answered: 0,
            gains: 0,
        };
        if let Some(jumps) = self.warm_start {
            questions.record(
                0,
                "warm start",
                Proposal { jumps, source: PlanSource::WarmStart, stats: None }.into(),
            )?;
        }
        if count > 1 {
            questions.settle_by_arithmetic(&self.first_rounds)?;
        }
        let engine = Engine::new(questions, &self.first_rounds, supervisor.clock.clone(), settings.work);
        let mut reporter = Reporter { watch, listener: self.listener, gains_told: 0, is_interrupted: false };
        let mut ran = Ok(());
        if reporter.report(&engine) {
            ran = engine.run(settings.threads(), &mut || reporter.report(&engine));
        }
        reporter.report(&engine);
        let unwritten_proof = match ran {
            Ok(()) => None,
            Err(error @ SolveError::Solver(SolverError::Write(..))) if settings.proofs.is_some() => {
                Some(error)
            }
            Err(error) => return Err(error),
        };
        let why = match supervisor.clock.halt() {
            Some(halt) => halt.into(),
            None if reporter.is_interrupted => UnknownReason::Interrupted,
            None => UnknownReason::GaveUp,
        };
        let answers = engine.look(|questions, stats| questions.answers(why, stats))?;
        Ok(Answers { unwritten_proof, ..answers })
    }
}

fn check_size_for_search(problem: &Problem) -> Result<(), SolveError> {
    let holes = problem.board.size();
    let limit = ExactSolver::MOST_HOLES;
    if holes > limit {
        let refusal = format!("the board has {holes} holes; the limit for --prover search is {limit}");
        return Err(SolveError::Settings(refusal));
    }
    Ok(())
}

/// Keeps the caller up to date, on the caller's thread.
struct Reporter<'a, 'b> {
    watch: &'b mut dyn Watch,
    listener: Option<&'a mut Listener<'a>>,
    /// The number of gains that the listener knows of.
    gains_told: usize,
    is_interrupted: bool,
}

impl Reporter<'_, '_> {
    /// Tells the caller what is new, and says whether the work is to go on.
    fn report(&mut self, engine: &Engine<Context, Questions<'_>>) -> bool {
        // The threads wait during the look, so the caller is told only after it.
        let snapshot = engine.look(|questions, stats| {
            let has_news = self.listener.is_some() && questions.gains > self.gains_told;
            self.gains_told = questions.gains;
            Snapshot {
                answered: questions.answered,
                count: questions.all.len(),
                events: std::mem::take(&mut *lock(&questions.events)),
                answers: if has_news { questions.answers(UnknownReason::Timeout, stats).ok() } else { None },
            }
        });
        if snapshot.count > 1 {
            self.watch.decided(snapshot.answered, snapshot.count);
        }
        for event in &snapshot.events {
            self.watch.event(event);
        }
        if let Some(listener) = &mut self.listener
            && let Some(answers) = snapshot.answers
        {
            listener(answers, self.watch);
        }
        self.is_interrupted |= self.watch.interrupted();
        !self.is_interrupted
    }
}

/// The state of the work at one moment.
struct Snapshot {
    answered: usize,
    count: usize,
    /// What has happened since the last snapshot.
    events: Vec<Event>,
    /// All that is known, if that is more than last time and someone listens.
    answers: Option<Answers>,
}

/// The engine's agenda. Each question is one of its jobs.
struct Questions<'a> {
    /// A question is made when its turn comes. Of a large survey's, most never are.
    all: Vec<OnceLock<Arc<Mutex<Question>>>>,
    problem: &'a (dyn Fn(usize) -> Problem + Sync),
    settings: &'a Settings,
    supervisor: &'a Supervisor,
    chooser: Chooser,
    memory: MemoryBudget,
    inference: Mutex<&'a mut dyn Inference>,
    events: Arc<Mutex<Vec<Event>>>,
    /// The number of questions that are answered.
    answered: usize,
    /// The number of better plans, higher bounds and refutations so far.
    gains: usize,
}

impl Questions<'_> {
    fn question(&self, number: usize) -> &Arc<Mutex<Question>> {
        self.all[number]
            .get_or_init(|| Arc::new(Mutex::new(Question::new((self.problem)(number), self.settings))))
    }

    fn is_open(&self, number: usize) -> bool {
        self.all[number].get().is_none_or(|question| lock(question).stage().is_some())
    }

    /// Of many questions, arithmetic answers most, and those should not wait for the others.
    fn settle_by_arithmetic(&mut self, first_rounds: &[u32]) -> Result<(), SolveError> {
        for number in (0..first_rounds.len()).filter(|&number| first_rounds[number] == 0) {
            if self.supervisor.clock.halt().is_some() {
                break;
            }
            if let Err(reason) = arithmetic::narrow(&(self.problem)(number).task()) {
                self.record(number, "arithmetic", Conclusion::Unsolvable(reason, None))?;
            }
        }
        Ok(())
    }

    /// All that is known. `why` is the reason for the questions that are still open.
    fn answers(&self, why: UnknownReason, stats: &[WorkerStats]) -> Result<Answers, SolveError> {
        let unasked = Arc::new(Outcome::of(Verdict::Unknown(why)));
        let mut outcomes = Vec::with_capacity(self.all.len());
        for question in &self.all {
            outcomes.push(match question.get() {
                Some(question) => Arc::new(lock(question).outcome(why)?),
                None => Arc::clone(&unasked),
            });
        }
        Ok(Answers { outcomes, workers: stats.to_vec(), unwritten_proof: None })
    }

    /// Records a worker's conclusion about a question, and all that follows from it. Says whether it is a gain.
    fn record(&mut self, asked: usize, worker: &str, conclusion: Conclusion) -> Result<bool, SolveError> {
        let gains_before = self.gains;
        let mut pending = vec![(asked, conclusion)];
        while let Some((number, conclusion)) = pending.pop() {
            if !self.is_open(number) {
                continue;
            }
            // Nothing more follows from a plan that was itself inferred, but refutations add up.
            let premise = match &conclusion {
                Conclusion::Plan(plan) if number == asked => {
                    Some((Finding::Found(plan.jumps.clone()), plan.source))
                }
                Conclusion::Unsolvable(reason, _) => {
                    Some((Finding::Refuted(reason.clone()), PlanSource::Sat))
                }
                Conclusion::Plan(_) | Conclusion::Bound(..) | Conclusion::Undecided(..) => None,
            };
            let by = if number == asked { worker } else { "inference" };
            if self.record_one(number, by, conclusion)?
                && let Some((finding, source)) = premise
            {
                let inferred = lock(&self.inference).follows(number, &finding, &|other| self.is_open(other));
                pending.extend(
                    inferred
                        .into_iter()
                        .map(|(other, finding)| (other, Conclusion::of(finding, source, None))),
                );
            }
        }
        Ok(self.gains > gains_before)
    }

    /// Records a conclusion about an open question, and says whether it is a gain.
    fn record_one(&mut self, number: usize, by: &str, conclusion: Conclusion) -> Result<bool, SolveError> {
        let shared = Arc::clone(self.question(number));
        let mut question = lock(&shared);
        let Some(news) = question.accept(conclusion)? else { return Ok(false) };
        self.gains += 1;
        if question.stage().is_none() {
            self.answered += 1;
        }
        let variant = question.problem().variant;
        drop(question);
        let at = self.supervisor.clock.elapsed();
        lock(&self.events).push(Event { at, question: number, by: by.to_owned(), variant, news });
        Ok(true)
    }
}

impl Agenda<Context> for Questions<'_> {
    fn portfolio(&mut self, job: usize) -> Result<Option<Portfolio<Context>>, SolveError> {
        let shared = Arc::clone(self.question(job));
        let mut question = lock(&shared);
        let Some(stage) = question.stage() else { return Ok(None) };
        let mut settings = self.settings.clone();
        if self.all.len() > 1 {
            // A portfolio that was dropped for want of memory must not begin in the same way again.
            settings.seed ^= question.portfolios() << 32;
        }
        let stop = question.begin_portfolio();
        drop(question);
        let supervisor = Supervisor { stop: Arc::clone(&stop), ..self.supervisor.clone() };
        let mut context =
            Context::new(job, shared, settings, supervisor, self.memory.clone(), Arc::clone(&self.events));
        if let Stage::TryingCost(cost) = stage {
            context = context.at_horizon(cost);
        }
        let teams = match self.chooser.choose(&context, stage) {
            Choice::Teams(teams) => teams,
            Choice::Settled(conclusion) => {
                // This ends the stage, which stops the portfolio before it begins.
                self.record(job, "arithmetic", *conclusion)?;
                Vec::new()
            }
        };
        Ok(Some(Portfolio::new(context, stop, teams)))
    }

    fn accept(
        &mut self,
        job: usize,
        worker: &'static str,
        reports: Result<Vec<Conclusion>, SolveError>,
    ) -> Result<bool, SolveError> {
        let is_too_large = matches!(reports, Err(SolveError::Encode(EncodeError::TooLarge { .. })));
        if is_too_large && lock(self.question(job)).best_proposal().is_some() {
            // Where a proof is out of reach, better plans are still worth having.
            return Ok(false);
        }
        let mut gained = false;
        for conclusion in reports? {
            gained |= self.record(job, worker, conclusion)?;
        }
        Ok(gained)
    }
}
