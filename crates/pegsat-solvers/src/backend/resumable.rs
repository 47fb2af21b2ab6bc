//! A solver that can be run a few conflicts at a time, on the caller's own thread, and on one query after another.
//!
//! After a pause, tandem goes on as if it had not paused, and batsat goes on with a restart. The other
//! solvers cannot pause, so their first turn lasts until they have an answer or are no longer wanted.

use std::cell::Cell;
use std::thread;
use std::time::Duration;

use pegsat_cnf::{Answer, Call, Monitor, Supervisor};
use pegsat_io::Stopwatch;

use super::batsat::Batsat;
use super::error::SolverError;
use super::query::Query;
use super::run::Run;
use super::tandem::Tandem;
use super::varisat::VarisatThread;
use super::{Backend, proof};
use crate::statistics::Statistics;
use crate::tandem::RunLength;

/// How a turn has ended.
#[derive(Debug)]
pub struct Turn {
    /// The conflicts that it took. Only those of tandem and batsat are exact.
    pub conflicts: u64,
    /// The answer, unless the solver needs another turn.
    pub answer: Option<Answer>,
}

/// A solver that works only while it is asked to.
pub struct Resumable {
    query: Query,
    engine: Engine,
    seed: u64,
    supervisor: Supervisor,
    open_call: Option<OpenCall>,
}

enum Engine {
    Tandem(Box<Tandem>),
    Batsat(Box<Batsat<Supervisor>>),
    /// varisat, in an incremental series.
    Varisat(VarisatThread),
    /// A solver that is started for each query, and cannot pause.
    OneShot,
}

/// The turns so far on a question that has no answer yet. Together they are reported as one call.
struct OpenCall {
    statistics_at_start: Statistics,
    time: Duration,
}

impl Engine {
    fn new(query: &Query, seed: u64, supervisor: &Supervisor) -> Result<Self, SolverError> {
        Ok(match query.backend {
            Backend::Tandem => Self::Tandem(Box::new(Tandem::new(query, seed, RunLength::Long))),
            Backend::Batsat => {
                let log = proof::begin(query.proof())?;
                Self::Batsat(Box::new(Batsat::new(supervisor.clone(), seed, None, log)))
            }
            Backend::Varisat if query.is_in_series => {
                Self::Varisat(VarisatThread::start(supervisor.clone())?)
            }
            Backend::Varisat | Backend::Splr | Backend::External(_) => Self::OneShot,
        })
    }

    fn statistics(&self) -> Statistics {
        match self {
            Self::Tandem(solver) => solver.statistics(),
            Self::Batsat(solver) => solver.statistics(),
            Self::Varisat(_) | Self::OneShot => Statistics::default(),
        }
    }
}

impl Resumable {
    /// A run on a query. It gives up once its supervisor says so. If the query is shared, others may be on it too.
    pub fn new(query: Query, seed: u64, supervisor: &Supervisor) -> Result<Self, SolverError> {
        let engine = Engine::new(&query, seed, supervisor)?;
        Ok(Self { query, engine, seed, supervisor: supervisor.clone(), open_call: None })
    }

    /// The query that it is on.
    pub fn query(&self) -> &Query {
        &self.query
    }

    /// Turns to another query. The solver keeps what it has learnt if both are of one incremental series.
    /// The effort from now on goes to this supervisor, which must stop whenever the earlier one does.
    pub fn ask(&mut self, query: Query, supervisor: &Supervisor) -> Result<(), SolverError> {
        self.end_call();
        self.supervisor = supervisor.clone();
        if !query.follows(&self.query) {
            self.engine = Engine::new(&query, self.seed, &self.supervisor)?;
        } else if let Engine::Tandem(solver) = &mut self.engine {
            solver.end_query();
        }
        self.query = query;
        Ok(())
    }

    /// Lets the solver go on for about so many conflicts.
    /// Its answer is `Unknown` once it is no longer `wanted`, or once another run has the answer.
    pub fn advance(&mut self, conflicts: u64, wanted: &dyn Fn() -> bool) -> Result<Turn, SolverError> {
        let started = Stopwatch::start();
        let before = self.engine.statistics();
        let allowed = conflicts.max(1);
        let query = &self.query;
        let (answer, is_paused) = match &mut self.engine {
            Engine::Tandem(solver) => {
                // A turn is short, so it is enough to ask after it whether the answer is still wanted.
                let monitor = TurnMonitor::new(&self.supervisor, Some(allowed), &|| true);
                (solver.search(query, &monitor), monitor.is_used_up())
            }
            Engine::Batsat(solver) => {
                solver.allow(allowed);
                let answer = solver.search(&query.cnf, &query.assumptions);
                let is_paused = answer == Answer::Unknown && solver.is_paused();
                if !is_paused {
                    proof::finish(solver.take_log(), query.proof())?;
                }
                (answer, is_paused)
            }
            Engine::Varisat(solver) => {
                let answer = query.conclude(solver.solve(query, &self.supervisor)?)?;
                return Ok(Turn { conflicts: 0, answer: Some(answer) });
            }
            Engine::OneShot => {
                let monitor = TurnMonitor::new(&self.supervisor, None, wanted);
                let run = Run { proof: query.proof(), ..Run::unlimited(self.seed, &monitor) };
                let answer = query.conclude(query.backend.solve(&query.cnf, run)?)?;
                return Ok(Turn { conflicts: monitor.used.get(), answer: Some(answer) });
            }
        };
        let new_call = OpenCall { statistics_at_start: before, time: Duration::ZERO };
        self.open_call.get_or_insert(new_call).time += started.elapsed();

        let answer = query.conclude(answer)?;
        let conflicts = self.engine.statistics().since(before).conflicts;
        let can_go_on = is_paused && !query.is_over() && self.supervisor.proceed(0) && wanted();
        if answer == Answer::Unknown && can_go_on {
            return Ok(Turn { conflicts, answer: None });
        }
        self.end_call();
        Ok(Turn { conflicts, answer: Some(answer) })
    }

    /// Runs to the answer.
    fn finish(&mut self) -> Result<Answer, SolverError> {
        Ok(self.advance(u64::MAX, &|| true)?.answer.unwrap_or(Answer::Unknown))
    }

    /// Runs solvers that are all on one shared query to its answer, each on a thread of its own.
    pub fn finish_together(solvers: &mut [Self]) -> Result<Answer, SolverError> {
        let Some((first, others)) = solvers.split_first_mut() else { return Ok(Answer::Unknown) };
        let name = first.query.backend.name();
        thread::scope(|scope| {
            let mut threads = Vec::new();
            for other in others {
                // The work can do without a thread that cannot be started.
                threads.extend(thread::Builder::new().spawn_scoped(scope, || other.finish()));
            }
            let mut result = first.finish();
            for thread in threads {
                let other_result = thread.join().unwrap_or_else(|_| Err(SolverError::crashed(&name)));
                if matches!(result, Ok(Answer::Unknown)) {
                    result = other_result;
                }
            }
            result
        })
    }

    /// Reports the open call to the supervisor, if there is one.
    fn end_call(&mut self) {
        if let Some(call) = self.open_call.take() {
            let counts = self.engine.statistics().since(call.statistics_at_start).into();
            self.supervisor.spent(Call { solver: &self.query.backend.name(), counts, time: call.time });
        }
    }
}

impl Drop for Resumable {
    fn drop(&mut self) {
        self.end_call();
    }
}

/// The monitor of one turn.
struct TurnMonitor<'a> {
    supervisor: &'a Supervisor,
    /// The conflicts that the turn may take, if there is a limit.
    allowed: Option<u64>,
    wanted: &'a dyn Fn() -> bool,
    /// The conflicts that the turn has taken.
    used: Cell<u64>,
}

impl<'a> TurnMonitor<'a> {
    fn new(supervisor: &'a Supervisor, allowed: Option<u64>, wanted: &'a dyn Fn() -> bool) -> Self {
        Self { supervisor, allowed, wanted, used: Cell::new(0) }
    }

    fn is_used_up(&self) -> bool {
        self.allowed.is_some_and(|allowed| self.used.get() >= allowed)
    }
}

impl Monitor for TurnMonitor<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.used.set(self.used.get() + conflicts);
        !self.is_used_up() && self.supervisor.proceed(conflicts) && (self.wanted)()
    }

    fn spent(&self, call: Call<'_>) {
        self.supervisor.spent(call);
    }
}
