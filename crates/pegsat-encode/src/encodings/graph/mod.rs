//! `graph`: Blum and Furst's planning graph, as Kautz and Selman's Blackbox turns it into clauses.

mod levels;

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Board, Task};

use self::levels::Level;
use super::Frame;
use super::transition::{effects, frame_axioms, making, preconditions};
use super::{Encoding, Parts, StepKind};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static GRAPH: Encoding = Encoding {
    name: "graph",
    revision: 1,
    summary: "a planning graph with mutexes, and several disjoint jumps a step (as in Blackbox)",
    step: StepKind::Disjoint,
    parts: Parts::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 17,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    let mut level = Level::first(task);
    for _ in 0..frame.horizon {
        let step = Step::fresh(cnf, board, unrolling.next(), &level.advance(board, frame.jumps));
        let peg =
            |hole| level.known(hole).map_or_else(|| cnf.fresh(step.name("peg").hole(hole)), Lit::constant);
        let after = State(board.holes().map(peg).collect());
        preconditions(cnf, board, &step, unrolling.last());
        effects(cnf, board, &step, &after);
        frame_axioms(cnf, board, &step, unrolling.last(), &after);
        jump_mutexes(cnf, board, &step);
        fact_mutexes(cnf, &level, &after);
        unrolling.push(step, after);
    }
    unrolling
}

/// No two jumps of a step empty the same hole, or fill it. Their preconditions keep the rest apart.
fn jump_mutexes(cnf: &mut Builder, board: &Board, step: &Step) {
    let cnf = cnf.family("jump_mutexes");
    for hole in board.holes() {
        for (peg, family) in [(true, "one_filler"), (false, "one_emptier")] {
            cnf.at_most_one(step.name(family).hole(hole), making(board, step, hole, peg));
        }
    }
}

/// Two facts that the graph cannot reach together do not hold together.
fn fact_mutexes(cnf: &mut Builder, level: &Level, state: &State) {
    let cnf = cnf.family("fact_mutexes");
    for pair in level.mutexes() {
        cnf.add(pair.map(|(hole, peg)| !state[hole].equals(peg)));
    }
}
