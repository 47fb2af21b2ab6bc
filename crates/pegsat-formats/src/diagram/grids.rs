//! Where one grid ends and the next begins.

use std::collections::BTreeSet;

use pegsat_game::catalog;

use super::kinds::{Block, BlockKind, Heading, Row, Section, count_grids};
use super::words::{ARROWS, is_prose};
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::symbols::Symbols;

fn row_lengths(rows: &[Row]) -> Vec<usize> {
    rows.iter().map(Row::symbol_count).collect()
}

pub(super) fn without_rules(blocks: &[Block]) -> Vec<Block> {
    blocks.iter().filter(|block| block.kind != BlockKind::Rule).cloned().collect()
}

/// Joins the pieces of one grid, and drops the ruled lines. A paste may have put a blank line after every row, and a
/// table may have an empty row or a ruled one. Pieces of one shape stay apart, as they are likely to be two boards.
pub(super) fn join_pieces(blocks: &[Block]) -> Guessed<Vec<Block>> {
    let mut joined = Vec::new();
    let mut guesses = Guesses::default();
    let may_be_within_grid =
        |block: &Block| matches!(block.kind, BlockKind::Grid | BlockKind::Rule | BlockKind::Comment);
    for run in blocks.chunk_by(|one, next| may_be_within_grid(one) && may_be_within_grid(next)) {
        let pieces: Vec<&Block> = run.iter().filter(|block| block.is_grid()).collect();
        let is_double_spaced = pieces.len() > 2 && pieces.iter().all(|piece| piece.rows.len() == 1);
        let is_uneven = pieces.iter().any(|piece| row_lengths(&piece.rows) != row_lengths(&pieces[0].rows));
        let rows: Vec<Row> = pieces.iter().flat_map(|piece| piece.rows.clone()).collect();
        let is_one_grid = is_double_spaced
            || is_uneven
                && (is_one_table(&pieces)
                    || has_built_in_rows(&rows)
                    || are_parted_by_ruled_lines(&pieces, run));
        if !is_one_grid {
            joined.extend(without_rules(run));
            continue;
        }
        let what = if is_double_spaced { "rows" } else { "pieces" };
        let line = pieces[0].first_line();
        let description = format!("the {} {what} from line {line} are read as one board", pieces.len());
        guesses.push(Guess::at(line, description).with_alternative([Change::Each]));
        joined.push(Block { kind: BlockKind::Grid, rows });
        joined.extend(run.iter().filter(|block| block.kind == BlockKind::Comment).cloned());
    }
    guesses.attach_to(joined)
}

/// Whether all the rows have the same number of fields, and some piece is too short to be a board.
fn is_one_table(pieces: &[&Block]) -> bool {
    let separators = |row: &Row| row.text.matches([',', ';', '\t']).count();
    let in_first_row = separators(&pieces[0].rows[0]);
    in_first_row > 0
        && pieces.iter().any(|piece| piece.rows.len() == 1)
        && pieces.iter().flat_map(|piece| &piece.rows).all(|row| separators(row) == in_first_row)
}

/// Whether some rows are as long as a built-in board's.
fn has_built_in_rows(rows: &[Row]) -> bool {
    catalog::NAMED.iter().any(|named| {
        let cells = named.cells();
        let built_in_lengths = cells.chunk_by(|one, next| one.row == next.row).map(<[_]>::len);
        built_in_lengths.eq(rows.iter().map(Row::symbol_count))
    })
}

/// Whether ruled lines of the `run`, and nothing else, stand between each piece and the next.
fn are_parted_by_ruled_lines(pieces: &[&Block], run: &[Block]) -> bool {
    // Each ruled line is a block of its own.
    let rule_lines: BTreeSet<usize> =
        run.iter().filter(|block| block.kind == BlockKind::Rule).map(Block::first_line).collect();
    pieces.windows(2).all(|pair| {
        let mut between = pair[0].last_line() + 1..pair[1].first_line();
        !between.is_empty() && between.all(|line| rule_lines.contains(&line))
    })
}

/// Cuts each grid into so many of the same height, if its rows allow that.
pub(super) fn cut_evenly(blocks: Vec<Block>, count: usize) -> Vec<Block> {
    let mut cut = Vec::new();
    for block in blocks {
        if block.is_grid() && block.rows.len().is_multiple_of(count) {
            cut.extend(block.rows.chunks(block.rows.len() / count).map(Block::grid));
        } else {
            cut.push(block);
        }
    }
    cut
}

/// Cuts a start from the goal beside it, where an arrow, two headings or `--pair` says that they are two.
pub(super) fn cut_side_by_side(
    mut blocks: Vec<Block>,
    conventions: &Conventions,
) -> Result<Vec<Block>, ReadError> {
    let is_told = conventions.pair && count_grids(&blocks) == 1;
    if conventions.expects_several() {
        blocks = cut_rows_with_arrows(blocks);
    }
    let mut cut: Vec<Block> = Vec::new();
    for block in blocks {
        let has_two_headings = ends_with_two_headings(&cut);
        if !block.is_grid() || !(block.rows.iter().any(has_arrow) || has_two_headings || is_told) {
            cut.push(block);
            continue;
        }
        let (start, goal) = halves(&block.rows);
        if row_lengths(&start) != row_lengths(&goal) {
            if let Some(row) = block.rows.iter().find(|row| has_legend_beside(row)) {
                let cause = "a legend stands beside this row, and needs a line of its own, such as `X = peg`";
                return Err(ReadError::at(row.line, cause));
            }
            let cause = "this is not a start beside a goal of the same shape: put the goal below, after a line `goal`";
            return Err(ReadError::at(block.first_line(), cause));
        }
        // The goal's heading moves to between the two grids.
        if has_two_headings {
            cut.pop();
        }
        let heading = BlockKind::Heading(Heading { section: Section::Goal, is_keyword: false });
        cut.extend([
            Block::grid(&start),
            Block { kind: heading, rows: vec![start[0].clone()] },
            Block::grid(&goal),
        ]);
    }
    Ok(cut)
}

fn has_arrow(row: &Row) -> bool {
    ARROWS.iter().any(|arrow| row.text.contains(arrow))
}

/// Whether a row's arrow leads to a single symbol or word, and not to another row.
fn has_legend_beside(row: &Row) -> bool {
    let after = ARROWS.iter().find_map(|arrow| row.text.split_once(arrow)).map(|(_, after)| after.trim());
    after.is_some_and(|after| after.chars().count() == 1 || is_prose(after, &Symbols::default()))
}

/// Makes a grid of each row, where all the rows have an arrow. Each is then a problem of its own.
fn cut_rows_with_arrows(blocks: Vec<Block>) -> Vec<Block> {
    let mut cut = Vec::new();
    for block in blocks {
        if block.is_grid() && block.rows.iter().all(has_arrow) {
            cut.extend(block.rows.chunks(1).map(Block::grid));
        } else {
            cut.push(block);
        }
    }
    cut
}

/// Whether the last line is like `start   goal`.
fn ends_with_two_headings(blocks: &[Block]) -> bool {
    let [.., left, right] = blocks else {
        return false;
    };
    left.is_heading() && left.first_line() == right.first_line() && !right.is_grid()
}

/// The left and the right half of some rows, without their arrows. The cut is at the end of the widest gap.
fn halves(rows: &[Row]) -> (Vec<Row>, Vec<Row>) {
    let blanked: Vec<Vec<char>> =
        rows.iter().map(|row| without_arrows(&row.text).chars().collect()).collect();
    let mut occupied = BTreeSet::new();
    for characters in &blanked {
        occupied.extend((0..characters.len()).filter(|&x| !" |\t".contains(characters[x])));
    }
    let occupied = Vec::from_iter(occupied);
    let widest_gap = occupied.windows(2).max_by_key(|pair| pair[1] - pair[0]);
    let cut = widest_gap.map_or(0, |pair| pair[1]);

    let mut left = Vec::new();
    let mut right = Vec::new();
    for (row, characters) in rows.iter().zip(&blanked) {
        left.push(Row { line: row.line, text: characters.iter().take(cut).collect() });
        right.push(Row { line: row.line, text: characters.iter().skip(cut).collect() });
    }
    (left, right)
}

/// A text with spaces in place of its arrows.
fn without_arrows(text: &str) -> String {
    let mut text = text.to_owned();
    for arrow in ARROWS {
        text = text.replace(arrow, &" ".repeat(arrow.chars().count()));
    }
    text
}
