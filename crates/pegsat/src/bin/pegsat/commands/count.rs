//! `pegsat count`.

use pegsat::{ErrorKind, Planner};

use crate::args::{ProblemArgs, SearchingArgs, threads};
use crate::each::{EachArgs, Reporting};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat count --board triangle:5
  pegsat count --board triangle:5 --goal any --json
  pegsat count --board triangle:5 --levels

With --reach, a sequence that goes on after the goal counts too, if it ends with the goal met.";

/// Print the exact number of solutions: the different sequences of jumps that reach the goal
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct CountCommand {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also count the positions, the winning and the stuck ones, and the games, after each number of jumps
    #[arg(long)]
    levels: bool,
    /// Count on so many threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads())]
    threads: Option<usize>,
    #[command(flatten)]
    each: EachArgs,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    searching: SearchingArgs,
}

impl CountCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        let mut planner = self.searching.planner()?;
        if let Some(threads) = self.threads {
            planner = planner.threads(threads);
        }
        let count_with = if self.levels { Planner::count_levels } else { Planner::count };
        let reporting = Reporting { as_json: self.json, verbose: false };
        self.each.answer(&self.problem.builder()?, reporting, |puzzle, meter, place| {
            let count = match meter.during(&planner, |planner| count_with(planner, puzzle)) {
                Ok(count) => count,
                Err(error) if self.json && error.kind() == ErrorKind::Undecided => {
                    return place.print_failure(self.json, &error.into());
                }
                Err(error) => return Err(error.into()),
            };
            // The notes on the guesses were held back for a report to show, but a count's text has no guesses.
            if terminal::shows_plain_report(self.json) {
                terminal::notes(puzzle.assumed());
            }
            place.print(self.json, || count.to_json(), || count.text())?;
            Ok(if count.to_u128() == Some(0) { Exit::Negative } else { Exit::Success })
        })
    }
}
