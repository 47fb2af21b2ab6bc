//! The goal, and what the start implies about any last state: its class.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Hole, Position, Task};

use crate::unrolling::State;

/// If `guard` is true, the state has the goal's pegs and empty holes, and no jump if it must have none.
pub(crate) fn holes(cnf: &mut Builder, task: &Task, guard: Lit, last: &State) {
    let cnf = cnf.family("holes");
    for hole in task.board.holes() {
        if let Some(peg) = task.goal.value(hole) {
            cnf.implies(guard, [last[hole].equals(peg)]);
        }
    }
    if task.goal.stuck {
        for &jump in task.board.jumps() {
            cnf.implies(guard, last.forbidding(jump));
        }
    }
}

/// If `guard` is true, the goal's free holes bring the pegs up to the goal's number.
pub(crate) fn peg_count(cnf: &mut Builder, task: &Task, guard: Lit, last: &State) {
    let cnf = cnf.family("peg_count");
    let goal = &task.goal;
    match goal.pegs.map(|pegs| pegs.checked_sub(goal.full.count())) {
        Some(Some(loose)) => {
            let free: Vec<Lit> = goal.free().map(|hole| last[hole]).collect();
            cnf.exactly(Name::of("pegs"), guard, &free, loose);
        }
        Some(None) => cnf.add([!guard]),
        None => {}
    }
}

/// The state is in the start's class, as every state is. A solver cannot see that for itself.
pub(crate) fn class(
    cnf: &mut Builder,
    task: &Task,
    colourings: &[Position],
    chosen: &[(Hole, Lit)],
    last: &State,
) {
    let cnf = cnf.family("class");
    for (number, colouring) in (1..).zip(colourings) {
        let open = chosen.iter().filter(|(hole, _)| colouring.has(*hole)).map(|&(_, peg)| peg);
        let odd = cnf.parity(Name::of("odd").at(number), colouring.pegs().map(|hole| last[hole]).chain(open));
        cnf.add([odd.equals(colouring.shared(&task.start) % 2 == 1)]);
    }
}

/// If `guard` is true, the state is none of these positions.
pub(crate) fn exclude<'a>(
    cnf: &mut Builder,
    guard: Lit,
    last: &State,
    positions: impl IntoIterator<Item = &'a Position>,
) {
    let cnf = cnf.family("exclude");
    for position in positions {
        cnf.implies(
            guard,
            (0..position.size()).map(Hole::new).map(|hole| last[hole].equals(!position.has(hole))),
        );
    }
}
