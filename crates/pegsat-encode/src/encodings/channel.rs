//! `channel`: states and jumps, tied by three equivalences. Model C of Jefferson, Miguel, Miguel and
//! Tarim, section 2.2.

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::Task;

use super::operator::{at_most_one_jump, idle_last};
use super::{Encoding, Layout, StepKind, Variables};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static CHANNEL: Encoding = Encoding {
    name: "channel",
    revision: 1,
    summary: "one jump a step, and three equivalences for each hole (the paper's model C)",
    step: StepKind::Jump,
    variables: Variables::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 16,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::with_start_variables(cnf, task);
    let mut busy = Vec::new();
    for _ in 0..layout.horizon {
        let step = Step::fresh(cnf, board, unrolling.next_number(), layout.jumps());
        let after = State::fresh(cnf, board, step.name("peg"));
        for hole in board.holes() {
            let was = unrolling.last_state()[hole];
            let is = after[hole];
            let touching = board.touching(hole).iter().map(|&id| step[id]);
            changes(cnf, step.name("differs").hole(hole), was, is, touching);
            peg_in(cnf, step.name("fills").hole(hole), was, is, step.filling(board, hole));
            peg_out(cnf, step.name("empties").hole(hole), was, is, step.emptying(board, hole));
        }
        busy.push(at_most_one_jump(cnf, &step));
        unrolling.push(step, after);
    }
    idle_last(cnf.family("one_jump"), layout, &busy);
    unrolling
}

/// A hole stays as it is exactly when no jump that changes it is played.
fn changes(cnf: &mut Builder, name: Name, was: Lit, is: Lit, jumps: impl Iterator<Item = Lit>) {
    let cnf = cnf.family("changes");
    let differs = cnf.xor(name, was, is);
    exactly_when(cnf, differs, jumps);
}

/// A hole goes from empty to full exactly when a jump lands on it.
fn peg_in(cnf: &mut Builder, name: Name, was: Lit, is: Lit, jumps: impl Iterator<Item = Lit>) {
    let cnf = cnf.family("peg_in");
    let fills = cnf.and(name, [!was, is]);
    exactly_when(cnf, fills, jumps);
}

/// A hole goes from full to empty exactly when a jump starts from it or goes over it.
fn peg_out(cnf: &mut Builder, name: Name, was: Lit, is: Lit, jumps: impl Iterator<Item = Lit>) {
    let cnf = cnf.family("peg_out");
    let empties = cnf.and(name, [was, !is]);
    exactly_when(cnf, empties, jumps);
}

/// The event happens exactly when one of these jumps is played.
fn exactly_when(cnf: &mut Clauses, event: Lit, jumps: impl Iterator<Item = Lit>) {
    let jumps: Vec<Lit> = jumps.collect();
    for &played in &jumps {
        cnf.implies(played, [event]);
    }
    cnf.implies(event, jumps);
}
