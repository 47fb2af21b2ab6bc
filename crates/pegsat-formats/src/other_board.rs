//! A file's puzzle on the board that `--board` names.

use pegsat_game::{Board, Cell, Goal, Hole, Position};

use crate::error::ReadError;
use crate::holes::Names;
use crate::puzzle::Puzzle;

/// A puzzle on the board of `--board`.
pub(crate) struct Fitted {
    pub(crate) puzzle: Puzzle,
    /// What the user should know, if the pegs had to be moved to another shape.
    pub(crate) note: Option<String>,
}

/// Puts a puzzle on a board.
pub(crate) fn fit(puzzle: Puzzle, board: Board) -> Result<Fitted, ReadError> {
    if board == puzzle.board {
        return Ok(Fitted { puzzle, note: None });
    }
    if board.cells().is_some() && board.cells() == puzzle.board.cells() {
        return Ok(Fitted { puzzle: Puzzle { board, ..puzzle }, note: None });
    }
    // A row as long as the board has holes gives them in reading order.
    if is_one_row(&puzzle.board) && board.size() == puzzle.board.size() {
        return Ok(Fitted { puzzle: Puzzle { board, vocabulary: None, ..puzzle }, note: None });
    }
    if is_folded_into(&puzzle, &board) {
        let old = puzzle.board.clone();
        return move_by(&HoleMap::folded(&old, &board), puzzle, "its one row is folded into a rectangle");
    }
    if puzzle.flat_list_line.is_some() && !is_one_row(&board) {
        let cause =
            format!("the file lists {} holes, and this board has {}", puzzle.board.size(), board.size());
        return Err(ReadError::new(cause));
    }
    move_onto(puzzle, &board)
}

pub(crate) fn is_one_row(board: &Board) -> bool {
    board.cells().and_then(<[Cell]>::last).is_some_and(|last| last.row == 0)
}

/// Whether a puzzle is one row with a value for each cell of the rectangle around a board, and no peg beside the board.
pub(crate) fn is_folded_into(puzzle: &Puzzle, board: &Board) -> bool {
    let cells = far_corner(board).map_or(0, |corner| (corner.column + 1) * (corner.row + 1));
    is_one_row(&puzzle.board)
        && puzzle.board.size() == cells as usize
        && HoleMap::folded(&puzzle.board, board).keeps_all(&puzzle.start)
}

/// Moves a puzzle to a board of another shape, whose other holes are empty. Each peg keeps its hole's name if it can.
/// If not, the new board may be the middle of the old one.
fn move_onto(puzzle: Puzzle, board: &Board) -> Result<Fitted, ReadError> {
    let old = puzzle.board.clone();
    let by_name = HoleMap::by_name(&old, board);
    let centred = HoleMap::centred(&old, board);
    if !by_name.keeps_all(&puzzle.start) && centred.keeps_all(&puzzle.start) {
        move_by(&centred, puzzle, "its margin is cut off")
    } else {
        move_by(&by_name, puzzle, "its pegs keep their holes' names")
    }
}

/// Moves a puzzle to a map's new board. The note says `how`.
fn move_by(map: &HoleMap<'_>, puzzle: Puzzle, how: &str) -> Result<Fitted, ReadError> {
    let board = map.new.clone();
    let goal = match &puzzle.goal {
        Some(goal) if goal.is_exact() && !puzzle.goal_is_conditions => {
            Some(Goal::exact(map.move_all(&goal.full)?))
        }
        Some(goal) => {
            Some(Goal { full: map.move_all(&goal.full)?, empty: map.move_kept(&goal.empty), ..goal.clone() })
        }
        None => None,
    };
    let start = map.move_all(&puzzle.start)?;
    let maybe = map.move_all(&puzzle.maybe)?;
    let note = format!("the file's board has another shape than --board's: {how}, and other holes are empty");
    Ok(Fitted { puzzle: Puzzle { board, start, maybe, goal, vocabulary: None, ..puzzle }, note: Some(note) })
}

/// Where the holes of an old board go on a new one.
struct HoleMap<'a> {
    old: &'a Board,
    new: &'a Board,
    /// For each old hole, the new one if there is any.
    images: Vec<Option<Hole>>,
}

impl<'a> HoleMap<'a> {
    fn by_name(old: &'a Board, new: &'a Board) -> Self {
        let names = Names::new(new, &[]);
        Self { old, new, images: old.holes().map(|hole| names.exact(old.name(hole))).collect() }
    }

    /// With the new board in the middle of the old one.
    fn centred(old: &'a Board, new: &'a Board) -> Self {
        let margin = margin_around(old, new);
        let image = |hole: Hole| {
            let margin = margin?;
            new.hole_at(old.cells()?[hole.index()].offset(-margin.column, -margin.row))
        };
        Self { old, new, images: old.holes().map(image).collect() }
    }

    /// With the old board's one row cut into the rows of the rectangle around the new one.
    fn folded(old: &'a Board, new: &'a Board) -> Self {
        let image = |index: i32| {
            let width = far_corner(new)?.column + 1;
            new.hole_at(Cell::new(index % width, index / width))
        };
        Self { old, new, images: (0..old.size() as i32).map(image).collect() }
    }

    fn keeps_all(&self, position: &Position) -> bool {
        position.pegs().all(|peg| self.images[peg.index()].is_some())
    }

    /// Moves the pegs that have a hole on the new board, and drops the others.
    fn move_kept(&self, position: &Position) -> Position {
        Position::with_pegs(self.new.size(), position.pegs().filter_map(|peg| self.images[peg.index()]))
    }

    /// Moves every peg, or fails.
    fn move_all(&self, position: &Position) -> Result<Position, ReadError> {
        if let Some(lost) = position.pegs().find(|peg| self.images[peg.index()].is_none()) {
            let name = self.old.name(lost);
            return Err(ReadError::new(format!(
                "the file has a peg on {name}, and this board has no such hole"
            )));
        }
        Ok(self.move_kept(position))
    }
}

/// The columns to the left of an inner board, and the rows above it, when it lies in the middle of an outer one.
fn margin_around(outer: &Board, inner: &Board) -> Option<Cell> {
    let outer = far_corner(outer)?;
    let inner = far_corner(inner)?;
    let columns = (outer.column - inner.column) / 2;
    let rows = (outer.row - inner.row) / 2;
    (columns >= 0 && rows >= 0).then(|| Cell::new(columns, rows))
}

/// A board's last column and its last row.
fn far_corner(board: &Board) -> Option<Cell> {
    let cells = board.cells()?;
    Some(Cell::new(cells.iter().map(|cell| cell.column).max()?, cells.last()?.row))
}
