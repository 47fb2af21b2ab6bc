//! `channel`: states and jumps, tied by three equivalences. Model C of Jefferson, Miguel, Miguel and
//! Tarim, section 2.2.

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::Task;

use super::Frame;
use super::operator::{idle_last, one_jump};
use super::transition::making;
use super::{Encoding, Parts, StepKind};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static CHANNEL: Encoding = Encoding {
    name: "channel",
    revision: 1,
    summary: "one jump a step, and three equivalences for each hole (the paper's model C)",
    step: StepKind::Jump,
    parts: Parts::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 16,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::spelled_out(cnf, task);
    let mut busy = Vec::new();
    for _ in 0..frame.horizon {
        let step = Step::fresh(cnf, board, unrolling.next(), frame.jumps);
        let after = State::fresh(cnf, board, step.name("peg"));
        for hole in board.holes() {
            let (was, is) = (unrolling.last()[hole], after[hole]);
            changes(
                cnf,
                step.name("differs").hole(hole),
                was,
                is,
                board.touching(hole).iter().map(|&id| step[id]),
            );
            peg_in(cnf, step.name("fills").hole(hole), was, is, making(board, &step, hole, true));
            peg_out(cnf, step.name("empties").hole(hole), was, is, making(board, &step, hole, false));
        }
        busy.push(one_jump(cnf, &step));
        unrolling.push(step, after);
    }
    idle_last(cnf.family("one_jump"), frame, &busy);
    unrolling
}

/// A hole stays as it is exactly when no jump that changes it is played.
fn changes(cnf: &mut Builder, name: Name, was: Lit, is: Lit, jumps: impl Iterator<Item = Lit>) {
    let cnf = cnf.family("changes");
    let differs = cnf.xor(name, was, is);
    exactly_when(cnf, differs, jumps);
}

/// It goes from empty to full exactly when a jump lands on it.
fn peg_in(cnf: &mut Builder, name: Name, was: Lit, is: Lit, jumps: impl Iterator<Item = Lit>) {
    let cnf = cnf.family("peg_in");
    let fills = cnf.and(name, [!was, is]);
    exactly_when(cnf, fills, jumps);
}

/// It goes from full to empty exactly when a jump starts from it or goes over it.
fn peg_out(cnf: &mut Builder, name: Name, was: Lit, is: Lit, jumps: impl Iterator<Item = Lit>) {
    let cnf = cnf.family("peg_out");
    let empties = cnf.and(name, [was, !is]);
    exactly_when(cnf, empties, jumps);
}

fn exactly_when(cnf: &mut Clauses, event: Lit, jumps: impl Iterator<Item = Lit>) {
    let jumps: Vec<Lit> = jumps.collect();
    for &played in &jumps {
        cnf.implies(played, [event]);
    }
    cnf.implies(event, jumps);
}
