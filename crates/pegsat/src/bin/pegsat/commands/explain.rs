//! `pegsat explain`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use pegsat::Source;

use crate::exit::Exit;
use crate::failure::Failure;
use crate::files::{self, NamedInput};

const EXAMPLES: &str = "\
Examples:
  pegsat encode --board triangle:4 --empty a2 --goal b2 --names -o p.cnf; pegsat explain p.cnf
  pegsat sat p.cnf | pegsat explain p.cnf
  echo '-11 12 0' | pegsat explain p.cnf";

/// Rewrite a formula, a model, a core or learnt clauses in the variables' names
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct ExplainCommand {
    /// The CNF or WCNF file, as `pegsat encode` wrote it
    #[arg(value_name = "CNF")]
    formula: PathBuf,
    /// A solver's output, a core as DIMACS, a proof in DRAT or LRAT, or clauses with a 0 after each [default: standard input, or the formula itself if nothing comes from there]
    #[arg(value_name = "FILE")]
    subject: Option<PathBuf>,
}

impl ExplainCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        files::check_one_standard(&[
            NamedInput { what: "the formula", path: Some(&self.formula) },
            NamedInput { what: "the file to explain", path: self.subject.as_deref() },
        ])?;
        let has_free_pipe = !io::stdin().is_terminal() && !files::is_standard(&self.formula);
        let subject = match &self.subject {
            Some(path) => Some(Source::file(path)),
            None if has_free_pipe => Some(Source::piped()),
            None => None,
        };
        let formula = Source::file(&self.formula);
        files::write(Path::new("-"), |out| pegsat::explain(&formula, subject.as_ref(), out))?;
        Ok(Exit::Success)
    }
}
