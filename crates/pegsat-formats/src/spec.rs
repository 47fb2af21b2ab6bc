//! From a file and the flags that override it to one problem.

use std::sync::Arc;

use pegsat_game::catalog::{self, CatalogError};
use pegsat_game::{Board, Cell, Choice, Goal, Hole, Lattice, Position, Problem, Variant, replay};

use crate::diagram::Symbols;
use crate::error::{choose, quoted, suggest};
use crate::extras::Extras;
use crate::guess::{Guessed, Guesses};
use crate::source::Source;
use crate::{Conventions, Names, Posed, Puzzle, ReadError, doubts, moves};

/// A problem as the user names it. Each field is the flag of the same name.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Spec {
    /// The file's name and its text.
    pub file: Option<(String, Arc<str>)>,
    pub symbols: Option<String>,
    pub board: Option<String>,
    pub lattice: Option<String>,
    pub as_drawn: bool,
    pub diagonal: bool,
    pub empty: Option<String>,
    pub pegs: Option<String>,
    pub goal: Option<String>,
    pub reach: Option<String>,
    pub prefix: Option<String>,
    pub variant: Option<String>,
    pub carry: Option<String>,
    pub watch: Option<String>,
    pub last_move: Option<String>,
    pub long_move: Option<String>,
    pub maybe: Option<String>,
    pub start_pegs: Option<String>,
    /// Which of the file's problems, from 1.
    pub problem: Option<usize>,
    pub pair: bool,
    pub strict: bool,
    /// Whether only the board is wanted, so that its start raises no doubt.
    pub board_only: bool,
}

impl Spec {
    /// The problem that the flags name alone.
    pub(crate) fn without_file(&self) -> Result<Guessed<Posed>, ReadError> {
        let conventions = self.conventions(false)?;
        let unused = [
            ("--symbols", self.symbols.is_some()),
            ("--lattice", self.lattice.is_some()),
            ("--as-drawn", self.as_drawn),
            ("--problem", self.problem.is_some()),
            ("--pair", self.pair),
        ];
        if let Some((flag, _)) = unused.iter().find(|(_, given)| *given) {
            return Err(ReadError::new("it is for a diagram, and no file is given").in_flag(flag));
        }
        self.with_flags(
            Puzzle::usual(conventions.board.map_or_else(|| built_in("english"), Ok)?),
            Guesses::default(),
            Vec::new(),
            1,
        )
    }

    /// The file's problems, of which the user may expect `several`.
    pub(crate) fn sources(&self, several: bool) -> Result<Vec<Source>, ReadError> {
        let text = self.file.as_ref().map_or("", |(_, text)| text);
        Source::all(text, &self.conventions(several)?).map_err(|error| self.in_file(error))
    }

    fn conventions(&self, several: bool) -> Result<Conventions, ReadError> {
        let symbols = self.symbols.as_deref().map(Symbols::parse).transpose();
        let lattice =
            self.lattice.as_deref().map(|name| choose("lattice", name, &Lattice::ALL, Lattice::name));
        Ok(Conventions {
            symbols: symbols.map_err(|error| error.in_flag("--symbols"))?,
            board: self.board.as_deref().map(built_in).transpose()?,
            lattice: lattice.transpose().map_err(|error| error.in_flag("--lattice"))?,
            as_drawn: self.as_drawn,
            several,
            pair: self.pair,
            diagonal: self.diagonal,
            has_goal: self.goal.is_some() || self.reach.is_some(),
        })
    }

    /// One of the file's problems, on the board of `--board` if that is given.
    pub(crate) fn read(&self, source: &Source, several: bool) -> Result<Guessed<Posed>, ReadError> {
        let (conventions, mut guesses, mut notes) =
            (self.conventions(several)?, Guesses::default(), Vec::new());
        let puzzle = guesses.accept(source.read(&conventions).map_err(|error| self.in_file(error))?);
        let is_row = puzzle.board.cells().and_then(<[_]>::last).is_some_and(|last| last.row == 0);
        let puzzle = match conventions.board {
            None => doubts::of_list(&puzzle).map(|()| puzzle).map_err(|error| self.in_file(error))?,
            Some(board) if board == puzzle.board => puzzle,
            Some(board) if board.cells().is_some() && board.cells() == puzzle.board.cells() => {
                Puzzle { board, ..puzzle }
            }
            // A row as long as the board has holes gives them in reading order.
            Some(board) if is_row && board.size() == puzzle.board.size() => {
                Puzzle { board, vocabulary: None, ..puzzle }
            }
            Some(board)
                if puzzle.flat.is_some()
                    && board.cells().and_then(<[_]>::last).is_none_or(|last| last.row > 0) =>
            {
                let (listed, holes) = (puzzle.board.size(), board.size());
                return Err(ReadError::new(format!(
                    "the file lists {listed} holes, and this board has {holes}"
                ))
                .in_flag("--board"));
            }
            Some(board) => {
                let (moved, note) = move_onto(puzzle, board).map_err(|error| error.in_flag("--board"))?;
                notes.push(note);
                moved
            }
        };
        self.with_flags(puzzle, guesses, notes, source.line())
    }

    /// A puzzle that begins on `line`, with what the flags say of it.
    fn with_flags(
        &self,
        mut puzzle: Puzzle,
        mut guesses: Guesses,
        mut notes: Vec<String>,
        line: usize,
    ) -> Result<Guessed<Posed>, ReadError> {
        if self.diagonal {
            puzzle.board = with_diagonals(&puzzle.board).map_err(|error| error.in_flag("--diagonal"))?;
        }
        let board = Arc::new(puzzle.board.clone());
        let names = Names::of(&board, puzzle.vocabulary.as_ref());
        let extras = Extras { spec: self, puzzle: &puzzle, names: &names };
        let (mut start, mut choice) = extras.start()?;
        let variant =
            self.variant.as_deref().map(|name| choose("variant", name, &Variant::ALL, Variant::name));
        let variant = variant
            .transpose()
            .map_err(|error| error.in_flag("--variant"))?
            .or(puzzle.variant)
            .unwrap_or_default();
        if variant == Variant::SmallestArmy && choice.is_empty() {
            let cause = "--variant smallest-army needs holes that may start either way: give them by --maybe, or draw them as `?`";
            return Err(ReadError::new(cause));
        }
        let goal = self.goal(&puzzle, &names, (&start, &choice), variant)?;
        let conditions = extras.conditions((!self.board_only).then_some((&mut start, &mut choice)))?;
        let mut read_prefix = |text: &str| {
            let jumps = guesses.accept(moves::guess(text, &names, (&start, &choice), None)?);
            choice.settle_for(&board, &mut start, &jumps);
            Ok(replay(&board, &start, &[], &jumps).map_err(ReadError::new)?.0)
        };
        let prefix = match (&self.prefix, &puzzle.prefix) {
            (Some(text), _) => read_prefix(text).map_err(|error: ReadError| error.in_flag("--prefix"))?,
            (None, Some((line, text))) => {
                read_prefix(text).map_err(|error| self.in_file(error.on_line(*line)))?
            }
            (None, None) => Vec::new(),
        };
        let has_goal = puzzle.goal.is_some() || self.goal.is_some() || self.reach.is_some();
        if self.file.is_some() && !self.board_only {
            let has_goal = has_goal || !choice.is_empty();
            notes.extend(
                doubts::of_file(&puzzle, &start, has_goal, &mut guesses)
                    .map_err(|error| self.in_file(error.on_line(line)))?,
            );
        }
        let flags = [&self.empty, &self.pegs, &self.maybe, &self.goal, &self.reach].into_iter().flatten();
        notes.extend(flags.filter_map(|text| doubts::of_pair(&board, text)));
        Ok(guesses.behind(Posed {
            problem: Problem { board, start, choice, goal, prefix, conditions, variant },
            vocabulary: puzzle.vocabulary,
            assumed: Vec::new(),
            guessed: Vec::new(),
            notes,
            strict: self.strict,
        }))
    }

    pub(crate) fn in_file(&self, error: ReadError) -> ReadError {
        self.file.iter().fold(error, |error, (name, _)| error.in_file(name))
    }

    fn goal(
        &self,
        puzzle: &Puzzle,
        names: &Names<'_>,
        (start, choice): (&Position, &Choice),
        variant: Variant,
    ) -> Result<Goal, ReadError> {
        let size = start.size();
        let given = match (&self.goal, &self.reach) {
            (Some(_), Some(_)) => {
                return Err(ReadError::new("--goal and --reach both give the goal: use one"));
            }
            (Some(any), None) if any.trim().eq_ignore_ascii_case("any") => Some(Goal::one_peg(size)),
            (Some(holes), None) => {
                Some(Goal::exact(names.set(holes).map_err(|error| error.in_flag("--goal"))?))
            }
            (None, Some(holes)) => {
                Some(Goal::reach(names.set(holes).map_err(|error| error.in_flag("--reach"))?))
            }
            (None, None) => None,
        };
        if !variant.chooses_finish() {
            let vacancies =
                Position::with_pegs(size, start.complement().pegs().filter(|&hole| !choice.has(hole)));
            let is_named = self.empty.is_some() || (self.file.is_none() && self.pegs.is_none());
            let reversal = is_named && (choice.is_empty() || vacancies.count() > 0);
            let usual = || if reversal { Goal::exact(vacancies) } else { Goal::one_peg(size) };
            return Ok(given.or_else(|| puzzle.goal.clone()).unwrap_or_else(usual));
        }
        // These two choose the finish themselves. Conditions on it still hold, even if they leave no hole free.
        if self.goal.is_some() && given != Some(Goal::one_peg(size)) {
            let cause = format!(
                "--variant {} chooses the finish itself; to keep pegs on some holes, use --reach",
                variant.name()
            );
            return Err(ReadError::new(cause).in_flag("--goal"));
        }
        let is_condition = |goal: &Goal| {
            goal.pegs.is_none() && (self.reach.is_some() || puzzle.has_conditions || !goal.is_exact())
        };
        let partial = given.or_else(|| puzzle.goal.clone()).filter(is_condition);
        Ok(Goal { stuck: variant == Variant::Fools, ..partial.unwrap_or_else(|| Goal::anything(size)) })
    }
}

fn built_in(name: &str) -> Result<Board, ReadError> {
    let cause = |error: CatalogError| {
        if error != CatalogError::Unknown {
            return format!("{}: {error}", quoted(name));
        }
        let named = catalog::NAMED
            .iter()
            .flat_map(|named| [named.name].into_iter().chain(named.aliases.iter().copied().take(1)));
        format!(
            "there is no board {}: {}",
            quoted(name),
            suggest(name, named.chain(catalog::FAMILIES.map(|(form, _)| form)))
        )
    };
    catalog::board(name).map_err(|error| ReadError::new(cause(error)).in_flag("--board"))
}

/// A file's puzzle on a board of another shape, and a note on it. Each peg keeps its hole's name, unless the
/// board has them all only when it lies in the middle of the file's. New holes are empty.
fn move_onto(puzzle: Puzzle, board: Board) -> Result<(Puzzle, String), ReadError> {
    let names = Names::new(&board, &[]);
    let by_name = |hole: Hole| names.exact(puzzle.board.name(hole));
    let margin = extent(&puzzle.board)
        .zip(extent(&board))
        .map(|(outer, inner)| ((outer.column - inner.column) / 2, (outer.row - inner.row) / 2));
    let centred = |hole: Hole| {
        let (columns, rows) = margin.filter(|&(columns, rows)| columns >= 0 && rows >= 0)?;
        board.hole_at(puzzle.board.cells()?[hole.index()].offset(-columns, -rows))
    };
    let fits = |place: &dyn Fn(Hole) -> Option<Hole>| puzzle.start.pegs().all(|peg| place(peg).is_some());
    let (place, how): (&dyn Fn(Hole) -> Option<Hole>, _) = if !fits(&by_name) && fits(&centred) {
        (&centred, "its margin is cut off")
    } else {
        (&by_name, "its pegs keep their holes' names")
    };
    let moved = |position: &Position| -> Result<Position, ReadError> {
        let hole = |peg: Hole| {
            place(peg).ok_or_else(|| {
                let name = puzzle.board.name(peg);
                ReadError::new(format!("the file has a peg on {name}, and this board has no such hole"))
            })
        };
        Ok(Position::with_pegs(board.size(), position.pegs().map(hole).collect::<Result<Vec<_>, _>>()?))
    };
    let goal = match &puzzle.goal {
        Some(goal) if goal.is_exact() && !puzzle.has_conditions => Some(Goal::exact(moved(&goal.full)?)),
        Some(goal) => {
            let kept = goal.empty.pegs().filter_map(place);
            Some(Goal {
                full: moved(&goal.full)?,
                empty: Position::with_pegs(board.size(), kept),
                ..goal.clone()
            })
        }
        None => None,
    };
    let (start, maybe) = (moved(&puzzle.start)?, moved(&puzzle.maybe)?);
    let note = format!("the file's board has another shape than --board's: {how}, and other holes are empty");
    Ok((Puzzle { board, start, maybe, goal, vocabulary: None, ..puzzle }, note))
}

/// A board's last column and its last row.
fn extent(board: &Board) -> Option<Cell> {
    let cells = board.cells()?;
    Some(Cell::new(cells.iter().map(|cell| cell.column).max()?, cells.last()?.row))
}

fn with_diagonals(board: &Board) -> Result<Board, ReadError> {
    match (board.lattice(), board.cells()) {
        (Some(Lattice::Triangular), _) => {
            Err(ReadError::new("a triangular board has its six directions already, and no diagonals"))
        }
        (_, Some(cells)) if board.is_regular() => {
            Board::on_lattice(Lattice::Diagonal, cells).map_err(ReadError::new)
        }
        _ => Err(ReadError::new("this board lists its own jumps, and is not on a grid that has diagonals")),
    }
}
