//! `operator`: one jump a step. Model A of Jefferson, Miguel, Miguel and Tarim, section 2.1.

use pegsat_cnf::{Builder, Clauses, Lit};
use pegsat_game::{Board, JumpId, Task};

use super::Frame;
use super::transition::{effects, frame_axioms, preconditions};
use super::{Encoding, Parts, StepKind};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static OPERATOR: Encoding = Encoding {
    name: "operator",
    revision: 1,
    summary: "one jump a step, with explanatory frame axioms (the paper's model A)",
    step: StepKind::Jump,
    parts: Parts::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 11,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    steps(cnf, task, frame, frame.horizon).0
}

/// So many steps, and for each the literal that it has a jump. Idle ones come last.
pub(super) fn steps(
    cnf: &mut Builder,
    task: &Task,
    frame: &Frame<'_>,
    count: usize,
) -> (Unrolling, Vec<Lit>) {
    let mut unrolling = Unrolling::spelled_out(cnf, task);
    let busy: Vec<Lit> = (0..count).map(|_| extend(cnf, &task.board, frame.jumps, &mut unrolling)).collect();
    idle_last(cnf.family("one_jump"), frame, &busy);
    (unrolling, busy)
}

/// The steps that the goal needs are busy, and no busy step follows an idle one.
pub(crate) fn idle_last(cnf: &mut Clauses, frame: &Frame<'_>, busy: &[Lit]) {
    let least = frame.least.min(busy.len());
    for &needed in &busy[..least] {
        cnf.add([needed]);
    }
    for pair in busy[least..].windows(2) {
        cnf.implies(pair[1], [pair[0]]);
    }
}

/// Adds a step of at most one jump, and gives the literal that is true when it has one.
pub(crate) fn extend(cnf: &mut Builder, board: &Board, jumps: &[JumpId], unrolling: &mut Unrolling) -> Lit {
    let step = Step::fresh(cnf, board, unrolling.next(), jumps);
    let after = State::fresh(cnf, board, step.name("peg"));
    preconditions(cnf, board, &step, unrolling.last());
    effects(cnf, board, &step, &after);
    frame_axioms(cnf, board, &step, unrolling.last(), &after);
    let busy = one_jump(cnf, &step);
    unrolling.push(step, after);
    busy
}

/// At most one jump. Gives the literal that there is one.
pub(super) fn one_jump(cnf: &mut Builder, step: &Step) -> Lit {
    let rungs = step.entries().map(|(id, played)| (step.name("seen").jump(id), played));
    cnf.family("one_jump").one_or_none(step.name("one_jump"), step.name("busy"), rungs)
}
