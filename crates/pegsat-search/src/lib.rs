//! Searches through positions, on one core. None of them shares code with the tests' oracle.
//!
//! Every search checks its task before it begins, and gives a [`Refusal`](core::Refusal) if it would get that task
//! wrong.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

#![expect(
    clippy::inline_always,
    reason = "only code that is inlined gets the instructions that are chosen at run time"
)]

pub mod baseline;
pub mod beam;
pub mod core;
pub mod exact;
