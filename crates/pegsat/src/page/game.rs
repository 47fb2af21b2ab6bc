//! A game as the page names it, and as it is described to the page. Holes and jumps go by their numbers, so a user's
//! names are only ever shown.

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{
    Board, Cell, Ends, Goal, Hole, JumpId, Lattice, Position, Problem, Variant, catalog, limits, replay,
};
use pegsat_report::Marks;
use serde::Deserialize;
use serde_json::{Value, json};

use super::classics;
use crate::{Error, Puzzle, PuzzleBuilder};

/// A request's body.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Game {
    /// A built-in board's name, a file's text, a classic problem's name, or each hole's column and row.
    board: Option<String>,
    pub(super) text: Option<String>,
    classic: Option<String>,
    cells: Option<Vec<(i16, i16)>>,
    lattice: Option<Lattice>,
    start: Option<Vec<usize>>,
    /// Whether the conditions on single pegs are left out.
    unmarked: bool,
    /// The pegs to end with. None at all stands for one peg, anywhere.
    goal: Option<Vec<usize>>,
    /// The jumps so far, in place of any that the text has.
    played: Option<Vec<usize>>,
    /// A plan from there.
    plan: Vec<usize>,
}

/// The game that the command line names, as the page would ask for it.
pub(super) fn opening(puzzle: &Puzzle) -> Result<Value, Error> {
    let problem = &puzzle.0.problem;
    check(problem)?;
    let (goal, played) = (&problem.goal, numbers(&problem.prefix));
    let is_simple = goal.is_exact() && goal.full.count() > 0 || *goal == Goal::one_peg(problem.board.size());
    Ok(match catalog::name(&problem.board).filter(|_| is_simple && problem.is_bare()) {
        Some(name) => {
            json!({"board": name, "start": problem.start.numbers(), "goal": goal.full.numbers(), "played": played})
        }
        None => json!({"text": draw_problem(&unplayed(problem)), "played": played}),
    })
}

/// Refuses a problem that the page cannot pose, in words that suit the page too.
pub(super) fn check(problem: &Problem) -> Result<(), Error> {
    let (holes, jumps, most) = (problem.board.size(), problem.board.jumps().len(), limits::PLAY_HOLES);
    Err(Error::input(if holes > most || jumps > 8 * most {
        format!(
            "the board has {holes} holes and {jumps} jumps; the limits for the page are {most} and {}",
            8 * most
        )
    } else if problem.variant.chooses_finish() {
        format!("the page plays towards a goal, and the variant {} has none", problem.variant.name())
    } else if !problem.choice.is_empty() {
        "the page cannot take a start that is left open: each hole must begin with a peg or without"
            .to_owned()
    } else {
        return Ok(());
    }))
}

fn unplayed(problem: &Problem) -> Problem {
    Problem { prefix: Vec::new(), variant: Variant::Standard, ..problem.clone() }
}

fn numbers(jumps: &[JumpId]) -> Vec<usize> {
    jumps.iter().map(|id| id.index()).collect()
}

fn ends(board: &Board, numbers: &[usize]) -> Result<Vec<Ends>, Error> {
    let missing = |number: usize| Error::input(format!("the board has no jump number {number}"));
    numbers
        .iter()
        .map(|&number| board.jumps().get(number).map(|&jump| jump.into()).ok_or_else(|| missing(number)))
        .collect()
}

impl Game {
    /// The puzzle, with the jumps that are played as its prefix.
    pub(super) fn puzzle(&self) -> Result<Puzzle, Error> {
        let classic =
            self.classic.as_deref().map(|name| classics::text(name).ok_or("there is no such classic"));
        let text = classic.transpose().map_err(Error::input)?.or(self.text.as_deref());
        let builder = self
            .board
            .iter()
            .fold(text.iter().fold(Puzzle::builder(), PuzzleBuilder::text), |builder, name| {
                builder.board(name)
            });
        let mut puzzle = builder.puzzle(builder.0.pose().map_err(|error| Error::input(error.bare()))?);
        let problem = &mut puzzle.0.problem;
        if let Some(cells) = &self.cells {
            let cells: Vec<Cell> =
                cells.iter().map(|&(column, row)| Cell::new(column.into(), row.into())).collect();
            let board =
                Board::on_lattice(self.lattice.unwrap_or(Lattice::Square), &cells).map_err(Error::input)?;
            *problem = Problem::new(board, Position::empty(cells.len()), Goal::one_peg(cells.len()));
        }
        check(problem)?;
        let size = problem.board.size();
        let position = |holes: &Vec<usize>| Position::from_numbers(size, holes).map_err(Error::input);
        if let Some(start) = &self.start {
            (problem.start, problem.prefix) = (position(start)?, Vec::new());
        }
        if self.unmarked {
            (problem.conditions.carry, problem.conditions.watch) = Default::default();
        }
        problem.conditions.check(&problem.board, Some(&problem.start)).map_err(Error::input)?;
        if let Some(goal) = &self.goal {
            problem.goal = if goal.is_empty() { Goal::one_peg(size) } else { Goal::exact(position(goal)?) };
        }
        if let Some(played) = &self.played {
            problem.prefix = replay(&problem.board, &problem.start, &[], &ends(&problem.board, played)?)
                .map_err(Error::input)?
                .0;
        }
        problem.variant = Variant::Standard;
        Ok(puzzle)
    }

    /// Its whole plan as a move list, with the jumps that are played; unless it has none.
    pub(super) fn plan(&self, Problem { board, prefix, .. }: &Problem) -> Result<Option<String>, Error> {
        let named = |ends: Ends| {
            ([ends.from, ends.to].map(|hole| board.name(hole)), ends.over.map(|hole| board.name(hole)))
        };
        let (jumps, overs): (Vec<_>, Vec<_>) =
            ends(board, &[&numbers(prefix)[..], &self.plan].concat())?.into_iter().map(named).unzip();
        Ok((!self.plan.is_empty()).then(|| json!({"jumps": jumps, "overs": overs}).to_string()))
    }
}

/// A problem's drawing and its rules, as `Board` in `files/types.js`. In its text, holes and jumps have the same numbers.
pub(super) fn described(problem: &Problem) -> Value {
    let (Problem { board, start, goal, conditions, prefix, .. }, plain) = (problem, unplayed(problem));
    let (classic, credit) = classics::find(&plain).unzip();
    let lettered =
        |marks: Marks| marks.0.into_iter().map(|(hole, letter)| (hole.index(), letter)).collect::<Vec<_>>();
    json!({
        "drawing": pegsat_report::drawing(board),
        "names": board.holes().map(|hole| board.name(hole)).collect::<Vec<_>>(),
        "lattice": board.lattice().map(Lattice::name),
        "cells": board.cells().map(|cells| cells.iter().map(|cell| [cell.column, cell.row]).collect::<Vec<_>>()),
        "jumps": board.jumps().iter().map(|jump| jump.holes().map(Hole::index)).collect::<Vec<_>>(),
        "start": start.numbers(),
        "goal": {"full": goal.full.numbers(), "empty": goal.empty.numbers(), "pegs": goal.pegs},
        "conditions": {
            "carry": conditions.carry.iter().map(|carry| (carry.peg.index(), carry.to.map(Hole::index))).collect::<Vec<_>>(),
            "watch": conditions.watch.map(Hole::index),
            "lastMove": conditions.last_move,
            "longMove": conditions.long_move,
        },
        "marks": lettered(Marks::of(problem)),
        "ends": lettered(Marks::of_goal(problem)),
        "played": numbers(prefix),
        "text": draw_problem(&plain),
        "name": classic.map(|name| format!("classic:{name}")).or_else(|| menu_name(board)),
        "credit": credit,
    })
}

/// The name of a built-in board, which may be a ring.
fn menu_name(board: &Board) -> Option<String> {
    let ring = || {
        Some(format!("cycle:{}", board.size()))
            .filter(|name| catalog::board(name).is_ok_and(|ring| ring == *board))
    };
    catalog::name(board).or_else(ring)
}
