//! Where a board's holes and labels lie in a picture.

use std::f64::consts::TAU;

use pegsat_game::{Board, Cell, Hole, Lattice};

/// The distance between neighbouring holes, in pixels. The other lengths here are multiples of it.
const PITCH: f64 = 20.0;
/// The space around the outermost holes and labels.
const MARGIN: f64 = 0.6;
/// The space to the left and to the right of a ring, whose labels are whole names.
const RING_SIDE_MARGIN: f64 = 1.5;
/// The distance along a ring from one hole to the next.
const RING_SPACING: f64 = 1.2;
/// The radius of the smallest ring.
const LEAST_RING_RADIUS: f64 = 1.5;
/// How far outside its ring a hole's name stands.
const RING_LABEL_DISTANCE: f64 = 1.2;
/// The row above a grid, or the column to its left.
const BEFORE_GRID: i32 = -1;

/// A place in a picture. `y` grows downward.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    fn of_cell(lattice: Lattice, cell: Cell) -> Self {
        let (x, y) = lattice.point(cell);
        Self { x, y }
    }
}

/// A column's letter, a row's number or a hole's name, beside the board.
pub(super) struct Label {
    pub(super) text: String,
    pub(super) at: Point,
}

/// The places of a board's holes and labels, in pixels from the picture's top left corner.
pub(super) struct Layout {
    /// The centre of each hole.
    pub(super) holes: Vec<Point>,
    /// On a grid, the columns' letters in order, and then the rows' numbers. On a ring, the holes' names.
    pub(super) labels: Vec<Label>,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Layout {
    pub(super) fn new(board: &Board) -> Self {
        match (board.lattice(), board.cells()) {
            (Some(lattice), Some(cells)) => Self::grid(lattice, cells),
            _ => Self::ring(board),
        }
    }

    fn grid(lattice: Lattice, cells: &[Cell]) -> Self {
        let holes = cells.iter().map(|&cell| Point::of_cell(lattice, cell)).collect();
        let mut labels = column_labels(lattice, cells);
        labels.extend(row_labels(lattice, cells));
        Self::in_pixels(holes, labels, MARGIN)
    }

    /// Holes without coordinates stand in a ring, clockwise from the top, each with its name.
    fn ring(board: &Board) -> Self {
        let radius = (RING_SPACING * board.size() as f64 / TAU).max(LEAST_RING_RADIUS);
        let mut holes = Vec::new();
        let mut labels = Vec::new();
        for hole in board.holes() {
            holes.push(on_ring(board, hole, radius));
            let at = on_ring(board, hole, radius + RING_LABEL_DISTANCE);
            labels.push(Label { text: board.name(hole).to_owned(), at });
        }
        Self::in_pixels(holes, labels, RING_SIDE_MARGIN)
    }

    /// Takes places that are measured in pitches from any origin, and shifts and scales them to fit a picture.
    fn in_pixels(mut holes: Vec<Point>, mut labels: Vec<Label>, side_margin: f64) -> Self {
        let mut points: Vec<&mut Point> = holes.iter_mut().collect();
        points.extend(labels.iter_mut().map(|label| &mut label.at));
        let mut left = f64::MAX;
        let mut top = f64::MAX;
        for point in &points {
            left = left.min(point.x - side_margin);
            top = top.min(point.y - MARGIN);
        }
        let mut width: f64 = 0.0;
        let mut height: f64 = 0.0;
        for point in points {
            point.x = (point.x - left) * PITCH;
            point.y = (point.y - top) * PITCH;
            width = width.max(point.x + side_margin * PITCH);
            height = height.max(point.y + MARGIN * PITCH);
        }
        Self { holes, labels, width, height }
    }
}

/// The point in a hole's direction from the centre of its ring.
fn on_ring(board: &Board, hole: Hole, radius: f64) -> Point {
    let angle = TAU * hole.index() as f64 / board.size() as f64;
    let (sine, cosine) = angle.sin_cos();
    Point { x: radius * sine, y: -radius * cosine }
}

/// A letter above each column. Where the columns slant, each letter is just below its column's last hole instead.
fn column_labels(lattice: Lattice, cells: &[Cell]) -> Vec<Label> {
    let last_column = cells.iter().map(|cell| cell.column).max().unwrap_or(0);
    let mut labels = Vec::new();
    for column in 0..=last_column {
        let mut row = BEFORE_GRID;
        if lattice == Lattice::Triangular
            && let Some(last_hole) = cells.iter().rfind(|cell| cell.column == column)
        {
            row = last_hole.row + 1;
        }
        let cell = Cell::new(column, row);
        labels.push(Label { text: cell.column_name(), at: Point::of_cell(lattice, cell) });
    }
    labels
}

/// A number to the left of each row. Where the columns slant, each number is just before its row's first hole.
fn row_labels(lattice: Lattice, cells: &[Cell]) -> Vec<Label> {
    let last_row = cells[cells.len() - 1].row;
    let mut labels = Vec::new();
    for row in 0..=last_row {
        let mut column = BEFORE_GRID;
        if lattice == Lattice::Triangular
            && let Some(first_hole) = cells.iter().find(|cell| cell.row == row)
        {
            column = first_hole.column - 1;
            // The place below a hole may have that column's letter, so the number keeps clear of it.
            if cells.binary_search(&Cell::new(column, row - 1)).is_ok() {
                column -= 1;
            }
        }
        labels
            .push(Label { text: (row + 1).to_string(), at: Point::of_cell(lattice, Cell::new(column, row)) });
    }
    labels
}
