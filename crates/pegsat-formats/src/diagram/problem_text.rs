//! The lines of one problem, sorted by what they are for.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::kinds::{BlockKind, Row};
use crate::puzzle::Statement;
use crate::symbols::{Meaning, Symbols};

/// One problem of a file.
#[derive(Clone, Debug, Default)]
pub(crate) struct ProblemText {
    /// The line on which its board is drawn or listed, if it has one.
    pub(super) board_line: Option<usize>,
    pub(super) start: Vec<Row>,
    pub(super) goal: Vec<Row>,
    /// Whether the start has its heading, as in pegsat's own format.
    pub(super) is_headed: bool,
    pub(super) statements: Vec<Statement>,
    pub(super) remarks: Vec<Remark>,
    /// The prose above the file's first problem, if this is a later one.
    pub(super) preface: Vec<Row>,
    pub(super) legend: Symbols,
    pub(super) suggestions: Vec<Suggestion>,
    /// How often each symbol is in the starts of the file's problems, if it has several.
    pub(super) symbol_counts_in_file: Option<Arc<BTreeMap<char, usize>>>,
    /// The line of a goal that no keyword calls one.
    pub(super) unheaded_goal_line: Option<usize>,
}

/// A line that is no row and no statement: prose, a legend, a comment, or numbers that are no size or count.
#[derive(Clone, Debug)]
pub(super) struct Remark {
    pub(super) kind: BlockKind,
    /// Whether it gives a symbol its meaning.
    pub(super) is_legend: bool,
    pub(super) row: Row,
}

/// What a sentence that fits no pattern seems to say of a symbol.
#[derive(Clone, Debug)]
pub(super) struct Suggestion {
    pub(super) line: usize,
    pub(super) meaning: Meaning,
}

impl ProblemText {
    /// The line by which the problem is known.
    pub(crate) fn first_line(&self) -> usize {
        self.board_line.unwrap_or(1)
    }

    /// A problem for each row of the start, with the same legend and nothing else.
    pub(crate) fn each_row(&self) -> Vec<Self> {
        let mut counts = BTreeMap::new();
        for symbol in self.start.iter().flat_map(Row::symbols) {
            *counts.entry(symbol).or_default() += 1;
        }
        let counts = Arc::new(counts);
        let of_row = |row: &Row| Self {
            board_line: Some(row.line),
            start: vec![row.clone()],
            legend: self.legend.clone(),
            symbol_counts_in_file: Some(Arc::clone(&counts)),
            ..Self::default()
        };
        self.start.iter().map(of_row).collect()
    }

    /// The same, as if these lines were comments.
    pub(crate) fn without_lines(&self, lines: &[usize]) -> Self {
        let mut problem = self.clone();
        problem.start.retain(|row| !lines.contains(&row.line));
        problem.statements.retain(|statement| !lines.contains(&statement.line));
        problem.preface.retain(|row| !lines.contains(&row.line));
        problem.remarks.retain(|remark| !lines.contains(&remark.row.line));
        problem
    }
}
