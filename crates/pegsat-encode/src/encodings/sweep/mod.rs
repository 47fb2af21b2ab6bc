//! `sweep`: all of the board's jumps in a fixed order, several rounds over, each played or not.
//!
//! The general idea is Balyo's relaxed exists-step, and Cardellini, Giunchiglia and Maratea's
//! patterns. Here the jumps over one hole make one entry of the list, as they exclude one another.

mod order;
mod plane;

use pegsat_cnf::{Amo, Builder, Lit, Name};
use pegsat_game::{Board, Hole, Jump, Task};

pub use self::order::{Order, Shape};
use super::Frame;
use super::{Encoding, Parts, StepKind, trail};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static SWEEP: Encoding = Encoding {
    name: "sweep",
    revision: 1,
    summary: "rounds over all jumps in a fixed order; a few rounds find a plan quickly",
    step: StepKind::Round,
    parts: Parts::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 10,
};

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    let mut entry = Vec::new();
    let pause = |cnf: &mut Builder, unrolling: &mut Unrolling, rounds: usize| {
        frame.pauses.contains(&rounds).then(|| trail::insert(cnf, board, frame.jumps, unrolling));
    };
    pause(cnf, &mut unrolling, 0);
    for (rounds, round) in (1..).zip(&frame.rounds) {
        let mut step = Step::new(board, unrolling.next());
        let mut state = unrolling.last().clone();
        let first = cnf.variables();
        for (number, jumps) in
            (1..).zip(round.chunk_by(|&left, &right| board[left].over == board[right].over))
        {
            entry.clear();
            for &id in jumps.iter().filter(|&&id| !state.allowing(board[id]).contains(&Lit::FALSE)) {
                step.allow(cnf, id);
                entry.push((board[id], step[id]));
            }
            one_capture(cnf, step.name("one_capture").at(number), &entry);
            hand_over(cnf, step.name("held").at(number), &entry, &mut state);
        }
        name_state(cnf, board, &step, &state, first);
        unrolling.push(step, state);
        pause(cnf, &mut unrolling, rounds);
    }
    unrolling
}

/// At most one jump of an entry is played. Those in opposite directions have opposite preconditions.
fn one_capture(cnf: &mut Builder, name: Name, entry: &[(Jump, Lit)]) {
    let cnf = cnf.family("one_capture");
    if cnf.counting().amo.is_some_and(|amo| amo != Amo::Pairwise) {
        return cnf.at_most_one(name, entry.iter().map(|&(_, played)| played));
    }
    for (index, &(jump, played)) in entry.iter().enumerate() {
        for &(_, other) in
            entry[..index].iter().filter(|(other, _)| other.from != jump.to && other.to != jump.from)
        {
            cnf.add([!played, !other]);
        }
    }
}

/// Each hole of an entry gets a new variable, which differs from the old one just if a jump of the
/// entry uses up the old value.
fn hand_over(cnf: &mut Builder, name: Name, entry: &[(Jump, Lit)], state: &mut State) {
    let cnf = cnf.family("hand_over");
    let mut holes: Vec<Hole> = entry.iter().flat_map(|(jump, _)| jump.holes()).collect();
    holes.sort_unstable();
    holes.dedup();
    for hole in holes {
        let needing = |peg: bool| {
            entry
                .iter()
                .filter(move |(jump, _)| jump.preconditions().contains(&(hole, peg)))
                .map(|&(_, played)| played)
        };
        let before = state[hole];
        if let Some(peg) = before.known() {
            state[hole] = cnf.or_as(name.hole(hole), needing(peg), !peg);
            continue;
        }
        state[hole] = cnf.fresh(name.hole(hole));
        for peg in [true, false] {
            let (was, is) = (before.equals(peg), state[hole].equals(peg));
            for played in needing(peg) {
                cnf.implies(played, [was]);
                cnf.implies(played, [!is]);
            }
            cnf.implies(was, needing(peg).chain([is]));
        }
    }
}

/// The variables that a round leaves for its holes are the pegs after it. Those up to `first` are older.
fn name_state(cnf: &mut Builder, board: &Board, step: &Step, state: &State, first: usize) {
    if cnf.is_named() {
        let is_jump =
            |lit: Lit, hole| board.touching(hole).iter().any(|&id| step[id].number() == lit.number());
        for hole in board.holes().filter(|&hole| state[hole].number() > first && !is_jump(state[hole], hole))
        {
            cnf.rename(state[hole], step.name("peg").hole(hole));
        }
    }
}
