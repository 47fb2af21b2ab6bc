//! The clauses that tie a step's jumps to the states before and after it, where no two of those
//! jumps share a hole.

use pegsat_cnf::Builder;
use pegsat_game::Board;

use crate::unrolling::{State, Step};

/// A jump that is played was legal.
pub(super) fn preconditions(cnf: &mut Builder, board: &Board, step: &Step, before: &State) {
    let cnf = cnf.family("preconditions");
    for (id, played) in step.jumps() {
        for needed in before.allowing(board[id]) {
            cnf.implies(played, [needed]);
        }
    }
}

/// A jump that is played flips its three holes.
pub(super) fn effects(cnf: &mut Builder, board: &Board, step: &Step, after: &State) {
    let cnf = cnf.family("effects");
    for (id, played) in step.jumps() {
        for flipped in after.forbidding(board[id]) {
            cnf.implies(played, [flipped]);
        }
    }
}

/// A hole changes only by a jump that changes it that way: Haas's explanatory frame axioms.
pub(super) fn frame_axioms(cnf: &mut Builder, board: &Board, step: &Step, before: &State, after: &State) {
    let cnf = cnf.family("frame_axioms");
    for hole in board.holes() {
        for peg in [true, false] {
            let holds_before = before[hole].equals(peg);
            let holds_after = after[hole].equals(peg);
            cnf.add([holds_before, !holds_after].into_iter().chain(step.setting(board, hole, peg)));
        }
    }
}
