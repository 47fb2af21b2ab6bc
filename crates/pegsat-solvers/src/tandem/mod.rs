//! `tandem`: a CDCL solver that any number of threads run on one formula, passing each other what they learn.
//!
//! No pure-Rust crate takes in clauses while it runs, or says which clauses justify each of its own. This one
//! does both, so two threads need no more conflicts than one, and their proof is checked with no search.

mod activities;
mod analysis;
mod antecedents;
mod clauses;
mod exchange;
mod propagation;
mod search;
mod watches;

pub(crate) use self::exchange::Exchange;
pub(crate) use self::search::Search;
