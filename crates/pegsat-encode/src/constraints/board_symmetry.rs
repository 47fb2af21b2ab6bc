//! One plan of each set that the board's symmetries map to one another (the paper's section 4.3).

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Board, Symmetry};

use crate::unrolling::{State, Unrolling};

/// Only this many steps are compared, because plans seldom stay symmetric for longer.
pub(crate) const DEPTH: usize = 4;

/// The first steps come no later, in the order of the jumps, than their image under each of these symmetries. The
/// symmetries must keep the start and the goal.
pub(crate) fn lex_leader(cnf: &mut Builder, board: &Board, symmetries: &[Symmetry], unrolling: &Unrolling) {
    let cnf = cnf.family("lex_leader");
    for (number, symmetry) in (1..).zip(symmetries) {
        cnf.lex_leads(Name::of("tied").at(number), compared_pairs(board, symmetry, unrolling));
    }
}

/// The literals that describe the first steps, each with its image, in the order in which they are compared.
fn compared_pairs(board: &Board, symmetry: &Symmetry, unrolling: &Unrolling) -> Vec<(Lit, Lit)> {
    let by_holes = |state: &State| -> Vec<(Lit, Lit)> {
        board.holes().map(|hole| (state[hole], state[symmetry.hole(hole)])).collect()
    };
    let mut pairs = Vec::new();
    for (index, step) in unrolling.opening().iter().enumerate().take(DEPTH) {
        // Moves are ordered by their sources first, as the rule for independent moves orders them.
        if let Some(moved) = unrolling.moves.get(index) {
            pairs.extend(by_holes(&moved.source));
        }
        // A step without jump variables is compared by the state after it.
        if step.jumps().next().is_none() && unrolling.has_every_state() {
            pairs.extend(by_holes(&unrolling.states[index + 1]));
        }
        pairs.extend(board.jump_ids().map(|id| (step[id], step[symmetry.jump(id)])));
    }
    pairs
}
