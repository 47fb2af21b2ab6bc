//! The last stage: the puzzle that a problem's parts make.

use pegsat_game::{Board, Goal, Lattice, Position, catalog};

use super::kinds::Row;
use super::layout::{Grid, is_named};
use super::parts::Parts;
use super::statements::Statements;
use super::symbols::{Role, spelling};
use super::{readings, remarks};
use crate::guess::{Guess, Guessed, Guesses};
use crate::{Change, Conventions, Puzzle, ReadError};

pub(crate) fn read(parts: &Parts, conventions: &Conventions) -> Result<Guessed<Puzzle>, ReadError> {
    remarks::check(parts)?;
    let (statements, mut guesses) = (Statements::of(parts)?, Guesses::default());
    let lattice = conventions.lattice.or(statements.choice("lattice", &Lattice::ALL, Lattice::name)?);
    let drawn = match (&parts.start[..], &parts.goal[..]) {
        ([], []) => None,
        ([], [goal, ..]) => {
            return Err(ReadError::at(goal.line, "there is a goal, but no diagram of the start"));
        }
        _ => Some(guesses.accept(unruled(parts, lattice, conventions)?)),
    };
    guesses.add(parts.unheaded_goal.filter(|_| !conventions.pair).map(|line| {
        Guess::at(line, format!("the second board, on line {line}, is read as the goal"))
            .confirmed_by(Change::Pair)
    }));
    let puzzle = guesses.accept(statements.apply(drawn, lattice, conventions)?);
    let puzzle = guesses.accept(remarks::apply(parts, puzzle, conventions)?);
    Ok(guesses.behind(puzzle))
}

/// What is drawn, without ruled lines in one of the board's own symbols around a built-in board.
fn unruled(
    parts: &Parts,
    lattice: Option<Lattice>,
    conventions: &Conventions,
) -> Result<Guessed<Puzzle>, ReadError> {
    let width = |row: &Row| row.text.trim().chars().count();
    let stands_out = |row: &Row, next: &Row| {
        let is_ruled = "-*_~+".chars().any(|rule| row.text.trim().chars().all(|c| c == rule));
        !parts.headed && !conventions.as_drawn && is_ruled && width(row) > 2 && width(row) != width(next)
    };
    let rows = &parts.start[..];
    let first = usize::from(matches!(rows, [row, next, _, ..] if stands_out(row, next)));
    let end = rows.len() - usize::from(matches!(rows, [.., _, next, row] if stands_out(row, next)));
    if end - first < rows.len()
        && let Ok(inner) = drawn(parts, &rows[first..end], lattice, conventions)
        && inner.is(|puzzle| puzzle.board.cells().is_some_and(is_named))
    {
        let ruled = rows[..first].iter().chain(&rows[end..]);
        let mut guesses =
            Guesses::of(ruled.map(|row| Guess::left_out(row.line, &row.text).or([Change::AsDrawn])));
        let puzzle = guesses.accept(inner);
        return Ok(guesses.behind(puzzle));
    }
    let is_title = |title: &Row| title.line + 1 == rows[0].line && width(title) == width(&rows[0]);
    if first > 0 && parts.remarks.iter().any(|(_, _, title)| is_title(title)) {
        let error = ReadError::at(rows[0].line, "this may be a row or the title's underline");
        return Err(error.or([[Change::AsDrawn], [Change::Comment(rows[0].line)]]));
    }
    drawn(parts, rows, lattice, conventions)
}

/// The board, the start and the goal that are drawn.
fn drawn(
    parts: &Parts,
    rows: &[Row],
    lattice: Option<Lattice>,
    conventions: &Conventions,
) -> Result<Guessed<Puzzle>, ReadError> {
    let (known, mut guesses) = (conventions.symbols.as_ref().unwrap_or(&parts.legend), Guesses::default());
    let start = guesses.accept(Grid::read(rows, lattice, known, conventions.as_drawn)?);
    let goal = (!parts.goal.is_empty())
        .then(|| Grid::read(&parts.goal, Some(start.lattice), known, conventions.as_drawn));
    let goal = goal.transpose()?.map(|goal| guesses.accept(goal));
    let native = parts.headed || lattice.is_some();
    let used = readings::used(&start, goal.as_ref());
    let symbols = match &conventions.symbols {
        Some(given) => given.clone(),
        None => guesses.accept(readings::choose(&start, &used, parts, native)?),
    };
    if let Some((&symbol, &(line, _))) = used.iter().find(|(symbol, _)| symbols.role(**symbol).is_none()) {
        let error = ReadError::at(line, format!("the symbol {} is none of those given", spelling(symbol)));
        return Err(error.or(readings::likely(&start, &used, &symbols)));
    }
    // In someone else's diagram it may stand for anything.
    let open = start.marks.iter().find(|mark| !native && symbols.role(mark.symbol) == Some(Role::Either));
    guesses.add(open.map(|mark| Guess::at(mark.line, "`?` is read as a hole that may start either way")));
    let mut holes_of = |grid: &Grid| {
        let roles =
            grid.marks.iter().filter_map(|mark| symbols.role(mark.symbol)).filter(|&role| role != Role::Off);
        let (lattice, cells) =
            guesses.accept(grid.place(&grid.cells(|mark| symbols.role(mark.symbol) != Some(Role::Off))));
        let board = Board::on_lattice(lattice, &cells).map_err(|error| ReadError::at(grid.line, error))?;
        Ok::<_, ReadError>((board, roles.collect::<Vec<Role>>()))
    };
    let (board, roles) = holes_of(&start)?;
    let with = |roles: &[Role], wanted: &[Role]| {
        Position::with_pegs(board.size(), board.holes().filter(|hole| wanted.contains(&roles[hole.index()])))
    };
    let mut puzzle = Puzzle::new(board.clone(), with(&roles, &[Role::Peg, Role::Finish(true)]));
    puzzle.maybe = with(&roles, &[Role::Either]);
    let marked = with(&roles, &[Role::Finish(true), Role::Finish(false)]);
    puzzle.goal = (marked.count() > 0).then(|| Goal::exact(marked));
    if let Some(goal) = goal {
        let (shape, roles) = holes_of(&goal)?;
        if shape.cells() != board.cells() {
            return Err(other_shape(&goal, &shape, &board));
        }
        let full = with(&roles, &[Role::Peg, Role::Finish(true), Role::Finish(false)]);
        puzzle.set_goal(goal.line, Goal { empty: with(&roles, &[Role::Empty]), ..Goal::reach(full) })?;
    }
    let is_list = |row: &Row| !native && row.text.trim().contains(|c: char| c == ',' || c.is_numeric());
    (puzzle.flat, puzzle.is_pasted) = (matches!(rows, [row] if is_list(row)).then_some(start.line), !native);
    // Only a triangle or a hexagon, with its rows half a hole apart, shows its lattice beyond doubt.
    if lattice.is_none()
        && board.lattice() == Some(Lattice::Triangular)
        && !(start.settled && catalog::name(&board).is_some())
    {
        let guess = Guess::at(start.line, "the lattice is triangular")
            .confirmed_by(Change::Lattice(Lattice::Triangular));
        guesses.add([guess.or([Change::Lattice(if start.settled {
            Lattice::Diagonal
        } else {
            Lattice::Square
        })])]);
    }
    let marks =
        symbols.0.iter().filter(|known| matches!(known.1, Role::Finish(_)) && used.contains_key(&known.0));
    guesses
        .add(marks.map(|known| {
            Guess::at(start.line, format!("{} is read as marking the goal", spelling(known.0)))
        }));
    Ok(guesses.behind(puzzle))
}

/// Names the first row in which the goal's board differs from the start's.
fn other_shape(goal: &Grid, shape: &Board, board: &Board) -> ReadError {
    let (theirs, ours) = (shape.cells().unwrap_or_default(), board.cells().unwrap_or_default());
    let same = theirs.iter().zip(ours).take_while(|(their, our)| their == our).count();
    let row =
        [theirs.get(same), ours.get(same)].into_iter().flatten().map(|cell| cell.row).min().unwrap_or(0);
    let line = goal.marks.iter().rfind(|mark| mark.cell.row <= row).map_or(goal.line, |mark| mark.line);
    let sizes = format!("it has {} holes, and the start's has {}", theirs.len(), ours.len());
    ReadError::at(line, format!("the goal's board differs from the start's in row {}: {sizes}", row + 1))
}
