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

/// The finer kinds behind [`Error::kind`] and [`Error::label`].
#[derive(Clone, Copy, Debug)]
enum Category {
    Input,
    /// The request is well formed, but these settings cannot meet it, or it is past a limit.
    Unsupported,
    Solver,
    /// A solver's model is no plan.
    Model,
    /// Another program's verdict is false.
    Contradicted,
    Output,
    Undecided,
}

/// A failure. Its text names the cause and the place.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    category: Category,
    message: String,
    readings: Vec<Reading>,
    answer: Option<Box<Answer>>,
    /// The kind of a writer's error, as long as the message does not name the file.
    io_kind: Option<std::io::ErrorKind>,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.category {
            Category::Input | Category::Unsupported => ErrorKind::Input,
            Category::Solver | Category::Model | Category::Contradicted => ErrorKind::Solver,
            Category::Output => ErrorKind::Output,
            Category::Undecided => ErrorKind::Undecided,
        }
    }

    /// A finer kind, as `PEGSAT_ERRORS=json` names it: `input`, `unsupported`, `solver`, `contradicted`, `output` or
    /// `undecided`.
    pub fn label(&self) -> &'static str {
        match self.category {
            Category::Input | Category::Model => "input",
            Category::Unsupported => "unsupported",
            Category::Solver => "solver",
            Category::Contradicted => "contradicted",
            Category::Output => "output",
            Category::Undecided => "undecided",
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

    fn new(category: Category, cause: impl Display) -> Self {
        Self { category, message: cause.to_string(), readings: Vec::new(), answer: None, io_kind: None }
    }

    /// Bad arguments or input.
    pub(crate) fn input(cause: impl Display) -> Self {
        Self::new(Category::Input, cause)
    }

    /// Bad input in the file or the flag that `place` names.
    pub(crate) fn at(place: &str, cause: impl Display) -> Self {
        Self::input(format!("{place}: {cause}"))
    }

    /// A well-formed request that these settings cannot meet, or that is past a limit.
    pub(crate) fn unsupported(cause: impl Display) -> Self {
        Self::new(Category::Unsupported, cause)
    }

    /// A solver or an encoder has failed.
    pub(crate) fn solver(cause: impl Display) -> Self {
        Self::new(Category::Solver, cause)
    }

    /// Something could not be written.
    pub(crate) fn output(cause: impl Display) -> Self {
        Self::new(Category::Output, cause)
    }

    /// The time or the memory has run out, or the work was stopped.
    pub(crate) fn undecided(cause: impl Display) -> Self {
        Self::new(Category::Undecided, cause)
    }

    /// The caller has stopped the work.
    pub(crate) fn interrupted() -> Self {
        Self::undecided("interrupted")
    }

    /// This error, unless `stop` is set. Then the work has failed because it was interrupted, and the error says so.
    pub(crate) fn or_interrupted(self, stop: &AtomicBool) -> Self {
        if stop.load(Ordering::Relaxed) { Self::interrupted() } else { self }
    }

    pub(crate) fn with_answer(self, answer: Answer) -> Self {
        Self { answer: Some(Box::new(answer)), ..self }
    }

    pub(crate) fn with_readings(self, readings: Vec<Reading>) -> Self {
        Self { readings, ..self }
    }

    /// The kind of a writer's error, as long as the message does not name the file.
    pub(crate) fn io_kind(&self) -> Option<std::io::ErrorKind> {
        self.io_kind
    }
}

// The inner crates' errors are no part of the interface, so their conversions are hidden.
#[doc(hidden)]
impl From<SolveError> for Error {
    fn from(error: SolveError) -> Self {
        let category = match error {
            SolveError::Encode(EncodeError::Stopped) => return Self::interrupted(),
            SolveError::Settings(_) | SolveError::Encode(_) | SolveError::Search(_) => Category::Unsupported,
            SolveError::WarmStart(_) => Category::Input,
            SolveError::Replay(_) => Category::Model,
            SolveError::Solver(_) | SolveError::Encoder(_) | SolveError::Worker(_) => Category::Solver,
            SolveError::Contradicted(_) | SolveError::LostPlan(_) => Category::Contradicted,
        };
        Self::new(category, error)
    }
}

/// Implements `From` for each inner error, with the category that it gets.
macro_rules! convert_errors {
    ($($error:ty => $category:ident),*) => {$(
        #[doc(hidden)]
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::new(Category::$category, error)
            }
        }
    )*};
}

convert_errors!(
    pegsat_formats::ReadError => Input,
    pegsat_proof::FolderError => Input,
    pegsat_game::TooManySequences => Unsupported,
    pegsat_solvers::SolverError => Solver,
    pegsat_encode::encoder::EncoderError => Solver
);

#[doc(hidden)]
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self { io_kind: Some(error.kind()), ..Self::output(error) }
    }
}
