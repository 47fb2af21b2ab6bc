//! Seeded problems for an encoder. Most are a few jumps of a random game, since a problem with few plans is the
//! likeliest to show that one is lost.

use fastrand::Rng;
use pegsat_encode::encoder::Request;
use pegsat_game::{Goal, Position, Task};
use pegsat_oracle::samples;

/// The most jumps of a game that a problem takes, unless it takes them all.
const STRETCH: usize = 7;

/// This many problems, the smallest first.
pub(super) fn seeded(seed: u64, count: u32) -> Vec<Request> {
    let random = &mut Rng::with_seed(seed).fork();
    let mut all: Vec<Request> = (0..count).map(|_| request(random)).collect();
    all.sort_by_key(|request| (request.horizon + 1) * (request.task.board.jumps().len() + 1));
    all
}

fn request(random: &mut Rng) -> Request {
    let task = samples::problem(random.u64(..)).task();
    if let Some(range) = task.jump_range().filter(|_| random.u8(..8) == 0) {
        return Request { horizon: random.usize(range), task };
    }
    let board = &task.board;
    let (game, _) = samples::playout(random, board, &task.start);
    let length = match random.u8(..20) {
        0 => 0,
        1 | 2 => game.len(),
        _ => random.usize(1..=STRETCH).min(game.len()),
    };
    let kind = random.u8(..10);
    // Only the end of a game may be a dead end.
    let end = if kind == 0 { game.len() } else { random.usize(length..=game.len()) };
    let [start, finish]: [Position; 2] = [end - length, end].map(|jumps| task.after(&game[..jumps]).start);
    let goal = match kind {
        0 | 1 => Goal { stuck: true, ..Goal::anything(board.size()) },
        2 => Goal::anything(board.size()),
        3 => Goal::anything(board.size()).with_pegs(finish.count()),
        4..=6 => Goal::exact(finish),
        _ => samples::goal(random, board, finish),
    };
    let horizon = if random.u8(..8) == 0 { (length + random.usize(..3)).saturating_sub(1) } else { length };
    Request { task: Task { start, goal, ..task }, horizon }
}
