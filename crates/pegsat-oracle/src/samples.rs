//! Seeded random problems that are small enough for the oracle.

use std::ops::RangeInclusive;

use fastrand::Rng;
use pegsat_game::{
    Board, Cell, Goal, Hole, Jump, JumpId, Lattice, Position, Problem, Symmetry, Variant, catalog,
};

/// No board of [`problem`] has more holes.
const MOST_HOLES: usize = 16;
/// Symmetric boards of 57 to 120 holes, on every lattice, and on both sides of the 64 holes that fit one word.
const LARGE_BOARDS: [&str; 12] = [
    "rect:19x3",
    "rect:10x6",
    "diamond:6",
    "hexagon:5",
    "square:8",
    "rect:13x5",
    "triangle:11",
    "square:9",
    "hexagon:6",
    "rhombus:10",
    "diamond:8",
    "rect:12x10",
];
/// The number of pegs on such a board.
const SPARSE_PEGS: RangeInclusive<usize> = 4..=9;

/// True once in so many draws.
pub(crate) fn one_in(random: &mut Rng, draws: u8) -> bool {
    random.u8(..draws) == 0
}

/// A standard problem on a ragged or a symmetric board of any lattice, or of none, with a goal of
/// any kind. About half of them are solvable, and most of the rest pass the test of the class.
pub fn problem(seed: u64) -> Problem {
    let random = &mut Rng::with_seed(seed).fork();
    let board = board(random);
    let start = start(random, &board);
    let (mut prefix, finish) = playout(random, &board, &start);
    prefix.truncate(if one_in(random, 4) { random.usize(1..=3) } else { 0 });
    let goal = goal(random, &board, finish);
    Problem { prefix, ..Problem::new(board, start, goal) }
}

/// A standard problem with 4 to 9 pegs on a symmetric board of 57 to 120 holes. Most starts have a symmetry too, and
/// most goals keep it.
pub fn sparse_on_large_board(seed: u64) -> Problem {
    let random = &mut Rng::with_seed(seed).fork();
    let name = LARGE_BOARDS[seed as usize % LARGE_BOARDS.len()];
    let mut board = catalog::board(name).expect("the catalog has these boards");
    if board.lattice() == Some(Lattice::Square) && one_in(random, 5) {
        let cells = board.cells().unwrap_or_default();
        board = Board::on_lattice(Lattice::Diagonal, cells).expect("these cells make a board");
    }
    let symmetry = random.choice(Symmetry::of_board(&board)).filter(|_| !one_in(random, 4));
    let start = loop {
        let cluster = cluster(random, &board, symmetry.as_ref());
        if SPARSE_PEGS.contains(&cluster.count()) && board.legal_jumps(&cluster).next().is_some() {
            break cluster;
        }
    };
    let (_, finish) = playout(random, &board, &start);
    let goal = match random.u8(..4) {
        0 => Goal::one_peg(board.size()),
        1 => Goal::anything(board.size()),
        2 => goal(random, &board, finish),
        _ => Goal::reach(with_images(finish.pegs().take(1), &board, symmetry.as_ref())),
    };
    Problem::new(board, start, goal)
}

/// A few pegs near one another, with their images under a symmetry.
fn cluster(random: &mut Rng, board: &Board, symmetry: Option<&Symmetry>) -> Position {
    let middle = Hole::new(random.usize(..board.size()));
    let near: Vec<Hole> =
        board.outward([middle]).map(|(hole, _)| hole).take(*SPARSE_PEGS.end() + 2).collect();
    let count = random.usize(2..=*SPARSE_PEGS.end());
    with_images(random.choose_multiple(near, count), board, symmetry)
}

/// Some holes, and all to which a symmetry takes them when it is repeated.
fn with_images(
    holes: impl IntoIterator<Item = Hole>,
    board: &Board,
    symmetry: Option<&Symmetry>,
) -> Position {
    let mut all = Position::empty(board.size());
    for mut hole in holes {
        while !all.has(hole) {
            all.set(hole, true);
            hole = symmetry.map_or(hole, |symmetry| symmetry.hole(hole));
        }
    }
    all
}

fn board(random: &mut Rng) -> Board {
    let lattice = match random.usize(..5) {
        0..=2 => Lattice::Square,
        3 => Lattice::Diagonal,
        _ => Lattice::Triangular,
    };
    let cells = cells(random, lattice);
    let board = Board::on_lattice(lattice, &cells).expect("these cells make a board");
    match random.u8(..8) {
        0 => tangled(random, &board),
        1 if random.bool() => graph(random),
        _ => board,
    }
}

/// A rectangle or a triangle. A rectangle may have a few cells missing.
fn cells(random: &mut Rng, lattice: Lattice) -> Vec<Cell> {
    let sizes: &[(i32, i32)] = match lattice {
        Lattice::Square => &[(4, 4), (5, 3), (5, 4), (4, 3), (7, 2)],
        Lattice::Diagonal | Lattice::Triangular => &[(4, 3), (3, 3), (4, 4)],
    };
    let (width, height) = sizes[random.usize(..sizes.len())];
    if lattice == Lattice::Triangular && random.bool() {
        let rows = 0..random.i32(4..=5);
        return rows.flat_map(|row| (0..=row).map(move |column| Cell::new(column, row))).collect();
    }
    let mut cells: Vec<Cell> =
        (0..height).flat_map(|row| (0..width).map(move |column| Cell::new(column, row))).collect();
    if cells.len() > MOST_HOLES || random.bool() {
        random.shuffle(&mut cells);
        let missing = random.usize(1..=3);
        cells.truncate((cells.len() - missing).min(MOST_HOLES));
    }
    cells
}

/// A connected graph of 5 to 10 vertices, on which two jumps often share their ends.
pub fn graph(random: &mut Rng) -> Board {
    let size = random.usize(5..=10);
    // A random tree, and then a few more edges.
    let mut edges: Vec<(Hole, Hole)> =
        (1..size).map(|hole| (Hole::new(random.usize(..hole)), Hole::new(hole))).collect();
    for _ in 0..random.usize(..5) {
        let one = Hole::new(random.usize(..size));
        let other = Hole::new(random.usize(..size));
        if one != other {
            edges.push((one, other));
        }
    }
    let names = (0..size).map(|hole| format!("v{hole}")).collect();
    Board::graph(names, &edges).expect("these edges make a board")
}

/// A board without coordinates, with one-way jumps, and jumps that no lattice has.
fn tangled(random: &mut Rng, board: &Board) -> Board {
    const ADDED_JUMPS: usize = 6;
    let mut jumps: Vec<Jump> = board.jumps().iter().copied().filter(|_| !one_in(random, 6)).collect();
    let mut holes: Vec<Hole> = board.holes().collect();
    for _ in 0..ADDED_JUMPS {
        random.shuffle(&mut holes);
        let added = Jump { from: holes[0], over: holes[1], to: holes[2] };
        if !jumps.iter().any(|jump| jump.from == added.from && jump.to == added.to) {
            jumps.push(added);
        }
    }
    let names = board.holes().map(|hole| format!("hole-{}", hole.index())).collect();
    Board::named(names, jumps).expect("these jumps make a board")
}

/// A full board less a few pegs. On a symmetric board, half of them have one of its symmetries.
fn start(random: &mut Rng, board: &Board) -> Position {
    let mut vacancies: Vec<Hole> =
        (0..random.usize(1..=5)).map(|_| Hole::new(random.usize(..board.size()))).collect();
    let symmetries = Symmetry::of_board(board);
    let mut symmetry = None;
    if !symmetries.is_empty() && random.bool() {
        symmetry = Some(&symmetries[random.usize(..symmetries.len())]);
        vacancies.truncate(2);
    }
    with_images(vacancies, board, symmetry).complement()
}

/// Random jumps, mostly until none is left, and where they lead.
pub fn playout(random: &mut Rng, board: &Board, start: &Position) -> (Vec<JumpId>, Position) {
    let mut jumps = Vec::new();
    let mut position = start.clone();
    while !one_in(random, 20)
        && let Some(id) = random.choice(board.legal_jumps(&position).collect::<Vec<_>>())
    {
        jumps.push(id);
        position.play(board[id]);
    }
    (jumps, position)
}

/// A goal of any kind, which a position meets or just misses.
pub fn goal(random: &mut Rng, board: &Board, mut finish: Position) -> Goal {
    // Flipping the holes of jumps, legal or not, keeps the class.
    for _ in 0..random.usize(..4).saturating_sub(1) {
        if let Some(&jump) = random.choice(board.jumps()) {
            finish.flip(jump);
        }
    }
    let mut most_of =
        |holes: &Position| Position::with_pegs(board.size(), holes.pegs().filter(|_| !one_in(random, 4)));
    let full = most_of(&finish);
    let empty = most_of(&finish.complement());
    match random.u8(..10) {
        0..=3 => Goal::exact(finish),
        4 | 5 => Goal::one_peg(board.size()),
        6 => Goal::reach(full),
        7 => Goal::anything(board.size()).with_pegs(random.usize(..4)),
        _ => Goal { empty, ..Goal::reach(full) },
    }
}

/// A problem's goal, fitted to its variant. Fool's Solitaire and the fewest pegs choose the finish themselves, so
/// they keep only a goal that leaves holes free.
pub fn goal_for_variant(problem: &Problem) -> Goal {
    let goal = problem.goal.clone();
    if !problem.variant.chooses_finish() {
        return goal;
    }
    let is_partial = !goal.is_exact() && goal.pegs.is_none();
    let kept = if is_partial { goal } else { Goal::anything(problem.board.size()) };
    Goal { stuck: problem.variant == Variant::Fools, ..kept }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_samples_are_often_symmetric_and_have_both_verdicts() {
        let problems: Vec<Problem> = (0..120).map(sparse_on_large_board).collect();
        assert!(problems.iter().all(|problem| (57..=120).contains(&problem.board.size())));
        let symmetric = problems.iter().filter(|problem| !Symmetry::of_task(&problem.task()).is_empty());
        assert!(symmetric.count() > 50);
        let solvable = problems.iter().filter(|problem| crate::optimum(problem).is_some());
        assert!((40..100).contains(&solvable.count()));
    }
}
