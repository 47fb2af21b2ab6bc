//! `pegsat decode`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use pegsat::{Decoder, Source, Status};

use crate::args::OutputArgs;
use crate::exit::Exit;
use crate::failure::Failure;
use crate::files::{self, NamedInput};
use crate::place::Place;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat encode --board triangle:5 -o p.cnf; cadical p.cnf | pegsat decode p.cnf
  minisat p.cnf p.out; pegsat decode p.cnf p.out
  pegsat encode --board triangle:5 --empty b3 -o q.cnf
  cadical q.cnf q.drat | pegsat decode q.cnf --refutation q.drat
  pegsat encode --board triangle:4 --empty a2 --goal any --countable -o c.cnf
  clasp -n 0 c.cnf | pegsat decode c.cnf --all --json";

/// Turn a solver's output into a plan
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct DecodeCommand {
    /// The CNF, WCNF, LP or MiniZinc file, or the folder of cubes, as `pegsat encode` wrote it
    #[arg(value_name = "CNF")]
    #[allow(clippy::doc_markdown)]
    formula: PathBuf,
    /// What the solver printed [default: standard input]
    #[arg(value_name = "OUTPUT")]
    answer: Option<PathBuf>,
    /// Give the plan of every model in the output, with a line for each under --json
    #[arg(long, conflicts_with_all = ["refutation", "proof", "svg", "html", "plan_out"])]
    all: bool,
    /// Check the solver's proof of an UNSAT: DRAT or LRAT, in text or binary
    #[arg(long, value_name = "FILE", conflicts_with = "proof")]
    refutation: Option<PathBuf>,
    /// Check the DRAT proofs in a folder of cubes, and write them to this folder for `pegsat check`
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
    /// A plan to put into that proof beside its bound, so that it can show an optimum
    #[arg(long, value_name = "FILE", requires = "proof")]
    plan: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

impl DecodeCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        self.check_files()?;
        let decoder = self.decoder()?;
        if self.all {
            return self.show_all(&decoder);
        }
        let answer = decoder.decode()?;
        terminal::notes(answer.notes());
        self.output.show(&answer, &Place::Only)
    }

    /// Whether standard input must have the solver's output, since nothing else can give an answer.
    fn needs_standard_input(&self) -> bool {
        self.answer.is_none() && self.refutation.is_none() && !self.formula.is_dir()
    }

    fn check_files(&self) -> Result<(), Failure> {
        let formula = Some(self.formula.as_path());
        let refutation = self.refutation.as_deref();
        self.output.check(&[formula, self.answer.as_deref(), refutation, self.plan.as_deref()])?;
        let answer = if self.needs_standard_input() { Some(Path::new("-")) } else { self.answer.as_deref() };
        files::check_one_standard(&[
            NamedInput { what: "the formula", path: formula },
            NamedInput { what: "the solver's output", path: answer },
            NamedInput { what: "the refutation", path: refutation },
        ])
    }

    fn decoder(&self) -> Result<Decoder, Failure> {
        let mut decoder = Decoder::new(Source::file(&self.formula));
        if let Some(path) = &self.answer {
            decoder = decoder.output(Source::file(path));
        } else if self.needs_standard_input() || !std::io::stdin().is_terminal() {
            decoder = decoder.output(Source::piped());
        }
        if let Some(path) = &self.refutation {
            decoder = decoder.refutation(Source::file(path));
        }
        if let Some(path) = &self.plan {
            decoder = decoder.plan(Source::file(path));
        }
        if let Some(folder) = &self.proof {
            decoder = decoder.proof(folder).stop_flag(pegsat::catch_interrupts()?);
        }
        Ok(decoder)
    }

    /// Shows the plan of each model, or else the one answer that says why there is none.
    fn show_all(&self, decoder: &Decoder) -> Result<Exit, Failure> {
        for (number, answer) in (1..).zip(decoder.decode_all()?) {
            if terminal::reader_has_gone() {
                break;
            }
            if answer.status() != Status::Solved {
                return self.output.show(&answer, &Place::Only);
            }
            self.output.show(&answer, &Place::model(number))?;
        }
        Ok(Exit::Success)
    }
}
