//! What the tests and `test-encoder` hold everything else against: plain exhaustive search, lists of all games, and
//! seeded random problems. It uses only the rules, and shares no code with `pegsat-search`.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod games;
pub mod samples;
mod scale;
mod search;

pub use scale::{scaled, seeds};
pub use search::{PLAIN_VARIANTS, optimum, plan_of, plans};
