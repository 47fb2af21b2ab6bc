//! The `tandem` back end.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::{SolverError, checked};
use super::meter::Meter;
use super::run::Run;
use crate::statistics::Statistics;
use crate::tandem::{Exchange, Solver};
use pegsat_cnf::{Answer, Call, Cnf, Monitor};
use pegsat_io::Stopwatch;

pub(super) const NAME: &str = "tandem";
pub(super) const SUMMARY: &str =
    "its threads share what they learn; the quickest at long refutations; not incremental";

/// A formula that several runs of `tandem` solve together, and its proof.
#[derive(Clone)]
pub struct SharedFormula {
    cnf: Arc<Cnf>,
    exchange: Arc<Exchange>,
    proof: Option<PathBuf>,
}

impl SharedFormula {
    /// Takes the formula, and begins its proof if one is wanted.
    pub fn new(cnf: Cnf, proof: Option<&Path>) -> Result<Self, SolverError> {
        let exchange = Exchange::new(&cnf, proof).map_err(|error| proof_error(proof, error))?;
        Ok(Self { cnf: Arc::new(cnf), exchange: Arc::new(exchange), proof: proof.map(Path::to_owned) })
    }

    /// The file of its proof.
    pub fn proof(&self) -> Option<&Path> {
        self.proof.as_deref()
    }

    /// Joins the work on this thread. The first run to find the answer returns it.
    /// The others return `Unknown`.
    pub fn solve(&self, run: Run<'_>) -> Result<Answer, SolverError> {
        let started = Stopwatch::start();
        let meter = Meter::new(run);
        let mut answer = Answer::Unknown;
        let mut statistics = Statistics::default();
        if let Some(mut solver) = self.new_solver(run.seed, &meter) {
            answer = solver.solve(&meter);
            statistics = solver.statistics();
        }
        run.monitor.spent(Call { solver: NAME, counts: statistics.into(), time: started.elapsed() });
        self.conclude(answer)
    }

    /// A solver for one more thread, or `None` if the monitor says stop while that loads the formula.
    pub(super) fn new_solver(&self, seed: u64, monitor: &dyn Monitor) -> Option<Solver> {
        Solver::new(&self.cnf, &self.exchange, seed, monitor)
    }

    /// Whether some run has the answer, or the proof cannot be written.
    pub(super) fn is_over(&self) -> bool {
        self.exchange.is_over()
    }

    /// Takes one solver's answer. Returns that answer, checked, if it is the first, and else `Unknown`.
    pub(super) fn conclude(&self, answer: Answer) -> Result<Answer, SolverError> {
        let answer = self.exchange.conclude(answer).map_err(|error| proof_error(self.proof(), error))?;
        checked(NAME, answer, &self.cnf)
    }
}

/// An error of the exchange. Only writing a proof can fail there, so the path is always given.
fn proof_error(proof: Option<&Path>, error: io::Error) -> SolverError {
    SolverError::writing(proof.unwrap_or(Path::new("")), error)
}
