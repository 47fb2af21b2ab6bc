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
//! A planner also makes a [`Survey`] of a board, gives a [`Hint`] for a position, and finds the [`Count`] of a
//! puzzle's solutions. [`check`] verifies the proofs that it writes. `examples/` has a program for each. An [`Export`]
//! is for other solvers, and a [`Decoder`] reads what they print.
//!
//! The command uses nothing but this crate's public items, which are stable. Those of the `pegsat-*` crates below it
//! are not. The default feature `cli` builds the command.

mod answer;
mod builder;
mod choices;
mod count;
mod decode;
mod dimacs;
mod encoder_test;
mod error;
mod explain;
mod export;
mod files;
mod hint;
mod keep;
mod named;
mod page;
mod planner;
mod progress;
mod proof;
mod puzzle;
mod reading;
mod search;
#[cfg(feature = "cli")]
mod signals;
mod solve;
mod status;
mod style;
mod survey;
mod watcher;

pub use answer::Answer;
pub use builder::{Entry, PuzzleBuilder};
pub use choices::Setting;
pub use count::{Count, Level};
pub use decode::{Decoder, decode};
pub use dimacs::{Dimacs, DimacsAnswer};
pub use encoder_test::EncoderTest;
pub use error::{Error, ErrorKind};
pub use explain::explain;
pub use export::{Encoded, Export, Exported, Sizes};
pub use files::{Destination, Source};
pub use hint::{Hint, Jump};
pub use page::{Page, PageRequest};
pub use planner::Planner;
pub use progress::Progress;
pub use proof::{Checked, check, check_into_lrat};
pub use puzzle::Puzzle;
pub use reading::Reading;
#[cfg(feature = "cli")]
pub use signals::catch_interrupts;
pub use status::{Reason, Status};
pub use style::Style;
pub use survey::{Pair, Scope, Survey};
