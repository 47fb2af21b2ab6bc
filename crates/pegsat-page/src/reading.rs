//! A pasted text, with its readings as boards to pick from. No message here names a flag, since the page has none.

use pegsat_formats::{ReadError, Spec};
use pegsat_game::Problem;
use serde_json::{Value, json};

use crate::description::describe;
use crate::posing::{check_playable, spec_of_text};

/// What the reader has made of a text.
struct Readings {
    /// Why the page cannot pose the text as it stands.
    fault: Option<String>,
    /// A sentence for each guess that the reader made.
    guesses: Vec<String>,
    /// The problems that the text may be, the likeliest first.
    problems: Vec<Problem>,
}

impl Readings {
    fn of(spec: &Spec) -> Self {
        let posed = match spec.pose() {
            Ok(posed) => posed,
            Err(error) => {
                return Self {
                    fault: Some(error.bare()),
                    guesses: Vec::new(),
                    problems: offered(spec, &error),
                };
            }
        };
        let fault = check_playable(&posed.problem).err().map(|error| error.to_string());
        let mut problems = vec![posed.problem];
        // A strict reader refuses each guess, and so offers the readings that differ in one guess.
        let strict = Spec { strict: true, ..spec.clone() };
        if let Err(error) = strict.pose() {
            problems.extend(offered(spec, &error));
        }
        Self { fault, guesses: posed.guessed, problems }
    }
}

/// What a text may be, as `Readings` in `files/types.js`.
pub(crate) fn readings(text: &str) -> Value {
    let Readings { fault, guesses, problems } = Readings::of(&spec_of_text(text));
    let mut playable = Vec::new();
    for problem in problems {
        if check_playable(&problem).is_ok() && !playable.contains(&problem) {
            playable.push(problem);
        }
    }
    let fault = fault.map(|cause| with_quotation_marks(&as_sentence(&cause)));
    let guesses: Vec<String> = guesses.iter().map(|guess| with_quotation_marks(guess)).collect();
    let boards: Vec<Value> = playable.iter().map(describe).collect();
    json!({"fault": fault, "guesses": guesses, "readings": boards})
}

/// The problems of the readings that a refusal offers.
fn offered(spec: &Spec, refusal: &ReadError) -> Vec<Problem> {
    let mut problems = Vec::new();
    for reading in refusal.readings() {
        if let Ok(posed) = spec.with(&reading.changes).pose() {
            problems.push(posed.problem);
        }
    }
    problems
}

/// A fault with a capital letter and a full stop.
fn as_sentence(cause: &str) -> String {
    // The few faults that speak of the command line are about puzzles that the page cannot pose anyway.
    let cause =
        if speaks_of_command_line(cause) { "this is no puzzle that the page can pose" } else { cause };
    let mut letters = cause.chars();
    let capital = letters.next().unwrap_or_default().to_uppercase();
    let rest = letters.as_str().trim_end_matches('.');
    format!("{capital}{rest}.")
}

fn speaks_of_command_line(cause: &str) -> bool {
    let is_flag =
        |word: &str| word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_lowercase));
    cause.split(' ').any(is_flag) || cause.contains("`pegsat ")
}

/// The same words, with quotation marks in place of a terminal's backticks.
fn with_quotation_marks(words: &str) -> String {
    let mut text = String::new();
    let mut is_open = false;
    for letter in words.chars() {
        if letter == '`' {
            text.push(if is_open { '”' } else { '“' });
            is_open = !is_open;
        } else {
            text.push(letter);
        }
    }
    text
}
