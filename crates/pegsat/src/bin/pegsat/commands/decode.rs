//! `pegsat decode`.

use std::io::Read;
use std::path::PathBuf;
use std::time::Instant;

use pegsat_encode::file::FormulaFile;
use pegsat_report::{Body, Report};
use pegsat_sat::Answer;

use crate::args::OutputArgs;
use crate::failure::Failure;
use crate::files;

const EXAMPLES: &str = "\
Examples:
  cadical p.cnf | pegsat decode p.cnf
  minisat p.cnf p.out; pegsat decode p.cnf p.out";

/// Turn a solver's output into a plan
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Decode {
    /// The formula, as `pegsat encode` wrote it
    #[arg(value_name = "CNF")]
    formula: PathBuf,
    /// What the solver printed [default: standard input]
    #[arg(value_name = "OUTPUT", default_value = "-", hide_default_value = true)]
    answer: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
}

impl Decode {
    pub fn run(self) -> Result<u8, Failure> {
        if files::is_standard(&self.formula) && files::is_standard(&self.answer) {
            return Err(Failure::new(
                "the formula and the solver's output cannot both come from standard input",
            ));
        }
        let started = Instant::now();
        let file = FormulaFile::read(&mut files::open(&self.formula)?)
            .map_err(|error| Failure::of(&files::name(&self.formula), error))?;
        let (cnf, place) = (&file.formula.cnf, files::name(&self.answer));
        let (mut bytes, most) = (Vec::new(), Answer::most_bytes(cnf));
        files::open(&self.answer)?
            .take(most)
            .read_to_end(&mut bytes)
            .map_err(|error| Failure::of(&place, error))?;
        if bytes.len() as u64 == most {
            return Err(Failure::of(&place, format!("it is larger than the limit of {most} bytes")));
        }
        let answer = Answer::parse(&pegsat_formats::text::decode(&bytes), cnf)
            .map_err(|error| Failure::of(&place, error))?;
        let outcome = pegsat_plan::decode(&file, &answer)?;
        self.output.show(&Report {
            problem: file.problem,
            body: Body::Outcome(outcome),
            elapsed: started.elapsed(),
        })
    }
}
