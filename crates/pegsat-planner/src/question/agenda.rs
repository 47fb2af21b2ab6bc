//! Asking questions about one board: each gets its workers, and an answer to one may settle others.

use std::sync::{Arc, Mutex, OnceLock};

use pegsat_cnf::Supervisor;
use pegsat_encode::EncodeError;
use pegsat_game::{JumpId, Problem};
use pegsat_search::core::Room;
use pegsat_search::exact::HOLES;
use pegsat_solvers::SolverError;

use super::{Context, Event, Proof, Proposal, Question};
use crate::engine::{Agenda, Crew, Engine, lock};
use crate::objective::Staff;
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

/// What follows for other questions from the answer to one. It is told which of them are still open.
pub(crate) type Follows<'a> =
    dyn FnMut(usize, &Finding, &dyn Fn(usize) -> bool) -> Vec<(usize, Finding)> + Send + 'a;

type Listener<'a> = dyn FnMut(Answers, &mut dyn Watch) + 'a;

/// The questions to ask.
pub(crate) struct Inquiry<'a> {
    /// For how many of the others' visits each waits, and its problem.
    pub(crate) waits: Vec<u32>,
    pub(crate) problem: &'a (dyn Fn(usize) -> Problem + Sync),
    /// A plan to beat, for the first.
    pub(crate) given: Option<Vec<JumpId>>,
    pub(crate) follows: &'a mut Follows<'a>,
    /// Told all that is known, whenever that is more.
    pub(crate) news: Option<&'a mut Listener<'a>>,
}

/// What has come of them.
pub(crate) struct Answers {
    pub(crate) outcomes: Vec<Arc<Outcome>>,
    pub(crate) workers: Vec<WorkerStats>,
}

struct Questions<'a> {
    /// A question is made when its turn comes. Of a large survey's, most never are.
    all: Vec<OnceLock<Arc<Mutex<Question>>>>,
    problem: &'a (dyn Fn(usize) -> Problem + Sync),
    settings: &'a Settings,
    supervisor: &'a Supervisor,
    staff: Staff,
    room: Room,
    follows: Mutex<&'a mut Follows<'a>>,
    events: Arc<Mutex<Vec<Event>>>,
    /// The questions that are answered, and the gains so far.
    answered: usize,
    gains: usize,
}

impl Inquiry<'_> {
    /// Answers them, as far as the supervisor's clock allows. A proof that cannot be written ends the work, and its
    /// error comes beside what is known by then.
    pub(crate) fn run(
        mut self,
        settings: &Settings,
        supervisor: &Supervisor,
        watch: &mut dyn Watch,
    ) -> Result<(Answers, Option<SolveError>), SolveError> {
        let (count, events, staff) = (self.waits.len(), Arc::default(), Staff::default());
        let holes =
            (count > 0 && settings.prover() == Prover::Search).then(|| (self.problem)(0).board.size());
        if let Some(holes) = holes.filter(|&holes| holes > HOLES) {
            return Err(SolveError::Settings(format!(
                "the board has {holes} holes; the limit for --prover search is {HOLES}"
            )));
        }
        let mut questions = Questions {
            all: vec![OnceLock::new(); count],
            problem: self.problem,
            settings,
            supervisor,
            staff,
            room: Room::new(settings.bytes()),
            follows: Mutex::new(self.follows),
            events: Arc::clone(&events),
            answered: 0,
            gains: 0,
        };
        if let Some(jumps) = self.given {
            let given = Proposal { jumps, source: PlanSource::WarmStart, stats: None };
            questions.tell(0, "warm start", given.into())?;
        }
        // Of many questions, arithmetic answers most, and those should not wait for the others.
        for job in (0..count).filter(|&job| count > 1 && self.waits[job] == 0) {
            if supervisor.clock.halt().is_some() {
                break;
            } else if let Err(reason) = arithmetic::narrow(&(self.problem)(job).task()) {
                questions.tell(job, "arithmetic", Proof::Unsolvable(reason, None))?;
            }
        }
        let engine =
            Engine::new(questions, self.waits, supervisor.clock.clone(), settings.work.unwrap_or(u64::MAX));
        let (mut seen, mut why) = (0, UnknownReason::GaveUp);
        let mut show = || {
            let (answered, known) = engine.look(|questions, stats| {
                let is_new =
                    std::mem::replace(&mut seen, questions.gains) < questions.gains && self.news.is_some();
                (questions.answered, is_new.then(|| questions.answers(UnknownReason::Timeout, stats)))
            });
            let events = std::mem::take(&mut *lock(&events));
            (count > 1).then(|| watch.decided(answered, count));
            events.iter().for_each(|event| watch.event(event));
            if let Some((news, Ok(known))) = self.news.as_mut().zip(known) {
                news(known, watch);
            }
            why = if watch.interrupted() { UnknownReason::Interrupted } else { why };
            why != UnknownReason::Interrupted
        };
        let ran = if show() { engine.run(settings.threads(), &mut show) } else { Ok(()) };
        show();
        let unwritten = match ran {
            Err(error @ SolveError::Solver(SolverError::Write(..))) if settings.proofs.is_some() => {
                Some(error)
            }
            other => other.map(|()| None)?,
        };
        let why = supervisor.clock.halt().map_or(why, UnknownReason::from);
        Ok((engine.look(|questions, stats| questions.answers(why, stats))?, unwritten))
    }
}

impl Questions<'_> {
    fn question(&self, job: usize) -> &Arc<Mutex<Question>> {
        self.all[job].get_or_init(|| Arc::new(Mutex::new(Question::new((self.problem)(job), self.settings))))
    }

    fn answers(&self, why: UnknownReason, stats: &[WorkerStats]) -> Result<Answers, SolveError> {
        let open = Arc::new(Outcome::of(Verdict::Unknown(why)));
        let outcomes = self.all.iter().map(|question| {
            question
                .get()
                .map_or_else(|| Ok(Arc::clone(&open)), |question| lock(question).outcome(why).map(Arc::new))
        });
        Ok(Answers { outcomes: outcomes.collect::<Result<_, _>>()?, workers: stats.to_vec() })
    }

    /// Records a report, and what follows from it. Says whether it is a gain.
    fn tell(&mut self, job: usize, by: &str, report: Proof) -> Result<bool, SolveError> {
        let (mut gains, mut answered, mut reports) = (0, 0, vec![(job, report)]);
        let is_open =
            |job: usize| self.all[job].get().is_none_or(|question| lock(question).stage().is_some());
        while let Some((number, report)) = reports.pop() {
            // A plan's consequences have none of their own, but refutations add up.
            let (finding, source) = match &report {
                _ if !is_open(number) => continue,
                Proof::Proposal(plan) if number == job => {
                    (Some(Finding::Found(plan.jumps.clone())), plan.source)
                }
                Proof::Unsolvable(reason, _) => (Some(Finding::Refuted(reason.clone())), PlanSource::Sat),
                _ => (None, PlanSource::Sat),
            };
            let Some(news) = lock(self.question(number)).accept(report)? else { continue };
            let by = if number == job { by } else { "inference" }.to_owned();
            let (at, variant) =
                (self.supervisor.clock.elapsed(), lock(self.question(number)).problem.variant);
            lock(&self.events).push(Event { at, question: number, by, variant, news });
            (gains, answered) = (gains + 1, answered + usize::from(!is_open(number)));
            let others = finding.map(|finding| lock(&self.follows)(number, &finding, &is_open));
            reports.extend(
                others
                    .into_iter()
                    .flatten()
                    .map(|(other, finding)| (other, Proof::of(finding, source, None))),
            );
        }
        (self.gains, self.answered) = (self.gains + gains, self.answered + answered);
        Ok(gains > 0)
    }
}

impl Agenda<Context> for Questions<'_> {
    fn staff(&mut self, job: usize) -> Result<Option<Crew<Context>>, SolveError> {
        let (shared, stop) = (Arc::clone(self.question(job)), Arc::default());
        let mut question = lock(&shared);
        let Some(stage) = question.stage() else { return Ok(None) };
        // A crew that was given up for want of memory must not begin in the same way again.
        let again = if self.all.len() > 1 { question.crews.0 << 32 } else { 0 };
        question.crews = (question.crews.0 + 1, Some(Arc::clone(&stop)));
        let context = Context {
            problem: Arc::clone(&question.problem),
            settings: Settings { seed: self.settings.seed ^ again, ..self.settings.clone() },
            supervisor: Supervisor { stop: Arc::clone(&stop), ..self.supervisor.clone() },
            room: self.room.clone(),
            number: job,
            question: Arc::clone(&shared),
            events: Arc::clone(&self.events),
        };
        drop(question);
        // Where arithmetic has the answer, that stops the crew before it begins.
        let teams = self
            .staff
            .teams(&context, stage)
            .or_else(|known| self.tell(job, "arithmetic", *known).map(|_| Vec::new()))?;
        Ok(Some(Crew::new(context, stop, teams)))
    }

    fn accept(
        &mut self,
        job: usize,
        worker: &'static str,
        reports: Result<Vec<Proof>, SolveError>,
    ) -> Result<bool, SolveError> {
        match reports {
            // Where a proof is out of reach, better plans are still worth having.
            Err(SolveError::Encode(EncodeError::TooLarge { .. }))
                if lock(self.question(job)).best.is_some() =>
            {
                Ok(false)
            }
            reports => reports?
                .into_iter()
                .try_fold(false, |gained, report| Ok(self.tell(job, worker, report)? || gained)),
        }
    }
}
