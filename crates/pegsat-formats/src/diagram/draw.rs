//! Boards and problems as text that reads back as the same.

use std::fmt::Write;

use pegsat_game::{Board, Cell, Goal, Hole, Lattice, Position, Problem, Variant};

use crate::{Notation, moves};

/// What to draw on a hole, and the terminal's code for its colour, if it has one.
pub type Ink = (String, Option<&'static str>);

/// A board with labels, and anything on its holes. Without coordinates it is a list.
pub fn draw(board: &Board, ink: impl Fn(Hole) -> Ink) -> String {
    let inks: Vec<Ink> = board.holes().map(ink).collect();
    let (Some(lattice), Some(cells)) = (board.lattice(), board.cells()) else {
        return board.holes().fold(String::new(), |list, hole| {
            list + &format!("  {}: {}\n", board.name(hole), inks[hole.index()].0)
        });
    };
    let columns = cells.iter().map(|cell| cell.column).max().unwrap_or(0) as usize + 1;
    let rows = cells[cells.len() - 1].row as usize + 1;
    let letters = |column: usize| Cell::new(column as i32, 0).column_name();
    let width = inks
        .iter()
        .map(|(text, _)| text.chars().count())
        .chain([letters(columns - 1).len()])
        .max()
        .unwrap_or(1);
    let slanted = lattice == Lattice::Triangular;
    let pitch = if slanted { (width + 1).next_multiple_of(2) } else { width + 1 };
    let margin = rows.to_string().len();
    // Where a cell's text ends. The letters of slanted columns go on the row below the last.
    let end = |column: usize, row: usize| {
        margin + (column + 1) * pitch + if slanted { (rows - row) * pitch / 2 } else { 0 }
    };

    let line = |label: String, row: usize, items: &mut dyn Iterator<Item = (usize, Ink)>| {
        let (mut line, mut x) = (format!("{label:>margin$}"), margin);
        for (column, (text, colour)) in items {
            let gap = end(column, row) - std::mem::replace(&mut x, end(column, row)) - text.chars().count();
            let (on, off) =
                colour.map_or((String::new(), ""), |code| (format!("\u{1b}[{code}m"), "\u{1b}[0m"));
            let _ = write!(line, "{:gap$}{on}{text}{off}", "");
        }
        line + "\n"
    };
    let header = line(String::new(), rows, &mut (0..columns).map(|column| (column, (letters(column), None))));
    let mut holes = cells.iter().zip(inks).peekable();
    let mut body = String::new();
    for row in 0..rows {
        let in_row = std::iter::from_fn(|| holes.next_if(|(cell, _)| cell.row as usize == row));
        body += &line((row + 1).to_string(), row, &mut in_row.map(|(cell, ink)| (cell.column as usize, ink)));
    }
    if slanted { body + &header } else { header + &body }
}

/// A position, with colours for some of its holes.
pub fn draw_position(
    board: &Board,
    position: &Position,
    colour: impl Fn(Hole) -> Option<&'static str>,
) -> String {
    if board.cells().is_none() {
        return list("pegs", board, position);
    }
    draw(board, |hole| (if position.has(hole) { "X" } else { "." }.to_owned(), colour(hole)))
}

/// A whole problem.
pub fn draw_problem(problem: &Problem) -> String {
    let board = &problem.board;
    let mut text = match board.lattice() {
        None => list("holes", board, &Position::empty(board.size()).complement()),
        // A right-angled triangle on the square lattice would otherwise be read as the triangular board.
        Some(Lattice::Square) if !board.cells().is_some_and(super::layout::is_triangle) => {
            "start\n".to_owned()
        }
        Some(lattice) => format!("lattice {}\nstart\n", lattice.name()),
    };
    let Problem { start, choice, conditions, .. } = problem;
    let symbol = |hole: Hole| {
        if choice.has(hole) {
            "?"
        } else if start.has(hole) {
            "X"
        } else {
            "."
        }
    };
    text += &match board.cells() {
        Some(_) => draw(board, |hole| (symbol(hole).to_owned(), None)),
        None if choice.is_empty() => list("pegs", board, start),
        None => list("pegs", board, start) + &list("maybe", board, &choice.set(board.size())),
    };
    if board.is_graph() {
        text = board.edges().iter().fold(text + "\n", |text, &(one, other)| {
            text + &format!("edge {} {}\n", board.name(one), board.name(other))
        });
    } else if !board.is_regular() {
        let jumps: Vec<String> =
            board.jumps().iter().map(|jump| jump.holes().map(|hole| board.name(hole)).join(" ")).collect();
        text +=
            &format!("\njump {}\n", if jumps.is_empty() { "none".to_owned() } else { jumps.join("\njump ") });
    }
    text += &goal(board, &problem.goal, problem.variant);
    let pegs = choice
        .pegs()
        .filter(|_| !choice.is_empty())
        .map(|pegs| format!("start-pegs {}", start.count() + pegs));
    let lines: Vec<String> = pegs.into_iter().chain(conditions.lines(board)).collect();
    if !lines.is_empty() {
        text += &format!("\n{}\n", lines.join("\n"));
    }
    if problem.variant != Variant::Standard {
        text += &format!("\nvariant {}\n", problem.variant.name());
    }
    if !problem.prefix.is_empty() {
        let jumps = problem.prefix.iter().map(|&id| std::slice::from_ref(&board[id]));
        text += &format!("\nprefix {}\n", moves::write_line(board, jumps, Notation::Letters));
    }
    text
}

fn goal(board: &Board, goal: &Goal, variant: Variant) -> String {
    let free = goal.full.count() + goal.empty.count() == 0;
    let chooses_finish = variant.chooses_finish();
    let conditions =
        || format!("\n{}{}", list("reach", board, &goal.full), list("vacate", board, &goal.empty));
    if goal.pegs == Some(1) && free {
        "\ngoal any (one peg, anywhere)\n".to_owned()
    } else if free && chooses_finish {
        String::new()
    } else if goal.is_exact() && chooses_finish {
        conditions()
    } else if board.cells().is_some() {
        let symbol = |hole: Hole| goal.value(hole).map_or("?", |peg| if peg { "X" } else { "." });
        format!("\ngoal\n{}", draw(board, |hole| (symbol(hole).to_owned(), None)))
    } else if goal.is_exact() {
        format!("\n{}", list("goal", board, &goal.full))
    } else {
        conditions()
    }
}

fn list(keyword: &str, board: &Board, holes: &Position) -> String {
    let is_taken = board.holes().any(|hole| board.name(hole).eq_ignore_ascii_case("none"));
    let none = (holes.count() == 0).then_some(if is_taken { "(none)" } else { "none" });
    format!("{keyword} {}{}\n", board.names(holes).join(" "), none.unwrap_or_default())
}
