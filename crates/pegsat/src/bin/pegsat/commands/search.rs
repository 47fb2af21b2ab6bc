//! `pegsat search`.

use clap::builder::{PossibleValue, PossibleValuesParser};
use pegsat::Setting;

use crate::args::{OutputArgs, ProblemArgs, SearchingArgs, with_symmetry};
use crate::each::{EachArgs, Reporting};
use crate::exit::Exit;
use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  pegsat search --order lex
  pegsat search --order fewest-isolated --empty c3 --plain --pagoda paper --json";

/// Find a plan by plain depth-first search, with no SAT: the baseline
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("each", |each| each.conflicts_with_all(["svg", "html", "plan_out"])))]
pub struct SearchCommand {
    /// Which jumps to try first
    #[arg(long, value_name = "NAME", default_value = "lex", value_parser = orders())]
    order: String,
    /// The symmetries to break: none, auto, or any of independent, board and sequence=K, with commas [default: auto]
    #[arg(long, value_name = "WHICH")]
    symmetry: Option<String>,
    #[command(flatten)]
    each: EachArgs,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    searching: SearchingArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl SearchCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        self.output.check(&[self.problem.file.as_deref()])?;
        let planner = self.searching.planner()?.order(&self.order)?;
        let planner = with_symmetry(planner, self.symmetry.as_deref())?;
        let reporting = Reporting { as_json: self.output.json, verbose: false };
        self.each.answer(&self.problem.builder()?, reporting, |puzzle, meter, place| {
            let answer = meter.during(&planner, |planner| planner.search(puzzle))?;
            self.output.show(&answer, place)
        })
    }
}

/// A parser for the orders' names, with a line of help for each.
fn orders() -> PossibleValuesParser {
    let choices = Setting::Order.choices();
    PossibleValuesParser::new(choices.into_iter().map(|(name, help)| PossibleValue::new(name).help(help)))
}
