//! `pegsat test-encoder`.

use std::time::Duration;

use pegsat::Planner;

use crate::args::{seconds, taken_by};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::meter::Meter;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat test-encoder 'python3 encodings/example.py' --problems 20

Exit codes:
  0  it passes
  1  it loses a plan, or lets an illegal one in
  2  it crashes, or does not print DIMACS
  3  it is too slow";

/// Hold your own encoder against exhaustive search, and shrink a failure to the smallest problem
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct TestEncoderCommand {
    /// The encoder, as for `solve --encoder`
    #[arg(value_name = "COMMAND", value_parser = taken_by(Planner::encoder))]
    encoder: String,
    /// The number of problems
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    problems: u32,
    /// Chooses the problems
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Give up if one problem takes longer
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    timeout: Duration,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl TestEncoderCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        let planner = Planner::new().encoder(&self.encoder)?.seed(self.seed).timeout(self.timeout);
        let verbose = false;
        let test = Meter::start(verbose)?.during(&planner, |planner| planner.test_encoder(self.problems))?;
        terminal::print(&if self.json { test.to_json() } else { test.to_string() })?;
        Ok(if test.passed() { Exit::Success } else { Exit::Negative })
    }
}
