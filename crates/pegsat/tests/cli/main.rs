//! The command, as its users run it.
#![cfg(unix)]

mod bad_input;
mod formulas;
mod outside_solvers;
mod run;
mod solving;
mod stored;
