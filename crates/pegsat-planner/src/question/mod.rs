//! A question: a problem, with its best plan and its proved bound. `solve` asks one, and `hint` and `survey` many.

mod analysis;
mod conclusion;
mod context;
mod horizons;
mod state;

pub(crate) use self::analysis::{Analysis, Case, derived_pruning, quick_pruning};
pub use self::conclusion::News;
pub(crate) use self::conclusion::{Conclusion, Proposal, Target};
pub(crate) use self::context::Context;
pub use self::context::Event;
pub use self::horizons::{HorizonStats, HorizonVerdict};
pub(crate) use self::state::{Question, Stage};
