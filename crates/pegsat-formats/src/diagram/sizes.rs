//! The lines of numbers that give a grid's size or the number of problems, as in a contest's input.

use std::collections::BTreeSet;

use super::kinds::{Block, BlockKind, Row};

/// A number above the first grid, which may be the number of problems.
#[derive(Clone, Copy)]
pub(super) struct StatedCount {
    pub(super) line: usize,
    pub(super) problems: usize,
}

pub(super) fn stated_count(blocks: &[Block]) -> Option<StatedCount> {
    let first = blocks.iter().find(|block| matches!(block.kind, BlockKind::Grid | BlockKind::Numbers))?;
    if first.is_grid() {
        return None;
    }
    match first.rows[0].numbers()?[..] {
        [problems] if problems > 0 => Some(StatedCount { line: first.first_line(), problems }),
        _ => None,
    }
}

/// The lines that give the size of the grid below them, and the line of zeros with which a contest ends its input.
pub(super) fn size_lines(blocks: &[Block]) -> BTreeSet<usize> {
    let mut lines = BTreeSet::new();
    for (index, block) in blocks.iter().enumerate() {
        if block.kind != BlockKind::Numbers {
            continue;
        }
        let Some(numbers) = block.rows[0].numbers() else {
            continue;
        };
        if let [_, second, grid, ..] = &blocks[index..]
            && is_size_on_two_lines(&numbers, second, grid)
        {
            lines.extend([block.first_line(), second.first_line()]);
        }
        let next =
            blocks[index + 1..].iter().find(|next| !next.is_heading() && next.kind != BlockKind::Comment);
        let is_accounted_for = match next {
            Some(next) => next.is_grid() && is_size_of(&numbers, &next.rows),
            None => numbers.iter().all(|&number| number == 0) && has_numbers_before_the_end(blocks),
        };
        if is_accounted_for {
            lines.insert(block.first_line());
        }
    }
    lines
}

/// Whether one number and the one on the next line are a grid's size. They are not if the second alone is.
fn is_size_on_two_lines(first: &[usize], second: &Block, grid: &Block) -> bool {
    let (&[one], Some(&[other])) = (first, second.rows[0].numbers().as_deref()) else { return false };
    second.kind == BlockKind::Numbers
        && grid.is_grid()
        && is_size_of(&[one, other], &grid.rows)
        && !is_size_of(&[other], &grid.rows)
}

fn has_numbers_before_the_end(blocks: &[Block]) -> bool {
    blocks[..blocks.len() - 1].iter().any(|block| block.kind == BlockKind::Numbers)
}

/// Whether some numbers are the size of a grid: its height and its width in either order, or its one side, or its holes.
pub(super) fn is_size_of(numbers: &[usize], rows: &[Row]) -> bool {
    let height = rows.len();
    let widest = rows.iter().map(Row::symbol_count).max().unwrap_or(0);
    // Blanks for no hole count towards the width, and are no symbols.
    let is_width = |width: usize| widest <= width && rows.iter().any(|row| row.text.len() >= width);
    match *numbers {
        [side] if side == widest && side == height => true,
        [holes] => holes == rows.iter().map(Row::symbol_count).sum::<usize>(),
        [one, other] => one == height && is_width(other) || other == height && is_width(one),
        _ => false,
    }
}
