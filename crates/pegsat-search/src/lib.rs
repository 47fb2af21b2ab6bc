//! Searches through positions, on one core. None of them shares code with the tests' oracle.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod baseline;
pub mod beam;
pub mod core;
pub mod exact;
