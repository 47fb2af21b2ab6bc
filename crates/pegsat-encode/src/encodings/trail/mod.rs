//! `trail`: one whole move a step, as a flow of one peg along jumps.

mod connected;
mod flow;
mod loops;
mod tracks;

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Board, Hole, Jump, JumpId, Task};

use self::flow::flow;
use self::loops::Loops;
use self::tracks::Tracks;
use super::Frame;
use super::{Encoding, Parts, StepKind};
use crate::names::Indexed;
use crate::unrolling::{Move, State, Step, Unrolling};

pub(crate) static TRAIL: Encoding = Encoding {
    name: "trail",
    revision: 2,
    summary: "one whole move a step; the quickest for Long-hop",
    step: StepKind::Move,
    parts: Parts::Both,
    counts_moves: true,
    build,
    refusal,
    clauses_per_jump: |_| 40,
};

fn refusal(board: &Board) -> Option<&'static str> {
    let tracks = Tracks::of(board, &board.jump_ids().collect::<Vec<_>>());
    let crossing = board.jumps().iter().any(|jump| tracks.same(jump.from, jump.over));
    crossing.then_some("on it a peg might land on a hole that it has emptied in the same move")
}

fn build(cnf: &mut Builder, task: &Task, frame: &Frame<'_>) -> Unrolling {
    let (board, tracks) = (&task.board, Tracks::of(&task.board, frame.jumps));
    let loops = if frame.revision > 1 { Loops::of(board, frame.jumps, &tracks) } else { Loops::default() };
    let mut unrolling = Unrolling::new(cnf, task);
    let next = |cnf: &mut Builder, unrolling: &mut Unrolling| {
        let moved = extend(cnf, board, (frame.jumps, frame.revision), (&tracks, &loops), unrolling);
        unrolling.moves.push_mut(moved).busy
    };
    // A first step that costs nothing lets the prefix's peg go on.
    if let Some(moving) = task.moving {
        let busy = next(cnf, &mut unrolling);
        cnf.family("one_peg").implies(busy, [unrolling.moves[0].source[moving]]);
    }
    let mut busy = Lit::TRUE;
    for _ in 0..frame.horizon {
        let was_busy = std::mem::replace(&mut busy, next(cnf, &mut unrolling));
        cnf.family("one_peg").implies(busy, [was_busy]);
    }
    if frame.exactly {
        cnf.family("one_peg").add([busy]);
    }
    for pair in unrolling.moves.windows(2) {
        new_peg(cnf, board, &pair[0], &pair[1]);
    }
    unrolling
}

/// Adds such a step to those of another encoding, in revision 2.
pub(crate) fn insert(cnf: &mut Builder, board: &Board, jumps: &[JumpId], unrolling: &mut Unrolling) {
    let (index, tracks) = (unrolling.steps.len(), Tracks::of(board, jumps));
    let moved = extend(cnf, board, (jumps, 2), (&tracks, &Loops::of(board, jumps, &tracks)), unrolling);
    unrolling.inserted.push((index, moved));
}

/// Adds a step of at most one move, over these jumps and in this revision.
fn extend(
    cnf: &mut Builder,
    board: &Board,
    (jumps, revision): (&[JumpId], u32),
    (tracks, loops): (&Tracks, &Loops),
    unrolling: &mut Unrolling,
) -> Move {
    let step = Step::fresh(cnf, board, unrolling.next(), jumps);
    let lines = connected::lines(cnf, board, &step);
    let [source, target, visited] = ["source", "target", "visited"].map(|family| {
        let lit = |hole| if tracks.has(hole) { cnf.fresh(step.name(family).hole(hole)) } else { Lit::FALSE };
        State(board.holes().map(lit).collect())
    });
    let captured = one_capture(cnf, board, &step, &lines);
    let after = State::fresh(cnf, board, step.name("peg"));
    let mut moved = Move { source, target, visited, captured, busy: Lit::FALSE, on_first_track: Lit::FALSE };
    for hole in board.holes() {
        flow(cnf, board, &step, &moved, hole, revision);
        change(cnf, &moved, hole, unrolling.last()[hole], after[hole]);
    }
    let on_track = one_peg(cnf, &step, tracks, &moved);
    moved.on_first_track = on_track.first().copied().unwrap_or(Lit::FALSE);
    loops.forbid(cnf, &lines, &moved);
    connected::to_source(cnf, board, &step, &lines, &moved, |hole| !loops.has(hole));
    let busy = cnf.family("one_peg").or(step.name("busy"), on_track);
    unrolling.push(step, after);
    Move { busy, ..moved }
}

/// A hole is jumped at most once. Gives the literals that each is.
fn one_capture(cnf: &mut Builder, board: &Board, step: &Step, lines: &[(Jump, Lit)]) -> State {
    let cnf = cnf.family("one_capture");
    let mut over: Vec<Vec<Lit>> = vec![Vec::new(); board.size()];
    for &(jump, played) in lines {
        over[jump.over.index()].push(played);
    }
    let mut captured = |(hole, played): (Hole, Vec<Lit>)| {
        cnf.at_most_one(step.name("one_capture").hole(hole), played.iter().copied());
        cnf.or(step.name("captured").hole(hole), played)
    };
    State(board.holes().zip(over).map(&mut captured).collect())
}

/// What a move needs of a hole, and what it does to it.
fn change(cnf: &mut Builder, moved: &Move, hole: Hole, before: Lit, after: Lit) {
    let cnf = cnf.family("change");
    let Move { source, target, visited, captured, .. } = moved;
    cnf.implies(source[hole], [before]);
    cnf.implies(target[hole], [after]);
    cnf.implies(captured[hole], [before]);
    cnf.implies(captured[hole], [!after]);
    cnf.implies(captured[hole], [!visited[hole]]);
    cnf.implies(visited[hole], [!before, source[hole]]);
    cnf.implies(visited[hole], [!after, target[hole]]);
    cnf.add([!before, after, source[hole], captured[hole]]);
    cnf.add([before, !after, target[hole]]);
}

/// The move keeps to one track, and has one source and one target there. Gives the literal for each track.
fn one_peg(cnf: &mut Builder, step: &Step, tracks: &Tracks, moved: &Move) -> Vec<Lit> {
    let cnf = cnf.family("one_peg");
    let mut chosen = Vec::new();
    for (number, track) in (1..).zip(tracks.iter()) {
        let on_track = cnf.fresh(step.name("on_track").at(number));
        for (end, family) in [(&moved.source, "one_source"), (&moved.target, "one_target")] {
            cnf.implies(on_track, track.iter().map(|&hole| end[hole]));
            cnf.at_most_one(step.name(family).at(number), track.iter().map(|&hole| end[hole]));
        }
        for &hole in track {
            cnf.implies(moved.visited[hole], [on_track]);
        }
        chosen.push(on_track);
    }
    cnf.at_most_one(step.name("one_track"), chosen.iter().copied());
    chosen
}

/// A move does not start where the last one ended: the two would be one.
fn new_peg(cnf: &mut Builder, board: &Board, last: &Move, next: &Move) {
    let cnf = cnf.family("new_peg");
    for hole in board.holes() {
        cnf.add([!last.target[hole], !next.source[hole]]);
    }
}
