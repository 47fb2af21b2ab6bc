//! A problem as it is described to the page, in JSON.

use pegsat_formats::Spec;
use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Board, Goal, Hole, JumpId, Lattice, Problem, Variant, catalog};
use pegsat_report::Marks;
use serde_json::{Value, json};

use crate::classics::Classic;
use crate::error::PageError;
use crate::posing::check_playable;

/// The body of the request by which the page would ask for this problem.
pub(crate) fn opening(problem: &Problem) -> Result<Value, PageError> {
    check_playable(problem)?;
    let goal = &problem.goal;
    let played = jump_numbers(&problem.prefix);
    let goal_is_list_of_pegs =
        (goal.is_exact() && goal.full.count() > 0) || *goal == Goal::one_peg(problem.board.size());
    Ok(match catalog::name(&problem.board) {
        Some(name) if goal_is_list_of_pegs && problem.is_bare() => {
            let start = problem.start.numbers();
            json!({"board": name, "start": start, "goal": goal.full.numbers(), "played": played})
        }
        _ => json!({"text": draw_problem(&unplayed(problem)), "played": played}),
    })
}

/// A problem's drawing and its rules, as `Board` in `files/types.js`. When its `text` is read back, the holes and the
/// jumps get the same numbers.
pub(crate) fn describe(problem: &Problem) -> Value {
    let Problem { board, start, goal, prefix, .. } = problem;
    let unplayed = unplayed(problem);
    let classic = Classic::posing(&unplayed);
    let shape = built_in_name(board);
    let menu_name = match classic {
        Some(classic) => Some(format!("classic:{}", classic.name)),
        None => shape.clone().filter(|name| is_usual_game(name, &unplayed)),
    };
    let names: Vec<&str> = board.holes().map(|hole| board.name(hole)).collect();
    let cells: Option<Vec<_>> =
        board.cells().map(|cells| cells.iter().map(|cell| [cell.column, cell.row]).collect());
    let jumps: Vec<_> = board.jumps().iter().map(|jump| jump.holes().map(Hole::index)).collect();
    json!({
        "drawing": pegsat_report::drawing(board),
        "names": names,
        "lattice": board.lattice().map(Lattice::name),
        "cells": cells,
        "jumps": jumps,
        "start": start.numbers(),
        "goal": {"full": goal.full.numbers(), "empty": goal.empty.numbers(), "pegs": goal.pegs},
        "conditions": describe_conditions(problem),
        "marks": Marks::of(problem).numbered(),
        "ends": Marks::of_goal(problem).numbered(),
        "played": jump_numbers(prefix),
        "text": draw_problem(&unplayed),
        "name": menu_name,
        "shape": shape,
        "credit": classic.and_then(Classic::credit),
    })
}

pub(crate) fn jump_numbers(jumps: &[JumpId]) -> Vec<usize> {
    jumps.iter().map(|id| id.index()).collect()
}

fn describe_conditions(problem: &Problem) -> Value {
    let conditions = &problem.conditions;
    let carried: Vec<Value> =
        conditions.carry.iter().map(|carry| json!([carry.peg.index(), carry.to.map(Hole::index)])).collect();
    json!({
        "carry": carried,
        "watch": conditions.watch.map(Hole::index),
        "lastMove": conditions.last_move,
        "longMove": conditions.long_move,
    })
}

/// The standard problem before any jump is played.
fn unplayed(problem: &Problem) -> Problem {
    Problem { prefix: Vec::new(), variant: Variant::Standard, ..problem.clone() }
}

/// Whether a problem is the one that a built-in board's name alone poses.
fn is_usual_game(name: &str, problem: &Problem) -> bool {
    let usual = Spec { board: Some(name.to_owned()), ..Spec::default() }.pose();
    usual.is_ok_and(|usual| usual.problem == *problem)
}

/// The name of a built-in board. The catalog does not recognise rings, so those are looked for here.
fn built_in_name(board: &Board) -> Option<String> {
    if let Some(name) = catalog::name(board) {
        return Some(name);
    }
    let ring_name = format!("cycle:{}", board.size());
    let is_ring = catalog::board(&ring_name).is_ok_and(|ring| ring == *board);
    is_ring.then_some(ring_name)
}
