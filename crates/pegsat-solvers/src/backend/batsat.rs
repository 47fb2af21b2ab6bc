//! The `batsat` back end.

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};

use super::error::SolverError;
use super::proof;
use super::run::{Incremental, Run};
use crate::statistics::Statistics;
use pegsat_cnf::drat::Log;
use pegsat_cnf::{Answer, Call, Cnf, Lit, Model, Monitor};
use pegsat_io::Stopwatch;

pub(super) const NAME: &str = "batsat";
pub(super) const SUMMARY: &str = "a port of Minisat; good on short runs";

/// A seed is taken modulo this, since batsat's generator needs a positive seed below 2^31 - 1.
const SEED_MODULUS: u64 = 2_000_000_011;
/// batsat's code for no minimisation of learnt clauses.
const NO_MINIMISATION: i32 = 0;
/// In a run with a limit, activities fade by this factor, which is quicker than by default.
const SHORT_RUN_DECAY: f64 = 0.88;

pub(super) fn solve(cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let mut solver = Batsat::new(run.monitor, run.seed, run.conflicts, proof::begin(run.proof)?);
    let answer = solver.solve(cnf, &[])?;
    proof::finish(solver.take_log(), run.proof)?;
    Ok(answer)
}

/// The callbacks through which batsat writes its proof, reports its conflicts, and is stopped.
struct Hooks<M> {
    monitor: M,
    log: Option<Log>,
    /// The conflicts that are still allowed, if there is a limit.
    conflicts_left: Option<u64>,
    stopped: bool,
}

impl<M: Monitor> Hooks<M> {
    /// Counts so many more conflicts, and decides whether to stop.
    fn count(&mut self, conflicts: u64) {
        if let Some(left) = &mut self.conflicts_left {
            *left = left.saturating_sub(conflicts);
        }
        if !self.monitor.proceed(conflicts) || self.is_at_limit() || self.proof_has_failed() {
            self.stopped = true;
        }
    }

    fn is_at_limit(&self) -> bool {
        self.conflicts_left == Some(0)
    }

    fn proof_has_failed(&self) -> bool {
        self.log.as_ref().is_some_and(Log::has_failed)
    }
}

impl<M: Monitor> Callbacks for Hooks<M> {
    fn on_new_clause(&mut self, clause: &[batsat::Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            if let Some(log) = &mut self.log {
                log.add(from_batsat(clause));
            }
            self.monitor.learnt(&mut from_batsat(clause));
            self.count(1);
        }
    }

    fn on_delete_clause(&mut self, clause: &[batsat::Lit]) {
        if let Some(log) = &mut self.log {
            log.delete(from_batsat(clause));
        }
    }

    fn stop(&self) -> bool {
        self.stopped
    }
}

/// Converts a clause. batsat counts its variables from 0.
fn from_batsat(clause: &[batsat::Lit]) -> impl ExactSizeIterator<Item = Lit> {
    clause.iter().map(|lit| Lit::variable(lit.var().idx() as usize + 1).equals(lit.sign()))
}

pub(super) struct Batsat<M: Monitor> {
    solver: batsat::Solver<Hooks<M>>,
    /// The number of clauses loaded so far.
    loaded: usize,
}

impl<M: Monitor> Batsat<M> {
    /// A solver that gives up after so many `conflicts` in all, if there is a limit.
    pub(super) fn new(monitor: M, seed: u64, conflicts: Option<u64>, log: Option<Log>) -> Self {
        let mut options = SolverOpts {
            random_seed: (1 + seed % SEED_MODULUS) as f64,
            rnd_init_act: seed != 0,
            ..SolverOpts::default()
        };
        if conflicts.is_some() {
            // A short run ends before smaller clauses or a longer memory would pay.
            options.ccmin_mode = NO_MINIMISATION;
            options.var_decay = SHORT_RUN_DECAY;
        }
        let hooks = Hooks { monitor, log, conflicts_left: conflicts, stopped: false };
        Self { solver: batsat::Solver::new(options, hooks), loaded: 0 }
    }

    /// Sets the number of conflicts that are still allowed.
    pub(super) fn allow(&mut self, conflicts: u64) {
        self.solver.cb_mut().conflicts_left = Some(conflicts);
    }

    /// Whether the allowed conflicts are used up, and the solver could go on with more.
    pub(super) fn is_paused(&self) -> bool {
        let hooks = self.solver.cb();
        hooks.is_at_limit() && !hooks.proof_has_failed()
    }

    /// Takes the log of its proof away, if it has one.
    pub(super) fn take_log(&mut self) -> Option<Log> {
        self.solver.cb_mut().log.take()
    }

    pub(super) fn statistics(&self) -> Statistics {
        Statistics {
            conflicts: self.solver.num_conflicts(),
            decisions: self.solver.num_decisions(),
            propagations: self.solver.num_propagations(),
        }
    }

    /// batsat's literal for one of ours. Its variable is made if it is new.
    fn literal(&mut self, lit: Lit) -> batsat::Lit {
        batsat::Lit::new(self.solver.var_of_int(lit.number() as u32 - 1), lit.is_positive())
    }

    /// Loads the clauses that are new. Returns false if the monitor says stop first.
    fn load(&mut self, cnf: &Cnf) -> bool {
        let mut lits = Vec::new();
        for clause in cnf.clauses_from(self.loaded) {
            if !self.solver.cb().monitor.proceed_loading(self.loaded) {
                return false;
            }
            self.loaded += 1;
            lits.clear();
            lits.extend(clause.iter().map(|&lit| self.literal(lit)));
            self.solver.add_clause_reuse(&mut lits);
        }
        true
    }

    /// Like [`Incremental::solve`], but it reports no call to the monitor.
    pub(super) fn search(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Answer {
        if !self.load(cnf) {
            return Answer::Unknown;
        }
        let assumptions: Vec<batsat::Lit> = assumptions.iter().map(|&lit| self.literal(lit)).collect();
        // Unlike varisat, batsat can go on after a call that was stopped. So decide anew whether to stop.
        let hooks = self.solver.cb_mut();
        hooks.stopped = false;
        hooks.count(0);
        let result = self.solver.solve_limited(&assumptions);
        if result == lbool::TRUE {
            Answer::Sat(self.model(cnf))
        } else if result == lbool::FALSE {
            Answer::Unsat
        } else {
            Answer::Unknown
        }
    }

    fn model(&self, cnf: &Cnf) -> Model {
        let values = (1..).zip(self.solver.get_model());
        let true_lits = values.map(|(number, &value)| Lit::variable(number).equals(value == lbool::TRUE));
        Model::new(cnf.variables(), true_lits)
    }
}

impl<M: Monitor> Incremental for Batsat<M> {
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        let started = Stopwatch::start();
        let before = self.statistics();
        let answer = self.search(cnf, assumptions);
        let counts = self.statistics().since(before).into();
        self.solver.cb().monitor.spent(Call { solver: NAME, counts, time: started.elapsed() });
        Ok(answer)
    }
}
