//! The order of jumps in the paper's Table 1.

use pegsat_game::{Board, Cell, JumpId, Lattice, catalog};

/// Table 1 lists the English board's jumps hole by hole, but the directions from a hole in no one order. This has a
/// word for each hole, with a letter for each direction.
const TABLE_1: &str = "ES S WS ES S WS SE ES NESW NESW NESW WS SW E E WNSE WNSE WNSE W W NE EN WNES WNES WNES WN NW EN N WN EN N WN";

/// Sorts jumps by the hole that they leave. Those from one hole go as in Table 1, or on any other board in the
/// board's order.
pub(super) fn sort_as_table_1(board: &Board, jumps: &mut [JumpId]) {
    let english = english_cells(board);
    jumps.sort_by_cached_key(|&id| {
        let jump = board[id];
        let listed = english.and_then(|cells| {
            let directions = TABLE_1.split(' ').nth(jump.from.index())?;
            directions.find(compass_point(cells[jump.from.index()], cells[jump.to.index()]))
        });
        (jump.from, listed.unwrap_or(id.index()))
    });
}

/// The board's cells, if it is the English board.
fn english_cells(board: &Board) -> Option<&[Cell]> {
    let cells = board.cells()?;
    let english = catalog::board("english").ok()?;
    (board.lattice() == Some(Lattice::Square) && english.cells() == Some(cells)).then_some(cells)
}

/// The letter for the direction from one cell to another.
fn compass_point(from: Cell, to: Cell) -> char {
    let is_onward = from < to;
    match (from.row == to.row, is_onward) {
        (true, true) => 'E',
        (true, false) => 'W',
        (false, true) => 'S',
        (false, false) => 'N',
    }
}
