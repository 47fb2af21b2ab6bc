//! The rules and the arithmetic of peg solitaire, on any board.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod bag;
mod board;
pub mod catalog;
mod choice;
mod class;
mod conditions;
pub mod cost;
mod crop;
mod goal;
pub mod graph6;
mod jump;
mod lattice;
pub mod limits;
mod pagoda;
mod plan;
mod position;
mod problem;
mod record;
mod reduction;
pub mod regions;
mod sequences;
mod symmetry;
mod variant;

pub use board::{Board, BoardError};
pub use choice::Choice;
pub use class::Classes;
pub use conditions::{Breach, Carry, Conditions, MoveUnderWay};
pub use crop::Crop;
pub use goal::Goal;
pub use jump::{Ends, Hole, Jump, JumpId};
pub use lattice::{Cell, Lattice};
pub use pagoda::{Branch, Limits, Pagoda, Pruning, rules_out};
pub use plan::{Fault, Plan, PlanError, count_moves, replay};
pub use position::Position;
pub use problem::{Problem, Task};
pub use record::{ProblemRecord, RecordError, checksum};
pub use reduction::Reduction;
pub use regions::Regions;
pub use sequences::{Sequence, Sequences, TooManySequences};
pub use symmetry::Symmetry;
pub use variant::Variant;

/// A number with its noun, as in "1 peg" and "2 pegs".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
