//! `pegsat check`.

use std::path::PathBuf;

use crate::exit::Exit;
use crate::failure::Failure;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat solve --variant fools --proof fools-proof; pegsat check fools-proof
  pegsat check fools-proof --json --lrat fools-lrat";

/// Recheck what `solve --proof` or `decode --proof` wrote, with no search
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct CheckCommand {
    /// The proof's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also write each formula and its refutation as LRAT into this folder, for another checker
    #[arg(long, value_name = "DIR")]
    lrat: Option<PathBuf>,
}

impl CheckCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        let checked = match &self.lrat {
            Some(lrat) => pegsat::check_into_lrat(&self.folder, lrat),
            None => pegsat::check(&self.folder),
        }?;
        terminal::print(&if self.json { checked.to_json() } else { checked.to_string() })?;
        terminal::notes(checked.notes());
        Ok(if checked.is_valid() { Exit::Success } else { Exit::Negative })
    }
}
