//! `--memory`.

use pegsat::Planner;

#[derive(clap::Args)]
pub struct MemoryArgs {
    /// Stay within this many MiB, and 48 more [default: 2048 for the searches; a container's or a job's limit is heeded]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..))]
    memory: Option<u32>,
}

impl MemoryArgs {
    /// A planner with this flag on top.
    pub fn planner(&self, planner: Planner) -> Planner {
        let planner = planner.limit_whole_process();
        match self.memory {
            Some(mebibytes) => planner.memory(mebibytes),
            None => planner,
        }
    }
}
