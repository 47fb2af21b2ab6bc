//! A stretch of a Long-hop plan: some moves that are close together, as a task of their own.

use fastrand::Rng;
use pegsat_game::{Board, Crop, Goal, JumpId, Position, Task};

/// A stretch, with the jumps before and after it.
pub struct Stretch {
    before: Vec<JumpId>,
    after: Vec<JumpId>,
    /// The way from the one to the other, on the holes around it.
    pub crop: Crop,
    /// The new moves that the plan takes for that.
    pub moves: usize,
}

impl Stretch {
    /// At most so many moves, from one that is drawn at random, within so many holes around that one.
    /// Moves elsewhere go before the stretch, unless they depend on it.
    pub fn choose(task: &Task, jumps: &[JumpId], (moves, holes): (usize, usize), random: &mut Rng) -> Self {
        let board = &task.board;
        let all = split(board, jumps);
        let first = random.usize(..=all.len().saturating_sub(moves));
        let changed = |run: &[JumpId]| -> Vec<_> { run.iter().flat_map(|&id| board[id].holes()).collect() };
        let centre = all.get(first).map_or_else(|| board.holes().take(1).collect(), |run| changed(run));
        let area = board.outward(centre.clone()).take(holes.max(centre.len())).map(|(hole, _)| hole);
        let area = Position::with_pegs(board.size(), area);
        let (mut before, mut inside, mut after) = (all[..first].concat(), Vec::new(), Vec::new());
        // The holes that the stretch has changed, and those that the moves after it have.
        let (mut used, mut waiting) = (Position::empty(board.size()), Position::empty(board.size()));
        let mut wanted = moves;
        for run in &all[first..] {
            let holes = changed(run);
            let meets = |set: &Position| holes.iter().any(|&hole| set.has(hole));
            let marked = if wanted > 0 && !meets(&waiting) && holes.iter().all(|&hole| area.has(hole)) {
                inside.extend_from_slice(run);
                wanted -= 1;
                &mut used
            } else if wanted == 0 || meets(&waiting) || meets(&used) {
                after.extend_from_slice(run);
                &mut waiting
            } else {
                before.extend_from_slice(run);
                continue;
            };
            holes.iter().for_each(|&hole| marked.set(hole, true));
        }
        let mut between = task.after(&before);
        if !after.is_empty() {
            between.goal = Goal::exact(between.after(&inside).start);
        }
        Self { moves: between.moves(&inside), crop: Crop::new(&between, area.pegs()), before, after }
    }

    /// The plan with a plan for the crop in place of the stretch.
    pub fn replaced_by(&self, jumps: &[JumpId]) -> Vec<JumpId> {
        [&self.before[..], &self.crop.lift(jumps), &self.after].concat()
    }
}

fn split<'a>(board: &Board, jumps: &'a [JumpId]) -> Vec<&'a [JumpId]> {
    jumps.chunk_by(|&last, &next| board[last].to == board[next].from).collect()
}

/// Swaps neighbouring moves that share no hole, so that other moves come to share a stretch.
pub fn shuffled(task: &Task, jumps: &[JumpId], random: &mut Rng) -> Vec<JumpId> {
    let board = &task.board;
    let mut moves = split(board, jumps);
    let fixed = usize::from(task.moving.is_some());
    for _ in 0..if moves.len() > fixed + 1 { 4 * moves.len() } else { 0 } {
        let at = random.usize(fixed + 1..moves.len());
        if moves[at - 1]
            .iter()
            .all(|&one| moves[at].iter().all(|&other| board[one].is_independent_of(board[other])))
        {
            moves.swap(at - 1, at);
        }
    }
    moves.concat()
}
