//! A board from a problem's objects and jumps, with coordinates if the objects' names give them.

use std::collections::HashSet;

use pegsat_game::{Board, BoardError, Cell, Hole, Jump, Lattice};

/// A problem's board.
pub(super) struct ObjectBoard {
    pub(super) board: Board,
    /// The hole that each object has become.
    pub(super) holes: Vec<Hole>,
}

/// The board of some objects. The jumps are between the objects' numbers.
pub(super) fn board(objects: &[&str], jumps: &[Jump]) -> Result<ObjectBoard, BoardError> {
    let cells_by =
        |read: fn(&str) -> Option<Cell>| objects.iter().map(|name| read(name)).collect::<Option<Vec<Cell>>>();
    // The competitions' names are believed whatever the jumps are.
    if let Some(cells) = cells_by(competition_cell) {
        if let Some(regular) = regular_board(&cells, jumps) {
            return Ok(regular);
        }
        if let Some(grid) = boards_on(&cells).next() {
            let holes = holes_of(&cells);
            let jumps = jumps.iter().map(|&jump| renumbered(jump, &holes)).collect();
            return Ok(ObjectBoard { board: grid.with_jumps(jumps)?, holes });
        }
    }
    // Other names are believed only if they give just these jumps.
    for cells in [cells_by(two_numbers), cells_by(letter_and_number)].into_iter().flatten() {
        if let Some(regular) = regular_board(&cells, jumps) {
            return Ok(regular);
        }
    }
    let board = Board::named(objects.iter().map(|&name| name.to_owned()).collect(), jumps.to_vec())?;
    Ok(ObjectBoard { board, holes: (0..objects.len()).map(Hole::new).collect() })
}

/// The boards that some cells make, on each lattice in turn.
fn boards_on(cells: &[Cell]) -> impl Iterator<Item = Board> {
    Lattice::ALL.into_iter().filter_map(|lattice| Board::on_lattice(lattice, cells).ok())
}

/// The board of the objects' cells on a lattice that has just these jumps, if there is one.
fn regular_board(cells: &[Cell], jumps: &[Jump]) -> Option<ObjectBoard> {
    let holes = holes_of(cells);
    let wanted: HashSet<Jump> = jumps.iter().map(|&jump| renumbered(jump, &holes)).collect();
    let has_just_those = |board: &Board| {
        board.jumps().len() == wanted.len() && board.jumps().iter().all(|jump| wanted.contains(jump))
    };
    let board = boards_on(cells).find(has_just_those)?;
    Some(ObjectBoard { board, holes })
}

/// The hole of each cell, as holes are numbered in reading order.
fn holes_of(cells: &[Cell]) -> Vec<Hole> {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    cells.iter().map(|cell| Hole::new(sorted.partition_point(|other| other < cell))).collect()
}

/// A jump between objects, as one between the `holes` that they have become.
pub(super) fn renumbered(jump: Jump, holes: &[Hole]) -> Jump {
    let [from, over, to] = jump.holes().map(|object| holes[object.index()]);
    Jump { from, over, to }
}

fn coordinate(text: &str) -> Option<i32> {
    text.parse::<u16>().ok().map(i32::from)
}

/// The cell of a name of the form `pos-ROW-COLUMN`.
pub(super) fn competition_cell(name: &str) -> Option<Cell> {
    let name = name.to_lowercase();
    let (row, column) = name.strip_prefix("pos-")?.split_once('-')?;
    Some(Cell::new(coordinate(column)?, coordinate(row)?))
}

/// The cell of a name such as `loc_2_3` or `p2-3`: a row and a column, as in the competitions.
fn two_numbers(name: &str) -> Option<Cell> {
    let (row, column) = name.trim_start_matches(|c: char| !c.is_ascii_digit()).split_once(['-', '_'])?;
    Some(Cell::new(coordinate(column)?, coordinate(row)?))
}

/// The cell of a name such as `d4`.
fn letter_and_number(name: &str) -> Option<Cell> {
    let letter = name.bytes().next().filter(u8::is_ascii_lowercase)?;
    Some(Cell::new((letter - b'a').into(), coordinate(&name[1..])?))
}
