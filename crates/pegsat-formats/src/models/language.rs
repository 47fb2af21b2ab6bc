//! The languages of models, and how a file shows which it is in.

/// A language that a model can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Model A, as an integer program in CPLEX's LP format.
    Lp,
    /// Model C.
    MiniZinc,
}

impl Language {
    /// The language of a file that pegsat wrote, by its first bytes.
    pub fn of(start: &[u8]) -> Option<Self> {
        let start = String::from_utf8_lossy(start);
        let start = start.trim_start_matches('\u{feff}');
        [Self::Lp, Self::MiniZinc].into_iter().find(|language| start.starts_with(&language.signature()))
    }

    /// The character that begins a comment.
    pub(super) fn comment_mark(self) -> char {
        match self {
            Self::Lp => '\\',
            Self::MiniZinc => '%',
        }
    }

    /// The start of the first line, before the version.
    pub(super) fn signature(self) -> String {
        let name = match self {
            Self::Lp => "lp",
            Self::MiniZinc => "minizinc",
        };
        format!("{} pegsat {name} ", self.comment_mark())
    }
}
