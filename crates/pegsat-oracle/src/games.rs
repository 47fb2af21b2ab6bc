//! A plain list of all games, for the tests of conditions and open starts. It merges nothing, and judges each whole
//! game by the words of the manual.

use fastrand::Rng;
use pegsat_game::{Carry, Choice, Goal, Hole, Jump, Position, Problem, Variant};

use crate::samples;

/// No problem of [`problem`] has more games.
const MOST_GAMES: usize = 4000;

/// A start, and legal jumps from it.
pub type Game = (Position, Vec<Jump>);

/// Every game that begins with the prefix, from every start; unless there are too many.
pub fn all(problem: &Problem) -> Option<Vec<Game>> {
    let Problem { board, choice, .. } = problem;
    let mut games: Vec<Game> = Vec::new();
    for set in (0..1_u32 << choice.holes.len())
        .filter(|set| (choice.least..=choice.most).contains(&(set.count_ones() as usize)))
    {
        let chosen =
            (0..choice.holes.len()).filter(|index| set >> index & 1 == 1).map(|index| choice.holes[index]);
        let start = Position::with_pegs(board.size(), problem.start.pegs().chain(chosen));
        games.push((start, problem.prefix.iter().map(|&id| board[id]).collect()));
    }
    for index in 0..MOST_GAMES {
        let Some(game) = games.get(index).cloned() else { return Some(games) };
        let position = finish(&game);
        games.extend(
            board.legal_jumps(&position).map(|id| (game.0.clone(), [&game.1[..], &[board[id]]].concat())),
        );
    }
    None
}

fn finish((start, jumps): &Game) -> Position {
    let mut position = start.clone();
    jumps.iter().for_each(|&jump| position.play(jump));
    position
}

/// Where the peg that starts on a hole ends, unless it is taken.
fn fate(peg: Hole, jumps: &[Jump]) -> Option<Hole> {
    jumps.iter().try_fold(peg, |hole, jump| {
        (jump.over != hole).then_some(if jump.from == hole { jump.to } else { hole })
    })
}

fn moves(jumps: &[Jump]) -> Vec<&[Jump]> {
    jumps.chunk_by(|last, next| last.to == next.from).collect()
}

/// What a game costs, if it is a plan.
pub fn cost(problem: &Problem, game @ (start, jumps): &Game) -> Option<usize> {
    let (conditions, moves, finish) = (&problem.conditions, moves(jumps), finish(game));
    let last = moves.last().copied().unwrap_or_default();
    let waits =
        |hole: Hole| jumps[..jumps.len() - last.len()].iter().all(|jump| !jump.holes().contains(&hole));
    let is_plan = problem.goal.accepts(&problem.board, &finish)
        && conditions
            .carry
            .iter()
            .all(|carry| fate(carry.peg, jumps).is_some_and(|end| carry.to.is_none_or(|to| to == end)))
        && conditions
            .watch
            .is_none_or(|hole| waits(hole) && last.first().is_some_and(|jump| jump.from == hole))
        && last.len() >= conditions.last_move
        && moves.iter().map(|jumps| jumps.len()).max().unwrap_or(0) >= conditions.long_move;
    is_plan.then(|| match problem.variant {
        Variant::Standard => 0,
        Variant::Fools | Variant::FewestJumps => jumps.len(),
        Variant::LongHop => moves.len(),
        Variant::FewestPegs => finish.count(),
        Variant::SmallestArmy => start.count(),
        Variant::LongestLastMove => start.size() - last.len(),
    })
}

/// A seeded problem with its games. The seeds go through the variants, and through every set of at most two of the
/// conditions and an open start. Those are mostly taken from one game, so that they are met or just missed.
pub fn problem(seed: u64) -> (Problem, Vec<Game>) {
    let random = &mut Rng::with_seed(seed).fork();
    let (variant, kinds) = (Variant::ALL[seed as usize % 7], [seed / 7 % 6, seed / 42 % 6]);
    loop {
        let mut problem = Problem { variant, ..samples::problem(random.u64(..)) };
        let used: Vec<Hole> = problem.prefix.iter().flat_map(|&id| problem.board[id].holes()).collect();
        let unused: Vec<Hole> = problem.board.holes().filter(|hole| !used.contains(hole)).collect();
        unused.iter().filter(|_| random.u8(..6) == 0).for_each(|&hole| problem.start.set(hole, false));
        if kinds.contains(&4) || variant == Variant::SmallestArmy {
            let count = random.usize(1..=8);
            let open = Position::with_pegs(problem.board.size(), random.choose_multiple(unused, count));
            open.pegs().for_each(|hole| problem.start.set(hole, false));
            problem.choice = Choice::new(&open, (random.u8(..3) == 0).then(|| random.usize(..=open.count())));
        }
        let Some(games) = all(&problem).filter(|games| games.len() > 8) else { continue };
        let Some(game) = (0..4).filter_map(|_| random.choice(&games)).max_by_key(|game| game.1.len()) else {
            continue;
        };
        problem.goal = samples::goal(random, &problem.board, finish(game));
        if variant.chooses_finish() {
            let is_partial = !problem.goal.is_exact() && problem.goal.pegs.is_none();
            let loose = if is_partial { problem.goal } else { Goal::anything(problem.board.size()) };
            problem.goal = Goal { stuck: variant == Variant::Fools, ..loose };
        }
        kinds.iter().for_each(|&kind| add_condition(&mut problem, kind, &game.1, random));
        if problem.conditions.check(&problem.board, Some(&problem.start)).is_ok() {
            return (problem, games);
        }
    }
}

fn add_condition(problem: &mut Problem, kind: u64, jumps: &[Jump], random: &mut Rng) {
    let (conditions, moves, is_missed) = (&mut problem.conditions, moves(jumps), random.u8(..4) == 0);
    let pegs: Vec<Hole> = problem.start.pegs().collect();
    match kind {
        0 => {
            let fitting: Vec<Hole> =
                pegs.into_iter().filter(|&peg| is_missed || fate(peg, jumps).is_some()).collect();
            let peg = (0..3)
                .filter_map(|_| random.choice(&fitting).copied())
                .max_by_key(|&peg| fate(peg, jumps) != Some(peg));
            conditions
                .carry
                .extend(peg.map(|peg| Carry { peg, to: fate(peg, jumps).filter(|_| random.u8(..4) > 0) }));
        }
        1 => {
            conditions.watch =
                if is_missed { random.choice(pegs) } else { moves.last().map(|last| last[0].from) }
        }
        2 => conditions.last_move = moves.last().map_or(0, |last| last.len()) + usize::from(random.bool()),
        3 => {
            conditions.long_move =
                moves.iter().map(|jumps| jumps.len()).max().unwrap_or(0) + usize::from(random.bool());
        }
        _ => {}
    }
}
