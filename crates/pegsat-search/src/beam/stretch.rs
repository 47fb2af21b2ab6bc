//! A stretch of a Long-hop plan: some moves that are close together, as a task of their own.

use fastrand::Rng;
use pegsat_game::{Board, Crop, Goal, Hole, JumpId, Position, Task};

/// [`shuffled`] tries so many swaps for each move.
const SWAPS_PER_MOVE: usize = 4;

/// How large a stretch may be.
#[derive(Clone, Copy, Debug)]
pub struct StretchSize {
    /// The most moves.
    pub moves: usize,
    /// The holes around its first move that it may use. It always has that move's own.
    pub holes: usize,
}

/// A stretch, with the jumps before and after it.
pub struct Stretch {
    before: Vec<JumpId>,
    after: Vec<JumpId>,
    /// The task of getting from the position before the stretch to the position after it, on the holes around it.
    pub crop: Crop,
    /// The new moves that the plan takes for that.
    pub moves: usize,
}

impl Stretch {
    /// A stretch that begins with a random move of a plan.
    pub fn choose(task: &Task, jumps: &[JumpId], size: StretchSize, random: &mut Rng) -> Self {
        let board = &task.board;
        let moves = split_into_moves(board, jumps);
        let first = random.usize(..=moves.len().saturating_sub(size.moves));
        let centre = match moves.get(first) {
            Some(first_move) => changed_holes(board, first_move),
            None => board.holes().take(1).collect(),
        };
        let holes = size.holes.max(centre.len());
        let area = Position::with_pegs(board.size(), board.outward(centre).take(holes).map(|(hole, _)| hole));

        let Reordered { before, inside, after } = reorder(board, &moves, first, size.moves, &area);
        let mut between = task.after(&before);
        // A stretch that ends the plan may end anywhere in the goal.
        if !after.is_empty() {
            between.goal = Goal::exact(between.after(&inside).start);
        }
        Self { moves: between.moves(&inside), crop: Crop::new(&between, area.pegs()), before, after }
    }

    /// The whole plan, with a plan for the crop in place of the stretch.
    pub fn replaced_by(&self, jumps: &[JumpId]) -> Vec<JumpId> {
        [&self.before[..], &self.crop.whole_jumps(jumps), &self.after].concat()
    }
}

/// A plan's jumps in three parts, which can be played in this order.
struct Reordered {
    before: Vec<JumpId>,
    inside: Vec<JumpId>,
    after: Vec<JumpId>,
}

/// Gathers up to `wanted` moves within `area`, from the move at place `first` on.
///
/// A move elsewhere goes before them if it is independent of all that it passes, and otherwise after them.
fn reorder(
    board: &Board,
    moves: &[&[JumpId]],
    first: usize,
    mut wanted: usize,
    area: &Position,
) -> Reordered {
    let mut parts = Reordered { before: moves[..first].concat(), inside: Vec::new(), after: Vec::new() };
    let mut changed_inside = Position::empty(board.size());
    let mut changed_after = Position::empty(board.size());
    for jumps in &moves[first..] {
        let holes = changed_holes(board, jumps);
        let touches = |set: &Position| holes.iter().any(|&hole| set.has(hole));
        let must_wait = wanted == 0 || touches(&changed_after);
        if !must_wait && holes.iter().all(|&hole| area.has(hole)) {
            parts.inside.extend_from_slice(jumps);
            add_holes(&mut changed_inside, &holes);
            wanted -= 1;
        } else if must_wait || touches(&changed_inside) {
            parts.after.extend_from_slice(jumps);
            add_holes(&mut changed_after, &holes);
        } else {
            parts.before.extend_from_slice(jumps);
        }
    }
    parts
}

fn add_holes(set: &mut Position, holes: &[Hole]) {
    for &hole in holes {
        set.set(hole, true);
    }
}

/// The three holes of each of these jumps.
fn changed_holes(board: &Board, jumps: &[JumpId]) -> Vec<Hole> {
    jumps.iter().flat_map(|&id| board[id].holes()).collect()
}

fn split_into_moves<'a>(board: &Board, jumps: &'a [JumpId]) -> Vec<&'a [JumpId]> {
    jumps.chunk_by(|&last, &next| board[last].to == board[next].from).collect()
}

/// Swaps neighbouring moves that share no hole, so that other moves come to share a stretch.
pub fn shuffled(task: &Task, jumps: &[JumpId], random: &mut Rng) -> Vec<JumpId> {
    let board = &task.board;
    let mut moves = split_into_moves(board, jumps);
    // A swap is named by the second of its two moves. The first move stays in place if it may continue the prefix's
    // last move.
    let lowest_second = if task.moving.is_some() { 2 } else { 1 };
    if lowest_second < moves.len() {
        for _ in 0..SWAPS_PER_MOVE * moves.len() {
            let second = random.usize(lowest_second..moves.len());
            if are_independent(board, moves[second - 1], moves[second]) {
                moves.swap(second - 1, second);
            }
        }
    }
    moves.concat()
}

fn are_independent(board: &Board, one_move: &[JumpId], other_move: &[JumpId]) -> bool {
    one_move.iter().all(|&one| other_move.iter().all(|&other| board[one].is_independent_of(board[other])))
}
