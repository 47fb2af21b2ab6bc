//! A game as the page names it in a request. Holes and jumps go by their numbers, so a user's names for holes are only
//! ever shown.

use pegsat_formats::{Posed, Spec};
use pegsat_game::{Board, Cell, Ends, Goal, Lattice, Position, Problem, Variant, replay};
use serde::Deserialize;
use serde_json::json;

use crate::classics::Classic;
use crate::description::jump_numbers;
use crate::error::PageError;
use crate::posing::{check_playable, spec_of_text};

/// A request's body. One of `board`, `text`, `classic` and `cells` gives the board.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Game {
    /// A built-in board's name.
    board: Option<String>,
    /// A file's text.
    pub(crate) text: Option<String>,
    /// A classic problem's name.
    classic: Option<String>,
    /// Each hole's column and row.
    cells: Option<Vec<(i16, i16)>>,
    /// The lattice of `cells`.
    lattice: Option<Lattice>,
    /// The pegs to start with.
    start: Option<Vec<usize>>,
    /// Whether the conditions on single pegs are left out.
    unmarked: bool,
    /// The pegs to end with. An empty list stands for one peg, anywhere.
    goal: Option<Vec<usize>>,
    /// The jumps so far, in place of any that the text has.
    played: Option<Vec<usize>>,
    /// A plan that goes on after the jumps so far.
    plan: Vec<usize>,
    /// The title of a sheet.
    pub(crate) title: Option<String>,
    /// How often the player has asked for more time.
    pub(crate) retries: u32,
}

impl Game {
    /// The game as a standard problem, whose prefix is the jumps so far.
    pub(crate) fn pose(&self) -> Result<Posed, PageError> {
        let mut posed = self.spec()?.pose().map_err(|error| PageError::new(error.bare()))?;
        if let Some(cells) = &self.cells {
            posed.problem = problem_on_cells(cells, self.lattice.unwrap_or(Lattice::Square))?;
        }
        check_playable(&posed.problem)?;
        self.apply_to(&mut posed.problem)?;
        Ok(posed)
    }

    /// What the reader is to make the problem from.
    fn spec(&self) -> Result<Spec, PageError> {
        let text = match &self.classic {
            Some(name) => {
                let classic =
                    Classic::named(name).ok_or_else(|| PageError::new("there is no such classic"))?;
                Some(classic.text)
            }
            None => self.text.as_deref(),
        };
        let spec = text.map(spec_of_text).unwrap_or_default();
        Ok(Spec { board: self.board.clone(), ..spec })
    }

    /// Gives a problem the start, the conditions, the goal and the jumps that the player has chosen.
    fn apply_to(&self, problem: &mut Problem) -> Result<(), PageError> {
        let size = problem.board.size();
        let position = |holes: &[usize]| Position::from_numbers(size, holes).map_err(PageError::new);
        if let Some(start) = &self.start {
            problem.start = position(start)?;
            problem.prefix.clear();
        }
        if self.unmarked {
            problem.conditions.carry.clear();
            problem.conditions.watch = None;
        }
        problem.conditions.check(&problem.board, Some(&problem.start)).map_err(PageError::new)?;
        if let Some(goal) = &self.goal {
            problem.goal = if goal.is_empty() { Goal::one_peg(size) } else { Goal::exact(position(goal)?) };
        }
        if let Some(played) = &self.played {
            let ends = ends_of(&problem.board, played)?;
            let (prefix, _) = replay(&problem.board, &problem.start, &[], &ends).map_err(PageError::new)?;
            problem.prefix = prefix;
        }
        problem.variant = Variant::Standard;
        Ok(())
    }

    /// The problem's prefix and then the game's plan, as a move list in JSON. It is `None` if the game has no plan.
    pub(crate) fn move_list(&self, problem: &Problem) -> Result<Option<String>, PageError> {
        if self.plan.is_empty() {
            return Ok(None);
        }
        let board = &problem.board;
        let mut numbers = jump_numbers(&problem.prefix);
        numbers.extend(&self.plan);
        let mut jumps = Vec::new();
        let mut overs = Vec::new();
        for ends in ends_of(board, &numbers)? {
            jumps.push([board.name(ends.from), board.name(ends.to)]);
            overs.push(ends.over.map(|hole| board.name(hole)));
        }
        Ok(Some(json!({"jumps": jumps, "overs": overs}).to_string()))
    }
}

/// A problem with no pegs, on a board that the player has drawn.
fn problem_on_cells(cells: &[(i16, i16)], lattice: Lattice) -> Result<Problem, PageError> {
    let cells: Vec<Cell> = cells.iter().map(|&(column, row)| Cell::new(column.into(), row.into())).collect();
    let board = Board::on_lattice(lattice, &cells).map_err(PageError::new)?;
    Ok(Problem::new(board, Position::empty(cells.len()), Goal::one_peg(cells.len())))
}

/// The ends of the jumps with these numbers.
fn ends_of(board: &Board, numbers: &[usize]) -> Result<Vec<Ends>, PageError> {
    let mut ends = Vec::new();
    for &number in numbers {
        let Some(&jump) = board.jumps().get(number) else {
            return Err(PageError::new(format!("the board has no jump number {number}")));
        };
        ends.push(jump.into());
    }
    Ok(ends)
}
