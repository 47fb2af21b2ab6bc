//! The ways in which two numbers may be a hole's coordinates.

use pegsat_game::{Board, Cell, Hole};

/// Which of two coordinates is written first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Order {
    ColumnFirst,
    RowFirst,
}

/// The edge of the board from which the rows are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RowsFrom {
    Top,
    Bottom,
}

/// How coordinates are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    /// The number of the first row and of the first column.
    first: i32,
    order: Order,
    rows_from: RowsFrom,
}

impl Numbering {
    /// pegsat's own way.
    pub(crate) const OWN: Self = Self::new(0, Order::ColumnFirst, RowsFrom::Top);

    /// The way of pegsat's names, whose letter is the first coordinate.
    pub(crate) const OF_NAMES: Self = Self::new(1, Order::ColumnFirst, RowsFrom::Top);

    /// The way of a graph's axes, counted from 1.
    pub(crate) const CARTESIAN: Self = Self::new(1, Order::ColumnFirst, RowsFrom::Bottom);

    /// The ways that count the rows from the top, the likelier first.
    pub(crate) const FROM_TOP: [Self; 4] = [
        Self::OWN,
        Self::new(0, Order::RowFirst, RowsFrom::Top),
        Self::new(1, Order::ColumnFirst, RowsFrom::Top),
        Self::new(1, Order::RowFirst, RowsFrom::Top),
    ];

    /// The ways that count the rows from the bottom, the likelier first.
    const FROM_BOTTOM: [Self; 4] = [
        Self::CARTESIAN,
        Self::new(0, Order::ColumnFirst, RowsFrom::Bottom),
        Self::new(1, Order::RowFirst, RowsFrom::Bottom),
        Self::new(0, Order::RowFirst, RowsFrom::Bottom),
    ];

    const fn new(first: i32, order: Order, rows_from: RowsFrom) -> Self {
        Self { first, order, rows_from }
    }

    /// Every way, the likelier first.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::FROM_TOP.into_iter().chain(Self::FROM_BOTTOM)
    }

    pub(crate) fn has_column_first(self) -> bool {
        self.order == Order::ColumnFirst
    }

    /// The hole with these two numbers.
    pub(crate) fn hole(self, board: &Board, one: &str, other: &str) -> Option<Hole> {
        let from_zero = |text: &str| Some(i32::from(text.parse::<u16>().ok()?) - self.first);
        let (column, row) = match self.order {
            Order::ColumnFirst => (from_zero(one)?, from_zero(other)?),
            Order::RowFirst => (from_zero(other)?, from_zero(one)?),
        };
        let row_from_top = match self.rows_from {
            RowsFrom::Top => row,
            RowsFrom::Bottom => board.cells()?.last()?.row - row,
        };
        board.hole_at(Cell::new(column, row_from_top))
    }

    /// The hole with a name such as `c2`, whose one letter is the first coordinate.
    pub(crate) fn lettered_hole(self, board: &Board, name: &str) -> Option<Hole> {
        let letter = name.bytes().next().filter(u8::is_ascii_alphabetic)?;
        let place = i32::from(letter.to_ascii_lowercase() - b'a') + self.first;
        self.hole(board, &place.to_string(), &name[1..])
    }

    /// Says what the letter and the number of a name are.
    pub(crate) fn describe_lettering(self) -> String {
        let (letter, number) = match self.order {
            Order::ColumnFirst => ("column", "row"),
            Order::RowFirst => ("row", "column"),
        };
        format!("the letter is the {letter} and the number is the {number}, {}", self.describe_origin())
    }

    /// Says where the counting begins.
    pub(crate) fn describe_origin(self) -> String {
        let edge = match self.rows_from {
            RowsFrom::Top => "top",
            RowsFrom::Bottom => "bottom",
        };
        format!("counted from {} at the {edge} left", self.first)
    }

    pub(crate) fn describe(self) -> String {
        let row = match self.rows_from {
            RowsFrom::Top => "the row",
            RowsFrom::Bottom => "the row from the bottom",
        };
        match self.order {
            Order::ColumnFirst => format!("the column and then {row}, counted from {}", self.first),
            Order::RowFirst => format!("{row} and then the column, counted from {}", self.first),
        }
    }
}
