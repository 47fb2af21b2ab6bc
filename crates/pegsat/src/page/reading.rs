//! A pasted text, with its readings as boards to pick from. Nothing here names a flag.

use pegsat_formats::{ReadError, Spec};
use pegsat_game::Problem;
use serde_json::{Value, json};

use super::game::{check, described};
use crate::Puzzle;

/// What a text may be, as `Readings` in `files/types.js`.
pub(super) fn readings(text: &str) -> Value {
    let spec = Puzzle::builder().text(text).0;
    let offered = |error: &ReadError| -> Vec<Problem> {
        error
            .readings()
            .iter()
            .filter_map(|reading| Some(spec.with(&reading.changes).pose().ok()?.problem))
            .collect()
    };
    let (fault, guesses, all) = match spec.pose() {
        Err(error) => (Some(error.bare()), Vec::new(), offered(&error)),
        Ok(posed) => {
            // What strict reading would offer are the readings that differ in one guess.
            let strict = Spec { strict: true, ..spec.clone() }.pose().err();
            let fault = check(&posed.problem).err().map(|error| error.to_string());
            (
                fault,
                posed.guessed,
                [vec![posed.problem], strict.as_ref().map(offered).unwrap_or_default()].concat(),
            )
        }
    };
    let mut seen = Vec::new();
    for problem in all {
        if check(&problem).is_ok() && !seen.contains(&problem) {
            seen.push(problem);
        }
    }
    json!({"fault": fault.map(|cause| quoted(&sentence(&cause))), "guesses": guesses.iter().map(|guess| quoted(guess)).collect::<Vec<_>>(), "readings": seen.iter().map(described).collect::<Vec<_>>()})
}

/// A fault as a sentence. The few that speak of a flag are about puzzles that the page cannot pose anyway.
fn sentence(cause: &str) -> String {
    let has_flag = cause
        .split(' ')
        .any(|word| word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_lowercase)));
    let mut letters = if has_flag || cause.contains("`pegsat ") {
        "this is no puzzle that the page can pose"
    } else {
        cause
    }
    .chars();
    format!(
        "{}{}.",
        letters.next().unwrap_or_default().to_uppercase(),
        letters.as_str().trim_end_matches('.')
    )
}

/// With quotation marks in place of a terminal's backticks.
fn quoted(words: &str) -> String {
    let marks = std::iter::once("").chain(["“", "”"].into_iter().cycle());
    marks.zip(words.split('`')).flat_map(<[&str; 2]>::from).collect()
}
