//! Seeded problems for an encoder. Most are a few jumps of a random game, since a problem with few plans is the
//! likeliest to show that one is lost.

use fastrand::Rng;
use pegsat_encode::encoder::Request;
use pegsat_game::{Board, Goal, Position, Task};
use pegsat_oracle::samples;

/// The most jumps of a game that a problem takes, unless it takes the whole game.
const LONGEST_STRETCH: usize = 7;
/// One problem in this many is a sample problem as it is, and no stretch of a game.
const WHOLE_SAMPLE_ODDS: u8 = 8;
/// One stretch in this many gets a horizon that may be one jump off its length.
const INEXACT_HORIZON_ODDS: u8 = 8;

/// The kind of goal that a stretch of a game gets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum GoalKind {
    /// A dead end. The stretch ends where the game does, so it reaches one.
    ReachedDeadEnd,
    /// A dead end, which the stretch need not reach.
    DeadEnd,
    Anything,
    /// As many pegs as the stretch leaves.
    PegCount,
    /// Just the position that the stretch ends in.
    Exact,
    /// One of the oracle's random goals for that position.
    Sample,
}

impl GoalKind {
    fn draw(random: &mut Rng) -> Self {
        match random.u8(..10) {
            0 => Self::ReachedDeadEnd,
            1 => Self::DeadEnd,
            2 => Self::Anything,
            3 => Self::PegCount,
            4..=6 => Self::Exact,
            _ => Self::Sample,
        }
    }

    /// The goal of this kind for a stretch that ends in `finish`.
    fn goal(self, random: &mut Rng, board: &Board, finish: Position) -> Goal {
        let anything = Goal::anything(board.size());
        match self {
            Self::ReachedDeadEnd | Self::DeadEnd => Goal { stuck: true, ..anything },
            Self::Anything => anything,
            Self::PegCount => anything.with_pegs(finish.count()),
            Self::Exact => Goal::exact(finish),
            Self::Sample => samples::goal(random, board, finish),
        }
    }
}

/// This many problems, the smallest first.
pub(super) fn seeded(seed: u64, count: u32) -> Vec<Request> {
    let random = &mut Rng::with_seed(seed).fork();
    let mut all: Vec<Request> = (0..count).map(|_| draw_request(random)).collect();
    all.sort_by_key(|request| (request.horizon + 1) * (request.task.board.jumps().len() + 1));
    all
}

fn draw_request(random: &mut Rng) -> Request {
    let task = samples::problem(random.u64(..)).task();
    if let Some(possible_jumps) = task.jump_range()
        && one_in(random, WHOLE_SAMPLE_ODDS)
    {
        return Request { horizon: random.usize(possible_jumps), task };
    }
    let (game, _) = samples::playout(random, &task.board, &task.start);
    let length = draw_length(random, game.len());
    let goal_kind = GoalKind::draw(random);
    let end =
        if goal_kind == GoalKind::ReachedDeadEnd { game.len() } else { random.usize(length..=game.len()) };
    let start = task.after(&game[..end - length]).start;
    let finish = task.after(&game[..end]).start;
    let goal = goal_kind.goal(random, &task.board, finish);
    let horizon = if one_in(random, INEXACT_HORIZON_ODDS) {
        // One less than the length, the length, or one more.
        (length + random.usize(..3)).saturating_sub(1)
    } else {
        length
    };
    Request { task: Task { start, goal, ..task }, horizon }
}

/// The number of jumps in a stretch: now and then none or the whole game, but mostly a few.
fn draw_length(random: &mut Rng, game_length: usize) -> usize {
    match random.u8(..20) {
        0 => 0,
        1 | 2 => game_length,
        _ => random.usize(1..=LONGEST_STRETCH).min(game_length),
    }
}

fn one_in(random: &mut Rng, odds: u8) -> bool {
    random.u8(..odds) == 0
}
