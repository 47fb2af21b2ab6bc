//! `pegsat survey`.

use std::path::PathBuf;

use pegsat::{Planner, Puzzle, Scope, Setting, Style};

use crate::args::{ProblemArgs, SolvingArgs, choice};
use crate::each::{EachArgs, Reporting};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  pegsat survey
  pegsat survey --board french --empty c1
  pegsat survey --board triangle:5 --variant long-hop --csv pairs.csv --svg map.svg
  pegsat survey --board triangle:5 --variant longest-last-move

--empty or --pegs fixes the start, and --goal or --reach the finish. A file gives only the board, the conditions and the variant.";

const PEGS_LEFT_OUT: &str =
    "the file's pegs are left out, and every single vacancy is tried; --keep-start keeps them";

/// Decide every vacancy and finish of a board, once for each symmetry class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("each", |each| each.conflicts_with_all(["csv", "svg"])))]
pub struct SurveyCommand {
    /// Fix the start as the file draws it
    #[arg(long, requires = "file")]
    keep_start: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write a table, with a row for each pair
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write a printable sheet, with a small board for each start
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// How to write the holes of a move: d4, 3,3 or 17. JSON and CSV always have the first
    #[arg(long, default_value = "letters", value_parser = choice(Setting::Notation))]
    notation: String,
    #[command(flatten)]
    solving: SolvingArgs,
    #[command(flatten)]
    each: EachArgs,
    #[command(flatten)]
    problem: ProblemArgs,
}

impl SurveyCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        files::check_outputs(self.outputs(), &[self.problem.file.as_deref()])?;
        let builder = self.problem.builder()?.board_only(!self.keep_start);
        let scope = self.problem.scope(self.keep_start);
        let planner = self.solving.planner(Planner::new())?;
        let style = Style::default().notation(&self.notation)?;
        let reporting = Reporting { as_json: self.json, verbose: self.solving.verbose };
        self.each.answer(&builder, reporting, |puzzle, meter, place| {
            if has_drawn_start(puzzle) && matches!(scope, Scope::Board | Scope::ToGoal) {
                terminal::notes([PEGS_LEFT_OUT]);
            }
            let survey = meter.during(&planner, |planner| planner.survey(puzzle, scope))?;
            if !self.outputs().any(|path| files::is_standard(path)) {
                place.print(self.json, || survey.to_json(), || survey.text(style))?;
            }
            if let Some(path) = &self.csv {
                files::write(path, |out| survey.write_csv(out))?;
            }
            if let Some(path) = &self.svg {
                files::write(path, |out| survey.write_svg(out))?;
            }
            Ok(if survey.unknown() > 0 { Exit::Undecided } else { Exit::Success })
        })
    }

    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.csv.iter().chain(&self.svg)
    }
}

/// Whether a puzzle's start says more than its board: it has a peg, and at least two empty holes.
fn has_drawn_start(puzzle: &Puzzle) -> bool {
    let pegs = puzzle.start().len();
    let empty_holes = puzzle.holes().len() - pegs;
    pegs >= 1 && empty_holes >= 2
}
