//! The runner's arguments.

use std::path::PathBuf;

use clap::Parser;

/// Runs a suite. An empty value is the same as none, so that make can pass its variables on.
#[derive(Parser)]
pub struct RunnerOptions {
    /// The suite's file
    pub suite: PathBuf,
    /// The pegsat to measure
    #[arg(long)]
    pub pegsat: PathBuf,
    /// The folder for the results
    #[arg(long)]
    pub out: PathBuf,
    /// The target of make that runs it, for the results' stamp
    #[arg(long, default_value = "bench")]
    pub target: String,
    /// Seconds for each run, in place of the suite's
    #[arg(long, default_value = "")]
    pub timeout: String,
    /// The number of seeds, in place of the suite's
    #[arg(long, default_value = "")]
    pub seeds: String,
    /// What `{encoding}` stands for, with commas or spaces [default: every encoding]
    #[arg(long, default_value = "")]
    pub encodings: String,
    /// The command of an encoder, which `{encoding}` then stands for too
    #[arg(long, default_value = "")]
    pub encoder: String,
    /// What `{solver}` stands for, with commas [default: the bundled ones and Debian's]
    #[arg(long, default_value = "")]
    pub solvers: String,
    /// A folder of puzzles, in place of the suite's
    #[arg(long, default_value = "")]
    pub instances: String,
    /// Which of its problems a drawn group takes
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The folder of the 2008 planning competition's problems
    #[arg(long, default_value = "")]
    pub ipc: String,
}

/// An option's value, unless it is empty.
pub fn given(value: &str) -> Option<&str> {
    if value.is_empty() { None } else { Some(value) }
}
