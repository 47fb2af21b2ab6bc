//! The labels of rows and columns around a diagram.

use std::ops::RangeInclusive;

use pegsat_game::Cell;

use super::table::{Word, WordRow};

/// So many labels in sequence may still be symbols by chance, as `0 1 2` may. More are labels beyond doubt.
const MOST_LABELS_BY_CHANCE: usize = 3;

/// How some labels count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Counting {
    Letters,
    FromZero,
    FromOne,
    /// Downward, as on a chess board.
    Backward,
}

/// The top or the left of a diagram, or else its bottom or its right.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    First,
    Last,
}

impl End {
    /// Its index among so many rows or words.
    fn index(self, count: usize) -> usize {
        match self {
            Self::First => 0,
            Self::Last => count.saturating_sub(1),
        }
    }
}

/// What the labels of a diagram were.
#[derive(Debug, Default)]
pub(super) struct Labels {
    /// Whether there were any, so that the indentation can be trusted.
    pub(super) are_present: bool,
    /// The distance between the labels of columns.
    pub(super) pitch: Option<usize>,
    /// From the first of those labels to the last.
    pub(super) columns: Option<RangeInclusive<usize>>,
    /// Whether they name the holes in another way than pegsat does.
    pub(super) are_foreign: bool,
}

/// Takes the labels off a diagram.
pub(super) fn strip(rows: &mut Vec<WordRow>) -> Labels {
    let mut labels = Labels::default();
    for end in [End::First, End::Last] {
        let index = end.index(rows.len());
        if let Some(columns) = column_labels(rows, index) {
            rows.remove(index);
            labels = columns;
        }
    }
    for end in [End::First, End::Last] {
        if let Some(counting) = row_labels(rows, end, &labels) {
            for row in rows.iter_mut() {
                row.words.remove(end.index(row.words.len()));
            }
            labels.are_present = true;
            labels.are_foreign |= counting != Counting::FromOne;
        }
    }
    labels
}

/// The labels in the row at `index`, if that row labels the columns.
fn column_labels(rows: &[WordRow], index: usize) -> Option<Labels> {
    if rows.len() < 2 {
        return None;
    }
    let words = match &rows[index].words[..] {
        [only] => (only.x..).zip(only.text.chars()).map(|(x, c)| Word { x, text: c.to_string() }).collect(),
        words => words.to_vec(),
    };
    let counting = counting_of(words.iter().map(|word| word.text.as_str()))?;

    // `0 1` and `A B` may just as well be a row of holes, unless the other rows are numbered.
    let others = rows[..index].iter().chain(&rows[index + 1..]);
    let are_rows_numbered =
        counting_of(others.filter_map(|row| row.words.first()).map(|word| word.text.as_str())).is_some();
    let is_sure = if words.len() > MOST_LABELS_BY_CHANCE {
        true
    } else if counting == Counting::Letters {
        words.len() == MOST_LABELS_BY_CHANCE || are_rows_numbered
    } else {
        let has_other_lengths = rows.iter().any(|row| row.words.len() != words.len());
        words.len() == MOST_LABELS_BY_CHANCE && are_rows_numbered && has_other_lengths
    };
    let pitch = words.windows(2).map(|pair| pair[1].x - pair[0].x).max();
    let columns = Some(words[0].x..=words[words.len() - 1].x);
    is_sure.then_some(Labels {
        are_present: true,
        pitch,
        columns,
        are_foreign: counting != Counting::Letters,
    })
}

/// How the words at one end of the rows count, if they label the rows. Other labels may have been `found` already.
fn row_labels(rows: &[WordRow], end: End, found: &Labels) -> Option<Counting> {
    let is_matrix =
        rows.iter().flat_map(|row| &row.words).all(|word| word.text.chars().all(|c| "-012".contains(c)));
    let is_sure = if rows.len() > MOST_LABELS_BY_CHANCE {
        true
    } else if found.are_present {
        end == End::First || !is_matrix
    } else if rows.len() == MOST_LABELS_BY_CHANCE {
        !is_matrix
    } else {
        rows.len() == 2 && end == End::First && rows.iter().all(has_digits_only_first) && !is_matrix
    };
    if !is_sure {
        return None;
    }
    let words: Vec<&Word> =
        rows.iter().map(|row| row.words.get(end.index(row.words.len()))).collect::<Option<_>>()?;
    counting_of(words.into_iter().map(|word| word.text.as_str()))
}

/// Whether a row begins with a number, and then has holes that are drawn without digits.
fn has_digits_only_first(row: &WordRow) -> bool {
    let has_digit = |word: &Word| word.text.contains(char::is_numeric);
    matches!(&row.words[..], [first, holes @ ..] if has_digit(first) && !holes.is_empty() && !holes.iter().any(has_digit))
}

/// How some words count, if they are labels in sequence.
fn counting_of<'a>(words: impl Iterator<Item = &'a str>) -> Option<Counting> {
    let labels: Vec<&str> = words.map(|word| word.trim_end_matches([':', '.', ')'])).collect();
    if labels.is_empty() {
        return None;
    }
    let reversed: Vec<&str> = labels.iter().rev().copied().collect();
    counting_upward(&labels).or_else(|| counting_upward(&reversed).map(|_| Counting::Backward))
}

fn counting_upward(labels: &[&str]) -> Option<Counting> {
    let are = |label_at: fn(i32) -> String| {
        (0..).zip(labels).all(|(index, label)| label.eq_ignore_ascii_case(&label_at(index)))
    };
    if are(|index| Cell::new(index, 0).column_name()) {
        Some(Counting::Letters)
    } else if are(|index| index.to_string()) {
        Some(Counting::FromZero)
    } else if are(|index| (index + 1).to_string()) {
        Some(Counting::FromOne)
    } else {
        None
    }
}
