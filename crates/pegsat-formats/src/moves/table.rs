//! Move lists that are tables, whose header says which column is which.

use crate::error::{ReadError, quoted};
use crate::guess::{Guess, Guessed, Guesses};
use crate::text::{Line, is_number};

/// The header is looked for in so many lines.
const LINES_SEARCHED: usize = 50;
/// The titles of a column that counts the moves.
const COUNT_TITLES: [&str; 8] = ["n", "no", "nr", "step", "move", "jump", "index", "turn"];

/// One of a jump's three holes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum JumpHole {
    From,
    Over,
    To,
}

impl JumpHole {
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::From => &["from", "source", "src", "start", "origin"],
            Self::Over => &["over", "via", "jumped", "captured", "capture", "removed", "taken", "middle"],
            Self::To => &["to", "target", "dest", "destination", "dst", "end", "landing"],
        }
    }

    /// The digit that stands for it in titles such as `x1` and `y2`.
    fn digit(self) -> Option<char> {
        match self {
            Self::From => Some('1'),
            Self::Over => None,
            Self::To => Some('2'),
        }
    }
}

/// How much of a hole a field gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Detail {
    Whole,
    Column,
    Row,
}

/// What one of the table's columns holds. The usual order of columns is the ascending one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Content {
    hole: JumpHole,
    detail: Detail,
}

/// A move list with no table in it.
pub(super) struct PlainList {
    line_numbers: Vec<usize>,
    texts: Vec<String>,
    /// Whether a header has said which of two coordinates is the column. In these lines, that comes first.
    pub(super) has_axes: bool,
}

impl PlainList {
    fn of(lines: &[Line<'_>]) -> Self {
        Self {
            line_numbers: lines.iter().map(|line| line.number).collect(),
            texts: lines.iter().map(|line| line.text.to_owned()).collect(),
            has_axes: false,
        }
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        self.line_numbers.iter().zip(&self.texts).map(|(&number, text)| Line { number, text })
    }
}

/// Rewrites each row of a list's table as a plain jump, and drops the header. Other lines stay as they are.
pub(super) fn as_plain_list(lines: &[Line<'_>]) -> Result<Guessed<PlainList>, ReadError> {
    for (index, line) in lines.iter().enumerate().take(LINES_SEARCHED) {
        if let Some(header) = Header::of(*line) {
            return header.rewrite(&lines[..index], &lines[index + 1..]);
        }
    }
    Ok(Guessed::sure(PlainList::of(lines)))
}

/// The fault of a table whose header has one end of a jump, and lacks the other.
pub(super) fn missing_column(lines: &[Line<'_>]) -> Option<ReadError> {
    let header = Header::in_line(*lines.iter().find(|line| !line.text.trim().is_empty())?);
    let lacks = |hole| header.details_of(hole).is_empty();
    let missing = match (lacks(JumpHole::From), lacks(JumpHole::To)) {
        (true, false) => JumpHole::From,
        (false, true) => JumpHole::To,
        _ => return None,
    };
    let cause = format!("the table's column `{}` is missing", missing.words()[0]);
    (header.separator != ' ' || header.other_titles.is_empty()).then(|| ReadError::at(header.line, cause))
}

struct Header {
    line: usize,
    separator: char,
    /// The column that counts the moves.
    count_column: Option<usize>,
    /// What each column holds, if it has a part in the move.
    columns: Vec<Option<Content>>,
    /// The titles of the other columns, unless they only count the moves.
    other_titles: Vec<String>,
}

impl Header {
    /// A line as a header, if it is one that gives whole jumps.
    fn of(line: Line<'_>) -> Option<Self> {
        let header = Self::in_line(line);
        // With spaces between them, `from` and `to` may be a sentence's words.
        let may_be_sentence = header.separator == ' ' && header.other_titles.len() > 1;
        (header.gives_whole_jumps() && !may_be_sentence).then_some(header)
    }

    fn in_line(line: Line<'_>) -> Self {
        let separator = ['|', '\t', ';', ','].into_iter().find(|&c| line.text.contains(c)).unwrap_or(' ');
        let titles = fields(line.text, separator);
        let mut other_titles = titles.clone();
        other_titles.retain(|title| content_of(title).is_none() && !is_count_title(title));
        Self {
            line: line.number,
            separator,
            count_column: titles.iter().position(|title| is_count_title(title)),
            columns: titles.into_iter().map(content_of).collect(),
            other_titles: other_titles.into_iter().map(str::to_owned).collect(),
        }
    }

    /// Whether it has both ends of a jump, and perhaps the hole between them, each once and all in the same way.
    fn gives_whole_jumps(&self) -> bool {
        let from = self.details_of(JumpHole::From);
        let over = self.details_of(JumpHole::Over);
        matches!(from[..], [Detail::Whole] | [Detail::Column, Detail::Row])
            && self.details_of(JumpHole::To) == from
            && (over.is_empty() || over == from)
    }

    /// What the columns give of a hole, sorted.
    fn details_of(&self, hole: JumpHole) -> Vec<Detail> {
        let contents = self.columns.iter().flatten().filter(|content| content.hole == hole);
        let mut details: Vec<Detail> = contents.map(|content| content.detail).collect();
        details.sort_unstable();
        details
    }

    fn rewrite(&self, above: &[Line<'_>], below: &[Line<'_>]) -> Result<Guessed<PlainList>, ReadError> {
        let mut plain = PlainList::of(above);
        plain.has_axes = self.details_of(JumpHole::From) != [Detail::Whole];
        // Where a row has other fields than the header, it can still be read if the holes come in their usual order.
        let has_usual_order = self.other_titles.is_empty() && self.columns.iter().flatten().is_sorted();
        for line in below {
            let may_hold_a_move =
                line.text.contains(char::is_numeric) && !line.text.trim_start().starts_with('#');
            let text = match self.jump_in(line.text) {
                Some(jump) => jump,
                None if has_usual_order || !may_hold_a_move => line.text.to_owned(),
                None => {
                    let cause = format!(
                        "{} does not have the fields of the header on line {}",
                        quoted(line.text),
                        self.line
                    );
                    return Err(ReadError::at(line.number, cause));
                }
            };
            plain.line_numbers.push(line.number);
            plain.texts.push(text);
        }
        let mut guesses = Guesses::default();
        for title in &self.other_titles {
            guesses.push(Guess::at(self.line, format!("the column {} is left out", quoted(title))));
        }
        Ok(guesses.attach_to(plain))
    }

    /// A row as a plain jump, if it has the header's fields.
    fn jump_in(&self, row: &str) -> Option<String> {
        let mut fields = fields(row, self.separator);
        // A remark in the last column may be missing, or have separators in it.
        if self.columns.last() == Some(&None) {
            fields.resize(self.columns.len(), "");
        }
        if fields.len() != self.columns.len() {
            return None;
        }
        let from = self.hole_in(&fields, JumpHole::From)?;
        let to = self.hole_in(&fields, JumpHole::To)?;
        let step = self.count_column.map(|index| fields[index]).filter(|step| is_number(step));
        let label = step.map(|step| format!("{step}: ")).unwrap_or_default();
        Some(match self.hole_in(&fields, JumpHole::Over) {
            Some(over) => format!("{label}{from} over {over} to {to}"),
            None => format!("{label}{from} -> {to}"),
        })
    }

    /// One hole of a row: its field, or its column and its row with a comma.
    fn hole_in(&self, fields: &[&str], hole: JumpHole) -> Option<String> {
        let field = |detail: Detail| {
            let index = self.columns.iter().position(|&content| content == Some(Content { hole, detail }))?;
            Some(fields[index])
        };
        let name = match field(Detail::Whole) {
            Some(whole) => whole.to_owned(),
            None => format!("{},{}", field(Detail::Column)?, field(Detail::Row)?),
        };
        name.contains(char::is_alphanumeric).then_some(name)
    }
}

fn is_count_title(title: &str) -> bool {
    !title.contains(char::is_alphanumeric)
        || COUNT_TITLES.contains(&title.to_lowercase().trim_end_matches('.'))
}

/// What a title such as `From`, `to_row`, `fromx` or `x2` stands for.
fn content_of(title: &str) -> Option<Content> {
    let title = title.to_lowercase().replace("hole", "").replace("pos", "");
    let title: String = title.chars().filter(|c| c.is_alphanumeric()).collect();
    for hole in [JumpHole::From, JumpHole::Over, JumpHole::To] {
        for word in hole.words() {
            let detail = match title.strip_prefix(word).or(title.strip_suffix(word)) {
                Some("") => Some(Detail::Whole),
                Some(rest) => axis_named(rest),
                None => None,
            };
            if let Some(detail) = detail {
                return Some(Content { hole, detail });
            }
        }
        if let Some(digit) = hole.digit()
            && let Some(detail) = title.strip_suffix(digit).and_then(axis_named)
        {
            return Some(Content { hole, detail });
        }
    }
    None
}

fn axis_named(word: &str) -> Option<Detail> {
    match word {
        "col" | "column" | "c" | "x" => Some(Detail::Column),
        "row" | "r" | "y" => Some(Detail::Row),
        _ => None,
    }
}

/// A line's fields. A separator within quotes or brackets is none.
fn fields(line: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let mut depth = 0_usize;
    let separates = |character: char| {
        match character {
            '"' => is_quoted = !is_quoted,
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == separator && !is_quoted && depth == 0
    };
    let all = line
        .trim_matches([' ', '|'])
        .split(separates)
        .map(|field| field.trim().trim_matches(['"', '*', '`']));
    all.filter(|field| separator != ' ' || !field.is_empty()).collect()
}
