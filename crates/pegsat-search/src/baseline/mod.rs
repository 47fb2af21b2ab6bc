//! Plain state-space search: the baseline that SAT is measured against. `solve` never uses it.

mod counter;
mod depth_first;
mod fewest_moves;
mod options;
mod order;
mod outcome;
mod packages;
mod preference;
mod search;
mod space;
mod table_1;

pub use options::{BaselineOptions, SymmetricDepth};
pub use outcome::{BaselineOutcome, BaselineReport};
pub use preference::Preference;
pub use search::search;
