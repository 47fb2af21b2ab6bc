//! Recognising files in graph6, and in nauty's other formats.

use crate::text::{Line, numbered_lines};

const HEADER: &str = ">>graph6<<";

/// The lines of a file in graph6, each of which should be a graph's code. Any other file gives `None`.
pub(crate) fn lines(text: &str) -> Option<Vec<Line<'_>>> {
    let mut lines = Vec::new();
    for line in numbered_lines(text) {
        let code = line.text.trim().trim_start_matches(HEADER);
        let is_nautys_remark = code.starts_with(">A ") || code.starts_with(">Z ");
        if !code.is_empty() && !is_nautys_remark {
            lines.push(Line { text: code, ..line });
        }
    }
    // A title may be a code by chance, but then the other lines are none.
    let codes = lines.iter().filter(|line| is_surely_a_code(line.text)).count();
    let is_mostly_codes = 2 * codes > lines.len() && lines.iter().all(|line| !line.text.contains([' ', '.']));
    let is_graph6 = text.starts_with(HEADER) || is_mostly_codes;
    (is_graph6 && !lines.is_empty()).then_some(lines)
}

/// Whether a line is a graph's code, and could not be a row of holes.
fn is_surely_a_code(text: &str) -> bool {
    let could_be_row = text.chars().all(|c| "XOoxPH_@|".contains(c)) && text.len() > 2;
    pegsat_game::graph6::edges(text).is_some() && !could_be_row
}

/// What to say of a file in one of nauty's other formats.
pub(crate) fn refusal_of_other_format(text: &str) -> Option<&'static str> {
    if is_in_format(text, ">>sparse6<<", ':') {
        Some("this is sparse6: nauty's `copyg -g` turns it into graph6")
    } else if is_in_format(text, ">>digraph6<<", '&') {
        Some(
            "this is digraph6, and a board's edges have no direction: nauty's `underlyingg` turns it into graph6",
        )
    } else {
        None
    }
}

/// Whether a text has a format's header, or else has the format's mark and a code on each line.
fn is_in_format(text: &str, header: &str, mark: char) -> bool {
    let is_code = |code: &str| code.len() > 1 && code.bytes().all(|byte| (b'?'..=b'~').contains(&byte));
    let is_marked_code = |line: &str| line.strip_prefix(mark).is_some_and(is_code);
    text.starts_with(header) || !text.trim().is_empty() && text.trim().lines().all(is_marked_code)
}
