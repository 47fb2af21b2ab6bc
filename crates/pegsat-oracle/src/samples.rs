//! Seeded random problems that are small enough for the oracle.

use fastrand::Rng;
use pegsat_game::{Board, Cell, Goal, Hole, Jump, JumpId, Lattice, Position, Problem, Symmetry};

/// A standard problem on a ragged or a symmetric board of any lattice, or of none, with a goal of
/// any kind. About half of them are solvable, and most of the rest pass the test of the class.
pub fn problem(seed: u64) -> Problem {
    let random = &mut Rng::with_seed(seed).fork();
    let board = board(random);
    let start = start(random, &board);
    let (mut prefix, finish) = playout(random, &board, &start);
    prefix.truncate(if random.u8(..4) == 0 { random.usize(1..=3) } else { 0 });
    let goal = goal(random, &board, finish);
    Problem { prefix, ..Problem::new(board, start, goal) }
}

fn board(random: &mut Rng) -> Board {
    let lattice = Lattice::ALL[random.usize(..5).saturating_sub(2)];
    let sizes: &[(i32, i32)] = if lattice == Lattice::Square {
        &[(4, 4), (5, 3), (5, 4), (4, 3), (7, 2)]
    } else {
        &[(4, 3), (3, 3), (4, 4)]
    };
    let (width, height) = sizes[random.usize(..sizes.len())];
    let mut cells: Vec<Cell> =
        (0..height).flat_map(|row| (0..width).map(move |column| Cell::new(column, row))).collect();
    if lattice == Lattice::Triangular && random.bool() {
        cells = (0..random.i32(4..=5))
            .flat_map(|row| (0..=row).map(move |column| Cell::new(column, row)))
            .collect();
    } else if cells.len() > 16 || random.bool() {
        random.shuffle(&mut cells);
        cells.truncate((cells.len() - random.usize(1..=3)).min(16));
    }
    let board = Board::on_lattice(lattice, &cells).expect("these cells make a board");
    match random.u8(..8) {
        0 => tangled(random, &board),
        1 if random.bool() => graph(random),
        _ => board,
    }
}

/// A connected graph of 5 to 10 vertices, on which two jumps often share their ends.
pub fn graph(random: &mut Rng) -> Board {
    let size = random.usize(5..=10);
    let mut edges: Vec<(usize, usize)> = (1..size).map(|hole| (random.usize(..hole), hole)).collect();
    edges.extend((0..random.usize(..5)).map(|_| (random.usize(..size), random.usize(..size))));
    edges.retain(|(one, other)| one != other);
    let edges: Vec<(Hole, Hole)> =
        edges.into_iter().map(|(one, other)| (Hole::new(one), Hole::new(other))).collect();
    Board::graph((0..size).map(|hole| format!("v{hole}")).collect(), &edges)
        .expect("these edges make a board")
}

/// A board without coordinates, with one-way jumps, and jumps that no lattice has.
fn tangled(random: &mut Rng, board: &Board) -> Board {
    let mut jumps: Vec<Jump> = board.jumps().iter().copied().filter(|_| random.u8(..6) > 0).collect();
    let mut holes: Vec<Hole> = board.holes().collect();
    for _ in 0..6 {
        random.shuffle(&mut holes);
        let (from, over, to) = (holes[0], holes[1], holes[2]);
        if !jumps.iter().any(|jump| (jump.from, jump.to) == (from, to)) {
            jumps.push(Jump { from, over, to });
        }
    }
    Board::named(board.holes().map(|hole| format!("hole-{}", hole.index())).collect(), jumps)
        .expect("these jumps make a board")
}

fn start(random: &mut Rng, board: &Board) -> Position {
    let mut vacancies: Vec<Hole> =
        (0..random.usize(1..=5)).map(|_| Hole::new(random.usize(..board.size()))).collect();
    let symmetries = Symmetry::of_board(board);
    if !symmetries.is_empty() && random.bool() {
        let symmetry = &symmetries[random.usize(..symmetries.len())];
        vacancies.truncate(2);
        for index in 0..12 {
            vacancies.push(symmetry.hole(vacancies[index]));
        }
    }
    Position::with_pegs(board.size(), vacancies).complement()
}

/// Random jumps, mostly until none is left, and where they lead.
pub fn playout(random: &mut Rng, board: &Board, start: &Position) -> (Vec<JumpId>, Position) {
    let (mut jumps, mut position) = (Vec::new(), start.clone());
    while random.u8(..20) > 0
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
        let flipped = random.choice(board.jumps()).map_or(Vec::new(), |jump| jump.holes().to_vec());
        finish.toggle(&Position::with_pegs(board.size(), flipped));
    }
    let mut some =
        |holes: &Position| Position::with_pegs(board.size(), holes.pegs().filter(|_| random.u8(..4) > 0));
    let (full, empty) = (some(&finish), some(&finish.complement()));
    match random.u8(..10) {
        0..=3 => Goal::exact(finish),
        4 | 5 => Goal::one_peg(board.size()),
        6 => Goal::reach(full),
        7 => Goal::anything(board.size()).with_pegs(random.usize(..4)),
        _ => Goal { empty, ..Goal::reach(full) },
    }
}
