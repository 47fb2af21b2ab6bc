//! One plan of each set that the board's symmetries map to one another (the paper's section 4.3).

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Board, Symmetry};

use crate::unrolling::Unrolling;

/// Plans seldom stay symmetric for longer than so many steps.
pub(crate) const DEPTH: usize = 4;

/// The first steps are no later in the order of jumps than their image, under each of these symmetries, which
/// keep the start and the goal. Steps without jump variables are compared by their states.
pub(crate) fn lex_leader(cnf: &mut Builder, board: &Board, symmetries: &[Symmetry], unrolling: &Unrolling) {
    let cnf = cnf.family("lex_leader");
    for (number, symmetry) in (1..).zip(symmetries) {
        let mut pairs: Vec<(Lit, Lit)> = Vec::new();
        for (index, step) in unrolling.opening().iter().enumerate().take(DEPTH) {
            // Moves are ordered by their sources first, as the rule for independent ones orders them.
            if let Some(moved) = unrolling.moves.get(index) {
                pairs.extend(
                    board.holes().map(|hole| (moved.source[hole], moved.source[symmetry.hole(hole)])),
                );
            }
            if step.entries().next().is_none() && unrolling.has_every_state() {
                let state = &unrolling.states[index + 1];
                pairs.extend(board.holes().map(|hole| (state[hole], state[symmetry.hole(hole)])));
            }
            pairs.extend(board.jump_ids().map(|id| (step[id], step[symmetry.jump(id)])));
        }
        cnf.lex_leads(Name::of("tied").at(number), pairs);
    }
}
