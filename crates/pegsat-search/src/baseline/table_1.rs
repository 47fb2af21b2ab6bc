//! The order of jumps in the paper's Table 1.

use pegsat_game::{Board, Hole, Lattice, catalog};

/// Table 1 lists the English board's jumps hole by hole, but the directions from a hole in no one order.
const TABLE_1: &str = "ES S WS ES S WS SE ES NESW NESW NESW WS SW E E WNSE WNSE WNSE W W NE EN WNES WNES WNES WN NW EN N WN EN N WN";

/// Each jump's place in Table 1, or on any other board in the board's own list.
pub(crate) fn table_rank(board: &Board) -> Vec<(Hole, usize)> {
    let english =
        board.lattice() == Some(Lattice::Square) && board.cells() == Some(&catalog::NAMED[0].cells());
    let rank = |(index, jump): (usize, &pegsat_game::Jump)| {
        let listed = board.cells().filter(|_| english).and_then(|cells| {
            let (from, to) = (cells[jump.from.index()], cells[jump.to.index()]);
            let direction = if from.row == to.row {
                if from < to { 'E' } else { 'W' }
            } else if from < to {
                'S'
            } else {
                'N'
            };
            TABLE_1.split(' ').nth(jump.from.index())?.find(direction)
        });
        (jump.from, listed.unwrap_or(index))
    };
    board.jumps().iter().enumerate().map(rank).collect()
}
