//! A carried peg. After each step, it has a *mark* for each hole that it may be on: the literal that it is there.

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::{Board, Carry, Hole, Position};

use crate::StepKind;
use crate::names::Indexed;
use crate::unrolling::{JumpLit, Move, State, Unrolling};

/// The carried peg with this number is never taken, and ends where it must.
pub(super) fn follow(
    cnf: &mut Builder,
    board: &Board,
    number: usize,
    carried: Carry,
    kind: StepKind,
    unrolling: &Unrolling,
) {
    let cnf = cnf.family("carry");
    let track = board.track(carried.peg);
    let has_one_state_a_step = unrolling.states.len() == unrolling.steps.len() + 1;
    let mut marks = State::known(board, &Position::with_pegs(board.size(), [carried.peg]));
    for (index, step) in unrolling.steps.iter().enumerate() {
        let name = step.name("mark").at(number);
        let jumps: Vec<JumpLit> =
            step.jumps().map(|(id, played)| JumpLit { jump: board[id], played }).collect();
        if let Some(moved) = unrolling.move_at(index) {
            let is_mover = cnf.fresh(step.name("moves_mark").at(number));
            through_move(cnf, name, &track, moved, is_mover, &mut marks);
        } else if kind == StepKind::Round {
            let entries = jumps.chunk_by(|left, right| left.jump.over == right.jump.over);
            for (entry_number, entry) in (1..).zip(entries) {
                through_jumps(cnf, step.name("held_mark").at(number).at(entry_number), entry, &mut marks);
            }
        } else {
            through_jumps(cnf, name, &jumps, &mut marks);
        }
        if has_one_state_a_step {
            let after = &unrolling.states[index + 1];
            for hole in track.pegs() {
                cnf.implies(marks[hole], [after[hole]]);
            }
        }
    }
    if let Some(destination) = carried.to {
        cnf.add([marks[destination]]);
    }
}

/// One end of a jump that the carried peg may make.
struct JumpEnd {
    hole: Hole,
    /// Whether the jump lands on the hole. Otherwise it starts there.
    is_landing: bool,
    /// The hole's mark after the jump.
    new_mark: Lit,
    played: Lit,
}

/// Updates the marks for some jumps. No two of the jumps that are played share a hole.
fn through_jumps(cnf: &mut Clauses, name: Name, jumps: &[JumpLit], marks: &mut State) {
    let mut ends = Vec::new();
    for &JumpLit { jump, played } in jumps {
        cnf.implies(played, [!marks[jump.over]]);
        if marks[jump.from] != Lit::FALSE {
            ends.push(JumpEnd { hole: jump.from, is_landing: false, new_mark: Lit::FALSE, played });
            ends.push(JumpEnd { hole: jump.to, is_landing: true, new_mark: marks[jump.from], played });
        }
    }
    ends.sort_by_key(|end| end.hole);
    for ends_here in ends.chunk_by(|left, right| left.hole == right.hole) {
        let hole = ends_here[0].hole;
        let before = marks[hole];
        let after = cnf.fresh(name.hole(hole));
        for end in ends_here {
            equal_if(cnf, end.played, end.new_mark, after);
        }
        // The mark goes only with a jump that starts here, and comes only with one that lands here.
        let leaving = ends_here.iter().filter(|end| !end.is_landing).map(|end| end.played);
        let landing = ends_here.iter().filter(|end| end.is_landing).map(|end| end.played);
        cnf.implies(before, leaving.chain([after]));
        cnf.implies(after, landing.chain([before]));
        marks[hole] = after;
    }
}

/// Updates the marks for a whole move. `is_mover` becomes the literal that the carried peg makes the move.
fn through_move(
    cnf: &mut Clauses,
    name: Name,
    track: &Position,
    moved: &Move,
    is_mover: Lit,
    marks: &mut State,
) {
    for hole in track.pegs() {
        let before = marks[hole];
        let after = cnf.fresh(name.hole(hole));
        cnf.implies(before, [!moved.captured[hole]]);
        equal_if(cnf, before, moved.source[hole], is_mover);
        equal_if(cnf, is_mover, moved.target[hole], after);
        equal_if(cnf, !is_mover, before, after);
        marks[hole] = after;
    }
}

/// If `condition` is true, the other two literals have the same value.
fn equal_if(cnf: &mut Clauses, condition: Lit, one: Lit, other: Lit) {
    cnf.implies(condition, [!one, other]);
    cnf.implies(condition, [one, !other]);
}
