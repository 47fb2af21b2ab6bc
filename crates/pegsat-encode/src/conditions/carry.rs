//! A carried peg: a variable for each hole that it may be on, after each step.

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::{Board, Carry, Hole, Jump, Position};

use crate::StepKind;
use crate::names::Indexed;
use crate::unrolling::{Move, State, Unrolling};

/// The peg with this number is never taken, and ends where it must.
pub(super) fn follow(
    cnf: &mut Builder,
    board: &Board,
    (number, carried): (usize, Carry),
    kind: StepKind,
    unrolling: &Unrolling,
) {
    let (cnf, track) = (cnf.family("carry"), board.track(carried.peg));
    let mut marks = State::known(&Position::with_pegs(board.size(), [carried.peg]));
    for (index, step) in unrolling.steps.iter().enumerate() {
        let name = step.name("mark").at(number);
        let jumps: Vec<(Jump, Lit)> = step.entries().map(|(id, played)| (board[id], played)).collect();
        if let Some(moved) = unrolling.move_at(index) {
            through_move(cnf, [name, step.name("moves_mark").at(number)], &track, moved, &mut marks);
        } else if kind == StepKind::Round {
            for (entry, jumps) in (1..).zip(jumps.chunk_by(|left, right| left.0.over == right.0.over)) {
                through_jumps(cnf, step.name("held_mark").at(number).at(entry), jumps, &mut marks);
            }
        } else {
            through_jumps(cnf, name, &jumps, &mut marks);
        }
        if unrolling.states.len() == unrolling.steps.len() + 1 {
            track.pegs().for_each(|hole| cnf.implies(marks[hole], [unrolling.states[index + 1][hole]]));
        }
    }
    carried.to.into_iter().for_each(|to| cnf.add([marks[to]]));
}

/// The marks after some jumps, of which no two that are played share a hole.
fn through_jumps(cnf: &mut Clauses, name: Name, jumps: &[(Jump, Lit)], marks: &mut State) {
    jumps.iter().for_each(|&(jump, played)| cnf.implies(played, [!marks[jump.over]]));
    // Each end of a jump that the peg may make: its hole, whether the jump lands there, and the mark that it leaves.
    let mut ends: Vec<(Hole, bool, Lit, Lit)> = Vec::new();
    for &(jump, played) in jumps.iter().filter(|(jump, _)| marks[jump.from] != Lit::FALSE) {
        ends.extend([(jump.from, false, Lit::FALSE, played), (jump.to, true, marks[jump.from], played)]);
    }
    ends.sort_by_key(|&(hole, ..)| hole);
    for here in ends.chunk_by(|left, right| left.0 == right.0) {
        let hole = here[0].0;
        let (before, after) = (marks[hole], cnf.fresh(name.hole(hole)));
        for &(_, _, left, played) in here {
            cnf.implies(played, [!left, after]);
            cnf.implies(played, [left, !after]);
        }
        let playing = |landing: bool| here.iter().filter(move |end| end.1 == landing).map(|end| end.3);
        cnf.implies(before, playing(false).chain([after]));
        cnf.implies(after, playing(true).chain([before]));
        marks[hole] = after;
    }
}

/// The marks after a whole move.
fn through_move(
    cnf: &mut Clauses,
    [name, carrier]: [Name; 2],
    track: &Position,
    moved: &Move,
    marks: &mut State,
) {
    let is_mover = cnf.fresh(carrier);
    for hole in track.pegs() {
        let (before, after) = (marks[hole], cnf.fresh(name.hole(hole)));
        cnf.implies(before, [!moved.captured[hole]]);
        cnf.implies(before, [!moved.source[hole], is_mover]);
        cnf.implies(before, [moved.source[hole], !is_mover]);
        for (case, is_marked) in [(is_mover, moved.target[hole]), (!is_mover, before)] {
            cnf.implies(case, [!is_marked, after]);
            cnf.implies(case, [is_marked, !after]);
        }
        marks[hole] = after;
    }
}
