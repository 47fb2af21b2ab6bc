//! The last stage: the puzzle that a problem's text makes.

use pegsat_game::{Board, Goal, Lattice, Position, catalog};

use super::candidates::{self, UsedSymbols};
use super::edge_lines::{self, Trimmed};
use super::kinds::Row;
use super::layout::{Grid, Mark, Placement};
use super::padding::Rectangle;
use super::problem_text::ProblemText;
use super::readings::Evidence;
use super::remarks;
use super::shapes::is_named_board;
use super::statements::Statements;
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::keyword::Keyword;
use crate::puzzle::Puzzle;
use crate::symbols::{BLANK, Role, Symbols, quoted_symbol};

/// The roles of the symbols that mark the goal in a diagram of the start.
const GOAL_MARKS: [Role; 2] = [Role::PegAndGoal, Role::EmptyAndGoal];

pub(crate) fn read(problem: &ProblemText, conventions: &Conventions) -> Result<Guessed<Puzzle>, ReadError> {
    remarks::check(problem)?;
    let mut guesses = Guesses::default();
    let statements = Statements::of(problem)?;
    let lattice_of_file = statements.choice(Keyword::Lattice, &Lattice::ALL, Lattice::name)?;
    let lattice = conventions.lattice.or(lattice_of_file);
    let drawn = if !problem.start.is_empty() {
        Some(guesses.accept(GridReader { problem, lattice, conventions }.read()?))
    } else if let Some(goal) = problem.goal.first() {
        return Err(ReadError::at(goal.line, "there is a goal, but no diagram of the start"));
    } else {
        None
    };
    if !conventions.pair
        && let Some(line) = problem.unheaded_goal_line
    {
        let guess = Guess::at(line, format!("the second board, on line {line}, is read as the goal"));
        guesses.push(guess.confirmed_by(Change::Pair));
    }
    let puzzle = guesses.accept(statements.apply(drawn, lattice, conventions)?);
    let puzzle = guesses.accept(remarks::apply(problem, puzzle, conventions)?);
    Ok(guesses.attach_to(puzzle))
}

/// A puzzle, and how it was drawn.
struct Drawn {
    puzzle: Puzzle,
    symbols: Symbols,
    /// Whether it is a table with labels, and a whole row or column under those is blank.
    has_blank_line: bool,
}

/// Reads the board, the start and the goal that a problem draws.
struct GridReader<'a> {
    problem: &'a ProblemText,
    /// The lattice, if a flag or a line states it.
    lattice: Option<Lattice>,
    conventions: &'a Conventions,
}

impl GridReader<'_> {
    /// What is drawn. In a pasted diagram, the first and the last line may be no rows.
    fn read(&self) -> Result<Guessed<Puzzle>, ReadError> {
        let rows = &self.problem.start[..];
        if self.problem.is_headed || self.conventions.as_drawn {
            return self.read_rows(rows);
        }
        // Around a built-in board, a ruled line is left out even if it is in one of the board's symbols.
        if let Some(inner) = self.read_without(|row, neighbour, _| edge_lines::may_be_rule(row, neighbour))
            && inner.satisfies(|puzzle| puzzle.board.cells().is_some_and(is_named_board))
        {
            return Ok(inner);
        }
        if let [top, next, _, ..] = rows
            && edge_lines::may_be_rule(top, next)
            && self.problem.remarks.iter().any(|remark| is_underlined_by(&remark.row, top))
        {
            let error = ReadError::at(top.line, "this may be a row or the title's underline");
            return Err(error.with_candidate(Change::AsDrawn).with_candidate(Change::Comment(top.line)));
        }
        if let Some(inner) = self.read_without(|row, _, others| edge_lines::ends_rectangle(row, others)) {
            return Ok(inner);
        }
        self.read_rows(rows).or_else(|fault| {
            self.read_without(|row, _, others| edge_lines::is_foreign_word(row, others)).ok_or(fault)
        })
    }

    /// The puzzle without the lines at the grid's edges that pass a test, if any does and the rest can be read.
    fn read_without(&self, is_no_row: impl Fn(&Row, &Row, &[Row]) -> bool) -> Option<Guessed<Puzzle>> {
        let Trimmed { rows, left_out } = edge_lines::trimmed(&self.problem.start, is_no_row)?;
        let mut puzzle = self.read_rows(rows).ok()?;
        for row in left_out {
            puzzle = puzzle.and(Guess::left_out(row.line, &row.text).with_alternative([Change::AsDrawn]));
        }
        Some(puzzle)
    }

    /// Whether the diagram has a heading or a lattice, and so is written for pegsat.
    fn is_native(&self) -> bool {
        self.problem.is_headed || self.lattice.is_some()
    }

    /// The puzzle whose start is drawn in these rows.
    ///
    /// A table with labels may leave its empty holes blank. That is so if no jump could be played otherwise, or if the
    /// labels are to name the holes of `--board`.
    fn read_rows(&self, rows: &[Row]) -> Result<Guessed<Puzzle>, ReadError> {
        let mut guesses = Guesses::default();
        let known = self.conventions.symbols.as_ref().unwrap_or(&self.problem.legend);
        let Drawn { puzzle, symbols, has_blank_line } = guesses.accept(self.read_with(rows, known)?);
        if !has_blank_line || self.conventions.symbols.is_some() || symbols.role(BLANK).is_some() {
            return Ok(guesses.attach_to(puzzle));
        }
        let mut with_blank = symbols.clone();
        with_blank.add(BLANK, Role::Empty);
        let blanks_are_holes = match &self.conventions.board {
            Some(board) => board.cells() != puzzle.board.cells(),
            None => puzzle.board.legal_jumps(&puzzle.start).next().is_none(),
        };
        let line = rows[0].line;
        if !blanks_are_holes {
            let guess =
                Guess::at(line, "a blank field is no hole, so the holes are named without the labels");
            guesses.push(guess.confirmed_by(symbols.flag()).with_alternative([with_blank.flag()]));
            return Ok(guesses.attach_to(puzzle));
        }
        let mut guesses = Guesses::default();
        let filled = guesses.accept(self.read_with(rows, &with_blank)?);
        let guess = Guess::at(line, with_blank.describe()).confirmed_by(with_blank.flag());
        guesses.push(guess.with_alternative([symbols.flag()]));
        Ok(guesses.attach_to(filled.puzzle))
    }

    /// What some rows draw, given the symbols that are `known` so far.
    fn read_with(&self, rows: &[Row], known: &Symbols) -> Result<Guessed<Drawn>, ReadError> {
        let mut guesses = Guesses::default();
        let grid = |rows, lattice| Grid::read(rows, lattice, known, self.conventions.as_drawn);
        let mut start = guesses.accept(grid(rows, self.lattice)?);
        let mut goal = match &self.problem.goal[..] {
            [] => None,
            rows => Some(guesses.accept(grid(rows, Some(start.lattice))?)),
        };
        let used = candidates::used_symbols(&start, goal.as_ref());
        let symbols = guesses.accept(self.symbols(&start, &used, known)?);
        if self.conventions.padded {
            take_padding_off(&mut start, goal.as_mut(), &symbols)?;
        }
        // In someone else's diagram, `?` may stand for anything.
        if !self.is_native()
            && let Some(mark) =
                start.marks.iter().find(|mark| symbols.role(mark.symbol) == Some(Role::Either))
        {
            guesses.push(Guess::at(mark.line, "`?` is read as a hole that may start either way"));
        }

        let mut puzzle = guesses.accept(DrawnBoard::of(&start, &symbols)?).into_start();
        if let Some(grid) = goal {
            let drawn = guesses.accept(DrawnBoard::of(&grid, &symbols)?);
            if drawn.board.cells() != puzzle.board.cells() {
                return Err(refusal_of_other_shape(&grid, &drawn.board, &puzzle.board));
            }
            puzzle.set_goal(grid.line, drawn.as_goal())?;
        }
        puzzle.is_pasted = !self.is_native();
        let is_hole = |mark: &Mark| symbols.role(mark.symbol) != Some(Role::Off);
        if puzzle.is_pasted && (is_flat_list(rows) || start.folds_into_built_in(is_hole)) {
            puzzle.flat_list_line = Some(start.line);
        }

        if let Some(guess) = self.guess_about_lattice(&start, &puzzle.board) {
            guesses.push(guess);
        }
        for meaning in symbols.meanings() {
            if GOAL_MARKS.contains(&meaning.role) && used.contains_key(&meaning.symbol) {
                let description = format!("{} is read as marking the goal", quoted_symbol(meaning.symbol));
                guesses.push(Guess::at(start.line, description));
            }
        }
        Ok(guesses.attach_to(Drawn { puzzle, symbols, has_blank_line: start.has_blank_line }))
    }

    /// A role for every symbol that is used: as they are `known` if that is more than a legend, or else as the evidence
    /// has it.
    fn symbols(
        &self,
        start: &Grid,
        used: &UsedSymbols,
        known: &Symbols,
    ) -> Result<Guessed<Symbols>, ReadError> {
        if self.conventions.symbols.is_none() && *known == self.problem.legend {
            let is_padded = self.conventions.padded;
            return Evidence { problem: self.problem, start, used, is_native: self.is_native(), is_padded }
                .choose_symbols();
        }
        for (&symbol, usage) in used {
            if known.role(symbol).is_none() {
                let cause = format!("the symbol {} is none of those given", quoted_symbol(symbol));
                let error = ReadError::at(usage.first_line, cause);
                return Err(error.with_candidates(candidates::likeliest(start, used, known)));
            }
        }
        Ok(Guessed::sure(known.clone()))
    }

    /// The guess that the lattice is triangular. Only a triangle or a hexagon, with its rows half a hole apart, shows
    /// that beyond doubt.
    fn guess_about_lattice(&self, start: &Grid, board: &Board) -> Option<Guess> {
        if self.lattice.is_some() || board.lattice() != Some(Lattice::Triangular) {
            return None;
        }
        if start.is_lattice_settled && catalog::name(board).is_some() {
            return None;
        }
        let other = if start.is_lattice_settled { Lattice::Diagonal } else { Lattice::Square };
        let guess = Guess::at(start.line, "the lattice is triangular");
        Some(
            guess
                .confirmed_by(Change::Lattice(Lattice::Triangular))
                .with_alternative([Change::Lattice(other)]),
        )
    }
}

/// Marks the cells of the start that only pad its board, and the same cells of the goal.
fn take_padding_off(start: &mut Grid, goal: Option<&mut Grid>, symbols: &Symbols) -> Result<(), ReadError> {
    let padding = Rectangle::of(start, symbols).map(|rectangle| rectangle.padding()).unwrap_or_default();
    if padding.is_empty() {
        return Err(ReadError::at(
            start.line,
            "--padded needs a full rectangle with an empty hole in a corner",
        ));
    }
    start.pad(&padding);
    if let Some(goal) = goal {
        let has_peg = |mark: &&Mark| symbols.role(mark.symbol) == Some(Role::Peg);
        if let Some(peg) = goal.marks.iter().filter(has_peg).find(|mark| padding.contains(&mark.cell)) {
            return Err(ReadError::at(peg.line, "the goal has a peg where the start has padding"));
        }
        goal.pad(&padding);
    }
    Ok(())
}

fn is_underlined_by(title: &Row, line: &Row) -> bool {
    title.line + 1 == line.line && edge_lines::width(title) == edge_lines::width(line)
}

/// Whether a diagram is one line of values, as a program may keep any board.
fn is_flat_list(rows: &[Row]) -> bool {
    matches!(rows, [row] if row.text.contains(|c: char| c == ',' || c.is_numeric()))
}

/// The board of one grid, and what is drawn on it.
struct DrawnBoard {
    board: Board,
    /// The role of each hole's symbol.
    roles: Vec<Role>,
}

impl DrawnBoard {
    fn of(grid: &Grid, symbols: &Symbols) -> Result<Guessed<Self>, ReadError> {
        let mut guesses = Guesses::default();
        let holes = grid.cells(|mark| symbols.role(mark.symbol) != Some(Role::Off));
        let Placement { lattice, cells } = guesses.accept(grid.place(&holes));
        let board = Board::on_lattice(lattice, &cells).map_err(|error| ReadError::at(grid.line, error))?;
        let roles = grid.marks.iter().filter_map(|mark| symbols.role(mark.symbol));
        Ok(guesses.attach_to(Self { board, roles: roles.filter(|&role| role != Role::Off).collect() }))
    }

    fn holes_with(&self, wanted: &[Role]) -> Position {
        let holes = self.board.holes().filter(|hole| wanted.contains(&self.roles[hole.index()]));
        Position::with_pegs(self.board.size(), holes)
    }

    fn into_start(self) -> Puzzle {
        let start = self.holes_with(&[Role::Peg, Role::PegAndGoal]);
        let maybe = self.holes_with(&[Role::Either]);
        let marked = self.holes_with(&GOAL_MARKS);
        let goal = (marked.count() > 0).then(|| Goal::exact(marked));
        Puzzle { goal, maybe, ..Puzzle::new(self.board, start) }
    }

    fn as_goal(&self) -> Goal {
        let full = self.holes_with(&[Role::Peg, Role::PegAndGoal, Role::EmptyAndGoal]);
        Goal { empty: self.holes_with(&[Role::Empty]), ..Goal::reach(full) }
    }
}

/// Names the first row in which the goal's board differs from the start's.
fn refusal_of_other_shape(goal: &Grid, goal_board: &Board, start_board: &Board) -> ReadError {
    let in_goal = goal_board.cells().unwrap_or_default();
    let in_start = start_board.cells().unwrap_or_default();
    let alike = in_goal.iter().zip(in_start).take_while(|(one, other)| one == other).count();
    let first_unlike = [in_goal.get(alike), in_start.get(alike)];
    let row = first_unlike.into_iter().flatten().map(|cell| cell.row).min().unwrap_or(0);
    let line = goal.marks.iter().rfind(|mark| mark.cell.row <= row).map_or(goal.line, |mark| mark.line);
    let sizes = format!("it has {} holes, and the start's has {}", in_goal.len(), in_start.len());
    ReadError::at(line, format!("the goal's board differs from the start's in row {}: {sizes}", row + 1))
}
