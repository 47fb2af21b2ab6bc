//! Boards and problems as text that reads back as the same.

use pegsat_game::{Board, Cell, Goal, Hole, Lattice, Position, Problem, Variant};

use super::shapes::is_triangle;
use crate::holes::Notation;
use crate::moves;

/// What to draw on a hole, and the terminal's code for its colour, if it has one.
pub type Ink = (String, Option<&'static str>);

/// A board with labels, and anything on its holes. Without coordinates it is a list.
pub fn draw(board: &Board, ink: impl Fn(Hole) -> Ink) -> String {
    let inks: Vec<Ink> = board.holes().map(ink).collect();
    if let Some(lattice) = board.lattice()
        && let Some(cells) = board.cells()
    {
        return draw_grid(lattice, cells, inks);
    }
    let mut list = String::new();
    for (hole, (text, _)) in board.holes().zip(inks) {
        list += &format!("  {}: {text}\n", board.name(hole));
    }
    list
}

/// Some text in a column of a drawing.
struct Item {
    column: usize,
    text: String,
    colour: Option<&'static str>,
}

fn draw_grid(lattice: Lattice, cells: &[Cell], inks: Vec<Ink>) -> String {
    let last_column = cells.iter().map(|cell| cell.column).max().unwrap_or(0) as usize;
    let row_count = cells[cells.len() - 1].row as usize + 1;
    let column_name = |column: usize| Cell::new(column as i32, 0).column_name();
    let mut rows: Vec<Vec<Item>> = (0..row_count).map(|_| Vec::new()).collect();
    let mut widest = column_name(last_column).len();
    for (cell, (text, colour)) in cells.iter().zip(inks) {
        widest = widest.max(text.chars().count());
        rows[cell.row as usize].push(Item { column: cell.column as usize, text, colour });
    }

    let is_slanted = lattice == Lattice::Triangular;
    // Slanted rows are half a pitch apart, so their pitch is even.
    let pitch = if is_slanted { (widest + 1).next_multiple_of(2) } else { widest + 1 };
    let indent_per_row = if is_slanted { pitch / 2 } else { 0 };
    let label_width = row_count.to_string().len();
    let mut body = String::new();
    for (index, items) in rows.iter().enumerate() {
        let indent = (row_count - index) * indent_per_row;
        body += &format!("{:>label_width$}{}\n", index + 1, draw_items(items, indent, pitch));
    }
    let letters: Vec<Item> =
        (0..=last_column).map(|column| Item { column, text: column_name(column), colour: None }).collect();
    let letters = format!("{:label_width$}{}\n", "", draw_items(&letters, 0, pitch));
    // The letters of slanted columns go on the row below the last.
    if is_slanted { body + &letters } else { letters + &body }
}

/// One row, with each item at the right end of its column.
fn draw_items(items: &[Item], indent: usize, pitch: usize) -> String {
    let mut line = String::new();
    let mut width = 0;
    for Item { column, text, colour } in items {
        let end = indent + (column + 1) * pitch;
        line += &" ".repeat(end - width - text.chars().count());
        match colour {
            Some(code) => line += &format!("\u{1b}[{code}m{text}\u{1b}[0m"),
            None => line += text,
        }
        width = end;
    }
    line
}

/// The symbol for a hole that has a peg, that has none, or that may be either way.
fn symbol(has_peg: Option<bool>) -> String {
    let symbol = match has_peg {
        Some(true) => "X",
        Some(false) => ".",
        None => "?",
    };
    symbol.to_owned()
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
    draw(board, |hole| (symbol(Some(position.has(hole))), colour(hole)))
}

/// A whole problem.
pub fn draw_problem(problem: &Problem) -> String {
    let board = &problem.board;
    let mut text = heading(board);
    text += &start_section(problem);
    text += &jumps_section(board);
    text += &goal_section(board, &problem.goal, problem.variant);
    text += &settings_section(problem);
    if problem.variant != Variant::Standard {
        text += &format!("\nvariant {}\n", problem.variant.name());
    }
    if !problem.prefix.is_empty() {
        let jumps = problem.prefix.iter().map(|&id| std::slice::from_ref(&board[id]));
        text += &format!("\nprefix {}\n", moves::write_line(board, jumps, Notation::Letters));
    }
    text
}

/// The lines above the start.
fn heading(board: &Board) -> String {
    match board.lattice() {
        None => list("holes", board, &Position::empty(board.size()).complement()),
        // A right-angled triangle on the square lattice would otherwise be read as the triangular board.
        Some(Lattice::Square) if !board.cells().is_some_and(is_triangle) => "start\n".to_owned(),
        Some(lattice) => format!("lattice {}\nstart\n", lattice.name()),
    }
}

fn start_section(Problem { board, start, choice, .. }: &Problem) -> String {
    if board.cells().is_some() {
        let has_peg = |hole: Hole| if choice.has(hole) { None } else { Some(start.has(hole)) };
        draw(board, |hole| (symbol(has_peg(hole)), None))
    } else if choice.is_empty() {
        list("pegs", board, start)
    } else {
        list("pegs", board, start) + &list("maybe", board, &choice.set(board.size()))
    }
}

/// The edges or the jumps of a board, unless its lattice gives them.
fn jumps_section(board: &Board) -> String {
    if !board.is_graph() && board.is_regular() {
        return String::new();
    }
    let mut text = "\n".to_owned();
    if board.is_graph() {
        for (one, other) in board.edges() {
            text += &format!("edge {} {}\n", board.name(one), board.name(other));
        }
    } else if board.jumps().is_empty() {
        text += "jump none\n";
    } else {
        for jump in board.jumps() {
            text += &format!("jump {}\n", jump.holes().map(|hole| board.name(hole)).join(" "));
        }
    }
    text
}

fn goal_section(board: &Board, goal: &Goal, variant: Variant) -> String {
    let names_no_hole = goal.full.count() == 0 && goal.empty.count() == 0;
    let chooses_finish = variant.chooses_finish();
    let as_conditions =
        || format!("\n{}{}", list("reach", board, &goal.full), list("vacate", board, &goal.empty));
    if goal.pegs == Some(1) && names_no_hole {
        "\ngoal any (one peg, anywhere)\n".to_owned()
    } else if names_no_hole && chooses_finish {
        String::new()
    } else if goal.is_exact() && chooses_finish {
        // Such a variant would drop an exact goal that is drawn.
        as_conditions()
    } else if board.cells().is_some() {
        format!("\ngoal\n{}", draw(board, |hole| (symbol(goal.value(hole)), None)))
    } else if goal.is_exact() {
        format!("\n{}", list("goal", board, &goal.full))
    } else {
        as_conditions()
    }
}

/// The number of pegs in an open start, and the conditions on the plan.
fn settings_section(Problem { board, start, choice, conditions, .. }: &Problem) -> String {
    let mut lines = Vec::new();
    if !choice.is_empty()
        && let Some(chosen_pegs) = choice.pegs()
    {
        lines.push(format!("start-pegs {}", start.count() + chosen_pegs));
    }
    lines.extend(conditions.lines(board));
    if lines.is_empty() { String::new() } else { format!("\n{}\n", lines.join("\n")) }
}

/// A line with a keyword and some holes. For no holes it has `none`, in brackets if a hole has that name.
fn list(keyword: &str, board: &Board, holes: &Position) -> String {
    if holes.count() > 0 {
        format!("{keyword} {}\n", board.names(holes).join(" "))
    } else if board.holes().any(|hole| board.name(hole).eq_ignore_ascii_case("none")) {
        format!("{keyword} (none)\n")
    } else {
        format!("{keyword} none\n")
    }
}
