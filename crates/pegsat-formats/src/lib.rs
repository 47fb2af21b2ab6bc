//! Peg solitaire as text: diagrams, holes and move lists, read and written.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod diagram;
mod error;
pub mod holes;
pub mod moves;
mod puzzle;
mod spec;
pub mod text;

pub use error::{ReadError, suggest};
pub use holes::{Names, Notation};
pub use puzzle::Puzzle;
pub use spec::{Posed, Spec};
