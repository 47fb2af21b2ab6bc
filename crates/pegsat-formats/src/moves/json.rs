//! Move lists in JSON: pegsat's own result, and any other list of moves.

use pegsat_game::Ends;
use serde_json::{Map, Value};

use super::best_reading::{self, Best};
use super::context::PlayContext;
use crate::error::{ReadError, quoted};
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::Names;
use crate::text::Line;

/// The keys under which an object may have its moves.
const LIST_KEYS: [&str; 6] = ["jumps", "moves", "plan", "solution", "steps", "path"];
/// What the lines begin with that may stand around an object, or in it.
const REMARK_MARKS: [&str; 3] = ["#", "//", "```"];

/// The value of a text, if it is JSON. Several objects, one after another, are a list.
///
/// Only a text that begins as an object must be JSON. One that begins with `[` may be any program's list.
pub(super) fn parse(text: &str) -> Result<Option<Value>, ReadError> {
    if let Some(object) = object_among_remarks(text) {
        return Ok(Some(object));
    }
    if text.trim_start().starts_with('[') {
        return Ok(serde_json::from_str(text).ok());
    }
    if !text.trim_start().starts_with('{') {
        return Ok(None);
    }
    let values: Result<Vec<Value>, _> = serde_json::Deserializer::from_str(text).into_iter().collect();
    let mut values = values.map_err(|error| ReadError::new(format!("this is not valid JSON: {error}")))?;
    Ok(if values.len() == 1 { values.pop() } else { Some(Value::Array(values)) })
}

/// The object that a text is, but for lines of comment and Markdown's fences.
fn object_among_remarks(text: &str) -> Option<Value> {
    let is_remark = |line: &str| REMARK_MARKS.iter().any(|mark| line.trim_start().starts_with(mark));
    let rest: Vec<&str> = text.lines().filter(|line| !is_remark(line)).collect();
    serde_json::from_str(&rest.join("\n")).ok().filter(Value::is_object)
}

/// The jumps in some JSON.
pub(super) fn jumps(
    json: &Value,
    names: &Names<'_>,
    context: PlayContext<'_>,
) -> Result<Guessed<Vec<Ends>>, ReadError> {
    let object = match json {
        Value::Array(items) => return jumps_of_list(items, names, context),
        Value::Object(object) => object,
        _ => return Err(ReadError::new("the JSON is no list of moves")),
    };
    if let Some(status) = json["status"].as_str()
        && status != "solved"
    {
        return Err(ReadError::new(format!("this result has no plan: its status is {}", quoted(status))));
    }
    if let Ok(pairs) = serde_json::from_value::<Vec<[String; 2]>>(json["jumps"].clone()) {
        return own_jumps(&pairs, &json["overs"], names).map(Guessed::sure);
    }
    let is_list_key = |key: &str| LIST_KEYS.contains(&key.to_lowercase().as_str());
    let Some((key, Value::Array(items))) =
        object.iter().find(|(key, value)| is_list_key(key) && value.is_array())
    else {
        return Err(ReadError::new("the JSON needs `jumps`: a list of pairs of holes"));
    };
    let jumps = jumps_of_list(items, names, context)?;
    if object.len() == 1 {
        return Ok(jumps);
    }
    Ok(jumps.and(Guess::new(format!(
        "the moves are those under {}, and the other keys are left out",
        quoted(key)
    ))))
}

/// The jumps of pegsat's own result, which needs no guess.
fn own_jumps(pairs: &[[String; 2]], overs: &Value, names: &Names<'_>) -> Result<Vec<Ends>, ReadError> {
    let mut jumps = Vec::new();
    for (index, [from, to]) in pairs.iter().enumerate() {
        let over = overs[index].as_str().map(|over| names.named(over)).transpose()?;
        jumps.push(Ends { from: names.named(from)?, over, to: names.named(to)? });
    }
    Ok(jumps)
}

/// Reads a list whose items are moves. If that gets less far, it reads the items as the pieces of one line.
fn jumps_of_list(
    items: &[Value],
    names: &Names<'_>,
    context: PlayContext<'_>,
) -> Result<Guessed<Vec<Ends>>, ReadError> {
    let read = |lines: &[Line<'_>]| best_reading::of(lines, names, context);
    let best = if let Some(objects) = items.iter().map(Value::as_object).collect::<Option<Vec<_>>>() {
        // The header comes before item 1.
        read(&numbered_from(0, &as_table(&objects)))
    } else {
        let moves: Vec<String> = items.iter().map(as_move).collect();
        let by_items = read(&numbered_from(1, &moves));
        let pieces: Vec<String> = items.iter().map(as_values).collect();
        let Best { score, jumps } = read(&numbered_from(1, &[pieces.join(", ")]));
        if score > by_items.score {
            return jumps.map_err(ReadError::without_line);
        }
        by_items
    };
    let mut guesses = Guesses::default();
    let jumps = guesses.accept(best.jumps.map_err(on_item)?);
    Ok(guesses.with_items_for_lines().attach_to(jumps))
}

fn numbered_from(first: usize, texts: &[String]) -> Vec<Line<'_>> {
    (first..).zip(texts).map(|(number, text)| Line { number, text }).collect()
}

/// A fault whose line is an item of the list, as one that says so.
fn on_item(fault: ReadError) -> ReadError {
    match fault.line() {
        Some(item @ 1..) => fault.without_line().after(&format!("item {item} of the list")),
        Some(0) | None => fault.without_line(),
    }
}

/// One move, as a line of a plain list would have it.
fn as_move(item: &Value) -> String {
    let Value::Array(parts) = item else { return as_values(item) };
    // Bare numbers may be holes or coordinates, and only the replay can tell.
    let link = if parts.iter().all(Value::is_number) { " " } else { " -> " };
    parts.iter().map(as_values).collect::<Vec<_>>().join(link)
}

/// The strings and numbers in a value, with commas between them.
fn as_values(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace('\n', " "),
        Value::Array(parts) => parts.iter().map(as_values).collect::<Vec<_>>().join(","),
        Value::Object(fields) => fields.values().map(as_values).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    }
}

/// Objects as the lines of a table, under a header with the first one's keys.
fn as_table(objects: &[&Map<String, Value>]) -> Vec<String> {
    let Some(first) = objects.first() else { return Vec::new() };
    let titles: Vec<String> = fields_of(first).into_iter().map(|(title, _)| title).collect();
    let mut lines = vec![titles.join(" | ")];
    for object in objects {
        let fields = fields_of(object);
        let field = |title: &String| fields.iter().find(|(key, _)| key == title).map_or("", |(_, text)| text);
        lines.push(titles.iter().map(field).collect::<Vec<_>>().join(" | "));
    }
    lines
}

/// The title and the text of each field. `"from": {"row": 1}` has the title `from_row`.
fn fields_of(object: &Map<String, Value>) -> Vec<(String, String)> {
    let mut fields = Vec::new();
    for (key, value) in object {
        match value {
            Value::Object(parts) => {
                fields.extend(parts.iter().map(|(part, value)| (format!("{key}_{part}"), as_values(value))));
            }
            _ => fields.push((key.clone(), as_values(value).replace('|', " "))),
        }
    }
    fields
}
