//! Exhaustive search from both ends of a game, and counting. It shares no code with the tests' oracle.

#![expect(
    clippy::inline_always,
    reason = "only code that is inlined gets the instructions that are chosen at run time"
)]

mod bytes;
mod census;
mod count;
mod database;
mod expand;
mod forecast;
mod front;
mod guide;
mod moves;
mod patterns;
mod regions;
mod run;
mod search;
mod seeds;
mod shards;
mod space;
mod trace;
mod tracks;
mod walk;
mod ways;

pub use census::{Level, census};
pub use count::count;
pub use run::Run;
pub use search::{Aim, Exact, Found, HOLES, Search};
pub use space::Bounds;
pub use walk::Walk;
