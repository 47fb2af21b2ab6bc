//! One plan of each set that the board's symmetries map to one another (the paper's section 4.3).

use pegsat_game::{Symmetry, Task};
use pegsat_sat::{Cnf, Lit};

use crate::skeleton::Step;

/// Plans seldom stay symmetric for longer than so many steps.
pub(crate) const DEPTH: usize = 4;

/// The first steps are no later in the order of jumps than their image, under each symmetry that
/// keeps the start and the goal.
pub(crate) fn lex_leader(cnf: &mut Cnf, task: &Task, steps: &[Step]) {
    for symmetry in Symmetry::of_task(task) {
        let pairs = steps
            .iter()
            .take(DEPTH)
            .flat_map(|step| task.board.jump_ids().map(|id| (step[id], step[symmetry.jump(id)])));
        cnf.lex_leads(pairs.collect::<Vec<(Lit, Lit)>>());
    }
}
