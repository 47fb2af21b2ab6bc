//! `state`: states and no jumps, after Kautz and Selman's state-based encodings (1996). The paper
//! leaves it as future work.

use pegsat_cnf::{AtMost, Builder, Lit};
use pegsat_game::{Board, Hole, Jump, JumpId, Task};

use super::operator::idle_last;
use super::{Encoding, Layout, StepKind, Variables};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static STATE: Encoding = Encoding {
    name: "state",
    revision: 1,
    summary: "states only: two in a row differ as one jump would make them",
    step: StepKind::Jump,
    variables: Variables::States,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 10,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let around = jumps_by_hole(board, layout.jumps());
    let mut unrolling = Unrolling::with_start_variables(cnf, task);
    let mut busy = Vec::new();
    for _ in 0..layout.horizon {
        let step = Step::new(board, unrolling.next_number());
        let after = State::fresh(cnf, board, step.name("peg"));
        let Differences { gains, losses } = differences(cnf, board, &step, unrolling.last_state(), &after);
        busy.push(one_gain(cnf, board, &step, &gains));
        two_losses(cnf, &step, &losses);
        for hole in board.holes() {
            explanations(cnf, hole, &around[hole.index()], &gains, &losses);
        }
        unrolling.push(step, after);
    }
    idle_last(cnf.family("one_gain"), layout, &busy);
    unrolling
}

/// For each hole, those of these jumps that use it.
fn jumps_by_hole(board: &Board, jumps: &[JumpId]) -> Vec<Vec<Jump>> {
    let mut by_hole = Vec::new();
    for hole in board.holes() {
        let ids = board.touching(hole).iter().filter(|id| jumps.binary_search(id).is_ok());
        by_hole.push(ids.map(|&id| board[id]).collect());
    }
    by_hole
}

/// How two states differ.
struct Differences {
    /// For each hole, the literal that it gains a peg.
    gains: State,
    /// For each hole, the literal that it loses its peg.
    losses: State,
}

fn differences(cnf: &mut Builder, board: &Board, step: &Step, before: &State, after: &State) -> Differences {
    let cnf = cnf.family("differences");
    let gain = step.name("gain");
    let gains = State::from_fn(board, |hole| cnf.and(gain.hole(hole), [!before[hole], after[hole]]));
    let loss = step.name("loss");
    let losses = State::from_fn(board, |hole| cnf.and(loss.hole(hole), [before[hole], !after[hole]]));
    Differences { gains, losses }
}

/// At most one hole gains a peg. Gives the literal that one does.
fn one_gain(cnf: &mut Builder, board: &Board, step: &Step, gains: &State) -> Lit {
    let rungs = board.holes().map(|hole| (step.name("seen").hole(hole), gains[hole]));
    cnf.family("one_gain").one_or_none(step.name("one_gain"), step.name("busy"), rungs)
}

/// At most two holes lose a peg.
fn two_losses(cnf: &mut Builder, step: &Step, losses: &State) {
    let cnf = cnf.family("two_losses");
    let mut lost = AtMost::new(cnf, step.name("losses"), 2);
    for &loss in losses.lits() {
        lost.add(cnf, loss);
    }
    lost.finish(cnf);
}

/// A hole loses its peg only if one of the jumps that take it has a gain where it lands. A hole gains a peg only if one
/// of the jumps that land there has a loss where it goes over, and the two losses must be those of one jump.
fn explanations(cnf: &mut Builder, hole: Hole, around: &[Jump], gains: &State, losses: &State) {
    let cnf = cnf.family("explanations");
    let taking = around.iter().filter(|jump| jump.to != hole);
    let landing = around.iter().filter(|jump| jump.to == hole);
    cnf.implies(losses[hole], taking.map(|jump| gains[jump.to]));
    cnf.implies(gains[hole], landing.clone().map(|jump| losses[jump.over]));

    // The two holes that each landing jump empties, in both orders.
    let emptied_pairs: Vec<(Hole, Hole)> =
        landing.flat_map(|jump| [(jump.from, jump.over), (jump.over, jump.from)]).collect();
    for &(emptied, _) in &emptied_pairs {
        let pairs_with_it = emptied_pairs.iter().filter(|&&(first, _)| first == emptied);
        let partners = pairs_with_it.map(|&(_, partner)| losses[partner]);
        cnf.add([!gains[hole], !losses[emptied]].into_iter().chain(partners));
    }
}
