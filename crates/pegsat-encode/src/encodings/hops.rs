//! `hops`: one jump a step, and a counter of the jumps that begin a move. The Long-hop model of
//! Jefferson, Miguel, Miguel and Tarim, section 8.1.

use pegsat_cnf::{AtMost, Builder, Clauses, Lit, Name};
use pegsat_game::{Board, Task};

use super::Frame;
use super::transition::making;
use super::{Encoding, Parts, StepKind, operator};
use crate::names::Indexed;
use crate::unrolling::{Step, Unrolling};

pub(super) static HOPS: Encoding = Encoding {
    name: "hops",
    revision: 1,
    summary: "one jump a step, and a counter of new moves (the paper's Long-hop model)",
    step: StepKind::Jump,
    parts: Parts::Both,
    counts_moves: true,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 18,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let board = &task.board;
    let (mut unrolling, busy) = operator::steps(cnf, task, frame, task.most_jumps());
    let (mut landed, mut new_moves) = (moving(task), Vec::new());
    for (step, &busy) in unrolling.steps.iter().zip(&busy) {
        let goes_on = continues(cnf, board, step, &landed);
        let cnf = cnf.family("continues");
        new_moves.push(cnf.and(step.name("new"), [busy, !goes_on]));
        unrolling.continues.push(goes_on);
        landed = landings(cnf, board, step);
    }
    move_counter(cnf, &new_moves, frame);
    unrolling
}

/// For each hole, whether the prefix's peg can go on from it.
pub(crate) fn moving(task: &Task) -> Vec<Lit> {
    task.board.holes().map(|hole| Lit::constant(task.moving == Some(hole))).collect()
}

/// For each hole, the literal that a step's jump lands on it.
pub(crate) fn landings(cnf: &mut Clauses, board: &Board, step: &Step) -> Vec<Lit> {
    board
        .holes()
        .map(|hole| cnf.or(step.name("landed").hole(hole), making(board, step, hole, true)))
        .collect()
}

/// The literal that a step's jump starts where the last one landed. In an idle step it is false.
pub(crate) fn continues(cnf: &mut Builder, board: &Board, step: &Step, landed: &[Lit]) -> Lit {
    let cnf = cnf.family("continues");
    let goes_on = cnf.fresh(step.name("continues"));
    for (id, played) in step.entries() {
        let same_peg = landed[board[id].from.index()];
        cnf.implies(played, [!same_peg, goes_on]);
        cnf.implies(played, [same_peg, !goes_on]);
    }
    cnf.implies(goes_on, step.lits());
    goes_on
}

/// At most so many jumps begin a move, or else exactly so many.
fn move_counter(cnf: &mut Builder, new_moves: &[Lit], frame: &Frame<'_>) {
    let cnf = cnf.family("move_counter");
    if frame.exactly {
        return cnf.exactly(Name::of("moves"), Lit::TRUE, new_moves, frame.horizon);
    }
    let mut moves = AtMost::new(cnf, Name::of("moves"), frame.horizon);
    new_moves.iter().for_each(|&new_move| moves.add(cnf, new_move));
    moves.finish(cnf);
}
