//! The ways in which a move list's numbers, alone or after a letter, may name holes.

use pegsat_game::{Board, Cell, Hole};

use crate::error::{ReadError, quoted};
use crate::holes::Names;
use crate::numbering::Numbering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NumberReading {
    /// Hole numbers from 1, or with commas a column and a row from 0.
    Own,
    /// Every two numbers are coordinates.
    Pairs(Numbering),
    /// Hole numbers, even with commas.
    Holes { first: usize },
    /// Each number is two coordinates of a digit each.
    Digits(Numbering),
    /// The cells of the rectangle around the board are numbered.
    Cells { first: i32 },
    /// In a name such as `c2`, the letter and the number are two coordinates.
    Lettered(Numbering),
}

impl NumberReading {
    /// Every reading, the likelier first.
    pub(super) fn all() -> Vec<Self> {
        let mut all = vec![Self::Own];
        all.extend(Numbering::all().map(Self::Pairs));
        all.extend([Self::Holes { first: 0 }, Self::Holes { first: 1 }]);
        // Two digits usually count the rows from the bottom.
        all.push(Self::Digits(Numbering::CARTESIAN));
        all.extend(Numbering::all().map(Self::Digits));
        all.extend([Self::Cells { first: 0 }, Self::Cells { first: 1 }]);
        all
    }

    /// The ways to read a name such as `c2` that are not pegsat's own.
    pub(super) fn other_letterings() -> impl Iterator<Item = Self> {
        Numbering::all().filter(|&numbering| numbering != Numbering::OF_NAMES).map(Self::Lettered)
    }

    /// Whether it takes two numbers for a column and then a row.
    pub(super) fn has_column_first(self) -> bool {
        match self {
            Self::Own => true,
            Self::Pairs(numbering) => numbering.has_column_first(),
            Self::Holes { .. } | Self::Digits(_) | Self::Cells { .. } | Self::Lettered(_) => false,
        }
    }

    /// How it differs from pegsat's own, if it does. A table that `has_axes` has said which number is the column.
    pub(super) fn as_clause(self, has_axes: bool) -> Option<String> {
        Some(match self {
            Self::Pairs(numbering) if has_axes => {
                format!("columns and rows are {}", numbering.describe_origin())
            }
            Self::Lettered(numbering) => numbering.describe_lettering(),
            _ => format!("the moves are read {}", self.describe()?),
        })
    }

    fn describe(self) -> Option<String> {
        match self {
            Self::Own | Self::Lettered(_) => None,
            Self::Pairs(numbering) => Some(format!("as coordinates: {}", numbering.describe())),
            Self::Holes { first } => Some(format!("as hole numbers from {first}")),
            Self::Digits(numbering) => Some(format!("as two digits for each hole: {}", numbering.describe())),
            Self::Cells { first } => {
                Some(format!("as numbers from {first} of the cells of the whole rectangle, holes or not"))
            }
        }
    }

    /// The hole with a name.
    pub(super) fn named(self, names: &Names<'_>, name: &str) -> Result<Hole, ReadError> {
        let Self::Lettered(numbering) = self else { return names.named(name) };
        let hole = numbering.lettered_hole(names.board, name);
        hole.ok_or_else(|| ReadError::off_board(format!("the hole {} is not on the board", quoted(name))))
    }

    /// The hole that one number names.
    pub(super) fn hole(self, names: &Names<'_>, number: &str) -> Result<Hole, ReadError> {
        let found = match self {
            Self::Own | Self::Pairs(_) | Self::Lettered(_) => return names.named(number),
            Self::Holes { first } => numbered_hole(names.board, number, first),
            Self::Digits(numbering) => hole_of_two_digits(names.board, number, numbering),
            Self::Cells { first } => hole_in_numbered_cell(names.board, number, first),
        };
        found.ok_or_else(|| {
            let way = self.describe().unwrap_or_default();
            ReadError::off_board(format!("there is no hole {}, with the moves read {way}", quoted(number)))
        })
    }
}

fn numbered_hole(board: &Board, number: &str, first: usize) -> Option<Hole> {
    let index = usize::from(number.parse::<u16>().ok()?).checked_sub(first)?;
    (index < board.size()).then(|| Hole::new(index))
}

fn hole_of_two_digits(board: &Board, number: &str, numbering: Numbering) -> Option<Hole> {
    if number.len() != 2 {
        return None;
    }
    let (one, other) = number.split_at_checked(1)?;
    numbering.hole(board, one, other)
}

fn hole_in_numbered_cell(board: &Board, number: &str, first: i32) -> Option<Hole> {
    let width = board.cells()?.iter().map(|cell| cell.column + 1).max()?;
    let index = i32::from(number.parse::<u16>().ok()?) - first;
    board.hole_at(Cell::new(index % width, index / width))
}
