//! Recognising the shapes of the built-in boards.

use pegsat_game::{Cell, Lattice, catalog};

/// Whether the cells, in reading order, are those of `triangle:N` for an N that has jumps.
pub(super) fn is_triangle(cells: &[Cell]) -> bool {
    let [apex, .., last] = cells else {
        return false;
    };
    let height = last.row - apex.row;
    let ends_in_corner = height >= 2 && last.column - apex.column == height;
    let triangle = (0..).flat_map(|row| (0..=row).map(move |column| apex.offset(column, row)));
    ends_in_corner && cells.iter().zip(triangle).all(|(&cell, wanted)| cell == wanted)
}

/// Whether the cells, in reading order, are those of a board that has a name of its own, such as `english`.
pub(super) fn is_named_board(cells: &[Cell]) -> bool {
    let from_first = |cells: &[Cell]| -> Vec<Cell> {
        cells.iter().map(|cell| cell.offset(-cells[0].column, -cells[0].row)).collect()
    };
    let shape = from_first(cells);
    catalog::NAMED.iter().any(|named| from_first(&named.cells()) == shape)
}

/// How a built-in board's rows are lined up.
pub(super) struct Outline {
    pub(super) lattice: Lattice,
    /// The column in which each row begins.
    pub(super) indents: Vec<i32>,
}

/// The outline of the built-in board whose rows have these lengths, unless the `stated` lattice rules it out.
pub(super) fn built_in_outline(lengths: &[usize], stated: Option<Lattice>) -> Option<Outline> {
    let is_triangle = lengths.len() > 2 && lengths.iter().copied().eq(1..=lengths.len());
    if is_triangle && stated.is_none_or(|lattice| lattice == Lattice::Triangular) {
        return Some(Outline { lattice: Lattice::Triangular, indents: vec![0; lengths.len()] });
    }
    if stated == Some(Lattice::Triangular) {
        return None;
    }
    for named in &catalog::NAMED {
        let cells = named.cells();
        let rows: Vec<&[Cell]> = cells.chunk_by(|left, right| left.row == right.row).collect();
        if rows.iter().map(|row| row.len()).eq(lengths.iter().copied()) {
            return Some(Outline {
                lattice: Lattice::Square,
                indents: rows.iter().map(|row| row[0].column).collect(),
            });
        }
    }
    None
}
