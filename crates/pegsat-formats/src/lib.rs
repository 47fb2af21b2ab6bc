//! Peg solitaire as text: diagrams, holes, move lists, PDDL, LP and `MiniZinc`.
//!
//! This is an inner crate of `pegsat`, with no stable interface.
//!
//! To follow how a file becomes a problem, begin at [`Spec::pose`] in `pose.rs`. There `source.rs` cuts the file into
//! its problems and reads each as a puzzle, `flags.rs` applies the flags, and `advice.rs` tries the other readings.

mod advice;
mod change;
mod conventions;
pub mod diagram;
mod doubts;
mod edge_list;
mod error;
mod flags;
mod graph6;
mod guess;
mod holes;
mod keyword;
pub mod models;
pub mod moves;
mod numbering;
mod other_board;
pub mod pddl;
mod pose;
mod posed;
mod position_list;
mod puzzle;
mod reading;
mod settings;
mod source;
mod spec;
mod symbols;
mod tatham;
pub mod text;

pub use change::Change;
pub use error::{ReadError, choose};
pub use holes::{Names, Notation};
pub use posed::{Entry, Posed, Verified};
pub use reading::Reading;
pub use spec::{NamedText, Spec};
