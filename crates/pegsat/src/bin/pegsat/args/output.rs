//! The flags that say how a result is shown.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use pegsat::{Answer, Destination, Setting, Style};

use super::choice;
use crate::exit::Exit;
use crate::failure::Failure;
use crate::place::Place;
use crate::{files, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "The output")]
pub struct OutputArgs {
    /// Print one JSON object
    #[arg(long, conflicts_with = "steps")]
    pub json: bool,
    /// How to write the holes of a move: d4, 3,3 or 17. JSON always has the first
    #[arg(long, default_value = "letters", value_parser = choice(Setting::Notation))]
    notation: String,
    /// Draw the board after each move
    #[arg(long)]
    steps: bool,
    /// Write a printable sheet, with a small board for each move
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write a page that steps and plays through the plan
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Write the plan for the PDDL problem's domain, or else for that of `encode --format pddl`
    #[arg(long, value_name = "FILE")]
    plan_out: Option<PathBuf>,
}

impl OutputArgs {
    fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.svg, &self.html, &self.plan_out].into_iter().flatten()
    }

    /// Refuses the files that cannot be written, before any time is spent on what would go into them.
    pub fn check(&self, inputs: &[Option<&Path>]) -> Result<(), Failure> {
        files::check_outputs(self.files(), inputs)
    }

    /// Like [`Self::check`], for these files together with one more output of the subcommand's own.
    pub fn check_with(&self, other: &PathBuf, inputs: &[Option<&Path>]) -> Result<(), Failure> {
        files::check_outputs(self.files().chain([other]), inputs)
    }

    /// Shows a result, and gives its exit code. If one of the files goes to standard output, the report is left out.
    pub fn show(&self, answer: &Answer, place: &Place) -> Result<Exit, Failure> {
        if answer.checked() == Some(false) {
            terminal::say(
                "note: a short try has neither proved nor disproved the verdict: this trusts the solver, and that its output is for this problem",
            );
        }
        let style = Style::default().notation(&self.notation)?.steps(self.steps).colour(wants_colour());
        if !self.files().any(|path| files::is_standard(path)) {
            place.print(self.json, || answer.to_json(), || answer.text(style))?;
        }
        if let Some(path) = &self.plan_out {
            match answer.to_pddl() {
                Some(text) => files::write(path, |out| out.write_all(text.as_bytes()))?,
                None => terminal::notes([Destination::file(path).unwritten("there is no plan")]),
            }
        }
        if let Some(path) = &self.html {
            files::write(path, |out| answer.write_html(style, out))?;
        }
        if self.steps || self.svg.is_some() {
            answer.check_drawable()?;
        }
        if let Some(path) = &self.svg {
            files::write(path, |out| answer.write_svg(style, out))?;
        }
        Ok(Exit::of_status(answer.status()))
    }
}

fn wants_colour() -> bool {
    let is_turned_off = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    std::io::stdout().is_terminal() && !is_turned_off && terminal::is_capable()
}
