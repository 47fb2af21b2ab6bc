//! `operator`: one jump a step. Model A of Jefferson, Miguel, Miguel and Tarim, section 2.1.

use pegsat_cnf::{Builder, Clauses, Lit};
use pegsat_game::{Board, JumpId, Task};

use super::transition::{effects, frame_axioms, preconditions};
use super::{Encoding, Layout, StepKind, Variables};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static OPERATOR: Encoding = Encoding {
    name: "operator",
    revision: 1,
    summary: "one jump a step, with explanatory frame axioms (the paper's model A)",
    step: StepKind::Jump,
    variables: Variables::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 11,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let mut unrolling = Unrolling::with_start_variables(cnf, task);
    add_steps(cnf, &task.board, layout, layout.horizon, &mut unrolling);
    unrolling
}

/// Adds this many steps, of which the idle ones come last. Gives for each the literal that it has a jump.
pub(super) fn add_steps(
    cnf: &mut Builder,
    board: &Board,
    layout: &Layout<'_>,
    count: usize,
    unrolling: &mut Unrolling,
) -> Vec<Lit> {
    let mut busy = Vec::new();
    for _ in 0..count {
        busy.push(add_step(cnf, board, layout.jumps(), unrolling));
    }
    idle_last(cnf.family("one_jump"), layout, &busy);
    busy
}

/// The steps that the goal needs are busy, and no busy step follows an idle one.
pub(crate) fn idle_last(cnf: &mut Clauses, layout: &Layout<'_>, busy: &[Lit]) {
    let (needed, optional) = busy.split_at(layout.busy_steps.min(busy.len()));
    for &is_busy in needed {
        cnf.add([is_busy]);
    }
    for &[earlier, later] in optional.array_windows() {
        cnf.implies(later, [earlier]);
    }
}

/// Adds a step of at most one jump, and gives the literal that is true when it has one.
pub(crate) fn add_step(cnf: &mut Builder, board: &Board, jumps: &[JumpId], unrolling: &mut Unrolling) -> Lit {
    let step = Step::fresh(cnf, board, unrolling.next_number(), jumps);
    let after = State::fresh(cnf, board, step.name("peg"));
    preconditions(cnf, board, &step, unrolling.last_state());
    effects(cnf, board, &step, &after);
    frame_axioms(cnf, board, &step, unrolling.last_state(), &after);
    let busy = at_most_one_jump(cnf, &step);
    unrolling.push(step, after);
    busy
}

/// At most one jump. Gives the literal that there is one.
pub(super) fn at_most_one_jump(cnf: &mut Builder, step: &Step) -> Lit {
    let rungs = step.jumps().map(|(id, played)| (step.name("seen").jump(id), played));
    cnf.family("one_jump").one_or_none(step.name("one_jump"), step.name("busy"), rungs)
}
