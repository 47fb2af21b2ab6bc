//! One order for jumps that share no hole (the paper's section 4.2).
//!
//! Each rule here is about the step at some index and the step before it.

use pegsat_cnf::{Builder, Clauses, Lit};
use pegsat_game::{Board, JumpId, Task};

use crate::StepKind;
use crate::names::Indexed;
use crate::unrolling::{Step, Unrolling, free_steps, lit_or_false};

/// From revision 2, on a board of up to this many holes, each two sources get a clause and need no variable.
const MOST_HOLES_FOR_PAIRS: usize = 64;

/// Adds the rule that suits the kind of step. An inserted move stays where it is.
pub(crate) fn order(cnf: &mut Builder, task: &Task, kind: StepKind, revision: u32, unrolling: &Unrolling) {
    let board = &task.board;
    for index in 1..unrolling.steps.len() {
        if unrolling.inserted_at(index - 1).is_some() || unrolling.inserted_at(index).is_some() {
            continue;
        }
        match kind {
            StepKind::Jump => ascending(cnf, board, unrolling, index),
            // The step that continues the prefix costs nothing only where it is.
            StepKind::Move if index == free_steps(task) => {}
            StepKind::Move => ascending_moves(cnf, board, unrolling, index, revision),
            StepKind::Disjoint => earliest_step(cnf, board, unrolling, index),
            StepKind::Round => {
                earliest_round(cnf, board, &unrolling.steps[index - 1], &unrolling.steps[index]);
            }
            StepKind::Bag => {}
        }
    }
}

/// A jump does not follow a higher one that it is independent of. Two jumps in a row are independent
/// exactly when the second was legal before the first.
///
/// Where moves are counted, the rule is off if swapping the two would cut a move (section 8.2). It is
/// also off where a condition pins one of them.
pub(crate) fn ascending(cnf: &mut Builder, board: &Board, unrolling: &Unrolling, index: usize) {
    let cnf = cnf.family("ascending");
    let earlier = &unrolling.steps[index - 1];
    let later = &unrolling.steps[index];
    let exceptions = [
        lit_or_false(&unrolling.continues, index - 1),
        lit_or_false(&unrolling.continues, index + 1),
        unrolling.is_pinned(index - 1),
        unrolling.is_pinned(index),
    ];
    // The literal that the earlier step plays a higher jump than the one in hand.
    let mut higher = Lit::FALSE;
    for id in board.jump_ids().rev() {
        let dependent: Vec<Lit> = if unrolling.has_every_state() {
            unrolling.states[index - 1].forbidding(board[id]).into()
        } else {
            overlapping(board, id).into_iter().map(|other| earlier[other]).collect()
        };
        cnf.add([!later[id], !higher].into_iter().chain(exceptions).chain(dependent));
        higher = cnf.or(earlier.name("higher").jump(id), [higher, earlier[id]]);
    }
}

/// A move does not follow one from a higher hole if the two could swap places.
fn ascending_moves(cnf: &mut Builder, board: &Board, unrolling: &Unrolling, index: usize, revision: u32) {
    let cnf = cnf.family("ascending_moves");
    let dependent = if revision == 1 {
        dependent_in_revision_1(cnf, board, unrolling, index)
    } else {
        dependent(cnf, board, unrolling, index)
    };
    let pinned = unrolling.is_pinned(index);
    let earlier = &unrolling.moves[index - 1];
    let later = &unrolling.moves[index];
    if revision > 1 && board.size() <= MOST_HOLES_FOR_PAIRS {
        let mut higher_sources: Vec<Lit> = Vec::new();
        for hole in board.holes().rev() {
            for &higher in &higher_sources {
                cnf.add([!later.source[hole], !higher, dependent, pinned]);
            }
            higher_sources.push(earlier.source[hole]);
        }
    } else {
        // The literal that the earlier move starts from a higher hole than the one in hand.
        let mut higher = Lit::FALSE;
        for hole in board.holes().rev() {
            cnf.add([!later.source[hole], !higher, dependent, pinned]);
            let name = unrolling.steps[index - 1].name("higher").hole(hole);
            higher = cnf.or(name, [higher, earlier.source[hole]]);
        }
    }
}

/// A literal that is true only if some hole ties the two moves to their order. A hole ties them if both use it, and
/// not just to pass through.
fn dependent(cnf: &mut Clauses, board: &Board, unrolling: &Unrolling, index: usize) -> Lit {
    let step = &unrolling.steps[index];
    let earlier = &unrolling.moves[index - 1];
    let later = &unrolling.moves[index];
    let mut ties = Vec::new();
    for hole in board.holes() {
        if later.visited[hole] == Lit::FALSE && later.captured[hole] == Lit::FALSE {
            continue;
        }
        let before = unrolling.states[index - 1][hole];
        let between = unrolling.states[index][hole];
        let after = unrolling.states[index + 1][hole];
        let tie = cnf.fresh(step.name("tie").hole(hole));
        cnf.implies(tie, [earlier.visited[hole], earlier.captured[hole]]);
        cnf.implies(tie, [later.visited[hole], later.captured[hole]]);
        cnf.implies(tie, [before, between, after]);
        cnf.implies(tie, [!between, earlier.target[hole]]);
        cnf.implies(tie, [!between, later.captured[hole]]);
        cnf.implies(tie, [between, later.visited[hole]]);
        ties.push(tie);
    }
    let any_tie = cnf.fresh(step.name("dependent"));
    cnf.implies(any_tie, ties);
    any_tie
}

/// The literal that some hole ties the two moves to their order, with a variable for each of the three ways to.
fn dependent_in_revision_1(cnf: &mut Clauses, board: &Board, unrolling: &Unrolling, index: usize) -> Lit {
    let step = &unrolling.steps[index];
    let earlier = &unrolling.moves[index - 1];
    let later = &unrolling.moves[index];
    let mut ties = Vec::new();
    for hole in board.holes() {
        let before = unrolling.states[index - 1][hole];
        let between = unrolling.states[index][hole];
        let name = step.name("tie").hole(hole);
        let makes_room = cnf.and(name.at(1), [before, !between, later.visited[hole]]);
        let brings_the_captured_peg = cnf.and(name.at(2), [earlier.target[hole], later.captured[hole]]);
        let would_be_blocked = cnf.and(name.at(3), [earlier.visited[hole], later.target[hole]]);
        ties.extend([makes_room, brings_the_captured_peg, would_be_blocked]);
    }
    cnf.or(step.name("dependent"), ties)
}

/// A jump was not legal a step earlier, or it would have been played there.
fn earliest_step(cnf: &mut Builder, board: &Board, unrolling: &Unrolling, index: usize) {
    let cnf = cnf.family("earliest_step");
    for (id, played) in unrolling.steps[index].jumps() {
        cnf.implies(played, unrolling.states[index - 1].forbidding(board[id]));
    }
}

/// Some jump has touched a jump's holes since its entry in the round before, or it would have been
/// played there.
fn earliest_round(cnf: &mut Builder, board: &Board, earlier: &Step, later: &Step) {
    let cnf = cnf.family("earliest_round");
    let earlier_places = places(board, earlier);
    let later_places = places(board, later);
    for (later_place, (id, played)) in later.jumps().enumerate() {
        let Some(earlier_place) = earlier_places[id.index()] else {
            continue;
        };
        let overlapping = overlapping(board, id);
        let is_later_in_that_round =
            |other: &&JumpId| earlier_places[other.index()].is_some_and(|place| place > earlier_place);
        let is_earlier_in_this_round =
            |other: &&JumpId| later_places[other.index()].is_some_and(|place| place < later_place);
        let in_that_round = overlapping.iter().filter(is_later_in_that_round).map(|&other| earlier[other]);
        let in_this_round = overlapping.iter().filter(is_earlier_in_this_round).map(|&other| later[other]);
        cnf.implies(played, in_that_round.chain(in_this_round));
    }
}

/// For each jump of the board, its place in a round, if the round has it.
fn places(board: &Board, round: &Step) -> Vec<Option<usize>> {
    let mut places = vec![None; board.jumps().len()];
    for (place, (id, _)) in round.jumps().enumerate() {
        places[id.index()] = Some(place);
    }
    places
}

/// The jumps that share a hole with this one, which is among them.
fn overlapping(board: &Board, id: JumpId) -> Vec<JumpId> {
    let mut jumps: Vec<JumpId> =
        board[id].holes().iter().flat_map(|&hole| board.touching(hole)).copied().collect();
    jumps.sort_unstable();
    jumps.dedup();
    jumps
}
