//! An error, as the command reports it.

use std::fmt::Display;

use pegsat::ErrorKind;
use serde_json::{Value, json};

use crate::exit::Exit;

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    /// The kind of failure, as [`pegsat::Error::label`] names it.
    label: &'static str,
    message: String,
    exit: Exit,
}

impl Failure {
    /// Bad arguments.
    pub fn input(cause: impl Display) -> Self {
        Self { label: "input", message: cause.to_string(), exit: Exit::Failed }
    }

    pub fn exit(&self) -> Exit {
        self.exit
    }

    /// The failure as JSON, for scripts. `docs/commands.md` lists the kinds.
    pub fn json(&self) -> Value {
        json!({"kind": self.label, "message": self.message})
    }
}

impl From<pegsat::Error> for Failure {
    fn from(error: pegsat::Error) -> Self {
        let exit = if error.kind() == ErrorKind::Undecided { Exit::Undecided } else { Exit::Failed };
        Self { label: error.label(), message: error.to_string(), exit }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self { label: "output", message: error.to_string(), exit: Exit::Failed }
    }
}
