//! Formulas in CNF, their builder, DIMACS, solvers' outputs and DRAT.
//! Nothing here solves a formula or knows of pegs.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod answer;
mod build;
mod cnf;
mod cover;
pub mod dimacs;
pub mod drat;
mod effort;
pub mod icnf;
mod legend;
mod lit;
mod monitor;
mod output;
pub mod wcnf;

pub use answer::{Answer, AnswerError, Model};
pub use build::{Amo, AtMost, Builder, Cardinality, Clauses, Counting, Name, RunningSum, counter_size};
pub use cnf::Cnf;
pub use cover::cover;
pub use effort::{Call, Counts, Effort, Tally};
pub use legend::{FamilySize, Legend};
pub use lit::Lit;
pub use monitor::{Monitor, Supervisor, Unwatched};
pub use output::{Output, Printout};
