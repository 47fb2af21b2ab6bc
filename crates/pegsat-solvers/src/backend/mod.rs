//! The solvers, behind one interface.

mod batsat;
mod external;
mod meter;
mod proof;
mod resumable;
mod splr;
mod tandem;
mod varisat;

use std::io;
use std::path::Path;
use std::time::Duration;

use fastrand::Rng;

pub use self::external::solver_command;
use self::meter::Meter;
pub use self::resumable::{Resumable, Turn};
pub use self::tandem::SharedFormula;
use pegsat_cnf::{Answer, AnswerError, Cnf, Lit, Monitor};
use pegsat_io::Program;

/// The terms of one run of a solver.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// Varies the search. A back end that takes no seed gets the clauses in another order, unless this is 0.
    pub seed: u64,
    /// Gives up after about so many conflicts. A back end that cannot count them gets a time instead.
    pub conflicts: Option<u64>,
    /// Asked from time to time whether to go on.
    pub monitor: &'a dyn Monitor,
    /// Where an UNSAT's proof goes, as binary DRAT. An incremental solver writes none.
    pub proof: Option<&'a Path>,
}

impl<'a> Run<'a> {
    /// A run to the end, or until the monitor stops it.
    pub fn unlimited(seed: u64, monitor: &'a dyn Monitor) -> Self {
        Self { seed, conflicts: None, monitor, proof: None }
    }

    /// A run that gives up after so many conflicts, if there is a limit.
    pub fn limited(seed: u64, conflicts: Option<u64>, monitor: &'a dyn Monitor) -> Self {
        Self { conflicts, ..Self::unlimited(seed, monitor) }
    }

    /// The time that stands in for the limit on conflicts.
    fn time_limit(&self) -> Option<Duration> {
        self.conflicts.map(|conflicts| Duration::from_millis(500 + conflicts / 10))
    }
}

/// Why a solver gave no answer.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum SolverError {
    #[error("the solver's command {0}")]
    Command(&'static str),
    #[error("cannot run the solver {0:?}: {1} (the bundled ones are batsat, tandem, varisat and splr)")]
    Start(String, io::Error),
    #[error("cannot write {0}: {1}")]
    Write(String, io::Error),
    #[error("the solver {0} failed: {1}")]
    Failed(String, String),
    #[error("the solver {0} gave a bad answer: {1}")]
    Answer(String, AnswerError),
}

/// A solver that keeps what it has learnt while its formula grows.
pub trait Incremental {
    /// Takes in the clauses that `cnf` has gained since the last call, and solves under assumptions.
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError>;
}

/// A SAT solver.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Backend {
    /// The `batsat` crate, a port of Minisat.
    Batsat,
    /// The `varisat` crate.
    Varisat,
    /// The `splr` crate.
    Splr,
    /// Our own, whose threads can share a formula.
    Tandem,
    /// Another program.
    External(Program),
}

impl Backend {
    /// The bundled solvers, each with its name and what it is good for.
    pub const BUNDLED: [(&str, Self, &str); 4] = [
        ("batsat", Self::Batsat, "a port of Minisat; the quickest on short runs"),
        ("varisat", Self::Varisat, "keeps its learnt clauses in tiers; good at long refutations"),
        ("splr", Self::Splr, "Glucose's line, with preprocessing; not incremental"),
        (
            "tandem",
            Self::Tandem,
            "its threads share what they learn; the quickest at long refutations; not incremental",
        ),
    ];

    /// The bundled solver with this name, or else a command.
    pub fn parse(text: &str) -> Result<Self, SolverError> {
        if let Some((_, bundled, _)) = Self::BUNDLED.into_iter().find(|(name, ..)| *name == text) {
            return Ok(bundled);
        }
        Program::parse(text).map(Self::External).map_err(SolverError::Command)
    }

    /// Its name, or its command.
    pub fn name(&self) -> String {
        match self {
            Self::External(program) => program.to_string(),
            _ => Self::BUNDLED
                .iter()
                .filter(|(_, bundled, _)| bundled == self)
                .map(|(name, ..)| *name)
                .collect(),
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
        match self {
            Self::External(program) if !external::proves(program) => {
                Err(SolverError::Command("must have {proof} where the file for its DRAT proof goes"))
            }
            _ => Ok(()),
        }
    }

    /// Solves a formula. A model is checked against it, whichever solver found it.
    pub fn solve(&self, cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
        if !run.monitor.proceed(0) {
            return Ok(Answer::Unknown);
        }
        // The hints in a proof number the clauses, so then they keep their order.
        let shuffled = (run.seed != 0 && !self.takes_seed() && run.proof.is_none())
            .then(|| cnf.rearranged(&cnf.random_order(&mut Rng::with_seed(run.seed)), |lit| lit));
        let cnf = shuffled.as_ref().unwrap_or(cnf);
        let answer = match self {
            Self::Batsat => batsat::solve(cnf, run),
            Self::Varisat => {
                Meter::logging(run, |meter| varisat::Varisat::for_one_formula(meter).solve(cnf, &[]))
            }
            Self::Splr => splr::solve(cnf, run),
            Self::Tandem => SharedFormula::new(cnf.clone(), run.proof)?.solve(run),
            Self::External(program) => external::solve(program, cnf, run),
        }?;
        if let Some(path) = run.proof.filter(|_| answer != Answer::Unsat) {
            // The caller removes the whole folder in the end; this only saves room until then.
            let _ = std::fs::remove_file(path);
        }
        self.checked(answer, cnf)
    }

    /// The same on several threads, which only `tandem` can use. Each gets its terms from `run`.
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
        std::thread::scope(|scope| {
            // A thread that cannot be started is not needed.
            let start = |_| std::thread::Builder::new().spawn_scoped(scope, || shared.solve(run())).ok();
            let helpers: Vec<_> = (1..threads).filter_map(start).collect();
            let crashed = |_| Err(SolverError::Failed(self.name(), "it crashed".to_owned()));
            helpers.into_iter().fold(shared.solve(run()), |answer, helper| {
                let other = helper.join().unwrap_or_else(crashed);
                if matches!(answer, Ok(Answer::Unknown)) { other } else { answer }
            })
        })
    }

    fn checked(&self, answer: Answer, cnf: &Cnf) -> Result<Answer, SolverError> {
        if let Answer::Sat(model) = &answer {
            model.check(cnf).map_err(|error| SolverError::Answer(self.name(), error))?;
        }
        Ok(answer)
    }

    /// An empty incremental solver, if this back end can be one. The limit on conflicts is for its whole life.
    pub fn incremental<'a>(&self, run: Run<'a>) -> Option<Box<dyn Incremental + 'a>> {
        match self {
            Self::Batsat => Some(Box::new(batsat::Batsat::new(run.monitor, run.seed, run.conflicts, None))),
            Self::Varisat => Some(Box::new(varisat::Varisat::incremental(Meter::shared(run, None)))),
            Self::Splr | Self::Tandem | Self::External(_) => None,
        }
    }
}
