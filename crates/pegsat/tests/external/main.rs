//! The tests that need other programs, or the reference files in `../shared`. A missing one fails them.

mod browser;
#[path = "../cli/docs.rs"]
mod docs;
mod encoders;
mod host;
mod html_page;
mod jobs;
#[path = "../cli/local_server.rs"]
mod local_server;
mod mixed;
mod models;
mod play;
mod play_keeps_work;
mod play_layout;
mod play_outages;
mod random_formulas;
mod reference;
#[allow(dead_code)]
#[path = "../cli/run.rs"]
mod run;
mod sat_solvers;
mod site;
mod slurm;
