//! The SVG for a board and for what stands on it. Every class that is named here is in `drawing.css`.

use pegsat_game::{Board, Hole, Jump, Lattice, Pagoda, Position};

use super::layout::{Label, Layout, Point};
use super::markup::{escaped, path};
use crate::explanation::Figure;
use crate::marks::Marks;

/// How far below a peg's centre the baseline of its letter lies. All lengths here are in pixels.
const LETTER_BASELINE: f64 = 3.5;
/// How far below a label's centre its baseline lies.
const LABEL_BASELINE: f64 = 3.0;
/// How far to the right of its letter's centre a column's guide ends.
const GUIDE_END_RIGHT: f64 = 3.0;
/// How far above its letter's centre a column's guide ends.
const GUIDE_END_ABOVE: f64 = 5.0;
/// How far before the landing hole's centre an arrow's shaft ends, hidden under the head.
const SHAFT_GAP: f64 = 7.0;
const ARROWHEAD_LENGTH: f64 = 9.0;
const ARROWHEAD_HALF_WIDTH: f64 = 4.0;
/// The font size of a pagoda's weight, unless the weight is too long for it.
const WEIGHT_FONT_SIZE: f64 = 9.0;
/// A weight fits its hole if its font size times its number of characters is at most this.
const WEIGHT_ROOM: f64 = 24.0;
/// How far below a hole's centre the baseline of its weight lies, as a share of the font size.
const WEIGHT_BASELINE_SHARE: f64 = 0.35;

/// A board that has been laid out, on which things can be drawn. Each drawing method returns a piece of SVG.
pub(super) struct Canvas<'a> {
    board: &'a Board,
    layout: Layout,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(board: &'a Board) -> Self {
        Self { board, layout: Layout::new(board) }
    }

    pub(super) fn width(&self) -> f64 {
        self.layout.width
    }

    pub(super) fn height(&self) -> f64 {
        self.layout.height
    }

    fn centre(&self, hole: Hole) -> Point {
        self.layout.holes[hole.index()]
    }

    /// Each hole's centre as `[x, y]`, in whole pixels, for a page's script.
    pub(super) fn rounded_points(&self) -> Vec<[f64; 2]> {
        self.layout.holes.iter().map(|point| [point.x.round(), point.y.round()]).collect()
    }

    /// A dot on each of some holes. The class gives the dots their size and their colour.
    pub(super) fn dots(&self, class: &str, holes: impl IntoIterator<Item = Hole>) -> String {
        let mut commands = String::new();
        for hole in holes {
            let Point { x, y } = self.centre(hole);
            commands += &format!("M{x:.0} {y:.0}h.01");
        }
        path(class, &commands)
    }

    /// The letters on some marked pegs.
    pub(super) fn letters(&self, marks: &Marks) -> String {
        let mut svg = String::new();
        for (hole, letter) in marks.iter() {
            let Point { x, y } = self.centre(hole);
            let baseline = y.round() + LETTER_BASELINE;
            svg += &format!("<text class=\"letter\" x=\"{x:.0}\" y=\"{baseline:.1}\">{letter}</text>");
        }
        svg
    }

    /// The labels around the board.
    pub(super) fn labels(&self) -> String {
        let mut svg = self.column_guides();
        for Label { text, at } in &self.layout.labels {
            let baseline = at.y + LABEL_BASELINE;
            svg += &format!(
                "<text class=\"label\" x=\"{:.0}\" y=\"{baseline:.0}\">{}</text>",
                at.x,
                escaped(text)
            );
        }
        svg
    }

    /// Where the columns slant, a line from each column's first hole down to its letter.
    fn column_guides(&self) -> String {
        if self.board.lattice() != Some(Lattice::Triangular) {
            return String::new();
        }
        let cells = self.board.cells().unwrap_or_default();
        let mut commands = String::new();
        // The columns' letters come first among the labels. No cell has the column that a later label is paired with.
        for (column, label) in (0..).zip(&self.layout.labels) {
            if let Some(first_hole) = cells.iter().position(|cell| cell.column == column) {
                let end = Point { x: label.at.x + GUIDE_END_RIGHT, y: label.at.y - GUIDE_END_ABOVE };
                commands += &line(self.layout.holes[first_hole], end);
            }
        }
        path("guide", &commands)
    }

    /// The empty board. Without coordinates, lines show which holes are next to each other.
    pub(super) fn holes(&self) -> String {
        let mut edges = String::new();
        if self.board.cells().is_none() {
            for (one, other) in self.board.edges() {
                edges += &line(self.centre(one), self.centre(other));
            }
        }
        path("edge", &edges) + &self.dots("rim", self.board.holes()) + &self.dots("hole", self.board.holes())
    }

    /// A position, with the move that is about to be made in it.
    pub(super) fn before_move(&self, position: &Position, jumps: &[Jump]) -> String {
        self.dots("peg", position.pegs())
            + &self.dots("taken", jumps.iter().map(|jump| jump.over))
            + &self.dots("mover", jumps.first().map(|jump| jump.from))
            + &self.arrows(jumps)
    }

    /// An arrow for each jump of a move.
    pub(super) fn arrows(&self, jumps: &[Jump]) -> String {
        jumps.iter().map(|&jump| self.arrow(jump)).collect()
    }

    /// A jump's arrow. Without coordinates, it bends at the hole that is jumped.
    fn arrow(&self, jump: Jump) -> String {
        let mut last_corner = self.centre(jump.from);
        let mut shaft = format!("M{}", coordinates(last_corner));
        if self.board.cells().is_none() {
            last_corner = self.centre(jump.over);
            shaft += &format!("L{}", coordinates(last_corner));
        }
        let landing = self.centre(jump.to);
        let length = (landing.x - last_corner.x).hypot(landing.y - last_corner.y);
        let along_x = (landing.x - last_corner.x) / length;
        let along_y = (landing.y - last_corner.y) / length;
        // The point that lies `back` before the landing hole's centre along the arrow, and `side` to one side of it.
        let near_landing = |back: f64, side: f64| {
            let x = landing.x - back * along_x - side * along_y;
            let y = landing.y - back * along_y + side * along_x;
            coordinates(Point { x, y })
        };
        shaft += &format!("L{}", near_landing(SHAFT_GAP, 0.0));
        let head = format!(
            "M{}L{}L{}z",
            near_landing(0.0, 0.0),
            near_landing(ARROWHEAD_LENGTH, ARROWHEAD_HALF_WIDTH),
            near_landing(ARROWHEAD_LENGTH, -ARROWHEAD_HALF_WIDTH)
        );
        path("arrow", &shaft) + &path("tip", &head)
    }

    /// A colouring or a pagoda, with the pegs that it speaks of.
    pub(super) fn figure(&self, figure: &Figure<'_>, start: &Position) -> String {
        match figure {
            Figure::Colouring(holes) => {
                self.dots("marked", holes.pegs()) + &self.holes() + &self.dots("peg", start.pegs())
            }
            Figure::Weights(pagoda) => self.dots("marked", start.pegs()) + &self.weights(pagoda),
        }
    }

    /// A pagoda's weight on each hole.
    fn weights(&self, pagoda: &Pagoda) -> String {
        let mut svg = String::new();
        for (weight, Point { x, y }) in pagoda.weights().iter().zip(&self.layout.holes) {
            let size = (WEIGHT_ROOM / weight.to_string().len() as f64).min(WEIGHT_FONT_SIZE);
            let baseline = y + WEIGHT_BASELINE_SHARE * size;
            svg += &format!(
                "<text class=\"weight\" font-size=\"{size:.1}\" x=\"{x:.0}\" y=\"{baseline:.1}\">{weight}</text>"
            );
        }
        svg
    }
}

/// A path's commands for a straight line, in whole pixels.
fn line(from: Point, to: Point) -> String {
    format!("M{:.0} {:.0}L{:.0} {:.0}", from.x, from.y, to.x, to.y)
}

/// A point as a path's command takes it, to a tenth of a pixel.
fn coordinates(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}
