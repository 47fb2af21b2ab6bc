//! `counts`: how often each jump is played, with no order. It is the state equation and nothing more.
//!
//! Every plan gives a model, so UNSAT refutes. A model is only a bag of jumps, which may have no order that can be played.

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::Task;

use super::{Encoding, Layout, StepKind, Variables};
use crate::state_equation::{HoleEnds, balance};
use crate::unrolling::{State, Step, Unrolling};

pub(super) static COUNTS: Encoding = Encoding {
    name: "counts",
    revision: 1,
    summary: "no steps, only how often each jump is played; it refutes armies",
    step: StepKind::Bag,
    variables: Variables::Jumps,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |horizon| 4 + 4 * horizon,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    for times in 1..=layout.horizon {
        let mut jumps = layout.jumps().to_vec();
        jumps.retain(|&id| layout.pruning.ceiling(id).is_none_or(|most| most >= times));
        let step = Step::fresh(cnf, board, times, &jumps);
        if let Some(fewer) = unrolling.steps.last() {
            unary(cnf, fewer, &step);
        }
        unrolling.steps.push(step);
    }
    let last = State::fresh(cnf, board, Name::of("last"));
    let plays: Vec<Vec<Lit>> = board.jump_ids().map(|id| unrolling.plays(id)).collect();
    let counts: Vec<&[Lit]> = plays.iter().map(Vec::as_slice).collect();
    // A hole gets its first peg, and at most one more from each jump.
    let most_arrivals = task.most_jumps() + 1;
    for hole in board.holes() {
        let ends = HoleEnds { hole, first_peg: unrolling.start_peg(task, hole), last_peg: last[hole] };
        balance(cnf.family("balance"), board, ends, &counts, Some(most_arrivals));
    }
    unrolling.states.push(last);
    unrolling
}

/// A jump that is played k times is played k - 1 times.
fn unary(cnf: &mut Builder, fewer: &Step, more: &Step) {
    let cnf = cnf.family("unary");
    for (id, played) in more.jumps() {
        cnf.implies(played, [fewer[id]]);
    }
}
