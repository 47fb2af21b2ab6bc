//! A run of a solver that can be taken a few conflicts at a time, on the caller's own thread.
//!
//! After a pause, tandem goes on as if it had not paused, and batsat goes on with a restart. The other
//! solvers cannot pause, so their first turn lasts until they have an answer or are no longer wanted.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::batsat::{self, Batsat};
use super::error::{SolverError, checked};
use super::run::Run;
use super::tandem::{self, SharedFormula};
use super::{Backend, proof};
use crate::statistics::Statistics;
use crate::tandem::Solver;
use pegsat_cnf::{Answer, Call, Cnf, Lit, Monitor, Supervisor};
use pegsat_io::Stopwatch;

/// How a turn has ended.
#[derive(Debug)]
pub struct Turn {
    /// The conflicts that it took.
    pub conflicts: u64,
    /// The answer, unless the solver needs another turn.
    pub answer: Option<Answer>,
}

/// A solver that works only while it is asked to.
pub struct Resumable {
    engine: Engine,
    seed: u64,
    proof: Option<PathBuf>,
    supervisor: Supervisor,
    open_call: Option<OpenCall>,
}

enum Engine {
    Tandem(TandemEngine),
    Batsat(BatsatEngine),
    /// A solver that cannot pause.
    Unpausable {
        backend: Backend,
        cnf: Cnf,
    },
}

/// The turns so far on a question that has no answer yet. Together they are reported as one call.
struct OpenCall {
    solver: &'static str,
    statistics_at_start: Statistics,
    time: Duration,
}

/// What has come of one turn of a solver that can pause.
struct Progress {
    solver: &'static str,
    answer: Result<Answer, SolverError>,
    /// Whether the solver has used up the turn's conflicts, and could go on.
    is_paused: bool,
}

impl Resumable {
    /// A run on one formula. It gives up once its supervisor says so.
    pub fn solving(
        backend: &Backend,
        cnf: Cnf,
        seed: u64,
        proof: Option<PathBuf>,
        supervisor: &Supervisor,
    ) -> Result<Self, SolverError> {
        let engine = match backend {
            Backend::Tandem => Engine::Tandem(TandemEngine {
                formula: SharedFormula::new(cnf, proof.as_deref())?,
                solver: None,
            }),
            Backend::Batsat => {
                let log = proof::begin(proof.as_deref())?;
                let solver = Box::new(Batsat::new(supervisor.clone(), seed, None, log));
                Engine::Batsat(BatsatEngine { solver, cnf, assumptions: Vec::new() })
            }
            Backend::Varisat | Backend::Splr | Backend::External(_) => {
                Engine::Unpausable { backend: backend.clone(), cnf }
            }
        };
        Ok(Self { engine, seed, proof, supervisor: supervisor.clone(), open_call: None })
    }

    /// A run of tandem on a formula that others may be solving too.
    pub fn joining(formula: SharedFormula, seed: u64, supervisor: &Supervisor) -> Self {
        let engine = Engine::Tandem(TandemEngine { formula, solver: None });
        Self { engine, seed, proof: None, supervisor: supervisor.clone(), open_call: None }
    }

    /// Gives batsat its next question: a formula that has grown, and assumptions. Other solvers ignore this.
    pub fn ask(&mut self, grown: &Cnf, assumed: &[Lit]) {
        if let Engine::Batsat(engine) = &mut self.engine {
            engine.cnf = grown.clone();
            engine.assumptions = assumed.to_vec();
        }
    }

    /// Lets the solver go on for about so many conflicts.
    /// Its answer is `Unknown` once it is no longer `wanted`.
    pub fn advance(&mut self, conflicts: u64, wanted: &dyn Fn() -> bool) -> Result<Turn, SolverError> {
        let started = Stopwatch::start();
        let before = self.statistics();
        let allowed = conflicts.max(1);
        let proof = self.proof.as_deref();
        let progress = match &mut self.engine {
            Engine::Tandem(engine) => engine.take_turn(allowed, self.seed, &self.supervisor),
            Engine::Batsat(engine) => engine.take_turn(allowed, proof),
            Engine::Unpausable { backend, cnf } => {
                let monitor = TurnMonitor::new(&self.supervisor, None, wanted);
                let answer = backend.solve(cnf, Run { proof, ..Run::unlimited(self.seed, &monitor) })?;
                return Ok(Turn { conflicts: monitor.used.get(), answer: Some(answer) });
            }
        };
        let new_call =
            OpenCall { solver: progress.solver, statistics_at_start: before, time: Duration::ZERO };
        self.open_call.get_or_insert(new_call).time += started.elapsed();

        let can_go_on = progress.is_paused && self.supervisor.proceed(0) && wanted();
        let answer = progress.answer?;
        let conflicts = self.statistics().since(before).conflicts;
        if answer == Answer::Unknown && can_go_on {
            return Ok(Turn { conflicts, answer: None });
        }
        self.end_call();
        Ok(Turn { conflicts, answer: Some(answer) })
    }

    fn statistics(&self) -> Statistics {
        match &self.engine {
            Engine::Tandem(TandemEngine { solver: Some(solver), .. }) => solver.statistics(),
            Engine::Batsat(engine) => engine.solver.statistics(),
            Engine::Tandem(TandemEngine { solver: None, .. }) | Engine::Unpausable { .. } => {
                Statistics::default()
            }
        }
    }

    /// Reports the open call to the supervisor, if there is one.
    fn end_call(&mut self) {
        if let Some(call) = self.open_call.take() {
            let counts = self.statistics().since(call.statistics_at_start).into();
            self.supervisor.spent(Call { solver: call.solver, counts, time: call.time });
        }
    }
}

impl Drop for Resumable {
    fn drop(&mut self) {
        self.end_call();
    }
}

struct TandemEngine {
    formula: SharedFormula,
    /// The solver is made in the first turn, since loading the formula takes time.
    solver: Option<Box<Solver>>,
}

impl TandemEngine {
    fn take_turn(&mut self, allowed: u64, seed: u64, supervisor: &Supervisor) -> Progress {
        // A turn is short, so it is enough to ask after it whether the answer is still wanted.
        let monitor = TurnMonitor::new(supervisor, Some(allowed), &|| true);
        if self.solver.is_none() {
            self.solver = self.formula.new_solver(seed, &monitor).map(Box::new);
        }
        let answer = match &mut self.solver {
            Some(solver) => solver.solve(&monitor),
            None => Answer::Unknown,
        };
        let answer = self.formula.conclude(answer);
        let is_paused = monitor.is_used_up() && !self.formula.is_over();
        Progress { solver: tandem::NAME, answer, is_paused }
    }
}

/// batsat, and the question that it was last asked.
struct BatsatEngine {
    solver: Box<Batsat<Supervisor>>,
    cnf: Cnf,
    assumptions: Vec<Lit>,
}

impl BatsatEngine {
    fn take_turn(&mut self, allowed: u64, proof: Option<&Path>) -> Progress {
        self.solver.allow(allowed);
        let answer = self.solver.search(&self.cnf, &self.assumptions);
        let is_paused = self.solver.is_paused();
        let answer =
            if answer == Answer::Unknown && is_paused { Ok(answer) } else { self.conclude(answer, proof) };
        Progress { solver: batsat::NAME, answer, is_paused }
    }

    /// Ends the proof, and checks the answer.
    fn conclude(&mut self, answer: Answer, proof: Option<&Path>) -> Result<Answer, SolverError> {
        proof::finish(self.solver.take_log(), proof)?;
        checked(batsat::NAME, answer, &self.cnf)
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
