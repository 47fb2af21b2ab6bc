//! `pegsat solve`.

use std::path::PathBuf;

use pegsat::{Answer, Planner, Setting, Source};

use crate::args::{FormulaArgs, OutputArgs, ProblemArgs, SolvingArgs, choice, taken_by};
use crate::each::{EachArgs, Reporting};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::place::Place;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat solve --empty c1 --goal any
  pegsat solve --board triangle:5 --json
  pegsat solve --variant fools --steps
  pegsat solve --variant fools --sat-only --incremental off --horizons bisect --json
  pegsat solve --board wiegleb --timeout 10 --html plan.html
  pegsat solve --board wiegleb --variant long-hop --timeout 2 --save-best best.txt
  pegsat solve --board triangle:5 --encoding graph --solver varisat";

/// Find a plan, or prove that there is none
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("kept").args(["proof", "save_best"]).multiple(true), mut_arg("each", |each| each.conflicts_with_all(["proof", "warm_start", "save_best", "svg", "html", "plan_out"])))]
pub struct SolveCommand {
    /// batsat, tandem, varisat, splr, or a command such as "cadical -q" [default: tandem, and batsat for some short runs]
    #[arg(long, value_name = "SOLVER", value_parser = taken_by(Planner::solver))]
    solver: Option<String>,
    /// Keep one solver from each cost to the next, or give the same clauses to a new one [default: whichever is quicker]
    #[arg(long, value_enum)]
    incremental: Option<Switch>,
    /// The order in which the costs are tried [default: whichever is quicker]
    #[arg(long, value_name = "ORDER", value_parser = choice(Setting::Horizons))]
    horizons: Option<String>,
    #[command(flatten)]
    solving: SolvingArgs,
    /// Write the result and its evidence to this folder as they grow, for `pegsat check`
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
    /// Begin with this plan as the one to beat: any that `pegsat verify` reads, or - for standard input
    #[arg(long, value_name = "FILE")]
    warm_start: Option<PathBuf>,
    /// Keep the best plan so far in this file, which is replaced whole at each improvement
    #[arg(long, value_name = "FILE")]
    save_best: Option<PathBuf>,
    /// Go on from what --proof and --save-best hold, if anything
    #[arg(long, requires = "kept")]
    resume: bool,
    #[command(flatten)]
    each: EachArgs,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    formula: FormulaArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Switch {
    On,
    Off,
}

impl SolveCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        self.check_files()?;
        let builder = self.problem.builder()?;
        let planner = self.planner()?;
        let reporting = Reporting { as_json: self.output.json, verbose: self.solving.verbose };
        self.each.answer(&builder, reporting, |puzzle, meter, place| {
            terminal::notes(planner.notes(puzzle)?);
            match meter.during(&planner, |planner| planner.solve(puzzle)) {
                Ok(answer) => self.show(&answer, place),
                Err(error) => {
                    // A file that could not be written should not cost the user the result.
                    if let Some(answer) = error.answer() {
                        self.show(answer, place)?;
                    }
                    Err(error.into())
                }
            }
        })
    }

    fn check_files(&self) -> Result<(), Failure> {
        let problem_file = self.problem.file.as_deref();
        self.output.check(&[problem_file, self.warm_start.as_deref()])?;
        if let Some(save_best) = &self.save_best {
            // The best plan's file may be the warm start's.
            self.output.check_with(save_best, &[problem_file])?;
        }
        self.problem.check_apart_from_plan(self.warm_start.as_deref())
    }

    fn planner(&self) -> Result<Planner, Failure> {
        let mut planner = self.solving.planner(self.formula.planner()?)?.resume(self.resume);
        if let Some(solver) = &self.solver {
            planner = planner.solver(solver)?;
        }
        if let Some(switch) = self.incremental {
            planner = planner.incremental(switch == Switch::On);
        }
        if let Some(order) = &self.horizons {
            planner = planner.horizons(order)?;
        }
        if let Some(folder) = &self.proof {
            planner = planner.proof(folder);
        }
        if let Some(path) = &self.save_best {
            planner = planner.save_best(path, self.output.json);
        }
        if let Some(path) = &self.warm_start {
            planner = planner.warm_start_from(&Source::file(path))?;
        }
        Ok(planner)
    }

    fn show(&self, answer: &Answer, place: &Place) -> Result<Exit, Failure> {
        terminal::notes(terminal::unseen(answer.notes(), answer.assumed(), self.output.json));
        self.output.show(answer, place)
    }
}
