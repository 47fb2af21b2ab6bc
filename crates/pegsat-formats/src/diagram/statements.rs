//! What the lines that begin with one of pegsat's keywords say of a puzzle.

use pegsat_game::{Board, Goal, Hole, Jump, Lattice, Position, Variant, catalog};

use super::problem_text::ProblemText;
use super::{listed_graph, prose};
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::{ReadError, choose};
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::Names;
use crate::keyword::Keyword;
use crate::puzzle::{Puzzle, Statement};
use crate::text::is_number;

/// The keywords that a problem may have only once.
const SINGLE_KEYWORDS: [Keyword; 11] = [
    Keyword::Lattice,
    Keyword::Variant,
    Keyword::Prefix,
    Keyword::Goal,
    Keyword::Reach,
    Keyword::Vacate,
    Keyword::Empty,
    Keyword::Watch,
    Keyword::LastMove,
    Keyword::LongMove,
    Keyword::StartPegs,
];

/// How pegsat itself writes the goal of one peg.
const ANY_GOAL: &str = "any (one peg, anywhere)";

/// The statements of one problem.
pub(super) struct Statements<'a> {
    all: &'a [Statement],
}

impl<'a> Statements<'a> {
    pub(super) fn of(problem: &'a ProblemText) -> Result<Self, ReadError> {
        let statements = Self { all: &problem.statements };
        for keyword in SINGLE_KEYWORDS {
            if let Some(second) = statements.each(keyword).nth(1) {
                return Err(ReadError::at(second.line, format!("there is a second `{}`", keyword.name())));
            }
        }
        Ok(statements)
    }

    fn each(&self, keyword: Keyword) -> impl Iterator<Item = &'a Statement> + use<'a> {
        self.all.iter().filter(move |statement| statement.keyword == keyword)
    }

    fn first(&self, keyword: Keyword) -> Option<&'a Statement> {
        self.each(keyword).next()
    }

    fn has(&self, keyword: Keyword) -> bool {
        self.first(keyword).is_some()
    }

    /// The one of `all` that the statement with this keyword names, if there is such a statement.
    pub(super) fn choice<T: Copy>(
        &self,
        keyword: Keyword,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<Option<T>, ReadError> {
        let Some(statement) = self.first(keyword) else {
            return Ok(None);
        };
        let chosen = choose(keyword.name(), &statement.text, all, name)
            .map_err(|error| error.on_line(statement.line))?;
        Ok(Some(chosen))
    }

    /// The puzzle that they make, with or without one that is drawn.
    pub(super) fn apply(
        &self,
        drawn: Option<Puzzle>,
        lattice: Option<Lattice>,
        conventions: &Conventions,
    ) -> Result<Guessed<Puzzle>, ReadError> {
        let mut guesses = Guesses::default();
        let is_drawn = drawn.is_some();
        let mut puzzle = match (drawn, self.listed_board()) {
            (Some(_), Some(listed)) => {
                return Err(ReadError::at(listed.line, "the holes are both listed and drawn"));
            }
            (Some(puzzle), None) => puzzle,
            (None, _) => {
                on_lattice(Puzzle::usual(guesses.accept(self.undrawn_board(conventions)?)), lattice)?
            }
        };
        if self.has(Keyword::Jump) {
            puzzle.board = self.with_jumps(&puzzle.board)?;
            puzzle.is_pasted = false;
        }
        let board = puzzle.board.clone();
        let names = guesses.accept(Names::new(&board, &[]).with_numbering_for(&self.lists_of_holes()));
        self.set_start(&mut puzzle, is_drawn, &names)?;
        self.set_reach_and_vacate(&mut puzzle, &names)?;
        if let Some(statement) = self.first(Keyword::Goal) {
            let goal = read_goal(statement, &names).map_err(|error| error.on_line(statement.line))?;
            puzzle.set_goal(statement.line, guesses.accept(goal))?;
        }
        puzzle.variant = self.choice(Keyword::Variant, &Variant::ALL, Variant::name)?;
        puzzle.prefix = self.first(Keyword::Prefix).cloned();
        puzzle.settings.extend(Keyword::SETTINGS.into_iter().filter_map(|keyword| self.joined(keyword)));
        Ok(guesses.attach_to(puzzle))
    }

    /// The statement that begins to list the board.
    fn listed_board(&self) -> Option<&'a Statement> {
        self.first(Keyword::Holes).or(self.first(Keyword::Edge))
    }

    /// The statement that begins to list the start.
    fn listed_start(&self) -> Option<&'a Statement> {
        self.first(Keyword::Pegs).or(self.first(Keyword::Empty))
    }

    /// The board of a problem with no diagram: the one that it lists, or that of `--board`, or the English one.
    fn undrawn_board(&self, conventions: &Conventions) -> Result<Guessed<Board>, ReadError> {
        let has_start = self.listed_start().is_some();
        let lacks_start = !has_start && conventions.needs_start;
        if let Some(listed) = self.listed_board() {
            if lacks_start && !self.has(Keyword::Edge) {
                return Err(ReadError::at(listed.line, "`holes` needs a `pegs` line"));
            }
            let edges: Vec<&Statement> = self.each(Keyword::Edge).collect();
            return Ok(Guessed::sure(listed_graph::board(self.first(Keyword::Holes), &edges)?));
        }
        let english = catalog::board("english").map_err(ReadError::new)?;
        let jumps: Vec<&Statement> = self.each(Keyword::Jump).collect();
        if let Some(first) = jumps.first()
            && conventions.board.is_none()
            && (!has_start || self.with_jumps(&english).is_err())
        {
            if lacks_start {
                return Err(ReadError::at(first.line, "`jump` lines need a `pegs` line"));
            }
            return Ok(Guessed::sure(listed_graph::holes_of_jumps(&jumps)?));
        }
        if !has_start {
            return Err(ReadError::new("there is no diagram of a board in it"));
        }
        if let Some(board) = &conventions.board {
            return Ok(Guessed::sure(board.clone()));
        }
        let guess = Guess::new("the file has no board, so its holes are the English one's")
            .confirmed_by(Change::Board("english".to_owned()))
            .with_alternative([Change::Board("french".to_owned())]);
        Ok(Guessed::on(guess, english))
    }

    /// A board with the jumps of the `jump FROM OVER TO` lines. `jump none` stands for no jump at all.
    fn with_jumps(&self, board: &Board) -> Result<Board, ReadError> {
        let names = Names::new(board, &[]);
        let mut jumps = Vec::new();
        for Statement { line, text, .. } in
            self.each(Keyword::Jump).filter(|statement| statement.text != "none")
        {
            let holes: Result<Vec<Hole>, _> = text.split_whitespace().map(|word| names.named(word)).collect();
            let holes = holes.map_err(|error| error.on_line(*line))?;
            if self.has(Keyword::Edge) {
                return Err(ReadError::at(*line, "a board has `edge` lines or `jump` lines, not both"));
            }
            match holes[..] {
                [from, over, to] if from != over && over != to && to != from => {
                    jumps.push(Jump { from, over, to });
                }
                _ => return Err(ReadError::at(*line, "expected three different holes: `jump FROM OVER TO`")),
            }
        }
        board.with_jumps(jumps).map_err(ReadError::new)
    }

    /// The texts whose coordinates must all be counted in one way.
    fn lists_of_holes(&self) -> Vec<&'a str> {
        let lists =
            [Keyword::Pegs, Keyword::Empty, Keyword::Goal].into_iter().flat_map(|keyword| self.each(keyword));
        lists.map(|statement| statement.text.as_str()).filter(|&text| text != ANY_GOAL).collect()
    }

    /// The holes of all the lines with this keyword.
    fn holes(&self, keyword: Keyword, names: &Names<'_>) -> Result<Position, ReadError> {
        let mut holes = Vec::new();
        for statement in self.each(keyword).filter(|statement| !means_none(&statement.text, names)) {
            holes.extend(names.set(&statement.text).map_err(|error| error.on_line(statement.line))?.pegs());
        }
        Ok(Position::with_pegs(names.board.size(), holes))
    }

    /// Applies `pegs` and `empty`. They must agree with each other, and with a start that `is_drawn`.
    fn set_start(&self, puzzle: &mut Puzzle, is_drawn: bool, names: &Names<'_>) -> Result<(), ReadError> {
        let Some(first) = self.listed_start() else {
            return Ok(());
        };
        if first.keyword == Keyword::Empty && names.means_any(&first.text) {
            let size = puzzle.board.size();
            puzzle.maybe = Position::empty(size).complement();
            puzzle.settings.push(Statement {
                keyword: Keyword::StartPegs,
                line: first.line,
                text: (size - 1).to_string(),
            });
            return Ok(());
        }
        let mut starts = Vec::new();
        if self.has(Keyword::Pegs) {
            starts.push(self.holes(Keyword::Pegs, names)?);
        }
        if self.has(Keyword::Empty) {
            starts.push(self.holes(Keyword::Empty, names)?.complement());
        }
        if !is_drawn {
            puzzle.start = starts[0].clone();
        }
        if starts.iter().any(|start| *start != puzzle.start) {
            return Err(ReadError::at(first.line, "the pegs are given twice, and not alike"));
        }
        Ok(())
    }

    fn set_reach_and_vacate(&self, puzzle: &mut Puzzle, names: &Names<'_>) -> Result<(), ReadError> {
        let Some(first) = self.first(Keyword::Reach).or(self.first(Keyword::Vacate)) else {
            return Ok(());
        };
        let empty = self.holes(Keyword::Vacate, names)?;
        let full = self.holes(Keyword::Reach, names)?;
        if full.shared(&empty) > 0 {
            return Err(ReadError::at(first.line, "a hole is in both `reach` and `vacate`"));
        }
        puzzle.goal_is_conditions = true;
        puzzle.set_goal(first.line, Goal { empty, ..Goal::reach(full) })
    }

    /// All the lines with this keyword as one statement, as `carry` and `maybe` may go on over several.
    fn joined(&self, keyword: Keyword) -> Option<Statement> {
        let line = self.first(keyword)?.line;
        let texts: Vec<&str> = self.each(keyword).map(|statement| statement.text.as_str()).collect();
        Some(Statement { keyword, line, text: texts.join(" ") })
    }
}

/// A puzzle with its cells on the lattice that is stated, if it has cells and there is one.
fn on_lattice(mut puzzle: Puzzle, lattice: Option<Lattice>) -> Result<Puzzle, ReadError> {
    if let Some(lattice) = lattice
        && let Some(cells) = puzzle.board.cells()
    {
        puzzle.board = Board::on_lattice(lattice, cells).map_err(ReadError::new)?;
    }
    Ok(puzzle)
}

/// Whether a list of holes is the word `none`, and no hole's name.
fn means_none(text: &str, names: &Names<'_>) -> bool {
    ["none", "(none)"].contains(&text) && names.exact(text).is_none()
}

/// Reads a goal such as `d4 e4`, `any` or `none`, or one in words.
fn read_goal(
    Statement { line, text, .. }: &Statement,
    names: &Names<'_>,
) -> Result<Guessed<Goal>, ReadError> {
    let size = names.board.size();
    if means_none(text, names) {
        return Ok(Guessed::sure(Goal::exact(Position::empty(size))));
    }
    let unpunctuated = text.trim_end_matches(['.', '!']);
    match names.set(text).or_else(|_| names.set(unpunctuated)) {
        Ok(holes) => match text.split_once(' ') {
            Some((one, other)) if one == other && is_number(one) => Err(ReadError::new(format!(
                "the hole {one} is named twice: for a column and a row from 0, write {one},{one}"
            ))),
            _ => Ok(Guessed::sure(Goal::exact(holes))),
        },
        Err(_) if text == ANY_GOAL || unpunctuated.eq_ignore_ascii_case("any") => {
            Ok(Guessed::sure(Goal::one_peg(size)))
        }
        Err(fault) => prose::goal_in_words(*line, text, names)?
            .ok_or_else(|| fault.with_candidate(Change::Comment(*line))),
    }
}
