//! The groups of flags that several subcommands share.

mod formula;
mod memory;
mod output;
mod problem;
mod searching;
mod solving;

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
pub use formula::FormulaArgs;
use memory::MemoryArgs;
pub use output::OutputArgs;
use pegsat::{Error, Planner, Setting};
pub use problem::ProblemArgs;
pub use searching::SearchingArgs;
pub use solving::SolvingArgs;

use crate::failure::Failure;

/// A parser for a setting's names, which clap can list, complete and suggest.
pub fn choice(setting: Setting) -> PossibleValuesParser {
    PossibleValuesParser::new(setting.choices().into_iter().map(|(name, _)| name))
}

/// A parser for whatever this method of the planner takes.
pub fn taken_by(
    method: fn(Planner, &str) -> Result<Planner, Error>,
) -> impl TypedValueParser<Value = String> {
    move |text: &str| method(Planner::new(), text).map(|_| text.to_owned())
}

pub fn threads() -> impl TypedValueParser<Value = usize> {
    clap::value_parser!(u16).range(1..=Planner::MOST_THREADS as i64).map(usize::from)
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    const EXPECTED: &str = "expected a number of seconds, such as 10 or 0.5";
    let seconds: f64 = text.parse().map_err(|_| EXPECTED)?;
    Duration::try_from_secs_f64(seconds).map_err(|_| EXPECTED)
}

/// A planner with the value of `--symmetry`, if that is given.
pub fn with_symmetry(planner: Planner, text: Option<&str>) -> Result<Planner, Failure> {
    let Some(text) = text else { return Ok(planner) };
    planner.symmetry(text).map_err(|cause| Failure::input(format!("--symmetry: {cause}")))
}
