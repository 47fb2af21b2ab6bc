//! Peg solitaire as text: diagrams, holes, move lists, PDDL, LP and `MiniZinc`.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod advice;
mod change;
pub mod diagram;
mod doubts;
mod edges;
mod error;
mod extras;
mod graphs;
mod guess;
mod holes;
pub mod models;
pub mod moves;
pub mod pddl;
mod posed;
mod prose;
mod puzzle;
mod source;
mod spec;
mod tatham;
pub mod text;

pub use advice::Reading;
pub use change::Change;
pub use error::{ReadError, choose};
pub use holes::{Names, Notation};
pub use posed::{Entry, Posed};
use puzzle::Puzzle;
use source::Conventions;
pub use spec::Spec;
