//! SAT encodings of peg solitaire, the constraints that can be added to them, and their decoding.
//!
//! Each encoding and each constraint has a page in the repository's `encodings/` folder. Stored proofs depend on
//! the order in which variables and clauses are made, so that order is a part of each encoding.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod conditions;
mod config;
mod constraints;
pub mod encoder;
mod encodings;
mod error;
pub mod file;
mod finishes;
mod forks;
mod formula;
mod growing;
mod hunch;
mod lemma;
mod names;
mod objective;
mod specification;
mod state_equation;
mod unrolling;
mod variable_map;
mod weights;

pub use config::{EncodingConfig, Rules};
pub use encodings::{ENCODINGS, Encoding, Order, Shape, StepKind, Variables};
pub use error::EncodeError;
pub use finishes::{FinishFormula, FinishList};
pub use forks::Forks;
pub use formula::{Formula, Refuted};
pub use growing::GrowingFormula;
pub use lemma::{Finish, Lemma, Rule};
pub use specification::{Base, Specification};
pub use variable_map::VariableMap;
pub use weights::Weights;
