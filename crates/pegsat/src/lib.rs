//! A SAT-encoding planner for peg solitaire.
//!
//! Name a [`Puzzle`] as on the command line, give it to a [`Planner`], and read the [`Answer`].
//!
//! ```
//! use pegsat::{Planner, Puzzle, Status};
//!
//! let puzzle = Puzzle::builder().board("english").empty("d4").build()?;
//! let answer = Planner::new().solve(&puzzle)?;
//! assert_eq!(answer.status(), Status::Solved);
//! assert_eq!(answer.jumps().len(), 31);
//! assert_eq!(answer.finish(), ["d4"]);
//! println!("{answer}");
//!
//! let french = Puzzle::builder().board("french").build()?;
//! assert_eq!(Planner::new().solve(&french)?.status(), Status::Unsolvable);
//! # Ok::<(), pegsat::Error>(())
//! ```
//!
//! This crate's interface is stable. That of the `pegsat-*` crates below it is not. The default feature
//! `cli` only builds the command.

mod answer;
mod error;
mod planner;
mod puzzle;

pub use answer::{Answer, Reason, Status};
pub use error::{Error, ErrorKind};
pub use planner::{Encoded, Planner, decode};
pub use puzzle::{Puzzle, PuzzleBuilder};
