//! `pegsat encode`.

use std::path::PathBuf;

use crate::args::{FormulaArgs, ProblemArgs};
use crate::failure::Failure;
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  pegsat encode -o p.cnf
  pegsat encode --encoding sweep --horizon 6 --empty d1 -o p.cnf
  pegsat encode --encoding operator --plain -o textbook.cnf";

/// Write a problem's formula as DIMACS
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Encode {
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    formula: FormulaArgs,
}

impl Encode {
    pub fn run(self) -> Result<u8, Failure> {
        let problem = self.problem.pose()?.problem;
        let (file, reason) = pegsat_plan::encode(&problem, &self.formula.settings()?)?;
        if let Some(reason) = reason {
            terminal::say(&format!(
                "note: the problem is unsolvable, so the formula is unsatisfiable: {}",
                pegsat_report::summary(&problem, &reason)
            ));
        }
        files::write(&self.output, |out| file.write(out))?;
        Ok(0)
    }
}
