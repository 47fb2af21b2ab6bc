//! `pegsat verify`.

use std::path::PathBuf;

use pegsat::Source;

use crate::args::{OutputArgs, ProblemArgs};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::place::Place;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat solve | pegsat verify --plan -
  echo d2-d4 | pegsat verify --pegs d2,d3 --plan -";

/// Replay a move list, and name the first illegal jump
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct VerifyCommand {
    /// The moves, or - for standard input
    #[arg(long, value_name = "FILE")]
    plan: PathBuf,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl VerifyCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        self.output.check(&[self.problem.file.as_deref(), Some(&self.plan)])?;
        self.problem.check_apart_from_plan(Some(&self.plan))?;
        let puzzle = self.problem.builder()?.build()?;
        let answer = puzzle.verify_from(&Source::file(&self.plan))?;
        let notes = [puzzle.notes(), answer.notes()].concat();
        terminal::notes(terminal::unseen(&notes, answer.assumed(), self.output.json));
        self.output.show(&answer, &Place::Only)
    }
}
