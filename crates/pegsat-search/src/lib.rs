//! Plain state-space search. `solve` never uses it.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod oracle;
pub mod samples;
