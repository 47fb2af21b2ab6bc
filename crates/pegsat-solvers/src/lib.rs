//! The SAT solvers behind one interface, and the splitting of a formula into cubes.
//! Nothing here knows of pegs.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod backend;
pub mod cubes;
mod statistics;
mod tandem;

pub use backend::{
    Backend, Incremental, Query, Resumable, Reuse, Run, Series, SolverError, Turn, solver_command,
};
