//! Finds pagodas, refutations by branching, regions and symmetries. `pegsat-game` verifies each of them, so a
//! mistake here cannot make a wrong answer.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod automorphisms;
mod branching;
mod equation;
mod pagodas;
pub mod regions;

pub use branching::{Branching, Ending};
pub use pagodas::{Derivation, Weighing};
