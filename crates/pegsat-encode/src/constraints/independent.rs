//! One order for jumps that share no hole (the paper's section 4.2).

use pegsat_game::{Board, JumpId};
use pegsat_sat::{Cnf, Lit};

use crate::StepKind;
use crate::skeleton::{Skeleton, Step};

/// Adds the rule that suits the kind of step.
pub(crate) fn order(cnf: &mut Cnf, board: &Board, kind: StepKind, skeleton: &Skeleton) {
    for index in 1..skeleton.steps.len() {
        match kind {
            StepKind::Jump => ascending(cnf, board, skeleton, index),
            StepKind::Disjoint => earliest_step(cnf, board, skeleton, index),
            StepKind::Round => earliest_round(cnf, board, &skeleton.steps[index - 1], &skeleton.steps[index]),
        }
    }
}

/// A jump does not follow a higher one that it is independent of. Two jumps in a row are independent
/// exactly when the second was legal before the first.
pub(crate) fn ascending(cnf: &mut Cnf, board: &Board, skeleton: &Skeleton, index: usize) {
    let (earlier, later) = (&skeleton.steps[index - 1], &skeleton.steps[index]);
    let mut higher = Lit::FALSE;
    for id in board.jump_ids().rev() {
        cnf.add([!later[id], !higher].into_iter().chain(skeleton.states[index - 1].forbidding(board[id])));
        higher = cnf.or([higher, earlier[id]]);
    }
}

/// A jump was not legal a step earlier, or it would have been played there.
fn earliest_step(cnf: &mut Cnf, board: &Board, skeleton: &Skeleton, index: usize) {
    for (id, played) in skeleton.steps[index].entries() {
        cnf.implies(played, skeleton.states[index - 1].forbidding(board[id]));
    }
}

/// Some jump has touched a jump's holes since its entry in the round before, or it would have been
/// played there.
fn earliest_round(cnf: &mut Cnf, board: &Board, earlier: &Step, later: &Step) {
    let places = |step: &Step| {
        let mut places = vec![usize::MAX; board.jumps().len()];
        for (place, (id, _)) in step.entries().enumerate() {
            places[id.index()] = place;
        }
        places
    };
    let (earlier_places, later_places) = (places(earlier), places(later));
    for (id, played) in later.entries().filter(|&(id, _)| earlier[id] != Lit::FALSE) {
        let mut neighbours: Vec<JumpId> =
            board[id].holes().iter().flat_map(|&hole| board.touching(hole)).copied().collect();
        neighbours.sort_unstable();
        neighbours.dedup();
        let since = neighbours
            .iter()
            .filter(|other| earlier_places[other.index()] > earlier_places[id.index()])
            .map(|&other| earlier[other]);
        let until = neighbours
            .iter()
            .filter(|other| later_places[other.index()] < later_places[id.index()])
            .map(|&other| later[other]);
        cnf.implies(played, since.chain(until));
    }
}
