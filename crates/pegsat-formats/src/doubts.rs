//! Puzzles that can be read, but are seldom what their writer meant.

use pegsat_game::{Board, Cell, Hole, Lattice, Position};

use crate::ReadError;
use crate::holes::is_number;

/// Notes on a file's board and start. A `bare` diagram, with no goal or variant, is refused if its
/// vacancy seems to be drawn as a blank.
pub(crate) fn of_file(board: &Board, start: &Position, bare: bool) -> Result<Vec<String>, ReadError> {
    let mut notes = Vec::new();
    if start.count() == board.size() {
        if let Some(cell) = enclosed_gap(board).filter(|_| bare) {
            return Err(ReadError::new(format!(
                "the start has no empty hole, as the blank at {} is no hole at all: draw an empty one as `.`",
                cell.name()
            )));
        }
        notes.push("the start has no empty hole, so no jump can be played".to_owned());
    }
    if let parts @ 2.. = parts(board) {
        notes.push(format!(
            "the board has {parts} parts that no jump joins; a goal needs a line `goal` above it"
        ));
    }
    Ok(notes)
}

/// A note on a flag such as `--empty 1,2` for a triangle, whose players number their holes.
pub(crate) fn of_pair(board: &Board, text: &str) -> Option<String> {
    let (first, second) = text.trim().split_once(',')?;
    let is_hole =
        |word: &str| is_number(word) && word.parse().is_ok_and(|number| (1..=board.size()).contains(&number));
    (board.lattice() == Some(Lattice::Triangular)
        && is_hole(first)
        && is_hole(second.trim())
        && first != second.trim())
    .then(|| {
        format!(
            "`{text}` is read as a column and a row; for two holes' numbers, write \"{first} {}\"",
            second.trim()
        )
    })
}

/// A cell with no hole, but with holes on all four sides.
fn enclosed_gap(board: &Board) -> Option<Cell> {
    let has = |column: i32, row: i32| board.hole_at(Cell::new(column, row)).is_some();
    board.cells()?.iter().map(|cell| Cell::new(cell.column + 1, cell.row)).find(|&Cell { column, row }| {
        !has(column, row) && has(column + 1, row) && has(column, row - 1) && has(column, row + 1)
    })
}

/// The number of sets of holes that jumps join. A hole that no jump touches is in none.
fn parts(board: &Board) -> usize {
    let mut seen = Position::empty(board.size());
    let mut count = 0;
    for first in board.holes().filter(|&hole| !board.touching(hole).is_empty()) {
        count += usize::from(!seen.has(first));
        let mut stack: Vec<Hole> = vec![first];
        while let Some(hole) = stack.pop() {
            if !seen.has(hole) {
                seen.set(hole, true);
                stack.extend(board.neighbours(hole));
            }
        }
    }
    count
}
