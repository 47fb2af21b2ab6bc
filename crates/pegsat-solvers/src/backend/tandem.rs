//! The `tandem` back end.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pegsat_io::Stopwatch;

use super::meter::{Meter, Metered};
use super::proof::write_error;
use super::{Backend, Monitor, Run, SolverError};
use crate::tandem::{Exchange, Search};
use pegsat_cnf::{Answer, Call, Cnf, Counts};

/// A formula that several runs of `tandem` solve together, and its proof.
#[derive(Clone)]
pub struct SharedFormula {
    cnf: Arc<Cnf>,
    exchange: Arc<Exchange>,
    proof: Option<PathBuf>,
}

impl SharedFormula {
    /// Begins the proof, if one is wanted.
    pub fn new(cnf: Cnf, proof: Option<&Path>) -> Result<Self, SolverError> {
        let exchange =
            Exchange::new(&cnf, proof).map_err(|error| write_error(proof.unwrap_or(Path::new("")), error))?;
        Ok(Self { cnf: Arc::new(cnf), exchange: Arc::new(exchange), proof: proof.map(Path::to_owned) })
    }

    /// The file of its proof.
    pub fn proof(&self) -> Option<&Path> {
        self.proof.as_deref()
    }

    /// Joins in. The first run to have the answer gives it, and the others' is unknown.
    pub fn solve(&self, run: Run<'_>) -> Result<Answer, SolverError> {
        let (started, meter) = (Stopwatch::start(), Metered(Meter::shared(run, None)));
        let ran = self.join(run.seed, &meter).map(|mut search| (search.run(&meter), search.counts()));
        let (answer, counts) = ran.unwrap_or((Answer::Unknown, [0; 3]));
        run.monitor.spent(Call { solver: "tandem", counts: Counts::of(counts), time: started.elapsed() });
        self.conclude(answer)
    }

    /// A search of its own for one thread, unless the monitor says stop while that takes in the formula.
    pub(super) fn join(&self, seed: u64, monitor: &dyn Monitor) -> Option<Search> {
        Search::new(&self.cnf, &self.exchange, seed, monitor)
    }

    /// Whether some run has the answer.
    pub(super) fn is_over(&self) -> bool {
        self.exchange.is_over()
    }

    /// A search's answer, if it is the first.
    pub(super) fn conclude(&self, answer: Answer) -> Result<Answer, SolverError> {
        let answer = self.exchange.conclude(answer);
        let answer = answer.map_err(|error| write_error(self.proof().unwrap_or(Path::new("")), error))?;
        Backend::Tandem.checked(answer, &self.cnf)
    }
}
