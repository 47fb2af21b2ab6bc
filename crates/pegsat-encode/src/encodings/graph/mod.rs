//! `graph`: Blum and Furst's planning graph, as Kautz and Selman's Blackbox turns it into clauses.

mod levels;

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Board, Task};

use self::levels::Level;
use super::transition::{effects, frame_axioms, preconditions};
use super::{Encoding, Layout, StepKind, Variables};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static GRAPH: Encoding = Encoding {
    name: "graph",
    revision: 1,
    summary: "a planning graph with mutexes, and several disjoint jumps a step (as in Blackbox)",
    step: StepKind::Disjoint,
    variables: Variables::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 17,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    let mut level = Level::first(task);
    for _ in 0..layout.horizon {
        let reachable_jumps = level.advance(board, layout.jumps());
        let step = Step::fresh(cnf, board, unrolling.next_number(), &reachable_jumps);
        let after = State::from_fn(board, |hole| match level.known(hole) {
            Some(peg) => Lit::constant(peg),
            None => cnf.fresh(step.name("peg").hole(hole)),
        });
        preconditions(cnf, board, &step, unrolling.last_state());
        effects(cnf, board, &step, &after);
        frame_axioms(cnf, board, &step, unrolling.last_state(), &after);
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
        cnf.at_most_one(step.name("one_filler").hole(hole), step.filling(board, hole));
        cnf.at_most_one(step.name("one_emptier").hole(hole), step.emptying(board, hole));
    }
}

/// Two facts that the graph cannot reach together do not hold together.
fn fact_mutexes(cnf: &mut Builder, level: &Level, state: &State) {
    let cnf = cnf.family("fact_mutexes");
    for pair in level.mutexes() {
        cnf.add(pair.map(|fact| !state[fact.hole()].equals(fact.peg())));
    }
}
