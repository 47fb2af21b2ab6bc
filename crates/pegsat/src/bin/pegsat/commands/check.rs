//! `pegsat check`.

use std::path::PathBuf;

use pegsat_formats::diagram::draw_problem;
use pegsat_proof::proof::{self, Checked};

use crate::failure::Failure;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat solve --variant fools --proof fools-proof; pegsat check fools-proof";

/// Recheck what `solve --proof` wrote, with no search
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// The proof's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<u8, Failure> {
        let Checked { problem, verdict } = proof::check(&self.folder)?;
        let line = verdict
            .as_ref()
            .map_or_else(|flaw| format!("Invalid: {flaw}."), |claim| format!("Valid: {claim}."));
        terminal::print(&format!("{}\n{line}\n", draw_problem(&problem)))?;
        Ok(u8::from(verdict.is_err()))
    }
}
