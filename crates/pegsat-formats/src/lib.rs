//! Peg solitaire as text: diagrams, holes, move lists, PDDL, LP and `MiniZinc`.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod diagram;
mod doubts;
mod error;
mod holes;
pub mod models;
pub mod moves;
pub mod pddl;
mod puzzle;
mod spec;
pub mod text;

pub use error::{ReadError, choose};
pub use holes::{Names, Notation};
pub use puzzle::Puzzle;
pub use spec::{Posed, Spec};
