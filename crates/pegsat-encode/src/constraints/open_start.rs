//! How many pegs a start has, where the solver chooses them.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::Task;

use crate::unrolling::Unrolling;

/// The open holes have as many pegs as they may. Any number of jumps that is prescribed takes as many away.
pub(crate) fn start_pegs(cnf: &mut Builder, task: &Task, unrolling: &Unrolling) {
    let (cnf, choice, name) = (cnf.family("start_pegs"), &task.choice, Name::of("start_pegs"));
    let chosen: Vec<Lit> = unrolling.chosen.iter().map(|&(_, peg)| peg).collect();
    if let Some(pegs) = choice.pegs() {
        cnf.exactly(name, Lit::TRUE, &chosen, pegs);
    } else if choice.most < chosen.len() {
        let total = cnf.count(name, &chosen, choice.most + 1);
        cnf.add([!total[choice.most]]);
    }
    if let Some(jumps) = choice.jumps {
        let ends = task.board.holes().flat_map(|hole| [unrolling.first(task, hole), !unrolling.last()[hole]]);
        cnf.exactly(Name::of("taken"), Lit::TRUE, &ends.collect::<Vec<_>>(), task.board.size() + jumps);
    }
}
