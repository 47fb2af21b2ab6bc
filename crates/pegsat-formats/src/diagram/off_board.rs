//! Finding the symbol that stands for no hole. Programs disagree on every symbol, so the grid's shape has to show it.

use std::collections::HashSet;

use pegsat_game::{Cell, Lattice};

use super::customs::{Weight, weight};
use super::layout::{Grid, Mark};
use crate::symbols::MINUS_ONE;

/// Up to so many cells may make a triangle by chance.
const MOST_CELLS_BY_CHANCE: usize = 6;

/// Some symbols of a grid, of which one may stand for no hole.
pub(super) struct Suspects<'a> {
    pub(super) grid: &'a Grid,
    pub(super) symbols: &'a [char],
}

impl Suspects<'_> {
    /// The symbol for no hole, where the grid has too few symbols to need one. Only a customary one is believed.
    pub(super) fn off_symbol_by_custom(&self) -> Option<char> {
        // Beside one other symbol, `#` is the peg unless that other one is.
        let has_other_peg =
            self.symbols.iter().any(|&symbol| symbol != '#' && weight(symbol) == Some(Weight::Solid));
        self.only(|symbol| {
            self.is_customary(symbol) && (symbol != '#' || has_other_peg || self.leaves_a_board(symbol))
        })
    }

    /// The symbol for no hole, where the grid has a peg and an empty hole besides, if the shape leaves no doubt.
    pub(super) fn off_symbol_by_shape(&self) -> Option<char> {
        if let Some(symbol) = self.only(|symbol| self.leaves_a_board(symbol)) {
            return Some(symbol);
        }
        // On other shapes a symbol for no hole is there to fill the rows up, so they must be full.
        let is_filled = has_full_rows(self.grid);
        if let Some(symbol) = self.only(|symbol| self.is_customary(symbol)) {
            return (is_filled || symbol != '#').then_some(symbol);
        }
        if !is_filled {
            return None;
        }
        let marks = &self.grid.marks;
        let surrounds =
            |symbol: char| (weight(symbol).is_some() || symbol == '2') && is_margin(self.grid, symbol);
        let is_first_and_last =
            |symbol: char| marks[0].symbol == symbol && marks[marks.len() - 1].symbol == symbol;
        let symbol = self
            .only(surrounds)
            .or_else(|| self.only(|symbol| is_first_and_last(symbol) && surrounds(symbol)))?;
        // What looks like a peg and covers half of the diagram may well be the peg.
        let may_be_peg = weight(symbol) == Some(Weight::Solid) && 2 * self.grid.count(symbol) >= marks.len();
        if may_be_peg { None } else { Some(symbol) }
    }

    /// The suspect that is drawn in the grid and passes a test, if just one does.
    fn only(&self, test: impl Fn(char) -> bool) -> Option<char> {
        let mut passing =
            self.symbols.iter().copied().filter(|&symbol| self.grid.count(symbol) > 0 && test(symbol));
        let first = passing.next()?;
        passing.next().is_none().then_some(first)
    }

    fn is_customary(&self, symbol: char) -> bool {
        let is_tathams = self.symbols.contains(&'P') || self.symbols.contains(&'H');
        symbol == MINUS_ONE || "#/~⬛⬜█".contains(symbol) || symbol == 'O' && is_tathams
    }

    /// Whether the other symbols make a built-in board.
    fn leaves_a_board(&self, symbol: char) -> bool {
        let cells_left = self.grid.marks.len() - self.grid.count(symbol);
        self.grid.folds_into_built_in(|mark| mark.symbol != symbol)
            || self.grid.is_built_in(|mark| mark.symbol != symbol)
                && (self.is_customary(symbol) || cells_left > MOST_CELLS_BY_CHANCE)
    }
}

/// Whether every row begins in the first column and has no gap. Staggered rows count as full.
fn has_full_rows(grid: &Grid) -> bool {
    let left = grid.marks.iter().map(|mark| mark.cell.column).min().unwrap_or(0);
    let is_full = |row: &[Mark]| row.iter().zip(left..).all(|(mark, column)| mark.cell.column == column);
    grid.lattice == Lattice::Triangular || grid.rows().all(is_full)
}

/// Whether a symbol could be a margin: it stands in a corner, all of it reaches the edge, and the rest hangs together.
fn is_margin(grid: &Grid, symbol: char) -> bool {
    let margin: HashSet<Cell> = grid.cells(|mark| mark.symbol == symbol).into_iter().collect();
    let board: HashSet<Cell> = grid.cells(|mark| mark.symbol != symbol).into_iter().collect();
    let open_sides = |cell: Cell| {
        neighbours(grid.lattice, cell).filter(|next| !margin.contains(next) && !board.contains(next)).count()
    };
    let on_edge: Vec<Cell> = margin.iter().copied().filter(|&cell| open_sides(cell) > 0).collect();
    let any_board_cell: Vec<Cell> = board.iter().copied().take(1).collect();
    margin.len() > 1
        && margin.iter().any(|&cell| open_sides(cell) > 1)
        && reach_all(grid.lattice, on_edge, &margin)
        && reach_all(grid.lattice, any_board_cell, &board)
}

fn neighbours(lattice: Lattice, cell: Cell) -> impl Iterator<Item = Cell> {
    lattice.directions().iter().map(move |&(columns, rows)| cell.offset(columns, rows))
}

/// Whether steps within a region lead from some of its cells to all the others.
fn reach_all(lattice: Lattice, sources: Vec<Cell>, region: &HashSet<Cell>) -> bool {
    let mut seen: HashSet<Cell> = sources.iter().copied().collect();
    let mut stack = sources;
    while let Some(cell) = stack.pop() {
        for next in neighbours(lattice, cell) {
            if region.contains(&next) && seen.insert(next) {
                stack.push(next);
            }
        }
    }
    seen.len() == region.len()
}
