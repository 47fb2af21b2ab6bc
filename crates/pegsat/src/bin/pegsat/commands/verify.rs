//! `pegsat verify`.

use std::path::PathBuf;
use std::time::Instant;

use pegsat_formats::moves;
use pegsat_game::Plan;
use pegsat_report::{Body, Report};

use crate::args::{OutputArgs, ProblemArgs};
use crate::failure::Failure;
use crate::files;

const EXAMPLES: &str = "\
Examples:
  pegsat solve | pegsat verify --plan -
  echo d2-d4 | pegsat verify --pegs d2,d3 --plan -";

/// Replay a move list, and name the first illegal jump
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Verify {
    /// The moves, or - for standard input
    #[arg(long, value_name = "FILE")]
    plan: PathBuf,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Verify {
    pub fn run(self) -> Result<u8, Failure> {
        if files::is_standard(&self.plan) && self.problem.file.as_deref().is_some_and(files::is_standard) {
            return Err(Failure::new("the problem and the plan cannot both come from standard input"));
        }
        self.output.check(&[self.problem.file.as_deref(), Some(&self.plan)])?;
        let hint = if self.problem.names_a_board() {
            ""
        } else {
            "; with no FILE or --board, the board is the English one"
        };
        let posed = self.problem.pose()?;
        let jumps = moves::read(&files::text(&self.plan)?, &posed.names()).map_err(|error| {
            let message = error.in_file(&files::name(&self.plan)).to_string();
            Failure::new(message.clone() + if message.contains("not on the board") { hint } else { "" })
        })?;
        let started = Instant::now();
        let body = Body::Verified(Plan::replay(&posed.problem, &jumps));
        self.output.show(&Report::new(posed.problem, body, started), posed.vocabulary)
    }
}
