//! The third stage: from the symbols of some rows to cells on a lattice.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use pegsat_game::{Cell, Lattice, limits};

use super::kinds::Row;
use super::labels::{self, Labels};
use super::shapes::{self, Outline};
use super::table::{self, PlacedSymbol, Spacing, Table};
use crate::change::Change;
use crate::error::{ReadError, Remedy};
use crate::guess::{Guess, Guessed, Guesses};
use crate::symbols::{BLANK, PADDING, Symbols};

/// In a table with more fields than this, only the blanks within each row are filled.
const MOST_FIELDS_TO_FILL: usize = 100 * limits::HOLES;

/// A symbol on a cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub(super) cell: Cell,
    pub(super) symbol: char,
    pub(super) line: usize,
}

/// One diagram.
#[derive(Debug)]
pub(super) struct Grid {
    /// In reading order.
    pub(super) marks: Vec<Mark>,
    pub(super) lattice: Lattice,
    /// Whether the lattice was stated, or shown by rows that are half a hole apart, or is to be as drawn.
    pub(super) is_lattice_settled: bool,
    /// Whether its rows are drawn half a hole apart.
    pub(super) is_staggered: bool,
    /// Whether there are blanks between its symbols.
    pub(super) has_blanks: bool,
    /// Whether there are such blanks, and they are a table's empty fields.
    pub(super) has_blank_fields: bool,
    /// Whether it is a table with labels, and a whole row or column under those is blank.
    pub(super) has_blank_line: bool,
    /// Its first line.
    pub(super) line: usize,
}

/// Where some holes of a grid lie.
pub(super) struct Placement {
    pub(super) lattice: Lattice,
    pub(super) cells: Vec<Cell>,
}

impl Grid {
    /// Lays out the rows of a block. The symbols that are `known` so far say whether a blank is a hole.
    pub(super) fn read(
        block: &[Row],
        stated: Option<Lattice>,
        known: &Symbols,
        as_drawn: bool,
    ) -> Result<Guessed<Self>, ReadError> {
        let line = block[0].line;
        let mut guesses = Guesses::default();
        let drawing = Drawing::of(block, stated, known)?;
        if let Some(guess) = drawing.stray_separator.clone() {
            guesses.push(guess);
        }
        if drawing.labels.are_foreign {
            let description = "the diagram's labels are left out: columns are letters from the left, and rows are numbers from the top";
            guesses.push(Guess::at(line, description));
        }

        let Alignment { mut columns, is_staggered } = drawing.alignment();
        let mut lattice = if is_staggered { Lattice::Triangular } else { stated.unwrap_or(Lattice::Square) };
        if !as_drawn && let Some(outline) = drawing.outline_to_restore(columns.as_ref(), lattice) {
            let restored = drawing.columns_in(&outline);
            if columns.as_ref() != Some(&restored) {
                let guess = Guess::at(line, "the rows are lined up as those of a built-in board");
                guesses.push(guess.with_alternative([Change::AsDrawn]));
            }
            columns = Some(restored);
            lattice = stated.unwrap_or(outline.lattice);
        }
        let Some(columns) = columns else {
            let cause = if drawing.spacing == Spacing::Tabs {
                "tabs leave it open how the rows line up: indent with spaces"
            } else {
                "the holes of this diagram do not line up in columns, nor half a hole apart as on a triangle"
            };
            return Err(ReadError::at(line, cause));
        };
        Ok(guesses.attach_to(Self {
            marks: drawing.marks(&columns),
            lattice,
            is_lattice_settled: stated.is_some() || as_drawn || is_staggered,
            is_staggered,
            has_blanks: drawing.has_blanks(),
            has_blank_fields: drawing.spacing == Spacing::Fields && drawing.has_blanks(),
            has_blank_line: drawing.has_blank_line(),
            line,
        }))
    }

    /// The cells of some of its marks.
    pub(super) fn cells(&self, wanted: impl Fn(&Mark) -> bool) -> Vec<Cell> {
        self.marks.iter().filter(|mark| wanted(mark)).map(|mark| mark.cell).collect()
    }

    /// How often a symbol is drawn.
    pub(super) fn count(&self, symbol: char) -> usize {
        self.marks.iter().filter(|mark| mark.symbol == symbol).count()
    }

    /// The marks of each row that has any.
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Mark]> {
        self.marks.chunk_by(|one, next| one.cell.row == next.cell.row)
    }

    /// Where its holes lie, if these of its cells are the holes.
    ///
    /// The symbol for no hole may also stand between the holes. Then holes in a chequered pattern are staggered rows of
    /// the triangular lattice, and holes in every other column are only spaced. A triangle in the lower half of a matrix
    /// is the triangular board too.
    pub(super) fn place(&self, holes: &[Cell]) -> Guessed<Placement> {
        let has_filler = holes.len() < self.marks.len();
        let may_be_triangular = !self.is_lattice_settled || self.lattice == Lattice::Triangular;
        let placement = if has_filler && may_be_triangular && is_chequered(holes) {
            let closer = |cell: &Cell| Cell::new((cell.column + cell.row).div_euclid(2), cell.row);
            Placement { lattice: Lattice::Triangular, cells: holes.iter().map(closer).collect() }
        } else if has_filler && !self.is_lattice_settled && is_in_every_other_column(holes) {
            let closer = |cell: &Cell| Cell::new(cell.column.div_euclid(2), cell.row);
            Placement { lattice: self.lattice, cells: holes.iter().map(closer).collect() }
        } else if !self.is_lattice_settled && shapes::is_triangle(holes) {
            Placement { lattice: Lattice::Triangular, cells: holes.to_vec() }
        } else {
            Placement { lattice: self.lattice, cells: holes.to_vec() }
        };
        if placement.cells == holes {
            return Guessed::sure(placement);
        }
        let guess = Guess::at(self.line, "the symbol for no hole also spaces the holes");
        Guessed::on(guess.with_alternative([Change::AsDrawn]), placement)
    }

    /// Whether some of its marks are the holes of a built-in board or of a triangle.
    pub(super) fn is_built_in(&self, is_hole: impl Fn(&Mark) -> bool) -> bool {
        let placement = self.place(&self.cells(is_hole));
        placement
            .satisfies(|Placement { cells, .. }| shapes::is_named_board(cells) || shapes::is_triangle(cells))
    }

    /// Whether it is one row, and some of its marks are a named board once that row is folded into a square.
    pub(super) fn folds_into_built_in(&self, is_hole: impl Fn(&Mark) -> bool) -> bool {
        let side = self.marks.len().isqrt();
        if self.rows().count() != 1 || side * side != self.marks.len() {
            return false;
        }
        let holes = (0..).zip(&self.marks).filter(|(_, mark)| is_hole(mark));
        let cells: Vec<Cell> =
            holes.map(|(index, _)| Cell::new(index % side as i32, index / side as i32)).collect();
        !cells.is_empty() && shapes::is_named_board(&cells)
    }

    /// Makes padding of some cells.
    pub(super) fn pad(&mut self, cells: &BTreeSet<Cell>) {
        for mark in self.marks.iter_mut().filter(|mark| cells.contains(&mark.cell)) {
            mark.symbol = PADDING;
        }
    }
}

/// Whether cells in several rows would all have one colour on a chess board.
fn is_chequered(cells: &[Cell]) -> bool {
    let [first, .., last] = cells else {
        return false;
    };
    let colour = |cell: &Cell| (cell.column + cell.row).rem_euclid(2);
    first.row != last.row && cells.iter().all(|cell| colour(cell) == colour(first))
}

/// Whether the cells skip every other column, and reach far enough for that to be no chance.
fn is_in_every_other_column(cells: &[Cell]) -> bool {
    let from_first = || cells.iter().map(|cell| cell.column - cells[0].column);
    from_first().any(|distance| distance > 2) && from_first().all(|distance| distance % 2 == 0)
}

/// The symbols of a row, from left to right.
struct SymbolRow {
    line: usize,
    symbols: Vec<PlacedSymbol>,
}

/// For each row, the column on the lattice of each of its symbols.
type Columns = Vec<Vec<i32>>;

/// How the symbols line up as they are drawn.
struct Alignment {
    /// `None` if they do not.
    columns: Option<Columns>,
    /// Whether each row begins half a hole further left than the one above.
    is_staggered: bool,
}

/// The symbols of a diagram where they stand in the text, without its labels.
struct Drawing {
    rows: Vec<SymbolRow>,
    spacing: Spacing,
    labels: Labels,
    /// The guess that a separator which only some rows have is no hole.
    stray_separator: Option<Guess>,
    stated: Option<Lattice>,
    /// The distance from each symbol to the next in its row.
    gaps: Vec<usize>,
    /// The distance between neighbouring holes of a row.
    pitch: usize,
}

impl Drawing {
    fn of(block: &[Row], stated: Option<Lattice>, known: &Symbols) -> Result<Self, ReadError> {
        let Table { mut rows, spacing } = Table::of(block);
        let stray_separator = if spacing == Spacing::Fields { None } else { table::stray_separator(block) };
        let labels = labels::strip(&mut rows);
        let mut rows: Vec<SymbolRow> =
            rows.iter().map(|row| SymbolRow { line: row.line, symbols: row.symbols() }).collect();
        if let Some(row) = rows.iter().find(|row| !row.symbols.is_sorted_by(|left, right| left.x < right.x)) {
            return Err(ReadError::at(row.line, "a field of this table has more than one symbol")
                .with_remedy(Remedy::Diagram));
        }
        if known.role(BLANK).is_some() {
            fill_blanks(&mut rows, spacing, labels.columns.as_ref());
        }
        let gaps: Vec<usize> =
            rows.iter().flat_map(|row| row.symbols.windows(2)).map(|pair| pair[1].x - pair[0].x).collect();
        // One column of a triangular board shows no pitch, but is staggered all the same.
        let usual_pitch = if stated == Some(Lattice::Triangular) { 2 } else { 1 };
        let pitch = gaps.iter().copied().chain(labels.pitch).reduce(gcd).unwrap_or(usual_pitch);
        Ok(Self { rows, spacing, labels, stray_separator, stated, gaps, pitch })
    }

    fn has_blanks(&self) -> bool {
        self.gaps.iter().any(|&gap| gap != self.pitch)
    }

    fn has_blank_line(&self) -> bool {
        let Some(columns) = self.labels.columns.clone().filter(|_| self.spacing == Spacing::Fields) else {
            return false;
        };
        let used: BTreeSet<usize> =
            self.rows.iter().flat_map(|row| &row.symbols).map(|placed| placed.x).collect();
        self.rows.iter().any(|row| row.symbols.is_empty()) || columns.count() > used.len()
    }

    /// Whether the rows were spaced by eye. Then the gaps differ, and no two holes are next to each other.
    fn is_spaced_by_eye(&self) -> bool {
        self.spacing == Spacing::Columns
            && self.has_blanks()
            && self.pitch == 1
            && self.gaps.iter().all(|&gap| gap > 1)
    }

    fn alignment(&self) -> Alignment {
        let is_stated = self.stated.is_some();
        let may_be_staggered =
            self.stated.is_none_or(|lattice| lattice == Lattice::Triangular) && self.pitch > 1;
        let staggered = if may_be_staggered { self.columns(self.pitch, self.pitch) } else { None };
        let straight = self.columns(self.pitch, 0);
        let is_staggered = staggered.is_some() && (straight.is_none() || is_stated);
        let columns = if self.spacing == Spacing::Tabs {
            None
        } else if is_staggered {
            staggered
        } else if straight.is_none() && (is_stated || self.pitch == 2 && self.has_blanks()) {
            // The rows are out of step with one another, so the true pitch may be smaller than any gap.
            self.columns((self.pitch / 2).max(1), 0).or_else(|| self.columns(1, 0))
        } else {
            straight
        };
        Alignment { columns, is_staggered }
    }

    /// Each symbol's column, if all stand a whole number of pitches apart. Each row is first moved to the right of
    /// the one above by a `shift`, which is in half characters.
    fn columns(&self, pitch: usize, shift: usize) -> Option<Columns> {
        let mut places: Vec<Vec<usize>> = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            places.push(row.symbols.iter().map(|placed| 2 * placed.x + index * shift).collect());
        }
        let left = places.iter().flatten().copied().min().unwrap_or(0);
        let column = |place: &usize| {
            let distance = place - left;
            if distance.is_multiple_of(2 * pitch) { i32::try_from(distance / (2 * pitch)).ok() } else { None }
        };
        places.iter().map(|row| row.iter().map(column).collect()).collect()
    }

    /// The outline of a built-in board, if the rows have its lengths and seem to have lost its indentation. As they
    /// are drawn, they have these `columns` on this `lattice`.
    fn outline_to_restore(&self, columns: Option<&Columns>, lattice: Lattice) -> Option<Outline> {
        let is_spaced_by_eye = self.is_spaced_by_eye();
        if self.labels.are_present || self.has_blanks() && !is_spaced_by_eye {
            return None;
        }
        let lengths: Vec<usize> = self.rows.iter().map(|row| row.symbols.len()).collect();
        let outline = shapes::built_in_outline(&lengths, self.stated)?;
        let Some(columns) = columns else {
            return Some(outline);
        };
        let is_staggered_by_chance =
            self.stated.is_none() && outline.lattice == Lattice::Square && lattice != Lattice::Square;
        let is_damaged = is_spaced_by_eye
            || is_staggered_by_chance
            || has_lost_indentation(columns, &outline.indents)
            || lattice == Lattice::Triangular && has_trimmed_apex(columns);
        is_damaged.then_some(outline)
    }

    /// The symbols' columns when each row begins where an outline has it, and has no gap.
    fn columns_in(&self, outline: &Outline) -> Columns {
        let rows = self.rows.iter().zip(&outline.indents);
        rows.map(|(row, &indent)| (indent..).take(row.symbols.len()).collect()).collect()
    }

    fn marks(&self, columns: &Columns) -> Vec<Mark> {
        let mut marks = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            for (placed, &column) in row.symbols.iter().zip(&columns[index]) {
                marks.push(Mark {
                    cell: Cell::new(column, index as i32),
                    symbol: placed.symbol,
                    line: row.line,
                });
            }
        }
        marks
    }
}

/// Whether each row is indented as the built-in board's is, or not at all.
fn has_lost_indentation(columns: &Columns, indents: &[i32]) -> bool {
    columns
        .iter()
        .zip(indents)
        .all(|(row, &indent)| row.first().is_some_and(|&first| first == 0 || first == indent))
}

/// Whether staggered rows are a triangle's, but for the first, which was trimmed.
fn has_trimmed_apex(columns: &Columns) -> bool {
    let [apex, second, rest @ ..] = &columns[..] else {
        return false;
    };
    apex.first() < second.first() && rest.iter().all(|row| row.first() == second.first())
}

/// Puts a symbol on each blank between the first and the last of a row, or in a table on every blank. A table reaches as
/// far as its `labelled` columns do.
fn fill_blanks(rows: &mut [SymbolRow], spacing: Spacing, labelled: Option<&RangeInclusive<usize>>) {
    let labelled = labelled.filter(|_| spacing == Spacing::Fields);
    let ends = || labelled.into_iter().flat_map(|columns| [*columns.start(), *columns.end()]);
    let places = || rows.iter().flat_map(|row| &row.symbols).map(|placed| placed.x).chain(ends());
    let left = places().min().unwrap_or(0);
    let right = places().max().unwrap_or(0);
    let pitch = if spacing == Spacing::Fields { 1 } else { pitch_with_blanks(rows, left) };
    let fills_whole_table = spacing == Spacing::Fields && (right - left) * rows.len() <= MOST_FIELDS_TO_FILL;
    for row in rows {
        let span = match (row.symbols.first(), row.symbols.last()) {
            _ if fills_whole_table => left..=right,
            (Some(first), Some(last)) => first.x..=last.x,
            _ => continue,
        };
        let symbol_at = |x: usize| match row.symbols.binary_search_by_key(&x, |placed| placed.x) {
            Ok(index) => row.symbols[index],
            Err(_) => PlacedSymbol { x, symbol: BLANK },
        };
        row.symbols = span.step_by(pitch).map(symbol_at).collect();
    }
}

/// The distance between neighbouring holes, where a blank may be a hole. No symbol stands further `left`.
fn pitch_with_blanks(rows: &[SymbolRow], left: usize) -> usize {
    let mut within_rows = 0;
    let mut across_rows = 0;
    for row in rows {
        for placed in &row.symbols {
            within_rows = gcd(within_rows, placed.x - row.symbols[0].x);
            across_rows = gcd(across_rows, placed.x - left);
        }
    }
    let row_starts: Vec<usize> =
        rows.iter().filter_map(|row| row.symbols.first()).map(|placed| placed.x).collect();
    let is_half_a_hole_apart = |pair: &[usize]| 2 * (pair[0].abs_diff(pair[1]) % within_rows) == within_rows;
    let is_staggered = within_rows > 1 && row_starts.windows(2).all(is_half_a_hole_apart);
    if is_staggered { within_rows } else { across_rows.max(1) }
}

fn gcd(left: usize, right: usize) -> usize {
    if right == 0 { left } else { gcd(right, left % right) }
}
