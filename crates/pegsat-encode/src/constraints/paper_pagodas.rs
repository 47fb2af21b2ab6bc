//! The pagodas of the paper's Figure 3, on every state (section 3).

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Hole, Pagoda, Task};

use crate::unrolling::State;

/// No state has fewer pegs on a pagoda's holes than the goal needs there.
pub(crate) fn on_states(cnf: &mut Builder, task: &Task, pagodas: &[Pagoda], states: &[State]) {
    let cnf = cnf.family("on_states");
    for (number, pagoda) in (1..).zip(pagodas) {
        let needed = pagoda.goal_value(&task.goal) as usize;
        let holes: Vec<Hole> =
            task.board.holes().filter(|hole| pagoda.weights()[hole.index()] == 1).collect();
        for (steps, state) in states.iter().enumerate() {
            let pegs: Vec<Lit> = holes.iter().map(|&hole| state[hole]).collect();
            cnf.at_least(Name::of("floor").at(steps).at(number), &pegs, needed);
        }
    }
}
