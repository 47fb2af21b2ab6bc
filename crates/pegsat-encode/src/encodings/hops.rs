//! `hops`: one jump a step, and a counter of the jumps that begin a move. The Long-hop model of
//! Jefferson, Miguel, Miguel and Tarim, section 8.1.

use pegsat_cnf::{AtMost, Builder, Clauses, Lit, Name};
use pegsat_game::{Board, Task};

use super::{Encoding, Layout, StepKind, Variables, operator};
use crate::names::Indexed;
use crate::unrolling::{State, Step, Unrolling};

pub(super) static HOPS: Encoding = Encoding {
    name: "hops",
    revision: 1,
    summary: "one jump a step, and a counter of new moves (the paper's Long-hop model)",
    step: StepKind::Jump,
    variables: Variables::Both,
    counts_moves: true,
    build,
    refusal: |_| None,
    clauses_per_jump: |_| 18,
};

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let mut unrolling = Unrolling::with_start_variables(cnf, task);
    let busy = operator::add_steps(cnf, board, layout, task.most_jumps(), &mut unrolling);
    let mut landed = prefix_landing(task);
    let mut new_moves = Vec::new();
    for (step, &is_busy) in unrolling.steps.iter().zip(&busy) {
        let cnf = cnf.family("continues");
        let goes_on = continues(cnf, board, step, &landed);
        new_moves.push(cnf.and(step.name("new"), [is_busy, !goes_on]));
        unrolling.continues.push(goes_on);
        landed = landings(cnf, board, step);
    }
    move_counter(cnf, &new_moves, layout);
    unrolling
}

/// For the steps of another encoding, the literal that each one's jump continues a move.
pub(crate) fn continues_of_steps(cnf: &mut Builder, task: &Task, steps: &[Step]) -> Vec<Lit> {
    let cnf = cnf.family("continues");
    let mut landed = prefix_landing(task);
    let mut goes_on = Vec::new();
    for step in steps {
        goes_on.push(continues(cnf, &task.board, step, &landed));
        landed = landings(cnf, &task.board, step);
    }
    goes_on
}

/// For each hole, whether the prefix's peg can go on from it.
fn prefix_landing(task: &Task) -> State {
    State::from_fn(&task.board, |hole| Lit::constant(task.moving == Some(hole)))
}

/// For each hole, the literal that a step's jump lands on it.
fn landings(cnf: &mut Clauses, board: &Board, step: &Step) -> State {
    State::from_fn(board, |hole| cnf.or(step.name("landed").hole(hole), step.filling(board, hole)))
}

/// The literal that a step's jump starts where the jump before it landed. In an idle step it is false.
fn continues(cnf: &mut Clauses, board: &Board, step: &Step, landed: &State) -> Lit {
    let goes_on = cnf.fresh(step.name("continues"));
    for (id, played) in step.jumps() {
        let same_peg = landed[board[id].from];
        cnf.implies(played, [!same_peg, goes_on]);
        cnf.implies(played, [same_peg, !goes_on]);
    }
    cnf.implies(goes_on, step.lits());
    goes_on
}

/// The number of jumps that begin a move is at most the horizon, or exactly the horizon if the layout says so.
fn move_counter(cnf: &mut Builder, new_moves: &[Lit], layout: &Layout<'_>) {
    let cnf = cnf.family("move_counter");
    if layout.exactly {
        cnf.exactly(Name::of("moves"), Lit::TRUE, new_moves, layout.horizon);
        return;
    }
    let mut moves = AtMost::new(cnf, Name::of("moves"), layout.horizon);
    for &new_move in new_moves {
        moves.add(cnf, new_move);
    }
    moves.finish(cnf);
}
