//! How many pegs a start has, where the solver chooses them.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::Task;

use crate::unrolling::Unrolling;

/// The number of pegs on the open holes is one that the task allows. If the number of jumps is prescribed, the last
/// state has that many pegs fewer than the first.
pub(crate) fn start_pegs(cnf: &mut Builder, task: &Task, unrolling: &Unrolling) {
    let cnf = cnf.family("start_pegs");
    let choice = &task.choice;
    let name = Name::of("start_pegs");
    let open_pegs = unrolling.open_pegs();
    if let Some(pegs) = choice.pegs() {
        cnf.exactly(name, Lit::TRUE, &open_pegs, pegs);
    } else if choice.most < open_pegs.len() {
        let total = cnf.count(name, &open_pegs, choice.most + 1);
        cnf.add([!total[choice.most]]);
    }
    if let Some(jumps) = choice.jumps {
        // The first state's pegs and the last state's empty holes add up to the board's holes and the pegs taken.
        let mut counted = Vec::new();
        for hole in task.board.holes() {
            counted.push(unrolling.start_peg(task, hole));
            counted.push(!unrolling.last_state()[hole]);
        }
        cnf.exactly(Name::of("taken"), Lit::TRUE, &counted, task.board.size() + jumps);
    }
}
