//! The command's exit codes.

use std::process::ExitCode;

use pegsat::Status;

/// How the command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Solved, valid or written.
    Success,
    /// Proved unsolvable, or not valid.
    Negative,
    /// Bad arguments or input, or a solver has failed.
    Failed,
    Undecided,
    /// For `pegsat sat` alone, as in the SAT Competition.
    Satisfiable,
    /// For `pegsat sat` alone, as in the SAT Competition.
    Unsatisfiable,
}

impl Exit {
    pub fn of_status(status: Status) -> Self {
        match status {
            Status::Solved => Self::Success,
            Status::Unsolvable | Status::Invalid => Self::Negative,
            _ => Self::Undecided,
        }
    }

    pub fn code(self) -> ExitCode {
        ExitCode::from(match self {
            Self::Success => 0,
            Self::Negative => 1,
            Self::Failed => 2,
            Self::Undecided => 3,
            Self::Satisfiable => 10,
            Self::Unsatisfiable => 20,
        })
    }
}
