//! The `batsat` back end.

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};
use pegsat_io::Stopwatch;

use super::proof::write_error;
use super::{Incremental, Monitor, Run, SolverError};
use pegsat_cnf::drat::Log;
use pegsat_cnf::{Answer, Call, Cnf, Counts, Lit, Model};

struct Hooks<M> {
    monitor: M,
    log: Option<Log>,
    /// The conflicts that are still allowed.
    left: u64,
    stopped: bool,
}

fn ours(clause: &[batsat::Lit]) -> impl ExactSizeIterator<Item = Lit> {
    clause.iter().map(|lit| Lit::variable(lit.var().idx() as usize + 1).equals(lit.sign()))
}

impl<M: Monitor> Hooks<M> {
    fn count(&mut self, conflicts: u64) {
        self.left = self.left.saturating_sub(conflicts);
        self.stopped |= !self.monitor.proceed(conflicts)
            || self.left == 0
            || self.log.as_ref().is_some_and(Log::has_failed);
    }
}

impl<M: Monitor> Callbacks for Hooks<M> {
    fn on_new_clause(&mut self, clause: &[batsat::Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.log.iter_mut().for_each(|log| log.step(false, ours(clause)));
            self.monitor.learnt(&mut ours(clause));
            self.count(1);
        }
    }

    fn on_delete_clause(&mut self, clause: &[batsat::Lit]) {
        self.log.iter_mut().for_each(|log| log.step(true, ours(clause)));
    }

    fn stop(&self) -> bool {
        self.stopped
    }
}

pub(super) fn solve(cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let log =
        run.proof.map(|path| Log::create(path).map_err(|error| write_error(path, error))).transpose()?;
    let mut solver = Batsat::new(run.monitor, run.seed, run.conflicts, log);
    let answer = solver.solve(cnf, &[])?;
    run.proof
        .map_or(Ok(()), |path| solver.finish().map_err(|error| write_error(path, error)))
        .map(|()| answer)
}

pub(super) struct Batsat<M: Monitor> {
    solver: batsat::Solver<Hooks<M>>,
    /// The number of clauses taken in so far.
    loaded: usize,
}

impl<M: Monitor> Batsat<M> {
    /// A solver that gives up after so many `conflicts` in all.
    pub(super) fn new(monitor: M, seed: u64, conflicts: Option<u64>, log: Option<Log>) -> Self {
        let mut options = SolverOpts {
            random_seed: (1 + seed % 2_000_000_011) as f64,
            rnd_init_act: seed != 0,
            ..SolverOpts::default()
        };
        if conflicts.is_some() {
            // A short run does not live to profit from small clauses or a long memory.
            options.ccmin_mode = 0;
            options.var_decay = 0.88;
        }
        let hooks = Hooks { monitor, log, left: conflicts.unwrap_or(u64::MAX), stopped: false };
        Self { solver: batsat::Solver::new(options, hooks), loaded: 0 }
    }

    /// Sets the number of conflicts that are still allowed.
    pub(super) fn allow(&mut self, conflicts: u64) {
        self.solver.cb_mut().left = conflicts;
    }

    /// Whether it has stopped just because those are used up.
    pub(super) fn is_paused(&self) -> bool {
        let hooks = self.solver.cb();
        hooks.left == 0 && !hooks.log.as_ref().is_some_and(Log::has_failed)
    }

    /// Ends its proof, if it writes one.
    pub(super) fn finish(&mut self) -> std::io::Result<()> {
        self.solver.cb_mut().log.take().map_or(Ok(()), Log::finish)
    }

    fn convert(&mut self, lit: Lit) -> batsat::Lit {
        batsat::Lit::new(self.solver.var_of_int(lit.number() as u32 - 1), lit.is_positive())
    }

    pub(super) fn counts(&self) -> [u64; 3] {
        [self.solver.num_conflicts(), self.solver.num_decisions(), self.solver.num_propagations()]
    }

    pub(super) fn search(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Answer {
        let mut lits = Vec::new();
        for clause in cnf.clauses_from(self.loaded) {
            if !self.solver.cb().monitor.loads(self.loaded) {
                return Answer::Unknown;
            }
            self.loaded += 1;
            lits.clear();
            lits.extend(clause.iter().map(|&lit| self.convert(lit)));
            self.solver.add_clause_reuse(&mut lits);
        }
        let assumptions: Vec<batsat::Lit> = assumptions.iter().map(|&lit| self.convert(lit)).collect();
        // Unlike varisat, it can go on after a call that was stopped.
        self.solver.cb_mut().stopped = false;
        self.solver.cb_mut().count(0);
        let result = self.solver.solve_limited(&assumptions);
        if result == lbool::TRUE {
            let values = (1..).zip(self.solver.get_model());
            Answer::Sat(Model::new(
                cnf.variables(),
                values.map(|(number, &value)| Lit::variable(number).equals(value == lbool::TRUE)),
            ))
        } else if result == lbool::FALSE {
            Answer::Unsat
        } else {
            Answer::Unknown
        }
    }
}

impl<M: Monitor> Incremental for Batsat<M> {
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        let (started, before) = (Stopwatch::start(), self.counts());
        let (answer, after) = (self.search(cnf, assumptions), self.counts());
        let counts = Counts::of([0, 1, 2].map(|index| after[index] - before[index]));
        self.solver.cb().monitor.spent(Call { solver: "batsat", counts, time: started.elapsed() });
        Ok(answer)
    }
}
