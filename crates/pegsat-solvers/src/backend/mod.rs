//! The solvers, behind one interface.

mod batsat;
mod error;
mod external;
mod meter;
mod proof;
mod query;
mod resumable;
mod run;
mod splr;
mod tandem;
mod varisat;

use fastrand::Rng;

pub use self::error::SolverError;
use self::error::checked;
pub use self::external::solver_command;
pub use self::query::{Query, Reuse, Series};
pub use self::resumable::{Resumable, Turn};
pub use self::run::{Incremental, Run};
use pegsat_cnf::{Answer, Cnf, Monitor, Supervisor};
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
            Self::Tandem => tandem::solve(&Query::new(self, cnf.clone(), run.proof)?, run)?,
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

    /// Whether it can keep what it has learnt from one query of a [`Series`] to the next.
    pub fn is_incremental(&self) -> bool {
        matches!(self, Self::Batsat | Self::Varisat | Self::Tandem)
    }

    /// Solves queries in turn, until one has a model or is left undecided. `tandem` runs on all the threads, and any
    /// other solver on one. Gives the last answer, which is UNSAT if every query has that answer.
    pub fn solve_in_turn(
        &self,
        queries: impl Iterator<Item = Result<Query, SolverError>>,
        threads: usize,
        seed: u64,
        supervisor: &Supervisor,
        on_answer: &mut dyn FnMut(&Answer),
    ) -> Result<Answer, SolverError> {
        let threads = if *self == Self::Tandem { threads } else { 1 };
        let mut solvers: Vec<Resumable> = Vec::new();
        for query in queries {
            let query = query?;
            for solver in &mut solvers {
                solver.ask(query.clone(), supervisor)?;
            }
            while solvers.len() < threads {
                solvers.push(Resumable::new(query.clone(), seed, supervisor)?);
            }
            // A query that needs no conflict never asks the supervisor.
            let answer = if supervisor.proceed(0) {
                Resumable::finish_together(&mut solvers)?
            } else {
                Answer::Unknown
            };
            on_answer(&answer);
            if answer != Answer::Unsat {
                return Ok(answer);
            }
        }
        Ok(Answer::Unsat)
    }

    /// An empty incremental solver that stays on this thread and has a monitor of its own, if this back end can be one.
    /// The limit on conflicts is for its whole life.
    pub fn incremental<'a>(&self, run: Run<'a>) -> Option<Box<dyn Incremental + 'a>> {
        match self {
            Self::Batsat => Some(Box::new(batsat::Batsat::new(run.monitor, run.seed, run.conflicts, None))),
            Self::Varisat => Some(Box::new(varisat::Varisat::incremental(run))),
            Self::Splr | Self::Tandem | Self::External(_) => None,
        }
    }
}
