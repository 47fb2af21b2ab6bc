//! SAT encodings of peg solitaire, the constraints that can be added to them, and their decoding.
//!
//! Each encoding and each constraint has a page in the repository's `encodings/` folder.
//! This is an inner crate of `pegsat`, with no stable interface.

mod constraints;
mod encodings;
pub mod file;
mod forks;
mod formula;
mod growing;
mod reading;
mod recipe;
mod skeleton;

pub use encodings::{ENCODINGS, Encoding, Order, Parts, Shape, StepKind};
pub use forks::Forks;
pub use formula::{Formula, Refuted};
pub use growing::{Endings, Growing};
pub use reading::Reading;
pub use recipe::{EncodeError, Recipe, Rules};
