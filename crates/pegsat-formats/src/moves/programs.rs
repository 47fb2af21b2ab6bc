//! Move lists that programs write: pegsat's JSON, and a planner's plan file.

use pegsat_game::{Cell, Hole};
use serde_json::Value;

use super::{Ends, check_over};
use crate::error::quoted;
use crate::{Names, ReadError};

/// The `jumps` of a JSON object.
pub(super) fn json(text: &str, names: &Names<'_>) -> Result<Vec<Ends>, ReadError> {
    let object: Value = serde_json::from_str(text)
        .map_err(|error| ReadError::new(format!("this is not valid JSON: {error}")))?;
    if let Some(status) = object["status"].as_str().filter(|&status| status != "solved") {
        return Err(ReadError::new(format!("this result has no plan: its status is {}", quoted(status))));
    }
    let jumps: Vec<[String; 2]> = serde_json::from_value(object["jumps"].clone())
        .map_err(|_| ReadError::new("the JSON needs `jumps`: a list of pairs of holes"))?;
    jumps.iter().map(|[from, to]| Ok((names.named(from)?, names.named(to)?))).collect()
}

/// The name, in lower case, and the arguments of the action on a line of a plan file.
pub(super) fn action(line: &str) -> Option<(String, Vec<&str>)> {
    let line = line.trim_start_matches(|c: char| c.is_ascii_digit() || " \t.:".contains(c));
    let (inside, _) = line.strip_prefix('(')?.split_once(')')?;
    let mut words = inside.split_whitespace();
    let name = words.next()?.to_lowercase();
    (name.starts_with("jump") || name.starts_with("move-") || name == "end-move")
        .then(|| (name, words.collect()))
}

/// The jumps of a plan in any of the peg solitaire domains.
pub(super) fn planner<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    names: &Names<'_>,
) -> Result<Vec<Ends>, ReadError> {
    let mut jumps = Vec::new();
    for (line, text) in lines {
        // Some planners put a whole plan on one line.
        let uncommented = text.split(';').next().unwrap_or_default();
        for text in uncommented
            .split_inclusive(')')
            .filter(|text| !text.trim().is_empty() && !text.trim_start().starts_with('['))
        {
            jumps.extend(jump(text, names).map_err(|error| error.on_line(line))?);
        }
    }
    Ok(jumps)
}

fn jump(text: &str, names: &Names<'_>) -> Result<Option<Ends>, ReadError> {
    let (name, arguments) = action(text).unwrap_or_default();
    let holes = arguments.iter().map(|word| object(word, names)).collect::<Result<Vec<Hole>, _>>()?;
    match (name.as_str(), &holes[..]) {
        ("end-move", [_]) => Ok(None),
        ("jump" | "jump-new-move" | "jump-continue-move" | "move-forwards", &[from, over, to])
        | ("move-backwards", &[to, over, from]) => {
            check_over(names.board, (from, to), over).map(|()| Some((from, to)))
        }
        _ => Err(ReadError::new(format!(
            "expected an action of a peg solitaire domain, found {}",
            quoted(text)
        ))),
    }
}

fn object(word: &str, names: &Names<'_>) -> Result<Hole, ReadError> {
    names
        .named(word)
        .or_else(|error| position_name(word).and_then(|cell| names.board.hole_at(cell)).ok_or(error))
}

/// The cell that a name of the form `pos-ROW-COLUMN` stands for.
pub(crate) fn position_name(word: &str) -> Option<Cell> {
    let (row, column) = word
        .to_lowercase()
        .strip_prefix("pos-")?
        .split_once('-')
        .map(|(row, column)| (row.parse::<u16>(), column.parse::<u16>()))?;
    Some(Cell::new(column.ok()?.into(), row.ok()?.into()))
}
