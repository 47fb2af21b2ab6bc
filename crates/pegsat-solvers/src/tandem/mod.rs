//! `tandem`: a CDCL solver that any number of threads run on one formula, passing each other what they learn.
//!
//! No pure-Rust crate imports clauses while it runs, or says which clauses justify each learnt one. This
//! solver does both. So two threads need no more conflicts than one, and their proof is checked with no
//! search.
//!
//! It is incremental: between two calls the formula may gain clauses and variables, and each call has its own
//! assumptions.
//!
//! Each thread has a [`Solver`] of its own, and all of them share one [`Exchange`].

mod analysis;
mod clause_db;
mod exchange;
mod hints;
mod propagation;
mod reason;
mod restarts;
mod solver;
mod vsids;
mod watches;

pub(crate) use self::exchange::Exchange;
pub(crate) use self::solver::Solver;
pub(crate) use self::vsids::RunLength;
