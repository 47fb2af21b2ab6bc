//! Printing an answer, alone or as one of many.

use serde_json::{Value, json};

use crate::exit::Exit;
use crate::failure::Failure;
use crate::terminal;

/// An answer's place among those that the command prints.
pub enum Place {
    Only,
    Numbered {
        /// The object whose keys the answer's JSON begins with.
        keys: Value,
        /// What stands above the answer's text.
        heading: String,
    },
}

impl Place {
    /// The place of a file's problem with this number, counted from 1.
    pub fn problem(number: usize, line: usize, graph6: Option<&str>) -> Self {
        let mut keys = json!({"problem": number, "line": line});
        let title = match graph6 {
            Some(code) => {
                keys["graph6"] = json!(code);
                format!("problem {number} ({code})")
            }
            None => format!("problem {number} (line {line})"),
        };
        Self::numbered(number, keys, &title)
    }

    /// The place of a solver's model with this number, counted from 1.
    pub fn model(number: usize) -> Self {
        Self::numbered(number, json!({"model": number}), &format!("model {number}"))
    }

    fn numbered(number: usize, keys: Value, title: &str) -> Self {
        let gap = if number == 1 { "" } else { "\n" };
        Self::Numbered { keys, heading: format!("{gap}# {title}\n") }
    }

    /// Prints an answer, as one line of JSON or as text. Only the form that is printed is made.
    pub fn print(
        &self,
        as_json: bool,
        json: impl FnOnce() -> String,
        text: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        let answer = if as_json { json() } else { text() };
        match self {
            Self::Only => terminal::print(&answer),
            Self::Numbered { keys, .. } if as_json => terminal::print(&with_keys_in_front(keys, &answer)),
            Self::Numbered { heading, .. } => terminal::print(&format!("{heading}{answer}")),
        }
    }

    /// Prints a failure in the place of an answer, and gives its exit code.
    pub fn print_failure(&self, as_json: bool, failure: &Failure) -> Result<Exit, Failure> {
        let status = if failure.exit() == Exit::Undecided { "unknown" } else { "error" };
        let json = || format!("{}\n", json!({"status": status, "reason": failure.json()}));
        let text = || format!("# {status}: {failure}\n");
        self.print(as_json, json, text)?;
        Ok(failure.exit())
    }
}

/// The text of a JSON object, with the keys of another object in front of its own.
fn with_keys_in_front(keys: &Value, object: &str) -> String {
    let keys = keys.to_string();
    let unclosed = keys.trim_end_matches('}');
    object.replacen('{', &format!("{unclosed},"), 1)
}
