//! The flags that say how a result is shown.

use pegsat_report::{Report, Style};

use crate::failure::Failure;
use crate::terminal;

#[derive(clap::Args)]
#[command(next_help_heading = "The output")]
pub struct OutputArgs {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl OutputArgs {
    /// Shows a result, and gives its exit code.
    pub fn show(&self, report: &Report) -> Result<u8, Failure> {
        terminal::print(&if self.json { report.json() } else { report.text(Style::default()) })?;
        Ok(report.status().1)
    }
}
