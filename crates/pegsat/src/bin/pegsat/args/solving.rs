//! The flags that `solve`, `survey` and `hint` share.

use std::time::Duration;

use pegsat::{Planner, Setting};

use super::{MemoryArgs, choice, seconds, threads};
use crate::failure::Failure;

#[derive(clap::Args)]
pub struct SolvingArgs {
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Run so many solvers at once. With 1, the same arguments give the same plan [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads())]
    threads: Option<usize>,
    /// Let SAT do the work alone, with no search beside it
    #[arg(long, visible_alias = "no-beam", overrides_with = "sat_only")]
    sat_only: bool,
    /// Who proves bounds and refutations [default: auto; sat with --proof, --sat-only or a choice of formula or solver]
    #[arg(long, value_name = "WHO", value_parser = choice(Setting::Prover))]
    prover: Option<String>,
    #[command(flatten)]
    memory: MemoryArgs,
    /// Print a line on standard error for each formula, plan and bound as it comes
    #[arg(long)]
    pub verbose: bool,
}

impl SolvingArgs {
    /// A planner with these flags on top.
    pub fn planner(&self, planner: Planner) -> Result<Planner, Failure> {
        let mut planner = self.memory.planner(planner).sat_only(self.sat_only);
        if let Some(timeout) = self.timeout {
            planner = planner.timeout(timeout);
        }
        if let Some(threads) = self.threads {
            planner = planner.threads(threads);
        }
        if let Some(prover) = &self.prover {
            planner = planner.prover(prover)?;
        }
        Ok(planner)
    }
}
