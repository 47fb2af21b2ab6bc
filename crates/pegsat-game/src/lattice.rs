//! Coordinates, and the directions in which pegs jump.

use serde::{Deserialize, Serialize};

/// A place on a grid, counted from 0 at the top left. Cells sort in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The row.
    pub row: i32,
    /// The column. On a triangular lattice, columns slant down to the left.
    pub column: i32,
}

impl Cell {
    /// The cell at this column and row.
    pub fn new(column: i32, row: i32) -> Self {
        Self { row, column }
    }

    /// The cell so many columns and rows further on.
    pub fn offset(self, columns: i32, rows: i32) -> Self {
        Self::new(self.column + columns, self.row + rows)
    }

    /// The column's letters: `a` to `z`, then `aa`, `ab` and so on.
    pub fn column_name(self) -> String {
        let mut letters = Vec::new();
        let mut rest = self.column;
        while rest >= 0 {
            letters.push(char::from(b'a' + (rest % 26) as u8));
            rest = rest / 26 - 1;
        }
        letters.iter().rev().collect()
    }

    /// The column's letters and the row's number, as in `d4`.
    pub fn name(self) -> String {
        format!("{}{}", self.column_name(), self.row + 1)
    }
}

/// The directions in which pegs jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lattice {
    /// Along rows and columns.
    Square,
    /// Along rows, columns and both diagonals.
    Diagonal,
    /// In the six directions of a triangular grid.
    Triangular,
}

impl Lattice {
    /// Every lattice.
    pub const ALL: [Self; 3] = [Self::Square, Self::Diagonal, Self::Triangular];

    /// The word for it in a diagram.
    pub fn name(self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Diagonal => "diagonal",
            Self::Triangular => "triangular",
        }
    }

    /// The steps to a cell's neighbours, as columns and rows: clockwise from north.
    pub fn directions(self) -> &'static [(i32, i32)] {
        match self {
            Self::Square => &[(0, -1), (1, 0), (0, 1), (-1, 0)],
            Self::Diagonal => &[(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)],
            Self::Triangular => &[(0, -1), (1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1)],
        }
    }

    /// Where a cell lies in the plane, with neighbours in a row 1 apart.
    pub fn point(self, cell: Cell) -> (f64, f64) {
        let x = f64::from(cell.column);
        let y = f64::from(cell.row);
        match self {
            Self::Square | Self::Diagonal => (x, y),
            Self::Triangular => (x - y / 2.0, y * 0.75_f64.sqrt()),
        }
    }

    /// One step of rotation about the origin, and how many make a full turn.
    pub(crate) fn rotation(self) -> (fn(Cell) -> Cell, usize) {
        match self {
            Self::Square | Self::Diagonal => (|cell| Cell::new(-cell.row, cell.column), 4),
            Self::Triangular => (|cell| Cell::new(cell.column - cell.row, cell.column), 6),
        }
    }
}
