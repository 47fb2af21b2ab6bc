//! Verdicts and their reasons, as the library gives them.

use pegsat_report::Report;

/// The verdict on a puzzle, or on a plan for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// There is a plan, and it has been replayed.
    Solved,
    /// It is proved that there is none.
    Unsolvable,
    /// The question is open: the time ran out, or the formula was not complete.
    Unknown,
    /// The plan that was to be verified is not one.
    Invalid,
}

impl Status {
    pub(crate) fn of(report: &Report) -> Self {
        match report.status() {
            pegsat_report::Status::Solved => Self::Solved,
            pegsat_report::Status::Unsolvable => Self::Unsolvable,
            pegsat_report::Status::Unknown => Self::Unknown,
            pegsat_report::Status::Invalid => Self::Invalid,
        }
    }
}

/// Why there is no plan, or none that is known or valid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// The JSON's `reason.kind`, such as `class`, `timeout` or `illegal`.
    pub kind: &'static str,
    /// The reason in words, as a clause.
    pub message: String,
}

impl Reason {
    pub(crate) fn of(report: &Report) -> Option<Self> {
        report.reason().map(|reason| Self { kind: reason.kind, message: reason.message })
    }
}
