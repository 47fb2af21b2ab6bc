//! `counts`: how often each jump is played, with no order. It is the state equation and nothing more.
//!
//! Every plan gives a model, so UNSAT refutes. A model is only a bag of jumps, which may have no order that can be played.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::Task;

use super::{Encoding, Frame, Parts, StepKind};
use crate::constraints::operator_counts::balance;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static COUNTS: Encoding = Encoding {
    name: "counts",
    revision: 1,
    summary: "no steps, only how often each jump is played; it refutes armies",
    step: StepKind::Bag,
    parts: Parts::Jumps,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |horizon| 4 + 4 * horizon,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let (board, mut unrolling) = (&task.board, Unrolling::new(cnf, task));
    for times in 1..=frame.horizon {
        let jumps: Vec<_> = frame.jumps.iter().copied().filter(|&id| (frame.ceiling)(id) >= times).collect();
        let step = Step::fresh(cnf, board, times, &jumps);
        unrolling.steps.last().into_iter().for_each(|fewer| unary(cnf, fewer, &step));
        unrolling.steps.push(step);
    }
    let last = State::fresh(cnf, board, Name::of("last"));
    let counts: Vec<Vec<Lit>> = board.jump_ids().map(|id| unrolling.plays(id).collect()).collect();
    for hole in board.holes() {
        balance(
            cnf.family("balance"),
            board,
            hole,
            &counts,
            [unrolling.first(task, hole), last[hole]],
            task.most_jumps() + 1,
        );
    }
    unrolling.states.push(last);
    unrolling
}

/// A jump that is played k times is played k - 1 times.
fn unary(cnf: &mut Builder, fewer: &Step, more: &Step) {
    let cnf = cnf.family("unary");
    more.entries().for_each(|(id, played)| cnf.implies(played, [fewer[id]]));
}
