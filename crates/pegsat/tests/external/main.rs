//! The tests that need other programs, or the reference files in `../shared`. A missing one fails them.

mod browser;
mod chromium;
#[path = "../cli/docs.rs"]
mod docs;
mod encoders;
mod jobs;
mod mixed;
mod models;
mod play;
mod reference;
#[allow(dead_code)]
#[path = "../cli/run.rs"]
mod run;
mod sat_solvers;
#[path = "../cli/served.rs"]
mod served;
mod site;
mod slurm;
