//! The library's one error type.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};

use pegsat_encode::EncodeError;
use pegsat_planner::SolveError;

use crate::{Answer, Reading};

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A puzzle, a plan, a formula, a solver's output or a setting is wrong, or past a limit.
    Input,
    /// A solver or an encoder failed.
    Solver,
    /// Something could not be written.
    Output,
    /// The time or the memory ran out, or the work was stopped, and there is no answer that could say so.
    Undecided,
}

/// The finer kinds that [`Error::label`] tells apart.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Input,
    /// The request is well formed, and these settings cannot meet it, or it is past a limit.
    Unsupported,
    Solver,
    /// A solver's model is no plan.
    Model,
    /// Another program's verdict is false.
    Contradicted,
    Output,
    Undecided,
}

impl Kind {
    pub(crate) fn because(self, cause: impl Display) -> Error {
        Error { kind: self, message: cause.to_string(), readings: Vec::new(), answer: None, io: None }
    }
}

/// A failure. Its text names the cause and the place.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub(crate) kind: Kind,
    pub(crate) message: String,
    pub(crate) readings: Vec<Reading>,
    pub(crate) answer: Option<Box<Answer>>,
    /// If it is a writer's fault that does not name its file yet.
    pub(crate) io: Option<std::io::ErrorKind>,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.kind {
            Kind::Input | Kind::Unsupported => ErrorKind::Input,
            Kind::Solver | Kind::Model | Kind::Contradicted => ErrorKind::Solver,
            Kind::Output => ErrorKind::Output,
            Kind::Undecided => ErrorKind::Undecided,
        }
    }

    /// A finer kind, as `PEGSAT_ERRORS=json` names it: `input`, `unsupported`, `solver`, `contradicted`, `output` or
    /// `undecided`.
    pub fn label(&self) -> &'static str {
        match self.kind {
            Kind::Input | Kind::Model => "input",
            Kind::Unsupported => "unsupported",
            Kind::Solver => "solver",
            Kind::Contradicted => "contradicted",
            Kind::Output => "output",
            Kind::Undecided => "undecided",
        }
    }

    /// If a proof or a best plan could not be written, the answer that had been reached.
    pub fn answer(&self) -> Option<&Answer> {
        self.answer.as_deref()
    }

    /// If a puzzle's text was refused, the readings of it that remain, the likelier first.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// The failure of work that fails once a flag is set.
    pub(crate) fn or_interrupted(self, stop: &AtomicBool) -> Self {
        if stop.load(Ordering::Relaxed) { Kind::Undecided.because("interrupted") } else { self }
    }

    /// Bad arguments or input.
    pub(crate) fn input(cause: impl Display) -> Self {
        Kind::Input.because(cause)
    }

    /// A fault of this file or flag.
    pub(crate) fn of(place: &str, cause: impl Display) -> Self {
        Self::input(format!("{place}: {cause}"))
    }
}

// The inner crates' errors are no part of the interface, so their conversions are hidden.
#[doc(hidden)]
impl From<SolveError> for Error {
    fn from(error: SolveError) -> Self {
        let kind = match error {
            SolveError::Encode(EncodeError::Stopped) => return Kind::Undecided.because("interrupted"),
            SolveError::Settings(_) | SolveError::Encode(_) => Kind::Unsupported,
            SolveError::WarmStart(_) => Kind::Input,
            SolveError::Replay(_) => Kind::Model,
            SolveError::Solver(_) | SolveError::Encoder(_) | SolveError::Worker(_) => Kind::Solver,
            SolveError::Contradicted(_) | SolveError::LostPlan(_) => Kind::Contradicted,
        };
        kind.because(error)
    }
}

macro_rules! kinds {
    ($($error:ty => $kind:ident),*) => {$(
        #[doc(hidden)]
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Kind::$kind.because(error)
            }
        }
    )*};
}

kinds!(
    pegsat_formats::ReadError => Input,
    pegsat_proof::FolderError => Input,
    pegsat_game::TooManySequences => Unsupported,
    pegsat_solvers::SolverError => Solver,
    pegsat_encode::encoder::EncoderError => Solver
);

#[doc(hidden)]
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self { io: Some(error.kind()), ..Kind::Output.because(error) }
    }
}
