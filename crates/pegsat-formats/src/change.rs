//! The settings that pick a reading of a file.

use std::collections::BTreeSet;

use pegsat_game::Lattice;

/// A flag to give, or an edit to make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Change {
    Symbols(String),
    Board(String),
    Lattice(Lattice),
    Diagonal,
    AsDrawn,
    Padded,
    Empty(String),
    Goal(String),
    Pair,
    Problem(usize),
    Each,
    /// A `#` before this line.
    Comment(usize),
}

impl Change {
    /// Its flag and any value. An edit has none.
    pub fn flag(&self) -> Option<(&'static str, Option<String>)> {
        Some(match self {
            Self::Symbols(symbols) => ("--symbols", Some(symbols.clone())),
            Self::Board(name) => ("--board", Some(name.clone())),
            Self::Lattice(lattice) => ("--lattice", Some(lattice.name().to_owned())),
            Self::Diagonal => ("--diagonal", None),
            Self::AsDrawn => ("--as-drawn", None),
            Self::Padded => ("--padded", None),
            Self::Empty(holes) => ("--empty", Some(holes.clone())),
            Self::Goal(holes) => ("--goal", Some(holes.clone())),
            Self::Pair => ("--pair", None),
            Self::Problem(number) => ("--problem", Some(number.to_string())),
            Self::Each => ("--each", None),
            Self::Comment(_) => return None,
        })
    }

    /// The line that it makes a comment of, if it is that edit.
    pub fn line(&self) -> Option<usize> {
        if let Self::Comment(line) = self { Some(*line) } else { None }
    }
}

/// Some changes as a user would type or make them.
pub(crate) fn as_instructions(changes: &[Change]) -> String {
    let flags = changes.iter().filter_map(as_typed).collect::<Vec<_>>().join(" ");
    let lines: Vec<String> = commented_lines(changes).iter().map(usize::to_string).collect();
    let edit = match &lines[..] {
        [] => return flags,
        [line] => format!("a `#` and a space before line {line}"),
        _ => format!("a `#` and a space before lines {}", lines.join(", ")),
    };
    if flags.is_empty() { edit } else { format!("{flags} with {edit}") }
}

/// The lines that some changes make comments of.
pub(crate) fn commented_lines(changes: &[Change]) -> BTreeSet<usize> {
    changes.iter().filter_map(Change::line).collect()
}

/// A change's flag, as it is typed in a shell.
fn as_typed(change: &Change) -> Option<String> {
    let (flag, value) = change.flag()?;
    Some(match value {
        Some(symbols) if matches!(change, Change::Symbols(_)) => {
            format!("{flag} '{}'", symbols.replace('\'', "'\\''"))
        }
        Some(value) => format!("{flag} {value}"),
        None => flag.to_owned(),
    })
}
