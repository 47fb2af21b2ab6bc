//! Why a command has no result.

use std::error::Error;
use std::fmt;

/// A message for standard error, and an exit code.
#[derive(Debug)]
pub struct Failure {
    message: String,
    pub code: u8,
}

impl Failure {
    /// Bad arguments or input, or a solver that failed.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), code: 2 }
    }

    /// Work that stopped before its end.
    pub fn undecided(message: impl fmt::Display) -> Self {
        Self { code: 3, ..Self::new(message) }
    }

    /// A fault of this file.
    pub fn of(place: &str, cause: impl fmt::Display) -> Self {
        Self::new(format!("{place}: {cause}"))
    }
}

impl<E: Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}
