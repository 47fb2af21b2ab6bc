//! The crate's one error type.

use std::fmt::Display;

/// Why a problem or a request was refused, or why the work on it failed.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct PageError {
    message: String,
}

impl PageError {
    /// An error with this cause as its text.
    pub fn new(cause: impl Display) -> Self {
        Self { message: cause.to_string() }
    }
}
