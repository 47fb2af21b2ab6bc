//! `causal`: jumps and no states. Model B of Jefferson, Miguel, Miguel and Tarim, section 2.2.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Hole, Task};

use super::Frame;
use super::operator::{idle_last, one_jump};
use super::transition::making;
use super::{Encoding, Parts, StepKind};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static CAUSAL: Encoding = Encoding {
    name: "causal",
    revision: 1,
    summary: "jumps only: each is supported by the latest earlier jump at its holes (the paper's model B)",
    step: StepKind::Jump,
    parts: Parts::Jumps,
    counts_moves: false,
    build,
    refusal: |_| None,
    // Its clauses grow long with the horizon, so they are reckoned by their literals.
    clauses_per_jump: |horizon| 8 + horizon * horizon / 30,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    unrolling.steps =
        (1..=frame.horizon).map(|number| Step::fresh(cnf, board, number, frame.jumps)).collect();
    let busy: Vec<Lit> = unrolling.steps.iter().map(|step| one_jump(cnf, step)).collect();
    idle_last(cnf.family("one_jump"), frame, &busy);
    let last = State::fresh(cnf, board, Name::of("last"));
    for hole in board.holes() {
        let [fills, empties] =
            [true, false].map(|peg| timeline(cnf, task, &unrolling, hole, peg, last[hole]));
        support(cnf, &empties, &fills);
        support(cnf, &fills, &empties);
    }
    unrolling.states.push(last);
    unrolling
}

/// For each step, whether its jump gives a hole this value. The start comes before them, as a step
/// that gives the hole its first value, and the last state after, as one that needs its last.
fn timeline(
    cnf: &mut Builder,
    task: &Task,
    unrolling: &Unrolling,
    hole: Hole,
    peg: bool,
    last: Lit,
) -> Vec<Lit> {
    let cnf = cnf.family("timeline");
    let mut events = vec![unrolling.first(task, hole).equals(peg)];
    let name = |step: &Step| step.name(if peg { "fills" } else { "empties" }).hole(hole);
    events
        .extend(unrolling.steps.iter().map(|step| cnf.or(name(step), making(&task.board, step, hole, peg))));
    events.push(last.equals(!peg));
    events
}

/// A jump that needs a value destroys it. So between any two that need it, one must restore it.
fn support(cnf: &mut Builder, needs: &[Lit], restores: &[Lit]) {
    let cnf = cnf.family("support");
    for later in 1..needs.len() {
        for earlier in 0..later {
            cnf.add(
                [!needs[later], !needs[earlier]]
                    .into_iter()
                    .chain(restores[earlier + 1..later].iter().copied()),
            );
        }
    }
}
