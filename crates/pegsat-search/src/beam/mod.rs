//! Beam searches that propose plans. They prove nothing, and share no code with the tests' oracle.

mod any_plan;
mod dead_end;
mod long_hop;
mod outcome;
mod stretch;
mod thinning;

pub use any_plan::AnyPlanBeam;
pub use dead_end::DeadEndSearch;
pub use long_hop::LongHopBeam;
pub use outcome::BeamOutcome;
pub use stretch::{Stretch, StretchSize, shuffled};
pub use thinning::{Stranded, Thinned, Thinning};
