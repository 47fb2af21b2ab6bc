//! The command, as its users run it.
#![cfg(unix)]

mod bad_input;
mod conditions;
mod cubes;
mod docs;
mod encoders;
mod formulas;
mod large;
mod long_runs;
mod models;
mod names;
mod outputs;
mod outside_solvers;
mod pictures;
mod players;
mod proofs;
mod provers;
mod run;
mod sat;
mod searching;
mod served;
mod server;
mod solving;
mod stored;
mod trust;
mod variants;
mod warm_starts;
