//! The published problems in the page's menu.

use std::sync::LazyLock;

use pegsat_formats::Spec;
use pegsat_game::{Problem, Variant};

use crate::posing::spec_of_text;

/// The index of the line that credits a problem's author.
const CREDIT_LINE: usize = 2;

/// A published problem.
pub(crate) struct Classic {
    pub(crate) name: &'static str,
    /// The content of its file.
    pub(crate) text: &'static str,
}

/// The problem of this name in `classics/`.
macro_rules! included {
    ($name:literal) => {
        Classic { name: $name, text: include_str!(concat!("../classics/", $name, ".txt")) }
    };
}

/// The menu. The other files in `classics/` leave the start open, so the page cannot pose them.
const CLASSICS: &[Classic] = &[
    included!("french-interchange"),
    included!("triangle-6"),
    included!("triangle-8"),
    included!("rhombus"),
    included!("wiegleb-g4-d4"),
    included!("wiegleb-g5-d2"),
    included!("wiegleb-e5-e5"),
    included!("wiegleb-d6-d3"),
];

/// The standard problem of each of [`CLASSICS`], in the same order.
static PROBLEMS: LazyLock<Vec<Option<Problem>>> =
    LazyLock::new(|| CLASSICS.iter().map(Classic::standard_problem).collect());

impl Classic {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        CLASSICS.iter().find(|classic| classic.name == name)
    }

    /// The classic that poses this standard problem.
    pub(crate) fn posing(problem: &Problem) -> Option<&'static Self> {
        // Every classic has a condition, so no file need be read for a problem that has none.
        if problem.is_bare() {
            return None;
        }
        let index = PROBLEMS.iter().position(|known| known.as_ref() == Some(problem))?;
        Some(&CLASSICS[index])
    }

    /// The line that credits its author.
    pub(crate) fn credit(&self) -> Option<&'static str> {
        let comment = self.text.lines().nth(CREDIT_LINE)?;
        Some(comment.trim_start_matches("# "))
    }

    fn standard_problem(&self) -> Option<Problem> {
        let spec = Spec { variant: Some(Variant::Standard.name().to_owned()), ..spec_of_text(self.text) };
        Some(spec.pose().ok()?.problem)
    }
}
