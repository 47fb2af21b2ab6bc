//! The published problems in the page's menu.

use std::sync::LazyLock;

use pegsat_game::{Problem, Variant};

use crate::Puzzle;

macro_rules! classics {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../classics/", $name, ".txt")))),*]
    };
}

/// Each one's name and its file, whose third line gives the credit. The others have an open start.
const CLASSICS: &[(&str, &str)] = classics!(
    "french-interchange" "triangle-6" "triangle-8" "rhombus" "wiegleb-g4-d4" "wiegleb-g5-d2" "wiegleb-e5-e5"
    "wiegleb-d6-d3"
);

/// The file of the one with this name.
pub(super) fn text(name: &str) -> Option<&'static str> {
    CLASSICS.iter().find(|classic| classic.0 == name).map(|classic| classic.1)
}

/// The name and the credit of the one that a standard problem is.
pub(super) fn find(problem: &Problem) -> Option<(&'static str, &'static str)> {
    static POSED: LazyLock<Vec<Option<Problem>>> = LazyLock::new(|| {
        let posed = |text: &str| Puzzle::builder().text(text).variant(Variant::Standard.name()).build().ok();
        CLASSICS.iter().map(|classic| Some(posed(classic.1)?.0.problem)).collect()
    });
    let is_it = |known: &Option<Problem>| known.as_ref() == Some(problem);
    let (name, text) = CLASSICS[(!problem.is_bare()).then(|| POSED.iter().position(is_it))??];
    Some((name, text.lines().nth(2)?.trim_start_matches("# ")))
}
