//! Exhaustive search from both ends of a game, and counting. It shares no code with the tests' oracle.
//!
//! A *layer* holds the positions with one number of pegs. A *side* is the game as it is played from the start, or
//! as it is taken back from the goal. [`ExactSolver`], [`count()`] and [`census()`] grow layers, and [`Walk`] searches
//! depth first.

mod bidirectional;
mod census;
mod context;
mod count;
mod database;
mod expand;
mod filter;
mod forecast;
mod front;
mod goals;
mod move_filter;
mod moves;
mod packings;
mod regions;
mod run;
mod scatter;
mod shards;
mod solver;
mod space;
mod trace;
mod walk;
mod ways;

pub use bidirectional::{Aim, ExactOutcome};
pub use census::{Level, census};
pub use count::count;
pub use run::Run;
pub use solver::{ExactSearch, ExactSolver};
pub use space::ExactOptions;
pub use walk::{Walk, WalkOutcome};
