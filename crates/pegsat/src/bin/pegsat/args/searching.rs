//! The flags that `search` and `count` share.

use std::time::Duration;

use pegsat::{Planner, Setting};

use super::{MemoryArgs, choice, seconds};
use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "The search")]
pub struct SearchingArgs {
    /// The pagoda functions [default: auto]
    #[arg(long, value_name = "WHICH", value_parser = choice(Setting::Pagoda))]
    pagoda: Option<String>,
    /// No shortcut, and no pruning but what is named
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    memory: MemoryArgs,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl SearchingArgs {
    pub fn planner(&self) -> Result<Planner, Failure> {
        let mut planner = self.memory.planner(Planner::new()).plain(self.plain);
        if let Some(timeout) = self.timeout {
            planner = planner.timeout(timeout);
        }
        if let Some(pagoda) = &self.pagoda {
            planner = planner.pagoda(pagoda)?;
        }
        Ok(planner)
    }
}
