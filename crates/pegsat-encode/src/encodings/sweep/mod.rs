//! `sweep`: all of the board's jumps in a fixed order, several rounds over, each played or not.
//!
//! The general idea is Balyo's relaxed exists-step, and Cardellini, Giunchiglia and Maratea's
//! patterns. Here the jumps over one hole make one entry of the list, as they exclude one another.

mod order;
mod plane;

use pegsat_cnf::{Amo, Builder, Lit, Name};
use pegsat_game::{Board, Hole, Jump, JumpId, Task};

pub use self::order::{Order, Shape};
use super::{Encoding, Layout, StepKind, Variables, trail};
use crate::names::Indexed;
use crate::unrolling::{JumpLit, State, Step, Unrolling};

pub(super) static SWEEP: Encoding = Encoding {
    name: "sweep",
    revision: 1,
    summary: "rounds over all jumps in a fixed order; a few rounds find a plan quickly",
    step: StepKind::Round,
    variables: Variables::Both,
    counts_moves: false,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 10,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::new(cnf, task);
    for rounds_so_far in 0..=layout.rounds.len() {
        if layout.pauses.contains(&rounds_so_far) {
            trail::insert(cnf, board, layout.jumps(), &mut unrolling);
        }
        if let Some(round) = layout.rounds.get(rounds_so_far) {
            add_round(cnf, board, round, &mut unrolling);
        }
    }
    unrolling
}

/// Adds a step that may play any of these jumps, in their order.
fn add_round(cnf: &mut Builder, board: &Board, round: &[JumpId], unrolling: &mut Unrolling) {
    let mut step = Step::new(board, unrolling.next_number());
    let mut state = unrolling.last_state().clone();
    let older_variables = cnf.variables();
    let mut entry = Vec::new();
    let by_jumped_hole = round.chunk_by(|&left, &right| board[left].over == board[right].over);
    for (number, jumps) in (1..).zip(by_jumped_hole) {
        entry.clear();
        for &id in jumps {
            let may_be_legal = !state.allowing(board[id]).contains(&Lit::FALSE);
            if may_be_legal {
                step.allow(cnf, id);
                entry.push(JumpLit { jump: board[id], played: step[id] });
            }
        }
        one_capture(cnf, step.name("one_capture").at(number), &entry);
        hand_over(cnf, step.name("held").at(number), &entry, &mut state);
    }
    name_state(cnf, board, &step, &state, older_variables);
    unrolling.push(step, state);
}

/// At most one jump of an entry is played.
fn one_capture(cnf: &mut Builder, name: Name, entry: &[JumpLit]) {
    let cnf = cnf.family("one_capture");
    if cnf.counting().amo.is_some_and(|amo| amo != Amo::Pairwise) {
        cnf.at_most_one(name, entry.iter().map(|member| member.played));
        return;
    }
    for (index, later) in entry.iter().enumerate() {
        for earlier in &entry[..index] {
            if !have_opposite_preconditions(earlier.jump, later.jump) {
                cnf.add([!later.played, !earlier.played]);
            }
        }
    }
}

/// Whether one jump starts where the other lands. They are then never both legal, and need no clause.
fn have_opposite_preconditions(one: Jump, other: Jump) -> bool {
    one.from == other.to || one.to == other.from
}

/// Each hole of an entry gets a new literal. It differs from the old one exactly if a jump of the entry is played that
/// needs the old value.
fn hand_over(cnf: &mut Builder, name: Name, entry: &[JumpLit], state: &mut State) {
    let cnf = cnf.family("hand_over");
    let mut holes: Vec<Hole> = entry.iter().flat_map(|member| member.jump.holes()).collect();
    holes.sort_unstable();
    holes.dedup();
    for hole in holes {
        let before = state[hole];
        if let Some(peg) = before.known() {
            state[hole] = cnf.or_as(name.hole(hole), needing(entry, hole, peg), !peg);
            continue;
        }
        let after = cnf.fresh(name.hole(hole));
        for peg in [true, false] {
            let holds_before = before.equals(peg);
            let holds_after = after.equals(peg);
            for played in needing(entry, hole, peg) {
                cnf.implies(played, [holds_before]);
                cnf.implies(played, [!holds_after]);
            }
            cnf.implies(holds_before, needing(entry, hole, peg).chain([holds_after]));
        }
        state[hole] = after;
    }
}

/// The literals of an entry's jumps that need a hole to have a peg if `peg` is true, and else to be empty.
fn needing(entry: &[JumpLit], hole: Hole, peg: bool) -> impl Iterator<Item = Lit> {
    let members = entry.iter().filter(move |member| member.jump.preconditions().contains(&(hole, peg)));
    members.map(|member| member.played)
}

/// Names the variables that a round leaves in its state as the pegs after it. A jump's variable keeps its name, and so
/// do the `older_variables` from before the round.
fn name_state(cnf: &mut Builder, board: &Board, step: &Step, state: &State, older_variables: usize) {
    if !cnf.is_named() {
        return;
    }
    for hole in board.holes() {
        let variable = state[hole].number();
        let is_jump = board.touching(hole).iter().any(|&id| step[id].number() == variable);
        if variable > older_variables && !is_jump {
            cnf.rename(state[hole], step.name("peg").hole(hole));
        }
    }
}
