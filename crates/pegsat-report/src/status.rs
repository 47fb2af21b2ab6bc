//! The verdict in one word, and its exit code.

use pegsat_planner::Verdict;

/// A report's verdict, without the plan or the reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There is a valid plan.
    Solved,
    /// It is proved that there is no plan.
    Unsolvable,
    /// The problem is still open.
    Unknown,
    /// The user's own moves are not a plan.
    Invalid,
}

impl Status {
    pub(crate) fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Solved(_) => Self::Solved,
            Verdict::Unsolvable(_) => Self::Unsolvable,
            Verdict::Unknown(_) => Self::Unknown,
        }
    }

    /// The JSON's `status`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::Unsolvable => "unsolvable",
            Self::Unknown => "unknown",
            Self::Invalid => "invalid",
        }
    }

    /// The command's exit code.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Solved => 0,
            Self::Unsolvable | Self::Invalid => 1,
            Self::Unknown => 3,
        }
    }
}
