//! The `varisat` back end.
//!
//! varisat has no way to be stopped, but it stops when its proof cannot be written. So it always writes a
//! proof, to a writer that counts the conflicts and fails when the run is over.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use varisat::config::SolverConfigUpdate;
use varisat::{ExtendFormula, ProofFormat};

use super::error::SolverError;
use super::meter::Meter;
use super::proof;
use super::query::Query;
use super::run::{Incremental, Run};
use pegsat_cnf::drat::Log;
use pegsat_cnf::{Answer, Call, Cnf, Counts, Lit, Model, Monitor, Supervisor};
use pegsat_io::Stopwatch;

pub(super) const NAME: &str = "varisat";
pub(super) const SUMMARY: &str = "keeps its learnt clauses in tiers; good at long refutations";

/// About how many bytes of the native proof format one conflict takes.
const NATIVE_BYTES_PER_CONFLICT: usize = 400;
/// Activities fade quicker than by default. On our formulas learnt clauses are long, and soon out of date.
const VSIDS_DECAY: f32 = 0.84;
/// The conflicts between reductions of the local tier of learnt clauses.
/// It is below the default for that reason too.
const REDUCE_LOCALS_INTERVAL: u64 = 2000;
/// The conflicts between reductions of the middle tier.
const REDUCE_MIDS_INTERVAL: u64 = 4000;

pub(super) fn solve(cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    // DRAT is the cheaper proof to write, but it allows no assumption and no second call.
    let mut solver = Varisat::new(run, ProofFormat::BinaryDrat, proof::begin(run.proof)?);
    let answer = solver.solve(cnf, &[])?;
    proof::finish(solver.into_log(), run.proof)?;
    Ok(answer)
}

/// What a solver shares with the writer of its proof.
struct RunState<'a> {
    meter: Meter<'a>,
    /// Where the proof goes, if it is wanted.
    log: RefCell<Option<Log>>,
}

/// Takes varisat's proof, estimates the conflicts from it, and fails once the run is over.
struct ProofTap<'a> {
    state: Rc<RunState<'a>>,
    format: ProofFormat,
}

impl ProofTap<'_> {
    fn conflicts_in(&self, bytes: &[u8]) -> usize {
        if self.format == ProofFormat::Varisat {
            bytes.len().div_ceil(NATIVE_BYTES_PER_CONFLICT)
        } else {
            // In binary DRAT, these two bytes end a step and begin an added clause.
            bytes.windows(2).filter(|pair| pair == b"\0a").count()
        }
    }
}

impl Write for ProofTap<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(log) = self.state.log.borrow_mut().as_mut() {
            log.write_raw(bytes);
            if log.has_failed() {
                self.state.meter.stop();
            }
        }
        if !self.state.meter.proceed(self.conflicts_in(bytes) as u64) {
            return Err(io::Error::other("the run is over"));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) struct Varisat<'a> {
    solver: varisat::Solver<'a>,
    monitor: &'a dyn Monitor,
    state: Rc<RunState<'a>>,
    /// The number of clauses loaded so far.
    loaded: usize,
}

impl<'a> Varisat<'a> {
    pub(super) fn incremental(run: Run<'a>) -> Self {
        Self::new(run, ProofFormat::Varisat, None)
    }

    fn new(run: Run<'a>, format: ProofFormat, log: Option<Log>) -> Self {
        let mut solver = varisat::Solver::new();
        let mut tuning = SolverConfigUpdate::new();
        tuning.vsids_decay = Some(VSIDS_DECAY);
        tuning.reduce_locals_interval = Some(REDUCE_LOCALS_INTERVAL);
        tuning.reduce_mids_interval = Some(REDUCE_MIDS_INTERVAL);
        solver.config(&tuning).expect("these values are in range");
        let state = Rc::new(RunState { meter: Meter::new(run), log: RefCell::new(log) });
        solver.write_proof(ProofTap { state: Rc::clone(&state), format }, format);
        Self { solver, monitor: run.monitor, state, loaded: 0 }
    }

    /// Ends the solver, and returns its log.
    fn into_log(self) -> Option<Log> {
        // varisat writes what is left in its buffer when it is dropped.
        drop(self.solver);
        self.state.log.take()
    }

    /// Loads the clauses that are new. Returns false if the monitor says stop first.
    fn load(&mut self, cnf: &Cnf) -> bool {
        let mut lits = Vec::new();
        for clause in cnf.clauses_from(self.loaded) {
            if !self.monitor.proceed_loading(self.loaded) {
                return false;
            }
            self.loaded += 1;
            lits.clear();
            lits.extend(clause.iter().copied().map(to_varisat));
            self.solver.add_clause(&lits);
        }
        true
    }

    fn search(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        let is_later_call = self.loaded > 0;
        if !self.state.meter.proceed(0) || !self.load(cnf) {
            return Ok(Answer::Unknown);
        }
        // A later call must replace the earlier assumptions, even with none.
        if is_later_call || !assumptions.is_empty() {
            let assumptions: Vec<varisat::Lit> = assumptions.iter().copied().map(to_varisat).collect();
            self.solver.assume(&assumptions);
        }
        match self.is_satisfiable() {
            Ok(true) => Ok(Answer::Sat(self.model(cnf))),
            Ok(false) => Ok(Answer::Unsat),
            Err(_) if self.state.meter.is_stopped() => Ok(Answer::Unknown),
            Err(error) => Err(SolverError::failed(NAME, error.to_string())),
        }
    }

    fn is_satisfiable(&mut self) -> Result<bool, varisat::solver::SolverError> {
        let writes_proof = self.state.log.borrow().is_some();
        let is_satisfiable = self.solver.solve()?;
        if writes_proof && !is_satisfiable {
            // A proof's last steps wait in a buffer until it is closed.
            self.solver.close_proof()?;
        }
        Ok(is_satisfiable)
    }

    fn model(&self, cnf: &Cnf) -> Model {
        let true_lits = self.solver.model().unwrap_or_default();
        Model::new(
            cnf.variables(),
            true_lits.iter().filter_map(|lit| Lit::from_dimacs(lit.to_dimacs() as i64)),
        )
    }
}

impl Incremental for Varisat<'_> {
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        let started = Stopwatch::start();
        let answer = self.search(cnf, assumptions);
        report_call(self.monitor, started);
        answer
    }
}

/// Reports a call with no counts. The estimate of the conflicts is only good enough to share out time by.
fn report_call(monitor: &dyn Monitor, started: Stopwatch) {
    monitor.spent(Call { solver: NAME, counts: Counts::default(), time: started.elapsed() });
}

/// An incremental varisat that any thread may use. The solver itself cannot leave the thread that has made it, so it
/// has a thread of its own, which works only while the caller waits.
pub(super) struct VarisatThread {
    /// The thread ends when this is dropped.
    queries: Option<Sender<Query>>,
    answers: Receiver<Result<Answer, SolverError>>,
    thread: Option<JoinHandle<()>>,
}

impl VarisatThread {
    pub(super) fn start(supervisor: Supervisor) -> Result<Self, SolverError> {
        let (queries, asked) = mpsc::channel::<Query>();
        let (answered, answers) = mpsc::channel();
        let serve = move || {
            let mut solver = Varisat::incremental(Run::unlimited(0, &supervisor));
            for query in asked {
                if answered.send(solver.search(&query.cnf, &query.assumptions)).is_err() {
                    return;
                }
            }
        };
        let thread = thread::Builder::new()
            .spawn(serve)
            .map_err(|error| SolverError::failed(NAME, format!("cannot start its thread: {error}")))?;
        Ok(Self { queries: Some(queries), answers, thread: Some(thread) })
    }

    pub(super) fn solve(&self, query: &Query, monitor: &dyn Monitor) -> Result<Answer, SolverError> {
        let started = Stopwatch::start();
        if let Some(queries) = &self.queries {
            // If the thread has crashed, waiting for its answer shows that.
            let _ = queries.send(query.clone());
        }
        let answer = self.answers.recv().unwrap_or_else(|_| Err(SolverError::crashed(NAME)));
        report_call(monitor, started);
        answer
    }
}

impl Drop for VarisatThread {
    fn drop(&mut self) {
        self.queries = None;
        if let Some(thread) = self.thread.take() {
            // A crash has been reported already.
            let _ = thread.join();
        }
    }
}

fn to_varisat(lit: Lit) -> varisat::Lit {
    varisat::Lit::from_dimacs(lit.to_dimacs() as isize)
}
