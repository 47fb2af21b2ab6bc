//! `pegsat encode`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use pegsat::{Export, Planner, Puzzle, Setting};

use crate::args::{FormulaArgs, ProblemArgs, choice, seconds};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  pegsat encode -o p.cnf
  pegsat encode --encoding sweep --horizon 6 --empty d1 -o p.cnf
  pegsat encode --encoding operator --plain --amo commander --names -o textbook.cnf
  pegsat encode --encoding graph --stats
  pegsat encode --variant long-hop --horizon 17 -o p.cnf
  pegsat encode --board triangle:5 --variant fools -o p.wcnf.xz
  pegsat encode --variant fools --horizon 13 -o p.icnf
  pegsat encode --board triangle:5 --cubes 4 -o parts
  pegsat encode --format pddl -o p.pddl";

/// Write a problem as DIMACS, or as one of the paper's other models
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct EncodeCommand {
    /// Write to this file, compressed if it ends in .gz or .xz. PDDL's domain goes beside it as NAME-domain.pddl, or both into a folder [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// wcnf is for Max-SAT solvers, and wcnf-classic for older ones; icnf is for incremental solvers, with a cube for each cost up to the horizon; json is what an encoder reads; lp is model A, minizinc model C, and pddl the domain of Figure 6 [default: as -o ends in .wcnf, .icnf, .json, .lp, .mzn or .pddl; else cnf]
    #[arg(long, value_parser = choice(Setting::Format))]
    format: Option<String>,
    /// Name every variable, and give each family's clauses, in comments
    #[arg(long)]
    names: bool,
    /// Print the variables and the clauses of each family. The formula is then only written with -o
    #[arg(long)]
    stats: bool,
    /// Print those as one JSON object
    #[arg(long, requires = "stats")]
    json: bool,
    /// Give the formula one model for each solution, and show a model counter the jump variables
    #[arg(long)]
    countable: bool,
    /// Permute the variables and the clauses
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    /// Divide the formula into about so many parts, in the folder that -o names, with job files
    #[arg(long, value_name = "N", requires = "output", conflicts_with_all = ["stats", "countable", "shuffle", "encoder"], value_parser = clap::value_parser!(u16).range(1..=10_000))]
    cubes: Option<u16>,
    /// Give up on the encoder after this time
    #[arg(long, value_name = "SECONDS", requires = "encoder", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    formula: FormulaArgs,
}

impl EncodeCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        let export = self.export()?;
        let puzzle = self.problem.pose()?;
        let planner = self.planner()?;
        match self.cubes {
            Some(count) => self.write_cubes(&planner, &puzzle, export, count.into())?,
            None => self.write_whole(&planner, &puzzle, export)?,
        }
        Ok(Exit::Success)
    }

    /// The path of `-o`, or else standard output.
    fn output_path(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }

    fn export(&self) -> Result<Export, Failure> {
        let mut export = Export::default().names(self.names).stats(self.stats).countable(self.countable);
        if let Some(seed) = self.shuffle {
            export = export.shuffle(seed);
        }
        Ok(match &self.format {
            Some(name) => export.format(name)?,
            None => export.format_of(self.output_path())?,
        })
    }

    fn planner(&self) -> Result<Planner, Failure> {
        let mut planner = self.formula.planner()?;
        if let Some(timeout) = self.timeout {
            planner = planner.timeout(timeout);
        }
        // Cubes have a draft to remove at Ctrl-C, and an encoder is a process to end.
        if self.cubes.is_some() || self.formula.encoder.is_some() {
            planner = planner.stop_flag(pegsat::catch_interrupts()?);
        }
        Ok(planner)
    }

    fn write_cubes(
        &self,
        planner: &Planner,
        puzzle: &Puzzle,
        export: Export,
        count: usize,
    ) -> Result<(), Failure> {
        let path = self.output_path();
        let (parts, mut notes) = planner.export_cubes(puzzle, export, count, path)?;
        let folder = shell_words::quote(&path.to_string_lossy()).into_owned();
        notes.push(format!(
            "the number of parts is {parts}; run `sh {folder}/parallel.sh`, then `pegsat decode {folder}`"
        ));
        terminal::notes(notes);
        Ok(())
    }

    fn write_whole(&self, planner: &Planner, puzzle: &Puzzle, export: Export) -> Result<(), Failure> {
        if self.stats && self.output.as_deref().is_some_and(files::is_standard) {
            return Err(Failure::input("--stats and the formula cannot both go to standard output"));
        }
        let exported = planner.export(puzzle, export)?;
        terminal::notes(exported.notes());
        if self.output.is_some() || !self.stats {
            let file = files::output_apart_from(self.output_path(), &[self.problem.file.as_deref()]);
            let note = exported.save(&files::interruptible(file)?)?;
            terminal::notes(note);
        }
        if let Some(sizes) = exported.sizes() {
            terminal::print(&if self.json { sizes.to_json() } else { sizes.to_string() })?;
        }
        Ok(())
    }
}
