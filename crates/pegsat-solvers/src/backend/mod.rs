//! The solvers, behind one interface.

mod batsat;
mod error;
mod external;
mod meter;
mod proof;
mod resumable;
mod run;
mod splr;
mod tandem;
mod varisat;

use std::thread;

use fastrand::Rng;

pub use self::error::SolverError;
use self::error::checked;
pub use self::external::solver_command;
pub use self::resumable::{Resumable, Turn};
pub use self::run::{Incremental, Run};
pub use self::tandem::SharedFormula;
use pegsat_cnf::{Answer, Cnf};
use pegsat_io::Program;

/// A SAT solver.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Backend {
    /// The `batsat` crate, a port of Minisat.
    Batsat,
    /// The `varisat` crate.
    Varisat,
    /// The `splr` crate.
    Splr,
    /// Our own solver, whose threads can share a formula.
    Tandem,
    /// Another program.
    External(Program),
}

impl Backend {
    /// Every bundled solver.
    pub const ALL: [Self; 4] = [Self::Batsat, Self::Varisat, Self::Splr, Self::Tandem];

    /// The bundled solver with this name, or else the program that this command runs.
    pub fn parse(text: &str) -> Result<Self, SolverError> {
        if let Some(bundled) = Self::ALL.into_iter().find(|bundled| bundled.name() == text) {
            return Ok(bundled);
        }
        let program = Program::parse(text).map_err(SolverError::Command)?;
        Ok(Self::External(program))
    }

    /// Its name, unless it is a command.
    pub fn bundled_name(&self) -> Option<&'static str> {
        match self {
            Self::Batsat => Some(batsat::NAME),
            Self::Varisat => Some(varisat::NAME),
            Self::Splr => Some(splr::NAME),
            Self::Tandem => Some(tandem::NAME),
            Self::External(_) => None,
        }
    }

    /// Its name, or its command.
    pub fn name(&self) -> String {
        match self {
            Self::External(program) => program.to_string(),
            bundled => bundled.bundled_name().unwrap_or_default().to_owned(),
        }
    }

    /// What it is good for, in a line.
    pub fn summary(&self) -> &'static str {
        match self {
            Self::Batsat => batsat::SUMMARY,
            Self::Varisat => varisat::SUMMARY,
            Self::Splr => splr::SUMMARY,
            Self::Tandem => tandem::SUMMARY,
            Self::External(_) => "another program",
        }
    }

    /// Whether it reports its conflicts, so that a limit on them ends every run at the same point.
    pub fn counts_conflicts(&self) -> bool {
        matches!(self, Self::Batsat | Self::Varisat | Self::Tandem)
    }

    fn takes_seed(&self) -> bool {
        match self {
            Self::Batsat | Self::Tandem => true,
            Self::Varisat | Self::Splr => false,
            Self::External(program) => external::takes_seed(program),
        }
    }

    /// Checks that it can write a proof.
    pub fn check_proves(&self) -> Result<(), SolverError> {
        if let Self::External(program) = self
            && !external::can_prove(program)
        {
            return Err(SolverError::Command("must have {proof} where the file for its DRAT proof goes"));
        }
        Ok(())
    }

    /// Solves a formula. A model is checked against the formula, whichever solver found it.
    pub fn solve(&self, cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
        if !run.monitor.proceed(0) {
            return Ok(Answer::Unknown);
        }
        let shuffled = self.shuffled_for_seed(cnf, run);
        let cnf = shuffled.as_ref().unwrap_or(cnf);
        let answer = match self {
            Self::Batsat => batsat::solve(cnf, run)?,
            Self::Varisat => varisat::solve(cnf, run)?,
            Self::Splr => splr::solve(cnf, run)?,
            Self::Tandem => SharedFormula::new(cnf.clone(), run.proof)?.solve(run)?,
            Self::External(program) => external::solve(program, cnf, run)?,
        };
        if answer != Answer::Unsat
            && let Some(path) = run.proof
        {
            // The caller removes the whole folder in the end. This only saves room until then.
            let _ = std::fs::remove_file(path);
        }
        checked(&self.name(), answer, cnf)
    }

    /// The formula with its clauses in a random order, if only that can make the run's seed vary the search.
    /// A run with a proof keeps the order, since hints refer to the clauses by number.
    fn shuffled_for_seed(&self, cnf: &Cnf, run: Run<'_>) -> Option<Cnf> {
        if run.seed == 0 || self.takes_seed() || run.proof.is_some() {
            return None;
        }
        let order = cnf.random_order(&mut Rng::with_seed(run.seed));
        Some(cnf.rearranged(&order, |lit| lit))
    }

    /// Like [`solve`](Self::solve), on several threads. Only `tandem` uses more than one.
    /// Each thread calls `run` for its options.
    pub fn solve_on<'a>(
        &self,
        threads: usize,
        cnf: &Cnf,
        run: &(dyn Fn() -> Run<'a> + Sync),
    ) -> Result<Answer, SolverError> {
        if threads == 1 || *self != Self::Tandem {
            return self.solve(cnf, run());
        }
        let shared = SharedFormula::new(cnf.clone(), run().proof)?;
        thread::scope(|scope| {
            let mut other_threads = Vec::new();
            for _ in 1..threads {
                // The work can do without a thread that cannot be started.
                if let Ok(other) = thread::Builder::new().spawn_scoped(scope, || shared.solve(run())) {
                    other_threads.push(other);
                }
            }
            let mut result = shared.solve(run());
            for other in other_threads {
                let other_result = other.join().unwrap_or_else(|_| Err(SolverError::crashed(tandem::NAME)));
                if matches!(result, Ok(Answer::Unknown)) {
                    result = other_result;
                }
            }
            result
        })
    }

    /// An empty incremental solver, if this back end can be one.
    /// The limit on conflicts is for its whole life.
    pub fn incremental<'a>(&self, run: Run<'a>) -> Option<Box<dyn Incremental + 'a>> {
        match self {
            Self::Batsat => Some(Box::new(batsat::Batsat::new(run.monitor, run.seed, run.conflicts, None))),
            Self::Varisat => Some(Box::new(varisat::Varisat::incremental(run))),
            Self::Splr | Self::Tandem | Self::External(_) => None,
        }
    }
}
