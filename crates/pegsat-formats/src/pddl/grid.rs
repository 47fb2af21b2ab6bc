//! A board from a problem's objects and jumps, with coordinates if the objects' names give them.

use std::collections::HashSet;

use pegsat_game::{Board, BoardError, Cell, Hole, Jump, Lattice};

use crate::moves::position_name;

/// The board, and the hole that each object has become. The jumps are between the objects' numbers.
pub(super) fn board(objects: &[&str], jumps: &[Jump]) -> Result<(Board, Vec<Hole>), BoardError> {
    let cells =
        |read: fn(&str) -> Option<Cell>| objects.iter().map(|name| read(name)).collect::<Option<Vec<Cell>>>();
    // Other names than the competitions' are believed only if they give just these jumps.
    for (cells, certain) in
        [(cells(position_name), true), (cells(two_numbers), false), (cells(letter_and_number), false)]
    {
        let Some(cells) = cells else {
            continue;
        };
        let mut sorted = cells.clone();
        sorted.sort_unstable();
        let holes: Vec<Hole> =
            cells.iter().map(|cell| Hole::new(sorted.partition_point(|other| other < cell))).collect();
        let moved: Vec<Jump> = jumps.iter().map(|jump| renumbered(*jump, &holes)).collect();
        let wanted: HashSet<&Jump> = moved.iter().collect();
        let mut regular =
            Lattice::ALL.into_iter().filter_map(|lattice| Board::on_lattice(lattice, &cells).ok());
        let square = regular.clone().next().filter(|_| certain);
        if let Some(board) = regular.find(|board| {
            board.jumps().len() == wanted.len() && board.jumps().iter().all(|jump| wanted.contains(jump))
        }) {
            return Ok((board, holes));
        } else if let Some(square) = square {
            return Ok((square.with_jumps(moved)?, holes));
        }
    }
    let board = Board::named(objects.iter().map(|&name| name.to_owned()).collect(), jumps.to_vec())?;
    Ok((board, (0..objects.len()).map(Hole::new).collect()))
}

pub(super) fn renumbered(jump: Jump, holes: &[Hole]) -> Jump {
    let [from, over, to] = jump.holes().map(|hole| holes[hole.index()]);
    Jump { from, over, to }
}

/// `loc_2_3` or `p2-3`: a row and a column, as in the competitions.
fn two_numbers(name: &str) -> Option<Cell> {
    let (row, column) = name.trim_start_matches(|c: char| !c.is_ascii_digit()).split_once(['-', '_'])?;
    Some(Cell::new(column.parse::<u16>().ok()?.into(), row.parse::<u16>().ok()?.into()))
}

/// `d4`.
fn letter_and_number(name: &str) -> Option<Cell> {
    let letter = name.bytes().next().filter(u8::is_ascii_lowercase)?;
    Some(Cell::new((letter - b'a').into(), name[1..].parse::<u16>().ok()?.into()))
}
