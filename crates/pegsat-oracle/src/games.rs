//! A plain list of all games, for the tests of conditions and open starts. It merges nothing, and judges each whole
//! game by the words of the manual.

use fastrand::Rng;
use pegsat_game::{Carry, Choice, Conditions, Hole, Jump, Position, Problem, Variant};

use crate::samples::{self, one_in};

/// No problem of [`problem`] has more games.
const MOST_GAMES: usize = 4000;
/// Each has more games than this.
const TOO_FEW_GAMES: usize = 8;

/// A start, and legal jumps from it.
pub type Game = (Position, Vec<Jump>);

/// What a seeded problem may have beside its goal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extra {
    Carry,
    Watch,
    LastMove,
    LongMove,
    OpenStart,
    Nothing,
}

const EXTRAS: [Extra; 6] =
    [Extra::Carry, Extra::Watch, Extra::LastMove, Extra::LongMove, Extra::OpenStart, Extra::Nothing];

/// So many seeds in a row give each variant with each pair of extras.
pub const ROUND: usize = Variant::ALL.len() * EXTRAS.len() * EXTRAS.len();

/// Every game that begins with the prefix, from every start; unless there are too many.
pub fn all(problem: &Problem) -> Option<Vec<Game>> {
    let board = &problem.board;
    let prefix: Vec<Jump> = problem.prefix.iter().map(|&id| board[id]).collect();
    let mut games: Vec<Game> = starts(problem).into_iter().map(|start| (start, prefix.clone())).collect();
    // The list is its own queue: each game adds those that are one jump longer.
    for index in 0..MOST_GAMES {
        let Some(game) = games.get(index).cloned() else { return Some(games) };
        let (start, jumps) = &game;
        for id in board.legal_jumps(&finish(&game)) {
            games.push((start.clone(), [&jumps[..], &[board[id]]].concat()));
        }
    }
    None
}

/// Every start, by trying each subset of the open holes.
fn starts(problem: &Problem) -> Vec<Position> {
    let Choice { holes, least, most, .. } = &problem.choice;
    let mut starts = Vec::new();
    for subset in 0..1_u32 << holes.len() {
        if (*least..=*most).contains(&(subset.count_ones() as usize)) {
            let chosen = (0..holes.len()).filter(|index| subset >> index & 1 == 1).map(|index| holes[index]);
            starts.push(Position::with_pegs(problem.board.size(), problem.start.pegs().chain(chosen)));
        }
    }
    starts
}

fn finish((start, jumps): &Game) -> Position {
    let mut position = start.clone();
    for &jump in jumps {
        position.play(jump);
    }
    position
}

/// Where the peg that starts on a hole ends, unless it is taken.
fn fate(mut peg: Hole, jumps: &[Jump]) -> Option<Hole> {
    for jump in jumps {
        if jump.over == peg {
            return None;
        } else if jump.from == peg {
            peg = jump.to;
        }
    }
    Some(peg)
}

fn moves(jumps: &[Jump]) -> Vec<&[Jump]> {
    jumps.chunk_by(|last, next| last.to == next.from).collect()
}

fn last_move(jumps: &[Jump]) -> &[Jump] {
    moves(jumps).last().copied().unwrap_or_default()
}

fn longest_move(jumps: &[Jump]) -> usize {
    moves(jumps).iter().map(|jumps| jumps.len()).max().unwrap_or(0)
}

fn meets(conditions: &Conditions, jumps: &[Jump]) -> bool {
    let last = last_move(jumps);
    let earlier = &jumps[..jumps.len() - last.len()];
    let is_carried =
        |carry: &Carry| fate(carry.peg, jumps).is_some_and(|end| carry.to.is_none_or(|to| to == end));
    let waits_for_last_move = |peg: Hole| {
        earlier.iter().all(|jump| !jump.holes().contains(&peg))
            && last.first().is_some_and(|jump| jump.from == peg)
    };
    conditions.carry.iter().all(is_carried)
        && conditions.watch.is_none_or(waits_for_last_move)
        && last.len() >= conditions.last_move
        && longest_move(jumps) >= conditions.long_move
}

/// What a game costs, if it is a plan.
pub fn cost(problem: &Problem, game: &Game) -> Option<usize> {
    let (start, jumps) = game;
    let finish = finish(game);
    if !problem.goal.accepts(&problem.board, &finish) || !meets(&problem.conditions, jumps) {
        return None;
    }
    Some(match problem.variant {
        Variant::Standard => 0,
        Variant::Fools | Variant::FewestJumps => jumps.len(),
        Variant::LongHop => moves(jumps).len(),
        Variant::FewestPegs => finish.count(),
        Variant::SmallestArmy => start.count(),
        Variant::LongestLastMove => start.size() - last_move(jumps).len(),
    })
}

/// A seeded problem with its games. The seeds go through the variants, and through every set of at most two of the
/// conditions and an open start. Those are mostly taken from one game, so that they are met or just missed.
pub fn problem(seed: u64) -> (Problem, Vec<Game>) {
    let random = &mut Rng::with_seed(seed).fork();
    let variant = Variant::ALL[seed as usize % Variant::ALL.len()];
    let pair = seed as usize / Variant::ALL.len();
    let extras = [pair, pair / EXTRAS.len()].map(|place| EXTRAS[place % EXTRAS.len()]);
    loop {
        let mut problem = Problem { variant, ..samples::problem(random.u64(..)) };
        let unused = unused_by_prefix(&problem);
        for &hole in &unused {
            if one_in(random, 6) {
                problem.start.set(hole, false);
            }
        }
        if extras.contains(&Extra::OpenStart) || variant == Variant::SmallestArmy {
            open_start(&mut problem, unused, random);
        }
        let Some(games) = all(&problem).filter(|games| games.len() > TOO_FEW_GAMES) else { continue };
        let drawn = (0..4).filter_map(|_| random.choice(&games));
        let Some(game @ (_, jumps)) = drawn.max_by_key(|(_, jumps)| jumps.len()) else { continue };
        problem.goal = samples::goal(random, &problem.board, finish(game));
        problem.goal = samples::goal_for_variant(&problem);
        for extra in extras {
            add_condition(&mut problem, extra, jumps, random);
        }
        if problem.conditions.check(&problem.board, Some(&problem.start)).is_ok() {
            return (problem, games);
        }
    }
}

fn unused_by_prefix(problem: &Problem) -> Vec<Hole> {
    let used: Vec<Hole> = problem.prefix.iter().flat_map(|&id| problem.board[id].holes()).collect();
    problem.board.holes().filter(|hole| !used.contains(hole)).collect()
}

/// Leaves some of these holes open at the start.
fn open_start(problem: &mut Problem, holes: Vec<Hole>, random: &mut Rng) {
    let count = random.usize(1..=8);
    let open = Position::with_pegs(problem.board.size(), random.choose_multiple(holes, count));
    for hole in open.pegs() {
        problem.start.set(hole, false);
    }
    let pegs = one_in(random, 3).then(|| random.usize(..=open.count()));
    problem.choice = Choice::new(&open, pegs);
}

/// Adds a condition that these jumps meet, or just miss.
fn add_condition(problem: &mut Problem, extra: Extra, jumps: &[Jump], random: &mut Rng) {
    let conditions = &mut problem.conditions;
    let is_missed = one_in(random, 4);
    let mut pegs: Vec<Hole> = problem.start.pegs().collect();
    let or_one_more = |length: usize, random: &mut Rng| if random.bool() { length + 1 } else { length };
    match extra {
        Extra::Carry => {
            pegs.retain(|&peg| is_missed || fate(peg, jumps).is_some());
            // Of three draws, one that does not just stand still is preferred.
            let drawn = (0..3).filter_map(|_| random.choice(&pegs).copied());
            if let Some(peg) = drawn.max_by_key(|&peg| fate(peg, jumps) != Some(peg)) {
                let to = fate(peg, jumps).filter(|_| !one_in(random, 4));
                conditions.carry.push(Carry { peg, to });
            }
        }
        Extra::Watch if is_missed => conditions.watch = random.choice(pegs),
        Extra::Watch => conditions.watch = last_move(jumps).first().map(|jump| jump.from),
        Extra::LastMove => conditions.last_move = or_one_more(last_move(jumps).len(), random),
        Extra::LongMove => conditions.long_move = or_one_more(longest_move(jumps), random),
        Extra::OpenStart | Extra::Nothing => {}
    }
}
