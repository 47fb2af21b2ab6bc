//! `state`: states and no jumps, after Kautz and Selman's state-based encodings (1996). The paper
//! leaves it as future work.

use pegsat_cnf::{AtMost, Builder, Lit};
use pegsat_game::{Board, Hole, Jump, JumpId, Task};

use super::Frame;
use super::operator::idle_last;
use super::{Encoding, Parts, StepKind};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static STATE: Encoding = Encoding {
    name: "state",
    revision: 1,
    summary: "states only: two in a row differ as one jump would make them",
    step: StepKind::Jump,
    parts: Parts::States,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 10,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let board = &task.board;
    let around = jumps_by_hole(board, frame.jumps);
    let mut unrolling = Unrolling::spelled_out(cnf, task);
    let mut busy = Vec::new();
    for _ in 0..frame.horizon {
        let step = Step::new(board, unrolling.next());
        let after = State::fresh(cnf, board, step.name("peg"));
        let [gains, losses] =
            [true, false].map(|peg| differences(cnf, board, &step, unrolling.last(), &after, peg));
        busy.push(one_gain(cnf, board, &step, &gains));
        two_losses(cnf, &step, &losses);
        for hole in board.holes() {
            explanations(cnf, hole, &around[hole.index()], &gains, &losses);
        }
        unrolling.push(step, after);
    }
    idle_last(cnf.family("one_gain"), frame, &busy);
    unrolling
}

fn jumps_by_hole(board: &Board, jumps: &[JumpId]) -> Vec<Vec<Jump>> {
    let usable = |hole: Hole| {
        board
            .touching(hole)
            .iter()
            .filter(|id| jumps.binary_search(id).is_ok())
            .map(|&id| board[id])
            .collect()
    };
    board.holes().map(usable).collect()
}

/// For each hole, the literal that it takes on this value.
fn differences(
    cnf: &mut Builder,
    board: &Board,
    step: &Step,
    before: &State,
    after: &State,
    peg: bool,
) -> State {
    let cnf = cnf.family("differences");
    let name = step.name(if peg { "gain" } else { "loss" });
    let change = |hole| cnf.and(name.hole(hole), [before[hole].equals(!peg), after[hole].equals(peg)]);
    State(board.holes().map(change).collect())
}

/// At most one hole gains a peg. Gives the literal that one does.
fn one_gain(cnf: &mut Builder, board: &Board, step: &Step, gains: &State) -> Lit {
    let rungs = board.holes().map(|hole| (step.name("seen").hole(hole), gains[hole]));
    cnf.family("one_gain").one_or_none(step.name("one_gain"), step.name("busy"), rungs)
}

/// At most two holes lose one.
fn two_losses(cnf: &mut Builder, step: &Step, losses: &State) {
    let cnf = cnf.family("two_losses");
    let mut lost = AtMost::new(cnf, step.name("losses"), 2);
    losses.0.iter().for_each(|&loss| lost.add(cnf, loss));
    lost.finish(cnf);
}

/// A loss needs a gain where its jump would land. A gain needs a loss beside it, and each such loss
/// needs the other of its jump.
fn explanations(cnf: &mut Builder, hole: Hole, around: &[Jump], gains: &State, losses: &State) {
    let cnf = cnf.family("explanations");
    let (landing, taking): (Vec<Jump>, Vec<Jump>) = around.iter().partition(|jump| jump.to == hole);
    cnf.implies(losses[hole], taking.iter().map(|jump| gains[jump.to]));
    cnf.implies(gains[hole], landing.iter().map(|jump| losses[jump.over]));
    let pairs = || landing.iter().flat_map(|jump| [(jump.from, jump.over), (jump.over, jump.from)]);
    for (one, _) in pairs() {
        let partners = pairs().filter(|&(same, _)| same == one).map(|(_, partner)| losses[partner]);
        cnf.add([!gains[hole], !losses[one]].into_iter().chain(partners));
    }
}
