//! Seeded problems of many kinds, unlike those that the planner was tuned on.
//!
//! Published results name these problems by their seed, so the order of the random draws must not change.

use std::ops::Range;

use fastrand::Rng;
use pegsat_bench::Result;
use pegsat_game::{Board, Cell, Goal, Hole, Jump, Lattice, Position, Problem, Variant};

/// The number of vacancies that are drawn in the hope of one that the position class allows.
const VACANCY_TRIES: usize = 20;
/// The widths and heights of a sparse problem's board.
const SPARSE_SIDES: Range<usize> = 30..100;
/// The steps to a cell's four neighbours, each as a change of column and a change of row.
const NEIGHBOUR_STEPS: [(i32, i32); 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];
/// In a random tree, a vertex's parent is one of this many vertices before it. That keeps the tree long and thin.
const PARENT_CHOICES: usize = 6;
/// The least width of a box. It is the shortest line that has a jump.
const LEAST_BOX_WIDTH: usize = 3;
/// A box is at most one hole wide for every this many jumps.
const JUMPS_PER_BOX_WIDTH: usize = 12;
/// A box for at least this many jumps is three holes deep, and a smaller one is two.
const JUMPS_FOR_DEEP_BOX: usize = 25;

/// A kind of problem.
struct Kind {
    name: &'static str,
    /// Draws a problem in which a plan has about this many jumps.
    draw: fn(&mut Rng, usize) -> Result<Problem>,
}

const KINDS: [Kind; 6] = [
    Kind { name: "sparse", draw: sparse },
    Kind { name: "ragged", draw: ragged },
    Kind { name: "pattern", draw: pattern },
    Kind { name: "graph", draw: graph },
    Kind { name: "box", draw: solid_box },
    Kind { name: "lost", draw: lost },
];

pub struct NamedProblem {
    pub name: String,
    pub problem: Problem,
}

/// A problem of each kind for each of these lengths of plan.
pub fn problems(variant: Variant, lengths: &[usize], seed: u64) -> Result<Vec<NamedProblem>> {
    let mut problems = Vec::new();
    for (kind_index, kind) in KINDS.iter().enumerate() {
        for &jumps in lengths {
            let mut random = generator(seed, variant, kind_index, jumps);
            let mut problem = (kind.draw)(&mut random, jumps)?;
            problem.variant = variant;
            if matches!(variant, Variant::Fools | Variant::FewestPegs) {
                problem.goal =
                    Goal { stuck: variant == Variant::Fools, ..Goal::anything(problem.board.size()) };
            }
            problems.push(NamedProblem { name: format!("{}-{jumps}", kind.name), problem });
        }
    }
    Ok(problems)
}

/// The generator for one problem. Each argument has its own bits of the seed, so no two problems share their draws.
fn generator(seed: u64, variant: Variant, kind_index: usize, jumps: usize) -> Rng {
    let packed = (seed << 32) | ((variant as u64) << 24) | ((kind_index as u64) << 16) | jumps as u64;
    Rng::with_seed(packed).fork()
}

/// The holes of a board that takes this many jumps to clear: one for each jump, one for the last peg, and the vacancy.
fn holes_for(jumps: usize) -> usize {
    jumps + 2
}

fn random_lattice(random: &mut Rng) -> Lattice {
    Lattice::ALL[random.usize(..Lattice::ALL.len())]
}

fn rectangle(lattice: Lattice, width: usize, height: usize) -> Result<Board> {
    let mut cells = Vec::new();
    for row in 0..height {
        for column in 0..width {
            cells.push(Cell::new(column as i32, row as i32));
        }
    }
    Ok(Board::on_lattice(lattice, &cells)?)
}

/// A random width for a rectangle of this area that is nearly square.
fn nearly_square_width(random: &mut Rng, area: usize) -> usize {
    area.isqrt() + random.usize(..2)
}

/// A position with one peg, on a random hole.
fn one_random_peg(random: &mut Rng, board: &Board) -> Position {
    Position::with_pegs(board.size(), [Hole::new(random.usize(..board.size()))])
}

/// The position after this many random jumps, or fewer if they run out.
fn after_random_jumps(random: &mut Rng, board: &Board, mut position: Position, jumps: usize) -> Position {
    for _ in 0..jumps {
        let legal: Vec<_> = board.legal_jumps(&position).collect();
        if let Some(id) = random.choice(legal) {
            position.play(board[id]);
        }
    }
    position
}

/// The problem of going from a full board with one vacancy to one peg.
/// Of several random vacancies it takes the first that has a jump and that the class allows, or else the very first.
fn clearing_problem(random: &mut Rng, board: Board) -> Problem {
    let classes = board.classes();
    let starts: Vec<Position> =
        (0..VACANCY_TRIES).map(|_| one_random_peg(random, &board).complement()).collect();
    let is_promising =
        |start: &&Position| classes.finishes(start).count() > 0 && board.legal_jumps(start).next().is_some();
    let start = starts.iter().find(is_promising).unwrap_or(&starts[0]).clone();
    let goal = Goal::one_peg(board.size());
    Problem::new(board, start, goal)
}

/// A few pegs on a large board, played backward from one.
fn sparse(random: &mut Rng, jumps: usize) -> Result<Problem> {
    let lattice = random_lattice(random);
    let width = random.usize(SPARSE_SIDES);
    let height = random.usize(SPARSE_SIDES);
    let board = rectangle(lattice, width, height)?;
    let finish = one_random_peg(random, &board);
    // A jump in the complement of a position undoes a jump in the position itself.
    let start = after_random_jumps(random, &board, finish.complement(), jumps / 2).complement();
    let goal = if random.bool() { Goal::exact(finish) } else { Goal::one_peg(board.size()) };
    Ok(Problem::new(board, start, goal))
}

/// A board that has grown at random from one hole.
fn ragged(random: &mut Rng, jumps: usize) -> Result<Problem> {
    let mut cells = vec![Cell::new(0, 0)];
    while cells.len() < holes_for(jumps) {
        let cell = cells[random.usize(..cells.len())];
        let (right, down) = NEIGHBOUR_STEPS[random.usize(..NEIGHBOUR_STEPS.len())];
        let neighbour = Cell::new(cell.column + right, cell.row + down);
        if !cells.contains(&neighbour) {
            cells.push(neighbour);
        }
    }
    let board = Board::on_lattice(random_lattice(random), &cells)?;
    Ok(clearing_problem(random, board))
}

/// From one vacancy to a position that random play has reached, with about half of the pegs left.
fn pattern(random: &mut Rng, jumps: usize) -> Result<Problem> {
    let area = 2 * jumps;
    let width = nearly_square_width(random, area);
    let board = rectangle(random_lattice(random), width, area.div_ceil(width))?;
    let start = one_random_peg(random, &board).complement();
    let goal = Goal::exact(after_random_jumps(random, &board, start.clone(), jumps));
    Ok(Problem::new(board, start, goal))
}

/// A random tree with some more edges.
fn graph(random: &mut Rng, jumps: usize) -> Result<Problem> {
    let size = holes_for(jumps);
    let mut edges = Vec::new();
    for child in 1..size {
        let parent = random.usize(child.saturating_sub(PARENT_CHOICES)..child);
        edges.push((Hole::new(parent), Hole::new(child)));
    }
    let extra_edges = random.usize(2..=size / 2);
    for _ in 0..extra_edges {
        let high = random.usize(1..size);
        let low = random.usize(..high);
        let edge = (Hole::new(low), Hole::new(high));
        if !edges.contains(&edge) {
            edges.push(edge);
        }
    }
    let names = (0..size).map(|vertex| format!("v{vertex}")).collect();
    Ok(clearing_problem(random, Board::graph(names, &edges)?))
}

/// A box in three dimensions.
fn solid_box(random: &mut Rng, jumps: usize) -> Result<Problem> {
    let greatest_width = (jumps / JUMPS_PER_BOX_WIDTH).max(LEAST_BOX_WIDTH);
    let width = random.usize(LEAST_BOX_WIDTH..=greatest_width);
    let depth = if jumps < JUMPS_FOR_DEEP_BOX { 2 } else { 3 };
    let height = holes_for(jumps).div_ceil(width * depth);
    let size = width * depth * height;
    let mut box_jumps = jumps_along_axis(size, width, 1);
    box_jumps.extend(jumps_along_axis(size, depth, width));
    box_jumps.extend(jumps_along_axis(size, height, width * depth));
    let names = (0..size).map(|hole| format!("h{hole}")).collect();
    Ok(clearing_problem(random, Board::named(names, box_jumps)?))
}

/// The jumps in both directions along one axis of a box of `size` holes.
/// The box is `length` holes long on that axis, and the numbers of neighbours on it differ by `stride`.
fn jumps_along_axis(size: usize, length: usize, stride: usize) -> Vec<Jump> {
    let mut jumps = Vec::new();
    for first in 0..size {
        let coordinate = first / stride % length;
        if coordinate + 2 < length {
            let from = Hole::new(first);
            let over = Hole::new(first + stride);
            let to = Hole::new(first + 2 * stride);
            jumps.push(Jump { from, over, to });
            jumps.push(Jump { from: to, over, to: from });
        }
    }
    jumps
}

/// A position after careless play on half of the board's pegs. The class does not refute it, but most are lost.
fn lost(random: &mut Rng, jumps: usize) -> Result<Problem> {
    // Refuting is harder than finding a plan, so these problems are shorter, and grow slowly past 30 jumps.
    let jumps_left = jumps.min(30) * 2 / 3 + jumps / 10;
    let area = 2 * jumps_left;
    let width = nearly_square_width(random, area);
    let board = rectangle(Lattice::Square, width, area.div_ceil(width))?;
    let Problem { board, start, goal, .. } = clearing_problem(random, board);
    let start = after_random_jumps(random, &board, start, board.size() - holes_for(jumps_left));
    Ok(Problem::new(board, start, goal))
}
