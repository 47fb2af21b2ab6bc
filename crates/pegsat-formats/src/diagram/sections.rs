//! A diagram's file, sorted into directives and blocks of rows.

use pegsat_game::{Lattice, Variant, limits};

use super::Symbols;
use super::lines::{Line, classify};
use super::remarks::{self, Remark};
use crate::{ReadError, choose};

/// No diagram within the limit on holes needs more characters, even with a wide margin.
const MOST_BYTES: usize = 400 * limits::HOLES;

/// A line of a diagram.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) text: String,
}

/// Rows with nothing between them.
pub(super) type Block = Vec<Row>;

#[derive(Default)]
pub(super) struct Sections {
    pub(super) start: Option<Block>,
    pub(super) goal: Option<Block>,
    /// Whether the start has its heading, as in pegsat's own format.
    pub(super) headed: bool,
    pub(super) remarks: Vec<Remark>,
    directives: Vec<(&'static str, usize, String)>,
}

impl Sections {
    pub(super) fn read(text: &str, given: Option<&Symbols>) -> Result<Self, ReadError> {
        let mut sections = Self::default();
        // The blocks under the start's heading and under the goal's, and those headings' lines.
        let mut parts: [(Option<usize>, Vec<Block>); 2] = Default::default();
        let (mut part, mut open, mut bytes) = (0, false, 0);
        for (line, text) in (1..).zip(text.lines()) {
            bytes += text.len() + 1;
            if bytes > MOST_BYTES {
                return Err(ReadError::at(
                    line,
                    format!("a diagram's file may have at most {MOST_BYTES} bytes, which is the limit"),
                ));
            }
            let kind = game_id(text)
                .map_err(|error| error.on_line(line))?
                .map_or_else(|| classify(text, given), Line::Rows);
            let remark = |comment: bool| Remark { row: Row { line, text: text.to_owned() }, comment };
            match kind {
                Line::Verdict if !parts[0].1.is_empty() || !sections.directives.is_empty() => break,
                Line::Skipped => sections.remarks.push(remark(true)),
                Line::Blank => open = false,
                Line::Prose | Line::Verdict => {
                    sections.remarks.push(remark(false));
                    open = false;
                }
                Line::Directive(key @ ("start" | "goal"), value) if value.is_empty() => {
                    (part, open) = (usize::from(key == "goal"), false);
                    if parts[part].0.replace(line).is_some() {
                        return Err(ReadError::at(line, format!("there is a second `{key}`")));
                    }
                }
                Line::Directive(key, value) => {
                    if key != "jump" && sections.value(key).is_some() {
                        return Err(ReadError::at(line, format!("there is a second `{key}`")));
                    }
                    sections.directives.push((key, line, value));
                    open = false;
                }
                Line::Rows(rows) => {
                    let rows = rows.into_iter().map(|text| Row { line, text });
                    match parts[part].1.last_mut().filter(|_| open) {
                        Some(block) => block.extend(rows),
                        None => parts[part].1.push(rows.collect()),
                    }
                    open = true;
                }
            }
        }
        let mut rows: Vec<&Row> = parts.iter().flat_map(|(_, blocks)| blocks.iter().flatten()).collect();
        rows.sort_by_key(|row| row.line);
        remarks::check(&sections.remarks, &rows)?;
        let [(start_heading, start), (goal_heading, goal)] = parts;
        sections.headed = start_heading.is_some();
        sections.start = one_block(start)?;
        sections.goal = one_block(goal)?;
        if let Some(line) = goal_heading.filter(|_| sections.goal.is_none()) {
            return Err(ReadError::at(line, "no diagram follows `goal`"));
        }
        Ok(sections)
    }

    /// The line and the text of each directive with this keyword.
    pub(super) fn values<'a>(&'a self, key: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        self.directives
            .iter()
            .filter(move |directive| directive.0 == key)
            .map(|(_, line, value)| (*line, value.as_str()))
    }

    pub(super) fn value<'a>(&'a self, key: &'a str) -> Option<(usize, &'a str)> {
        self.values(key).next()
    }

    pub(super) fn lattice(&self) -> Result<Option<Lattice>, ReadError> {
        self.choice("lattice", &Lattice::ALL, Lattice::name)
    }

    pub(super) fn variant(&self) -> Result<Option<Variant>, ReadError> {
        self.choice("variant", &Variant::ALL, Variant::name)
    }

    fn choice<T: Copy>(
        &self,
        key: &str,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<Option<T>, ReadError> {
        self.value(key)
            .map(|(line, value)| choose(key, value, all, name).map_err(|error| error.on_line(line)))
            .transpose()
    }
}

/// The one diagram among some blocks. Ruled lines are none, and a paste may have put a blank line after every row.
fn one_block(mut blocks: Vec<Block>) -> Result<Option<Block>, ReadError> {
    let drawn_with = |row: &Row, characters: &str| row.text.trim().chars().all(|c| characters.contains(c));
    for block in &mut blocks {
        // `#` alone, `# ----` and `=====` are rows only where the others have these symbols too.
        let uses =
            |symbol: char| block.iter().any(|row| row.text.contains(symbol) && !drawn_with(row, "#-= "));
        let (hash, dash) = (uses('#'), uses('-'));
        block.retain(|row| {
            !drawn_with(row, "#-= ")
                || !row.text.contains('=')
                    && (hash || !row.text.contains('#'))
                    && (dash || !row.text.contains('-') || !row.text.contains('#'))
        });
    }
    let ruled = |block: &Block| block.iter().all(|row| drawn_with(row, "-_~"));
    blocks.retain(|block| !ruled(block));
    if blocks.iter().all(|block| block.len() == 1) && blocks.len() > 2 {
        return Ok(Some(blocks.concat()));
    }
    match blocks.get(1) {
        Some(second) => Err(ReadError::at(
            second[0].line,
            "a second diagram begins here: put a line `goal` before the goal's, and nothing between the rows of one",
        )),
        None => Ok(blocks.pop()),
    }
}

/// The rows of a game ID from Simon Tatham's Pegs, such as `7x7cross:OOPPPOO…`.
fn game_id(line: &str) -> Result<Option<Vec<String>>, ReadError> {
    let line = line.trim().rsplit('#').next().unwrap_or_default();
    let parts =
        line.split_once(':').and_then(|(parameters, cells)| Some((parameters.split_once('x')?, cells)));
    let Some(((width, height), cells)) =
        parts.filter(|(_, cells)| !cells.is_empty() && cells.chars().all(|c| c.is_ascii_uppercase()))
    else {
        return Ok(None);
    };
    let (Ok(width), Ok(height)) =
        (width.parse::<u32>(), height.trim_end_matches(char::is_alphabetic).parse::<u32>())
    else {
        return Ok(None);
    };
    if cells.len() as u64 != u64::from(width) * u64::from(height) || cells.contains(|c| !"PHO".contains(c)) {
        return Err(ReadError::new(format!(
            "a game ID for {width}x{height} needs a P, H or O for each cell, and this has {} letters",
            cells.len()
        )));
    }
    // With separators, the rows are read as they stand: a gap is never taken for spacing or lost indentation.
    let field = |cell: &u8| match cell {
        b'P' => "X,",
        b'H' => ".,",
        _ => "#,",
    };
    Ok(Some(cells.as_bytes().chunks(width as usize).map(|row| row.iter().map(field).collect()).collect()))
}
