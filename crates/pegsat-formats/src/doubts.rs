//! Puzzles that can be read, but are seldom what their writer meant.

use std::ops::RangeInclusive;

use pegsat_game::{Board, Cell, Jump, Lattice, Position, catalog};

use crate::change::Change;
use crate::error::ReadError;
use crate::guess::{Guess, Guesses};
use crate::other_board;
use crate::puzzle::Puzzle;
use crate::text::is_number;

/// The sides of the triangles whose holes a flat list of values may be.
const LISTED_TRIANGLE_SIDES: RangeInclusive<usize> = 4..=10;

/// Returns notes on a file's board and start. For a pasted diagram, a doubt about the board is a guess instead.
///
/// A diagram with no goal or variant is refused if its vacancy seems to be drawn as a blank. It is also refused if it
/// seems to be a start beside its goal, unless it `is_one_board` for other reasons.
pub(crate) fn check_file(
    puzzle: &Puzzle,
    start: &Position,
    is_one_board: bool,
    guesses: &mut Guesses,
) -> Result<Vec<String>, ReadError> {
    let board = &puzzle.board;
    let is_bare = puzzle.goal.is_none() && puzzle.variant.is_none();
    let mut notes = Vec::new();
    if start.count() == board.size() {
        if is_bare && let Some(cell) = enclosed_gap(board) {
            let cause =
                format!("the start has no empty hole, as the blank at {} is no hole at all", cell.name());
            // The diagram may also show only the board's shape. Then it lacks a vacancy, such as the first hole.
            let error = ReadError::new(cause).with_candidates(guesses.alternatives());
            return Err(error.with_candidate(Change::Empty("1".to_owned())));
        }
        notes.push("the start has no empty hole, so no jump can be played".to_owned());
    }
    if is_bare && !is_one_board && seems_start_and_goal(board, start) {
        let error =
            ReadError::new("the diagram has two parts of one shape, which may be a start and its goal");
        return Err(error.with_candidate(Change::Pair).with_candidate(Change::Goal("any".to_owned())));
    }
    if let Some(doubt) = doubt_about_jumps(board) {
        if puzzle.is_pasted {
            guesses.push(Guess::new(doubt).with_alternative([Change::Pair]));
        } else {
            notes.push(doubt);
        }
    }
    Ok(notes)
}

/// Refuses a flat list of values that is as long as a built-in board has holes.
pub(crate) fn check_flat_list(puzzle: &Puzzle) -> Result<(), ReadError> {
    let size = puzzle.board.size();
    let Some(line) = puzzle.flat_list_line else {
        return Ok(());
    };
    let Some(board) = built_in_board_of_size(size) else {
        return Ok(());
    };
    let error = ReadError::at(line, format!("these {size} values may be the holes of a board, or a row"));
    Err(error.with_candidate(Change::Board(board)).with_candidate(Change::Board(format!("rect:{size}x1"))))
}

/// The guess that a flat list of values is a row, if it could be the square around a built-in board.
pub(crate) fn guess_about_folding(puzzle: &Puzzle) -> Option<Guess> {
    let line = puzzle.flat_list_line?;
    let fits =
        |name: &&str| catalog::board(name).is_ok_and(|board| other_board::is_folded_into(puzzle, &board));
    let names: Vec<&str> = catalog::NAMED.iter().map(|named| named.name).filter(fits).collect();
    let mut guess = Guess::at(line, format!("the {} values are one row", puzzle.board.size()));
    for name in &names {
        guess = guess.with_alternative([Change::Board((*name).to_owned())]);
    }
    (!names.is_empty()).then_some(guess)
}

/// A note on a board whose listed jumps all go one way. Many programs list a line of three holes once, for both ways.
pub(crate) fn note_on_one_way_jumps(board: &Board) -> Option<String> {
    let has_opposite = |jump: &Jump| board.id_of(Jump { from: jump.to, to: jump.from, ..*jump }).is_some();
    let is_one_way = !board.jumps().is_empty() && !board.jumps().iter().any(has_opposite);
    let note = "each jump goes only the way that its line says: to allow the other way too, give that a line";
    is_one_way.then(|| note.to_owned())
}

/// A note on a flag such as `--empty 1,2` for a triangle, whose players number their holes.
pub(crate) fn note_on_two_numbers(board: &Board, text: &str) -> Option<String> {
    let (first, second) = text.trim().split_once(',')?;
    let second = second.trim();
    let is_hole =
        |word: &str| is_number(word) && word.parse().is_ok_and(|number| (1..=board.size()).contains(&number));
    let may_be_two_holes = is_hole(first) && is_hole(second) && first != second;
    if board.lattice() != Some(Lattice::Triangular) || !may_be_two_holes {
        return None;
    }
    Some(format!(
        "`{text}` is read as a column and a row; for two holes' numbers, write \"{first} {second}\""
    ))
}

/// The name of a built-in board that has so many holes.
fn built_in_board_of_size(size: usize) -> Option<String> {
    if let Some(named) = catalog::NAMED.iter().find(|named| named.cells().len() == size) {
        return Some(named.name.to_owned());
    }
    let rows = LISTED_TRIANGLE_SIDES.into_iter().find(|rows| rows * (rows + 1) / 2 == size)?;
    Some(format!("triangle:{rows}"))
}

/// What is odd about a drawn board that has no jump, or that falls apart.
fn doubt_about_jumps(board: &Board) -> Option<String> {
    board.cells()?;
    match count_components(board) {
        0 if board.size() > 2 => {
            Some("no three holes of this diagram are in line, so it has no jump".to_owned())
        }
        0 | 1 => None,
        parts => Some(format!("the board has {parts} parts that no jump joins")),
    }
}

/// Whether the board is two of one shape, side by side or one above the other, and the second has fewer pegs.
fn seems_start_and_goal(board: &Board, start: &Position) -> bool {
    has_start_and_goal_along(board, start, |cell| cell.column)
        || has_start_and_goal_along(board, start, |cell| cell.row)
}

fn has_start_and_goal_along(board: &Board, start: &Position, axis: fn(&Cell) -> i32) -> bool {
    let mut cells = board.cells().unwrap_or_default().to_vec();
    cells.sort_by_key(axis);
    let (first_half, second_half) = cells.split_at(cells.len() / 2);
    let shape = |half: &[Cell]| -> Vec<Cell> {
        half.iter().map(|cell| cell.offset(-half[0].column, -half[0].row)).collect()
    };
    if first_half.len() <= 2 || shape(first_half) != shape(second_half) {
        return false;
    }
    let has_peg = |cell: &&Cell| board.hole_at(**cell).is_some_and(|hole| start.has(hole));
    let pegs = |half: &[Cell]| half.iter().filter(has_peg).count();
    let distance = axis(&second_half[0]) - axis(&first_half[first_half.len() - 1]);
    distance > 1 && pegs(second_half) < pegs(first_half)
}

/// A cell with no hole, but with holes on all four sides.
fn enclosed_gap(board: &Board) -> Option<Cell> {
    let has = |column: i32, row: i32| board.hole_at(Cell::new(column, row)).is_some();
    let mut right_of_holes = board.cells()?.iter().map(|cell| Cell::new(cell.column + 1, cell.row));
    right_of_holes.find(|&Cell { column, row }| {
        !has(column, row) && has(column + 1, row) && has(column, row - 1) && has(column, row + 1)
    })
}

/// The number of sets of holes that jumps join. A hole that no jump touches is in none.
fn count_components(board: &Board) -> usize {
    let mut seen = Position::empty(board.size());
    let mut components = 0;
    for first in board.holes() {
        if seen.has(first) || board.touching(first).is_empty() {
            continue;
        }
        components += 1;
        for (hole, _) in board.outward([first]) {
            seen.set(hole, true);
        }
    }
    components
}
