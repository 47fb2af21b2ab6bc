//! The blocks that a text is cut into.

use crate::keyword::Keyword;
use crate::text::is_number;

/// A number with more digits is no size or count, and may be a row.
pub(super) const MOST_DIGITS_IN_A_SIZE: usize = 4;

/// Which of a problem's two positions a grid shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    Start,
    Goal,
}

/// Says what the next grid is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Heading {
    pub(super) section: Section,
    /// Whether one of pegsat's keywords says so, and not some other word or an arrow.
    pub(super) is_keyword: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BlockKind {
    Blank,
    /// A spreadsheet's empty row, or a ruled line.
    Rule,
    Comment,
    Heading(Heading),
    /// The text after this keyword.
    Statement(Keyword),
    /// Holes, with nothing to say what they are.
    List,
    /// One or two numbers, which may be a board's size or the number of problems.
    Numbers,
    Grid,
    Prose,
}

/// A line, or a piece of one.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) text: String,
}

impl Row {
    /// Its symbols, if it is a grid's. `-1` counts as the one symbol `1`.
    pub(super) fn symbols(&self) -> impl Iterator<Item = char> {
        self.text.char_indices().filter_map(|(at, character)| {
            let is_minus = self.text[at..].starts_with("-1");
            let is_separator = character.is_whitespace() || ",;|".contains(character);
            (!is_minus && !is_separator).then_some(character)
        })
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.symbols().count()
    }

    /// Its numbers, if it is one or two and nothing else.
    pub(super) fn numbers(&self) -> Option<Vec<usize>> {
        if !self.text.trim_start().starts_with(char::is_numeric) {
            return None;
        }
        let mut numbers = Vec::new();
        for word in self.text.split([' ', '\t', ',', ';', 'x', '×']).filter(|word| !word.is_empty()) {
            if !is_number(word) || word.len() > MOST_DIGITS_IN_A_SIZE {
                return None;
            }
            numbers.push(word.parse().ok()?);
        }
        (numbers.len() <= 2).then_some(numbers)
    }
}

/// A grid's rows, or one line of any other kind. It has at least one row.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub(super) kind: BlockKind,
    pub(super) rows: Vec<Row>,
}

impl Block {
    pub(super) fn grid(rows: &[Row]) -> Self {
        Self { kind: BlockKind::Grid, rows: rows.to_vec() }
    }

    pub(super) fn is_grid(&self) -> bool {
        self.kind == BlockKind::Grid
    }

    pub(super) fn is_heading(&self) -> bool {
        matches!(self.kind, BlockKind::Heading(_))
    }

    /// Whether it is a statement with one of these keywords.
    pub(super) fn states(&self, keywords: &[Keyword]) -> bool {
        matches!(self.kind, BlockKind::Statement(keyword) if keywords.contains(&keyword))
    }

    pub(super) fn first_line(&self) -> usize {
        self.rows[0].line
    }

    pub(super) fn last_line(&self) -> usize {
        self.rows[self.rows.len() - 1].line
    }
}

pub(super) fn count_grids(blocks: &[Block]) -> usize {
    blocks.iter().filter(|block| block.is_grid()).count()
}

/// A piece of a line. Most lines have one, and a matrix on one line has a piece for each row.
pub(super) struct Piece {
    pub(super) kind: BlockKind,
    pub(super) text: String,
}

impl Piece {
    pub(super) fn new(kind: BlockKind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into() }
    }

    pub(super) fn blank() -> Self {
        Self::new(BlockKind::Blank, "")
    }

    pub(super) fn heading(heading: Heading) -> Self {
        Self::new(BlockKind::Heading(heading), "")
    }
}
