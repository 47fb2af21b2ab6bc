//! Holes with names of their own.

use fastrand::Rng;
use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Notation, moves};
use pegsat_game::{Board, Goal, Jump, JumpId, Position, Problem};
use pegsat_oracle::{samples, scaled, seeds};

use crate::spec;

/// Names that could be taken for numbers, keywords, links or punctuation.
const AWKWARD_NAMES: [&str; 25] = [
    "1", "2", "3", "10", "x", "X", "to", "over", "none", "any", "centre", "a-b", "a", "b", "up", "é", "<b>",
    "p.1", "move", "goal", "the", "\"q\"", "r:", "s=", "\"",
];

/// A position in which each hole has a peg with a chance of so many tenths.
fn random_position(board: &Board, tenths: u8, random: &mut Rng) -> Position {
    Position::with_pegs(board.size(), board.holes().filter(|_| random.u8(..10) < tenths))
}

/// A problem on a random graph with awkward names, with a prefix of up to three jumps.
fn awkward_problem(seed: u64) -> Problem {
    let random = &mut Rng::with_seed(seed);
    let mut names = AWKWARD_NAMES.map(String::from);
    random.shuffle(&mut names);
    let graph = samples::graph(random);
    let board = Board::named(names[..graph.size()].to_vec(), graph.jumps().to_vec()).unwrap();
    let start = random_position(&board, 7, random);
    let finish = random_position(&board, 2, random);
    let goal = if seed.is_multiple_of(3) { Goal::one_peg(board.size()) } else { Goal::exact(finish) };
    let mut problem = Problem::new(board, start, goal);
    for _ in 0..3 {
        let legal: Vec<JumpId> = problem.board.legal_jumps(&problem.task().start).collect();
        problem.prefix.extend(random.choice(legal));
    }
    problem
}

/// A problem's prefix, as a numbered list of moves.
fn written_prefix(problem: &Problem, notation: Notation) -> String {
    let jumps: Vec<Jump> = problem.prefix.iter().map(|&id| problem.board[id]).collect();
    let mut list = String::new();
    for (number, one_move) in (1..).zip(jumps.chunk_by(|last, next| last.to == next.from)) {
        list += &format!("{number}. {}\n", moves::write(&problem.board, one_move, notation));
    }
    list
}

#[test]
fn holes_with_any_names_read_back() {
    const ROUNDS: usize = 1500;
    let mut with_prefix = 0;
    for seed in seeds(ROUNDS) {
        let problem = awkward_problem(seed);
        let text = draw_problem(&problem);
        let posed = spec(&text).pose().unwrap_or_else(|error| panic!("{text}{error}"));
        assert_eq!(posed.problem, problem, "{text}");
        if problem.prefix.is_empty() {
            continue;
        }
        with_prefix += 1;
        for notation in [Notation::Letters, Notation::Numbers, Notation::Coordinates] {
            let list = written_prefix(&problem, notation);
            let read = posed.moves(&list).unwrap_or_else(|error| panic!("{text}{list}{error}"));
            let jumps: Vec<JumpId> =
                read.jumps.iter().flat_map(|&ends| problem.board.fitting(ends)).collect();
            assert_eq!(jumps, problem.prefix, "{text}{list}");
        }
    }
    assert!(3 * with_prefix > scaled(ROUNDS), "only {with_prefix} problems had moves to read");
}
