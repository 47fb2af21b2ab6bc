//! `pegsat sat`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use pegsat::{Destination, Dimacs, Planner, Setting, Source, Status};

use crate::args::{choice, seconds, threads};
use crate::exit::Exit;
use crate::failure::Failure;
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  pegsat encode --board triangle:5 -o p.cnf; pegsat sat p.cnf | pegsat decode p.cnf
  pegsat encode --board triangle:5 --empty b3 -o q.cnf
  pegsat sat q.cnf --threads 2 --proof q.drat | pegsat decode q.cnf --refutation q.drat
  pegsat encode --variant fools --horizon 8 -o f.icnf; pegsat sat f.icnf | pegsat decode f.icnf

Exit codes, as in the SAT Competition:
  10  satisfiable
  20  unsatisfiable
   0  unknown
   2  bad arguments or input";

/// The answer if the time runs out before a solver starts.
const UNREAD: &str = "c the time ran out before the formula was read\ns UNKNOWN\n";

/// Solve any DIMACS or iCNF file with a bundled solver
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct SatCommand {
    /// The formula, plain or compressed [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    formula: PathBuf,
    /// Write a refutation to this file, as DRAT in text
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// The solver
    #[arg(long, default_value = "tandem", value_parser = choice(Setting::Solver))]
    solver: String,
    /// The threads of tandem, which share what they learn
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = threads())]
    threads: usize,
    /// Varies the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl SatCommand {
    pub fn run(self) -> Result<Exit, Failure> {
        files::check_outputs(&self.proof, &[Some(&self.formula)])?;
        let Some(formula) = Dimacs::read_within(Source::file(&self.formula), self.timeout)? else {
            files::write(Path::new("-"), |out| out.write_all(UNREAD.as_bytes()))?;
            return Ok(Exit::Success);
        };
        let mut planner = Planner::new().solver(&self.solver)?.threads(self.threads).seed(self.seed);
        if let Some(timeout) = self.timeout {
            planner = planner.timeout(timeout);
        }
        planner = planner.stop_flag(pegsat::catch_interrupts()?);
        let proof = match self.proof {
            Some(path) => Some(files::interruptible(Destination::file(path))?),
            None => None,
        };
        let answer = planner.sat(&formula, proof)?;
        // The proof is whole before the verdict is printed, for a checker at the other end of a pipe.
        let proof_written = answer.write_proof();
        if let Ok(note) = &proof_written {
            terminal::notes(note);
        }
        // The verdict is printed even if the proof could not be written.
        files::write(Path::new("-"), |out| answer.write(out))?;
        proof_written?;
        Ok(match answer.status() {
            Status::Solved => Exit::Satisfiable,
            Status::Unsolvable => Exit::Unsatisfiable,
            _ => Exit::Success,
        })
    }
}
