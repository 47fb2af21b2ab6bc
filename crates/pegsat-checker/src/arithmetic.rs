//! Checking the evidence that needs no formula, and that some cases make up a goal.

use pegsat_encode::Weights;
use pegsat_game::{Branch, Classes, Hole, Position, Task};

use crate::{Case, Flaw, HoleNumbers, StoredBranch};

/// Checks that no number of jumps leaves as many pegs as the goal has.
pub(crate) fn check_count(task: &Task) -> Result<(), Flaw> {
    match task.jump_range() {
        None => Ok(()),
        Some(_) => Err("the number of pegs does not rule the goal out".to_owned()),
    }
}

/// Checks that the conditions plainly cannot be met.
pub(crate) fn check_conflict(task: &Task) -> Result<(), Flaw> {
    match task.conflict() {
        Some(_) => Ok(()),
        None => Err("the conditions are in no plain conflict".to_owned()),
    }
}

/// Checks that a chain of pagodas holds, and that it rules the goal out.
pub(crate) fn check_pagodas(task: &Task, chain: &[Weights]) -> Result<(), Flaw> {
    if Weights::chain(task, chain)?.refutes() {
        Ok(())
    } else {
        Err("the pagodas do not rule the goal out".to_owned())
    }
}

/// Checks that the branches are a whole tree, and that each leaf rules its case out.
pub(crate) fn check_branches(task: &Task, stored: &[StoredBranch]) -> Result<(), Flaw> {
    let mut branches = Vec::new();
    for branch in stored {
        branches.push(read_branch(task, branch)?);
    }
    Branch::check(task, &branches)
}

fn read_branch(task: &Task, stored: &StoredBranch) -> Result<Branch, Flaw> {
    match *stored {
        StoredBranch::Fork { jump: number, times, often_first } => {
            let Some(jump) = task.board.jump_ids().nth(number) else {
                return Err(format!("the board has no jump number {number}"));
            };
            Ok(Branch::Fork { jump, times, often_first })
        }
        StoredBranch::Leaf { ref pagoda, toll } => Ok(Branch::Leaf { weights: pagoda.unchecked()?, toll }),
    }
}

/// Checks that the sets of holes are colourings, and that they rule the goal out. No jump changes the parity of the
/// pegs on a colouring.
pub(crate) fn check_class(task: &Task, sets: &[HoleNumbers]) -> Result<(), Flaw> {
    let mut colourings = Vec::new();
    for holes in sets {
        colourings.push(Position::from_numbers(task.board.size(), holes)?);
    }
    Classes::check(&task.board, &colourings)?;
    if colourings.iter().any(|colouring| rules_out_goal(task, colouring)) {
        return Ok(());
    }
    if let Some(finishes) = single_peg_finishes(task)
        && finishes.iter().all(|&hole| rule_out_single_peg(task, &colourings, hole))
    {
        return Ok(());
    }
    Err("the colourings do not rule the goal out".to_owned())
}

/// Whether a position has an odd number of pegs on a colouring.
fn is_odd(position: &Position, colouring: &Position) -> bool {
    position.shared(colouring) % 2 == 1
}

/// Whether the start and the goal both fix every hole of a colouring, and differ in their parity on it.
fn rules_out_goal(task: &Task, colouring: &Position) -> bool {
    let is_fixed = |hole: Hole| task.goal.value(hole).is_some() && !task.choice.has(hole);
    colouring.pegs().all(is_fixed) && is_odd(&task.goal.full, colouring) != is_odd(&task.start, colouring)
}

/// Whether a single peg on this hole differs from the start in its parity on one of the colourings.
fn rule_out_single_peg(task: &Task, colourings: &[Position], hole: Hole) -> bool {
    colourings.iter().any(|colouring| colouring.has(hole) != is_odd(&task.start, colouring))
}

/// The holes where the last peg may stand, if the goal is a single peg and the start is fixed.
///
/// An open start gets `None`, because its parities are not known.
fn single_peg_finishes(task: &Task) -> Option<Vec<Hole>> {
    let goal = &task.goal;
    if goal.pegs != Some(1) || !task.choice.is_empty() {
        return None;
    }
    let allowed = if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() };
    Some(allowed.pegs().collect())
}

/// The task of each case, if the cases make up the goal.
///
/// They do if one case has the whole goal. For a goal of a single peg, it is enough that each finish that the class
/// allows is in some case.
pub(crate) fn tasks_of_cases(task: &Task, cases: &[Case]) -> Result<Vec<Task>, Flaw> {
    let mut case_tasks = Vec::new();
    let mut covered_finishes = Vec::new();
    let mut has_whole_goal = false;
    for case in cases {
        if let Some(numbers) = &case.finishes {
            let finishes = Position::from_numbers(task.board.size(), numbers)?;
            case_tasks.push(task.with_goal(task.goal.with_one_peg_on(finishes.clone())));
            covered_finishes.push(finishes);
        } else {
            case_tasks.push(task.clone());
            has_whole_goal = true;
        }
    }
    if !has_whole_goal {
        check_finishes_are_covered(task, &covered_finishes)?;
    }
    Ok(case_tasks)
}

/// Checks that the goal is a single peg, and that each finish that the class allows is in one of the sets.
fn check_finishes_are_covered(task: &Task, sets: &[Position]) -> Result<(), Flaw> {
    let board = &task.board;
    let Some(finishes) = single_peg_finishes(task) else {
        return Err("no case covers the goal".to_owned());
    };
    // The code that finds the colourings need not be trusted, because each one is checked here.
    let mut colourings = board.classes().basis().to_vec();
    colourings.retain(|holes| Classes::is_colouring(board, holes));
    for hole in finishes {
        let is_covered = sets.iter().any(|set| set.has(hole));
        if !is_covered && !rule_out_single_peg(task, &colourings, hole) {
            return Err(format!("no case has the last peg on {}", board.name(hole)));
        }
    }
    Ok(())
}
