//! `causal`: jumps and no states. Model B of Jefferson, Miguel, Miguel and Tarim, section 2.2.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Hole, Task};

use super::operator::{at_most_one_jump, idle_last};
use super::{Encoding, Layout, StepKind, Variables};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static CAUSAL: Encoding = Encoding {
    name: "causal",
    revision: 1,
    summary: "jumps only: each is supported by the latest earlier jump at its holes (the paper's model B)",
    step: StepKind::Jump,
    variables: Variables::Jumps,
    counts_moves: false,
    build,
    refusal: |_| None,
    // Its clauses grow long with the horizon, so they are reckoned by their literals.
    clauses_per_jump: |horizon| 8 + horizon * horizon / 30,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    for number in 1..=layout.horizon {
        unrolling.steps.push(Step::fresh(cnf, board, number, layout.jumps()));
    }
    let busy: Vec<Lit> = unrolling.steps.iter().map(|step| at_most_one_jump(cnf, step)).collect();
    idle_last(cnf.family("one_jump"), layout, &busy);
    let last = State::fresh(cnf, board, Name::of("last"));
    for hole in board.holes() {
        let Timeline { fills, empties } = timeline(cnf, task, &unrolling, hole, last[hole]);
        support(cnf, &empties, &fills);
        support(cnf, &fills, &empties);
    }
    unrolling.states.push(last);
    unrolling
}

/// What happens to a hole, event by event.
///
/// Each step is an event. The start comes before them, as an event that gives the hole its first value. The last state
/// comes after them, as an event that needs the hole's last value, and so destroys it.
struct Timeline {
    /// For each event, the literal that it fills the hole.
    fills: Vec<Lit>,
    /// For each event, the literal that it empties the hole.
    empties: Vec<Lit>,
}

fn timeline(cnf: &mut Builder, task: &Task, unrolling: &Unrolling, hole: Hole, last_peg: Lit) -> Timeline {
    let cnf = cnf.family("timeline");
    let first_peg = unrolling.start_peg(task, hole);
    let mut fills = vec![first_peg];
    for step in &unrolling.steps {
        fills.push(cnf.or(step.name("fills").hole(hole), step.filling(&task.board, hole)));
    }
    fills.push(!last_peg);
    let mut empties = vec![!first_peg];
    for step in &unrolling.steps {
        empties.push(cnf.or(step.name("empties").hole(hole), step.emptying(&task.board, hole)));
    }
    empties.push(last_peg);
    Timeline { fills, empties }
}

/// A jump that needs a value destroys it. So between any two that need it, one must restore it.
fn support(cnf: &mut Builder, needs: &[Lit], restores: &[Lit]) {
    let cnf = cnf.family("support");
    for later in 1..needs.len() {
        for earlier in 0..later {
            let restored_between = restores[earlier + 1..later].iter().copied();
            cnf.add([!needs[later], !needs[earlier]].into_iter().chain(restored_between));
        }
    }
}
