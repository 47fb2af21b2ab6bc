//! `operator`: one jump a step. Model A of Jefferson, Miguel, Miguel and Tarim, section 2.1.

use pegsat_game::{Board, JumpId, Task};
use pegsat_sat::{Cnf, Lit};

use super::transition::{effects, frame_axioms, preconditions};
use super::{Encoding, StepKind};
use crate::Recipe;
use crate::skeleton::{Skeleton, State, Step};

pub(super) static OPERATOR: Encoding = Encoding {
    name: "operator",
    summary: "one jump a step, with explanatory frame axioms (the paper's model A)",
    step: StepKind::Jump,
    build,
    clauses_per_jump: 11,
};

fn build(cnf: &mut Cnf, task: &Task, recipe: &Recipe) -> Skeleton {
    let mut skeleton = Skeleton::spelled_out(cnf, &task.start);
    let least = task.jump_range().map_or(0, |range| *range.start());
    let mut busy = Lit::TRUE;
    for index in 0..recipe.horizon {
        let was_busy =
            std::mem::replace(&mut busy, extend(cnf, &task.board, recipe.pruning.jumps(), &mut skeleton));
        cnf.implies(busy, [was_busy]);
        if index < least {
            cnf.add([std::mem::replace(&mut busy, Lit::TRUE)]);
        }
    }
    skeleton
}

/// Adds a step of at most one jump, and gives the literal that is true when it has one.
pub(crate) fn extend(cnf: &mut Cnf, board: &Board, jumps: &[JumpId], skeleton: &mut Skeleton) -> Lit {
    let mut step = Step::new(board.jumps().len());
    for &id in jumps {
        step.push(id, cnf.fresh());
    }
    let after = State(cnf.fresh_row(board.size()));
    preconditions(cnf, board, &step, skeleton.last());
    effects(cnf, board, &step, &after);
    frame_axioms(cnf, board, &step, skeleton.last(), &after);
    let busy = one_jump(cnf, &step);
    skeleton.push(step, after);
    busy
}

fn one_jump(cnf: &mut Cnf, step: &Step) -> Lit {
    cnf.ladder(&step.lits().collect::<Vec<_>>()).last().copied().unwrap_or(Lit::FALSE)
}
