//! `trail`: one whole move a step, as a flow of one peg along jumps.

mod bits;
mod connected;
mod flow;
mod loops;
mod tracks;

use pegsat_cnf::{Builder, Lit, Name};
use pegsat_game::{Board, Hole, JumpId, Task};

use self::flow::flow;
use self::loops::Loops;
use self::tracks::Tracks;
use super::{Encoding, Layout, StepKind, Variables};
use crate::names::Indexed;
use crate::unrolling::{InsertedMove, JumpLit, Move, State, Step, Unrolling};

pub(super) static TRAIL: Encoding = Encoding {
    name: "trail",
    revision: 2,
    summary: "one whole move a step; the quickest for Long-hop",
    step: StepKind::Move,
    variables: Variables::Both,
    counts_moves: true,
    build,
    refusal,
    clauses_per_jump: |_| 40,
};

/// The revision of a move that is inserted into another encoding. Stored proofs do not name it, so it stays as it is.
const INSERTED_REVISION: u32 = 2;

/// Why a move on this board cannot be one step, if it cannot. It can if no peg ever jumps a hole of its own track.
pub(crate) fn refusal(board: &Board) -> Option<&'static str> {
    let jumps: Vec<JumpId> = board.jump_ids().collect();
    let tracks = Tracks::of(board, &jumps);
    let jumps_own_track = board.jumps().iter().any(|jump| tracks.same(jump.from, jump.over));
    jumps_own_track.then_some("on it a peg might land on a hole that it has emptied in the same move")
}

fn build(cnf: &mut Builder, task: &Task, layout: &Layout<'_>) -> Unrolling {
    let board = &task.board;
    let writer = MoveWriter::new(board, layout.jumps(), layout.revision);
    let mut unrolling = Unrolling::new(cnf, task);
    // A first step that costs nothing lets the prefix's peg go on.
    if let Some(moving) = task.moving {
        let moved = writer.add_step(cnf, &mut unrolling);
        cnf.family("one_peg").implies(moved.busy, [moved.source[moving]]);
        unrolling.moves.push(moved);
    }
    // The idle steps come last.
    let mut previous_busy = Lit::TRUE;
    for _ in 0..layout.horizon {
        let moved = writer.add_step(cnf, &mut unrolling);
        cnf.family("one_peg").implies(moved.busy, [previous_busy]);
        previous_busy = moved.busy;
        unrolling.moves.push(moved);
    }
    if layout.exactly {
        cnf.family("one_peg").add([previous_busy]);
    }
    for [earlier, later] in unrolling.moves.array_windows() {
        new_peg(cnf, board, earlier, later);
    }
    unrolling
}

/// Adds a step of at most one move to the steps of another encoding.
pub(crate) fn insert(cnf: &mut Builder, board: &Board, jumps: &[JumpId], unrolling: &mut Unrolling) {
    let index = unrolling.steps.len();
    let moved = MoveWriter::new(board, jumps, INSERTED_REVISION).add_step(cnf, unrolling);
    unrolling.inserted.push(InsertedMove { index, moved });
}

/// What is the same for every step, and so is worked out once.
struct MoveWriter<'a> {
    board: &'a Board,
    /// The jumps that get variables.
    jumps: &'a [JumpId],
    revision: u32,
    tracks: Tracks,
    loops: Loops,
}

impl<'a> MoveWriter<'a> {
    fn new(board: &'a Board, jumps: &'a [JumpId], revision: u32) -> Self {
        let tracks = Tracks::of(board, jumps);
        // Revision 1 has vertex elimination on every track.
        let loops = if revision > 1 { Loops::of(board, jumps, &tracks) } else { Loops::default() };
        Self { board, jumps, revision, tracks, loops }
    }

    /// Adds a step of at most one move, and the state after it.
    fn add_step(&self, cnf: &mut Builder, unrolling: &mut Unrolling) -> Move {
        let board = self.board;
        let step = Step::fresh(cnf, board, unrolling.next_number(), self.jumps);
        let lines = connected::lines(cnf, board, &step);
        let source = self.fresh_on_tracks(cnf, step.name("source"));
        let target = self.fresh_on_tracks(cnf, step.name("target"));
        let visited = self.fresh_on_tracks(cnf, step.name("visited"));
        let captured = one_capture(cnf, board, &step, &lines);
        let after = State::fresh(cnf, board, step.name("peg"));
        // `busy` and `on_first_track` get their literals below, once the tracks have variables.
        let mut moved =
            Move { source, target, visited, captured, busy: Lit::FALSE, on_first_track: Lit::FALSE };
        for hole in board.holes() {
            flow(cnf, board, &step, &moved, hole, self.revision);
            change(cnf, &moved, hole, unrolling.last_state()[hole], after[hole]);
        }
        let on_track = one_peg(cnf, &step, &self.tracks, &moved);
        self.loops.forbid(cnf, &lines, &moved);
        connected::to_source(cnf, board, &step, &lines, &moved, |hole| !self.loops.has(hole));
        moved.on_first_track = on_track.first().copied().unwrap_or(Lit::FALSE);
        moved.busy = cnf.family("one_peg").or(step.name("busy"), on_track);
        unrolling.push(step, after);
        moved
    }

    /// A new variable for each hole of a track, and false for every other hole.
    fn fresh_on_tracks(&self, cnf: &mut Builder, name: Name) -> State {
        State::from_fn(self.board, |hole| {
            if self.tracks.has(hole) { cnf.fresh(name.hole(hole)) } else { Lit::FALSE }
        })
    }
}

/// A hole is jumped at most once. Gives for each hole the literal that it is jumped.
fn one_capture(cnf: &mut Builder, board: &Board, step: &Step, lines: &[JumpLit]) -> State {
    let cnf = cnf.family("one_capture");
    let mut lines_over: Vec<Vec<Lit>> = vec![Vec::new(); board.size()];
    for line in lines {
        lines_over[line.jump.over.index()].push(line.played);
    }
    State::from_fn(board, |hole| {
        let played = &lines_over[hole.index()];
        cnf.at_most_one(step.name("one_capture").hole(hole), played.iter().copied());
        cnf.or(step.name("captured").hole(hole), played.iter().copied())
    })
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

/// The move keeps to one track, and has one source and one target there. Gives for each track the literal that
/// the move is on it.
fn one_peg(cnf: &mut Builder, step: &Step, tracks: &Tracks, moved: &Move) -> Vec<Lit> {
    let cnf = cnf.family("one_peg");
    let mut on_tracks = Vec::new();
    for (number, track) in (1..).zip(tracks.iter()) {
        let on_track = cnf.fresh(step.name("on_track").at(number));
        for (end, family) in [(&moved.source, "one_source"), (&moved.target, "one_target")] {
            cnf.implies(on_track, track.iter().map(|&hole| end[hole]));
            cnf.at_most_one(step.name(family).at(number), track.iter().map(|&hole| end[hole]));
        }
        for &hole in track {
            cnf.implies(moved.visited[hole], [on_track]);
        }
        on_tracks.push(on_track);
    }
    cnf.at_most_one(step.name("one_track"), on_tracks.iter().copied());
    on_tracks
}

/// A move does not start where the one before it ended: the two would be one.
fn new_peg(cnf: &mut Builder, board: &Board, earlier: &Move, later: &Move) {
    let cnf = cnf.family("new_peg");
    for hole in board.holes() {
        cnf.add([!earlier.target[hole], !later.source[hole]]);
    }
}
