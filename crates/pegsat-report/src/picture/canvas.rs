//! Where a board's holes lie in a picture, and the SVG for what stands on them.

use std::f64::consts::TAU;

use pegsat_game::{Board, Cell, Hole, Jump, Lattice, Position};

use super::escaped;
use crate::Marks;
use crate::explanation::Figure;

/// The distance between neighbouring holes.
const PITCH: f64 = 20.0;

/// The look of every drawing. A dot is a very short stroke with round ends, which keeps large sheets small.
pub const STYLE: &str = include_str!("drawing.css");

pub(super) struct Canvas<'a> {
    board: &'a Board,
    points: Vec<(f64, f64)>,
    /// The letters and numbers around the board, and where they stand.
    labels: Vec<(String, (f64, f64))>,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(board: &'a Board) -> Self {
        let (points, labels) = match (board.lattice(), board.cells()) {
            (Some(lattice), Some(cells)) => {
                (cells.iter().map(|&cell| lattice.point(cell)).collect(), grid_labels(lattice, cells))
            }
            _ => ring(board),
        };
        let all = || points.iter().chain(labels.iter().map(|(_, point)| point));
        let margin = if board.cells().is_some() { 0.6 } else { 1.5 };
        let (left, top) = all().fold((f64::MAX, f64::MAX), |least, point| {
            (least.0.min(point.0 - margin), least.1.min(point.1 - 0.6))
        });
        let place = |&(x, y): &(f64, f64)| ((x - left) * PITCH, (y - top) * PITCH);
        let (width, height) = all().map(place).fold((0.0, 0.0), |most: (f64, f64), point| {
            (most.0.max(point.0 + margin * PITCH), most.1.max(point.1 + 0.6 * PITCH))
        });
        Self {
            board,
            points: points.iter().map(place).collect(),
            labels: labels.iter().map(|(text, point)| (escaped(text), place(point))).collect(),
            width,
            height,
        }
    }

    /// Where each hole lies.
    pub(super) fn points(&self) -> Vec<[f64; 2]> {
        self.points.iter().map(|&(x, y)| [x.round(), y.round()]).collect()
    }

    pub(super) fn dots(&self, class: &str, holes: impl IntoIterator<Item = Hole>) -> String {
        let path = holes
            .into_iter()
            .map(|hole| self.points[hole.index()])
            .fold(String::new(), |path, (x, y)| path + &format!("M{x:.0} {y:.0}h.01"));
        if path.is_empty() { path } else { format!("<path class=\"{class}\" d=\"{path}\"/>") }
    }

    /// The letters on some marked pegs.
    pub(super) fn letters(&self, marks: &Marks) -> String {
        marks.0.iter().fold(String::new(), |all, &(hole, letter)| {
            let (x, y) = self.points[hole.index()];
            all + &format!("<text class=\"letter\" x=\"{x:.0}\" y=\"{:.1}\">{letter}</text>", y.round() + 3.5)
        })
    }

    /// The letters and the numbers. Where the columns slant, a line runs down each to its letter.
    pub(super) fn labels(&self) -> String {
        let cells = self
            .board
            .cells()
            .filter(|_| self.board.lattice() == Some(Lattice::Triangular))
            .unwrap_or_default();
        let guide = |(column, (_, (x1, y1))): (i32, &(String, (f64, f64)))| {
            let (x0, y0) = self.points[cells.iter().position(|cell| cell.column == column)?];
            Some(format!("M{x0:.0} {y0:.0}L{:.0} {:.0}", x1 + 3.0, y1 - 5.0))
        };
        let guides: String = (0..).zip(&self.labels).filter_map(guide).collect();
        let guides =
            if guides.is_empty() { guides } else { format!("<path class=\"guide\" d=\"{guides}\"/>") };
        self.labels.iter().fold(guides, |all, (text, (x, y))| {
            all + &format!("<text class=\"label\" x=\"{x:.0}\" y=\"{:.0}\">{text}</text>", y + 3.0)
        })
    }

    /// The empty board. Without coordinates, lines show which holes are next to each other.
    pub(super) fn holes(&self) -> String {
        let edges = if self.board.cells().is_some() { Vec::new() } else { self.board.edges() };
        let lines = edges.iter().fold(String::new(), |lines, (one, other)| {
            let ((x0, y0), (x1, y1)) = (self.points[one.index()], self.points[other.index()]);
            lines + &format!("M{x0:.0} {y0:.0}L{x1:.0} {y1:.0}")
        });
        let lines = if lines.is_empty() { lines } else { format!("<path class=\"edge\" d=\"{lines}\"/>") };
        lines + &self.dots("rim", self.board.holes()) + &self.dots("hole", self.board.holes())
    }

    /// A position, with the move that is about to be made in it.
    pub(super) fn before_move(&self, position: &Position, jumps: &[Jump]) -> String {
        self.dots("peg", position.pegs())
            + &self.dots("taken", jumps.iter().map(|jump| jump.over))
            + &self.dots("mover", jumps.first().map(|jump| jump.from))
            + &self.arrows(jumps)
    }

    /// An arrow for each jump of a move. Without coordinates, it bends at the hole that is jumped.
    pub(super) fn arrows(&self, jumps: &[Jump]) -> String {
        let arrow = |jump: &Jump| {
            let [from, over, (x1, y1)] = jump.holes().map(|hole| self.points[hole.index()]);
            let shaft = if self.board.cells().is_some() { &[from][..] } else { &[from, over] };
            let (x0, y0) = shaft[shaft.len() - 1];
            let shaft: Vec<String> = shaft.iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
            let length = (x1 - x0).hypot(y1 - y0);
            let (dx, dy) = ((x1 - x0) / length, (y1 - y0) / length);
            // A point so far back from the landing hole's centre, and so far to the side.
            let at = |back: f64, side: f64| {
                format!("{:.1} {:.1}", x1 - back * dx - side * dy, y1 - back * dy + side * dx)
            };
            format!(
                "<path class=\"arrow\" d=\"M{}L{}\"/><path class=\"tip\" d=\"M{}L{}L{}z\"/>",
                shaft.join("L"),
                at(7.0, 0.0),
                at(0.0, 0.0),
                at(9.0, 4.0),
                at(9.0, -4.0)
            )
        };
        jumps.iter().map(arrow).collect()
    }

    /// A colouring or a pagoda, with the pegs that it speaks of.
    pub(super) fn figure(&self, figure: &Figure<'_>, start: &Position) -> String {
        match figure {
            Figure::Colouring(holes) => {
                self.dots("marked", holes.pegs()) + &self.holes() + &self.dots("peg", start.pegs())
            }
            Figure::Weights(pagoda) => {
                let weight = |(weight, (x, y)): (&i64, &(f64, f64))| {
                    let size = (24.0 / weight.to_string().len() as f64).min(9.0);
                    format!(
                        "<text class=\"weight\" font-size=\"{size:.1}\" x=\"{x:.0}\" y=\"{:.1}\">{weight}</text>",
                        y + 0.35 * size
                    )
                };
                self.dots("marked", start.pegs())
                    + &pagoda.weights().iter().zip(&self.points).map(weight).collect::<String>()
            }
        }
    }
}

type Labels = Vec<(String, (f64, f64))>;

/// Letters above the columns, and numbers left of the rows. Where the columns slant, each letter is just below its
/// column's last hole, and each number just before its row's first.
fn grid_labels(lattice: Lattice, cells: &[Cell]) -> Labels {
    let (columns, rows) =
        (cells.iter().map(|cell| cell.column).max().unwrap_or(0), cells[cells.len() - 1].row);
    let slanted = if lattice == Lattice::Triangular { cells } else { &[] };
    let (mut ends, mut firsts) = (vec![-1; columns as usize + 1], vec![-1; rows as usize + 1]);
    slanted.iter().for_each(|cell| ends[cell.column as usize] = cell.row + 1);
    slanted.iter().rev().for_each(|cell| firsts[cell.row as usize] = cell.column - 1);
    let letters = (0..).zip(ends).map(|(column, row)| Cell::new(column, row));
    // A number keeps clear of any letter that has the same place.
    let number = |(row, column): (i32, i32)| {
        let is_taken = slanted.binary_search(&Cell::new(column, row - 1)).is_ok();
        ((row + 1).to_string(), lattice.point(Cell::new(column - i32::from(is_taken), row)))
    };
    letters
        .map(|cell| (cell.column_name(), lattice.point(cell)))
        .chain((0..).zip(firsts).map(number))
        .collect()
}

/// Holes without coordinates stand in a ring, each with its name.
fn ring(board: &Board) -> (Vec<(f64, f64)>, Labels) {
    let radius = (1.2 * board.size() as f64 / TAU).max(1.5);
    let at = |hole: Hole, radius: f64| {
        let (sine, cosine) = (TAU * hole.index() as f64 / board.size() as f64).sin_cos();
        (radius * sine, -radius * cosine)
    };
    (
        board.holes().map(|hole| at(hole, radius)).collect(),
        board.holes().map(|hole| (board.name(hole).to_owned(), at(hole, radius + 1.2))).collect(),
    )
}
