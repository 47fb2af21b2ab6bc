//! `pegsat hint`.

use pegsat::{Planner, Setting, Style};

use crate::args::{ProblemArgs, SolvingArgs, choice};
use crate::each::{EachArgs, Reporting};
use crate::exit::Exit;
use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  pegsat hint --prefix 'd2-d4 d5-d3 b4-d4'
  pegsat hint --board triangle:5 --empty b3 --goal any --json";

/// Say which jumps of a position win and which lose, with a plan for each winner
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct HintCommand {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// How to write the holes of a move: d4, 3,3 or 17. JSON always has the first
    #[arg(long, default_value = "letters", value_parser = choice(Setting::Notation))]
    notation: String,
    #[command(flatten)]
    solving: SolvingArgs,
    #[command(flatten)]
    each: EachArgs,
    #[command(flatten)]
    problem: ProblemArgs,
}

impl HintCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        let planner = self.solving.planner(Planner::new())?;
        let style = Style::default().notation(&self.notation)?;
        let reporting = Reporting { as_json: self.json, verbose: self.solving.verbose };
        self.each.answer(&self.problem.builder()?, reporting, |puzzle, meter, place| {
            let hint = meter.during(&planner, |planner| planner.hint(puzzle))?;
            place.print(self.json, || hint.to_json(), || hint.text(style))?;
            Ok(Exit::of_status(hint.status()))
        })
    }
}
