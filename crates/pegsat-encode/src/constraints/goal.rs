//! The goal, and what the start implies about any last state: its class.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Goal, Hole, Position, Task};

use crate::unrolling::{OpenHole, State};

/// The guard of a constraint that holds whatever is assumed.
pub(crate) const ALWAYS: Lit = Lit::TRUE;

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
pub(crate) fn peg_count(cnf: &mut Builder, goal: &Goal, guard: Lit, last: &State) {
    let cnf = cnf.family("peg_count");
    let Some(pegs) = goal.pegs else {
        return;
    };
    let Some(on_free_holes) = pegs.checked_sub(goal.full.count()) else {
        // The holes that must be full are too many already.
        cnf.add([!guard]);
        return;
    };
    let free: Vec<Lit> = goal.free().map(|hole| last[hole]).collect();
    cnf.exactly(Name::of("pegs"), guard, &free, on_free_holes);
}

/// The state has the start's parity on each colouring, as every state has. A solver cannot see that for itself.
pub(crate) fn class(
    cnf: &mut Builder,
    task: &Task,
    colourings: &[Position],
    open_holes: &[OpenHole],
    last: &State,
) {
    let cnf = cnf.family("class");
    for (number, colouring) in (1..).zip(colourings) {
        // The start's open pegs are variables, so they are counted on the side of the last state.
        let last_pegs = colouring.pegs().map(|hole| last[hole]);
        let open_pegs = open_holes.iter().filter(|open| colouring.has(open.hole)).map(|open| open.peg);
        let odd = cnf.parity(Name::of("odd").at(number), last_pegs.chain(open_pegs));
        let start_is_odd = colouring.shared(&task.start) % 2 == 1;
        cnf.add([odd.equals(start_is_odd)]);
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
        let holes = (0..position.size()).map(Hole::new);
        let differences = holes.map(|hole| last[hole].equals(!position.has(hole)));
        cnf.implies(guard, differences);
    }
}
