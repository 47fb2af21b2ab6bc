//! `pegsat survey`.

use std::path::PathBuf;

use pegsat::{Planner, Scope, Setting, Style};

use crate::args::{ProblemArgs, SolvingArgs, choice};
use crate::each::EachArgs;
use crate::failure::Failure;
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  pegsat survey
  pegsat survey --board french --empty c1
  pegsat survey --board triangle:5 --variant long-hop --csv pairs.csv --svg map.svg
  pegsat survey --board triangle:5 --variant longest-last-move

--empty or --pegs fixes the start, and --goal or --reach the finish. A file gives only the board, the conditions and the variant.";

/// Decide every vacancy and finish of a board, once for each symmetry class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("each", |each| each.conflicts_with_all(["csv", "svg"])))]
pub struct Survey {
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

impl Survey {
    pub fn run(self) -> Result<u8, Failure> {
        let outputs = || self.csv.iter().chain(&self.svg);
        files::check(outputs(), &[self.problem.file.as_deref()])?;
        let (builder, scope) =
            (self.problem.builder()?.board_only(!self.keep_start), self.problem.scope(self.keep_start));
        let (planner, style) =
            (self.solving.planner(Planner::new())?, Style::default().notation(&self.notation)?);
        self.each.answer(&builder, (self.json, self.solving.verbose), |puzzle, meter, place| {
            let has_pegs = (1..puzzle.holes().len() - 1).contains(&puzzle.start().len());
            if has_pegs && matches!(scope, Scope::Board | Scope::ToGoal) {
                terminal::notes(["the file's pegs are left out, and every single vacancy is tried; --keep-start keeps them"]);
            }
            let survey = meter.during(&planner, |planner| planner.survey(puzzle, scope))?;
            if !outputs().any(|path| files::is_standard(path)) {
                place.print(self.json, || survey.to_json(), || survey.text(style))?;
            }
            self.csv.iter().try_for_each(|path| files::write(path, |out| survey.write_csv(out)))?;
            self.svg.iter().try_for_each(|path| files::write(path, |out| survey.write_svg(out)))?;
            Ok(if survey.unknown() > 0 { 3 } else { 0 })
        })
    }
}
