//! What a solver is asked, and a series of such questions about one growing formula.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pegsat_cnf::{Answer, AnswerError, Cnf, Lit};

use super::Backend;
use super::error::{SolverError, checked};
use crate::tandem::Exchange;

/// Whether a formula has a model in which some assumptions are true. Its clones are the same question.
#[derive(Clone)]
pub struct Query {
    pub(super) backend: Backend,
    pub(super) cnf: Arc<Cnf>,
    pub(super) assumptions: Arc<[Lit]>,
    proof: Option<PathBuf>,
    /// What the runs of `tandem` have learnt. The queries of one incremental [`Series`] have the same exchange.
    pub(super) exchange: Arc<Exchange>,
    /// Whether other queries may follow it.
    pub(super) is_in_series: bool,
    is_answered: Arc<AtomicBool>,
}

impl Query {
    /// The question about a whole formula. If `proof` is given, a refutation goes there.
    pub fn new(backend: &Backend, cnf: Cnf, proof: Option<&Path>) -> Result<Self, SolverError> {
        // The other solvers write their proofs themselves.
        let shared_proof = proof.filter(|_| *backend == Backend::Tandem);
        let exchange = Exchange::new(&cnf, shared_proof).map_err(|error| proof_error(proof, error))?;
        Ok(Self {
            backend: backend.clone(),
            cnf: Arc::new(cnf),
            assumptions: Arc::default(),
            proof: proof.map(Path::to_owned),
            exchange: Arc::new(exchange),
            is_in_series: false,
            is_answered: Arc::default(),
        })
    }

    /// The formula.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// The file of its proof.
    pub fn proof(&self) -> Option<&Path> {
        self.proof.as_deref()
    }

    /// Whether several runs can work on it together.
    pub fn is_shared(&self) -> bool {
        self.backend == Backend::Tandem
    }

    /// Whether some run has the answer, or the proof cannot be written.
    pub fn is_over(&self) -> bool {
        self.is_answered.load(Ordering::Relaxed) || self.exchange.proof_has_failed()
    }

    /// Whether what a solver has learnt on another query holds for this one.
    pub(super) fn follows(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.exchange, &other.exchange)
            && self.cnf.clause_count() >= other.cnf.clause_count()
            && self.cnf.variables() >= other.cnf.variables()
    }

    /// Takes one run's answer. Returns that answer, checked, if it is the first, and else `Unknown`.
    /// The first answer closes the proof. So does a failure to write it, which gives its error.
    pub(super) fn conclude(&self, answer: Answer) -> Result<Answer, SolverError> {
        if answer == Answer::Unknown && !self.exchange.proof_has_failed() {
            return Ok(Answer::Unknown);
        }
        if self.is_answered.swap(true, Ordering::Relaxed) {
            return Ok(Answer::Unknown);
        }
        self.exchange.close_proof().map_err(|error| proof_error(self.proof(), error))?;
        let solver = self.backend.name();
        if let Some(model) = answer.model()
            && !self.assumptions.iter().all(|&lit| model.holds(lit))
        {
            return Err(SolverError::Answer { solver, fault: AnswerError::NoCube });
        }
        checked(&solver, answer, &self.cnf)
    }
}

/// An error of the exchange. Only writing a proof can fail there, so the path is always given.
fn proof_error(proof: Option<&Path>, error: io::Error) -> SolverError {
    SolverError::writing(proof.unwrap_or(Path::new("")), error)
}

/// Whether a solver is kept from one question to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reuse {
    /// It is kept, with all that it has learnt.
    Incremental,
    /// Each question gets a new solver, which has the assumptions as unit clauses.
    Anew,
}

/// Questions about a formula that only ever gains clauses and variables. They have no proofs.
pub struct Series {
    /// The question about the empty formula, which the others follow.
    first: Query,
    reuse: Reuse,
}

impl Series {
    /// A series for a solver. If that is not incremental, it starts anew each time, whatever `reuse` says.
    pub fn new(backend: &Backend, reuse: Reuse) -> Result<Self, SolverError> {
        let reuse = if backend.is_incremental() { reuse } else { Reuse::Anew };
        Ok(Self { first: Query::new(backend, Cnf::default(), None)?, reuse })
    }

    /// The question about the formula as it is now, under these assumptions.
    pub fn query(&self, cnf: &Arc<Cnf>, assumptions: &[Lit]) -> Result<Query, SolverError> {
        // No solver takes a constant as an assumption. As a clause, it folds away or makes the answer plain.
        if self.reuse == Reuse::Anew || assumptions.contains(&Lit::FALSE) {
            return Query::new(&self.first.backend, cnf.assuming(assumptions), None);
        }
        Ok(Query {
            cnf: Arc::clone(cnf),
            assumptions: assumptions.iter().copied().filter(|&lit| lit != Lit::TRUE).collect(),
            is_in_series: true,
            is_answered: Arc::default(),
            ..self.first.clone()
        })
    }
}
