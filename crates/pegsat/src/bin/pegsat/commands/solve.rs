//! `pegsat solve`.

use std::time::{Duration, Instant};

use pegsat_plan::Settings;
use pegsat_report::{Body, Report};
use pegsat_sat::Backend;

use crate::args::{FormulaArgs, OutputArgs, ProblemArgs, seconds};
use crate::failure::Failure;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  pegsat solve --empty c1 --goal any
  pegsat solve --board triangle:5 --json
  pegsat solve --board wiegleb --timeout 10
  pegsat solve --board triangle:5 --encoding graph --solver varisat";

/// Find a plan, or prove that there is none
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// batsat, varisat, splr, or a command such as "cadical -q" [default: batsat]
    #[arg(long, value_name = "SOLVER", value_parser = Backend::parse)]
    solver: Option<Backend>,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Run so many solvers at once. With 1, the same arguments give the same plan [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    formula: FormulaArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Solve {
    pub fn run(self) -> Result<u8, Failure> {
        let problem = self.problem.pose()?.problem;
        let settings = Settings {
            backend: self.solver,
            timeout: self.timeout,
            threads: self.threads.map(usize::from),
            ..self.formula.settings()?
        };
        let started = Instant::now();
        let outcome = pegsat_plan::solve(&problem, &settings, &mut terminal::catch_interrupts()?)?;
        self.output.show(&Report { problem, body: Body::Outcome(outcome), elapsed: started.elapsed() })
    }
}
