//! Pictures of a plan or a refutation: a printable SVG sheet, and a page that plays the plan.

mod canvas;
mod layout;
mod markup;
mod page;
mod panels;
mod sheet;

use pegsat_game::Board;
use serde_json::{Value, json};

use self::canvas::Canvas;

/// The look of every drawing. A dot is a very short stroke with round ends, which keeps large sheets small.
pub const DRAWING_STYLE: &str = include_str!("drawing.css");

/// The functions with which every page draws pegs.
pub const DRAWING_SCRIPT: &str = include_str!("board.js");

/// A board for a page's script: its size, its SVG without pegs, where each hole lies, and each jump's arrow.
pub fn drawing(board: &Board) -> Value {
    let canvas = Canvas::new(board);
    let arrows: Vec<String> = board.jumps().iter().map(|&jump| canvas.arrows(&[jump])).collect();
    json!({
        "size": [canvas.width().ceil(), canvas.height().ceil()],
        "empty": canvas.labels() + &canvas.holes(),
        "points": canvas.rounded_points(),
        "arrows": arrows,
    })
}
