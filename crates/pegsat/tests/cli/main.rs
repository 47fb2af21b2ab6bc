//! The command, as its users run it. `garbage.rs` alone calls the library.
//!
//! `run.rs`, `local_server.rs`, `answers.rs` and `scale.rs` hold what the tests share.
#![cfg(unix)]

mod answers;
mod bad_input;
mod conditions;
mod cubes;
mod docs;
mod encoders;
mod formulas;
mod garbage;
mod horizons;
mod large;
mod limits;
mod local_server;
mod long_runs;
mod models;
mod names;
mod outputs;
mod outside_solvers;
mod overlapping;
mod pictures;
mod players;
mod proofs;
mod provers;
mod run;
mod sat;
mod scale;
mod searching;
mod server;
mod solving;
mod stored;
mod trust;
mod variants;
mod warm_starts;
