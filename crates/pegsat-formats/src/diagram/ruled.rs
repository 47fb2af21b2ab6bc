//! Ruled lines that are drawn with one of the board's own symbols.

use super::remarks::Remark;
use super::sections::{Block, Row};

fn width(row: &Row) -> usize {
    row.text.trim().chars().count()
}

/// Whether a row could be a ruled line, and is not as wide as the row next to it.
fn stands_out(row: &Row, next: &Row) -> bool {
    width(row) > 2
        && width(row) != width(next)
        && "-*_~+".chars().any(|rule| row.text.trim().chars().all(|c| c == rule))
}

/// The block without its first row, its last, or both, where they could be ruled lines.
pub(super) fn without(block: &Block) -> Option<Block> {
    let first = matches!(&block[..], [row, next, _, ..] if stands_out(row, next));
    let last = matches!(&block[..], [.., _, next, row] if stands_out(row, next));
    (first || last).then(|| block[usize::from(first)..block.len() - usize::from(last)].to_vec())
}

/// The first row, if it could just as well underline the title above it.
pub(super) fn underline<'a>(block: &'a Block, remarks: &[Remark]) -> Option<&'a Row> {
    let [row, next, ..] = &block[..] else { return None };
    let titled =
        remarks.iter().any(|title| title.row.line + 1 == row.line && width(&title.row) == width(row));
    (titled && stands_out(row, next)).then_some(row)
}
