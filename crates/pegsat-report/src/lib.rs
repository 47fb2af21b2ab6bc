//! Results as text, as JSON and as pictures.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod explanation;
mod hint;
mod json;
mod marks;
mod notes;
mod picture;
mod reason;
mod report;
mod status;
mod survey;
mod text;
mod wrap;

pub use hint::HintReport;
pub use marks::Marks;
pub use picture::{DRAWING_SCRIPT, DRAWING_STYLE, drawing};
pub use reason::{StatedReason, summary};
pub use report::{Body, Report};
pub use status::Status;
pub use survey::SurveyReport;
pub use text::{Style, claimed_bound};
