//! Beam searches that propose plans. They prove nothing, and share no code with the tests' oracle.

mod any_plan;
mod dead_end;
mod long_hop;
mod stretch;
mod thinning;

pub use any_plan::{ANY_PLAN_HOLES, Swept, any_plan};
pub use dead_end::dead_end;
pub use long_hop::{Beam, HOLES, Progress};
pub use stretch::{Stretch, shuffled};
pub use thinning::{Thinned, Thinning};
