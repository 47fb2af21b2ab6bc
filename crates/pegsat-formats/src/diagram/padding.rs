//! Diagrams in which one symbol is both an empty hole and the padding that makes the board a rectangle.

use std::collections::BTreeSet;

use pegsat_game::{Cell, Lattice, catalog};

use super::layout::Grid;
use crate::change::Change;
use crate::symbols::{Role, Symbols};

/// A rectangle with a shorter side has no room for padding around a board.
const SHORTEST_SIDE: i32 = 3;
/// A board that has at most so many empty holes without its padding looks like the start of a game.
const MOST_VACANCIES: usize = 2;
/// That is no chance if it has at least so many pegs.
const FEWEST_PEGS: usize = 9;

/// A grid that is a full rectangle.
pub(super) struct Rectangle {
    width: i32,
    height: i32,
    /// The cells that have the symbol for an empty hole.
    empty: BTreeSet<Cell>,
}

impl Rectangle {
    /// The grid, if it is a full rectangle with no symbol for no hole.
    pub(super) fn of(grid: &Grid, symbols: &Symbols) -> Option<Self> {
        let last = grid.marks.last()?.cell;
        let width = last.column + 1;
        let height = last.row + 1;
        let has_role = |role| grid.cells(|mark| symbols.role(mark.symbol) == Some(role));
        let is_full = grid.marks.len() == (width * height) as usize
            && grid.marks.iter().all(|mark| mark.cell.column < width)
            && has_role(Role::Off).is_empty();
        (is_full && !grid.is_staggered && width.min(height) >= SHORTEST_SIDE).then(|| Self {
            width,
            height,
            empty: has_role(Role::Empty).into_iter().collect(),
        })
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.height).flat_map(|row| (0..self.width).map(move |column| Cell::new(column, row)))
    }

    fn peg_count(&self) -> usize {
        (self.width * self.height) as usize - self.empty.len()
    }

    /// The cells that are padding: those around a built-in board if one fits, and else those that reach a corner.
    pub(super) fn padding(&self) -> BTreeSet<Cell> {
        if let Some(padding) = self.around_built_in_board() {
            return padding;
        }
        // A vacancy may lie next to the padding. On a symmetric board, its mirror images show that it is a hole.
        let is_empty_in_mirrors =
            |cell: &Cell| self.mirror_images(*cell).iter().all(|image| self.empty.contains(image));
        let symmetric =
            self.reaching_corners(&self.empty.iter().copied().filter(is_empty_in_mirrors).collect());
        if symmetric.is_empty() { self.reaching_corners(&self.empty) } else { symmetric }
    }

    /// The cells around the smallest built-in board that fills the rectangle and has all the pegs.
    fn around_built_in_board(&self) -> Option<BTreeSet<Cell>> {
        let mut boards: Vec<Vec<Cell>> = catalog::NAMED.iter().map(catalog::Named::cells).collect();
        let triangle = |cell_at: fn(i32, i32, i32) -> Cell| {
            (0..self.height)
                .flat_map(|row| (0..=row).map(move |place| cell_at(self.height, row, place)))
                .collect()
        };
        boards.push(triangle(|_, row, place| Cell::new(place, row)));
        // This one is centred, with padding between its holes too.
        boards.push(triangle(|height, row, place| Cell::new(height - 1 - row + 2 * place, row)));
        let fills = |board: &&Vec<Cell>| {
            board.iter().map(|cell| cell.column).max() == Some(self.width - 1)
                && board.last().is_some_and(|cell| cell.row == self.height - 1)
        };
        let around = |board: &Vec<Cell>| -> BTreeSet<Cell> {
            let board: BTreeSet<&Cell> = board.iter().collect();
            self.cells().filter(|cell| !board.contains(cell)).collect()
        };
        let paddings = boards.iter().filter(fills).map(around);
        paddings.filter(|padding| padding.is_subset(&self.empty)).max_by_key(BTreeSet::len)
    }

    fn mirror_images(&self, Cell { column, row }: Cell) -> [Cell; 4] {
        let other_column = self.width - 1 - column;
        let other_row = self.height - 1 - row;
        [(column, row), (other_column, row), (column, other_row), (other_column, other_row)]
            .map(|(column, row)| Cell::new(column, row))
    }

    /// Those of some cells from which steps among them lead to a corner.
    fn reaching_corners(&self, cells: &BTreeSet<Cell>) -> BTreeSet<Cell> {
        let mut reached = BTreeSet::new();
        let mut stack = self.mirror_images(Cell::new(0, 0)).to_vec();
        while let Some(cell) = stack.pop() {
            if cells.contains(&cell) && reached.insert(cell) {
                let steps = Lattice::Square.directions().iter();
                stack.extend(steps.map(|&(columns, rows)| cell.offset(columns, rows)));
            }
        }
        reached
    }

    /// The empty holes that are left without the padding, if there is any padding.
    fn vacancies(&self) -> Option<usize> {
        let padding = self.padding().len();
        (padding > 1).then(|| self.empty.len() - padding)
    }

    /// Whether the board without its padding is nearly full, as at the start of a game.
    pub(super) fn seems_padded(&self) -> bool {
        self.peg_count() >= FEWEST_PEGS
            && self.vacancies().is_some_and(|count| (1..=MOST_VACANCIES).contains(&count))
    }

    /// The changes that give the board without its padding, the likelier first. In a mask, no cell with that symbol is
    /// a hole.
    pub(super) fn alternatives(&self, symbols: &Symbols) -> Vec<Vec<Change>> {
        let mut alternatives = Vec::new();
        let Some(vacancies) = self.vacancies() else { return alternatives };
        if vacancies > 0 {
            alternatives.push(vec![symbols.flag(), Change::Padded]);
        }
        if let Some(empty) = symbols.first_with(Role::Empty)
            && self.peg_count() > 2 * self.empty.len()
        {
            let mut mask = symbols.clone();
            mask.change_role(empty, Role::Off);
            alternatives.push(vec![mask.flag()]);
        }
        alternatives
    }
}
