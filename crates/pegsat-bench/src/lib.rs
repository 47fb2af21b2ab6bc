//! What the benchmark programs share.

mod stamp;

use std::process::ExitCode;

pub use self::stamp::{Stamp, with_version};

/// Any error ends a benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The solvers that `pegsat solve` uses unless it is told otherwise.
pub const DEFAULT_SOLVERS: [&str; 2] = ["batsat", "tandem"];

/// Prints any error, and gives the exit code.
pub fn exit_code(result: Result<()>) -> ExitCode {
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The two numbers in a DIMACS file's header, as they are written there.
pub struct DimacsHeader<'a> {
    /// The number of variables.
    pub variables: &'a str,
    /// The number of clauses.
    pub clauses: &'a str,
}

impl<'a> DimacsHeader<'a> {
    /// Finds the header in a formula's text.
    pub fn find(formula: &'a str) -> Option<Self> {
        formula.lines().find_map(|line| {
            let (variables, clauses) = line.strip_prefix("p cnf ")?.split_once(' ')?;
            Some(Self { variables, clauses })
        })
    }
}
