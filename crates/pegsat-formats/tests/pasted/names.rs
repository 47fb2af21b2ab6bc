//! Holes with names of their own.

use fastrand::Rng;
use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Notation, moves};
use pegsat_game::{Board, Goal, Position, Problem};
use pegsat_oracle::samples;

use crate::spec;

#[test]
fn holes_with_any_names_read_back() {
    const NAMES: [&str; 25] = [
        "1", "2", "3", "10", "x", "X", "to", "over", "none", "any", "centre", "a-b", "a", "b", "up", "é",
        "<b>", "p.1", "move", "goal", "the", "\"q\"", "r:", "s=", "\"",
    ];
    for seed in 0..1500 {
        let (random, mut names) = (&mut Rng::with_seed(seed), NAMES.map(String::from));
        random.shuffle(&mut names);
        let graph = samples::graph(random);
        let board = Board::named(names[..graph.size()].to_vec(), graph.jumps().to_vec()).unwrap();
        let mut some =
            |share: u8| Position::with_pegs(board.size(), board.holes().filter(|_| random.u8(..10) < share));
        let (start, finish) = (some(7), some(2));
        let goal = if seed % 3 == 0 { Goal::one_peg(board.size()) } else { Goal::exact(finish) };
        let mut problem = Problem::new(board, start, goal);
        for _ in 0..3 {
            problem
                .prefix
                .extend(random.choice(problem.board.legal_jumps(&problem.task().start).collect::<Vec<_>>()));
        }
        let text = draw_problem(&problem);
        let posed = spec(&text).pose().unwrap_or_else(|error| panic!("{text}{error}"));
        assert_eq!(posed.problem, problem, "{text}");
        let jumps: Vec<_> = problem.prefix.iter().map(|&id| problem.board[id]).collect();
        for notation in [Notation::Letters, Notation::Numbers, Notation::Coordinates]
            .into_iter()
            .filter(|_| !jumps.is_empty())
        {
            let lines = jumps
                .chunk_by(|last, next| last.to == next.from)
                .map(|jumps| moves::write(&problem.board, jumps, notation));
            let plan: String = (1..)
                .zip(lines)
                .map(|(number, line)| format!("{number}. {line}\n"))
                .collect::<Vec<_>>()
                .concat();
            let read = posed.moves(&plan).unwrap_or_else(|error| panic!("{text}{plan}{error}")).jumps;
            assert!(
                read.iter().flat_map(|&ends| problem.board.fitting(ends)).eq(problem.prefix.iter().copied()),
                "{text}{plan}"
            );
        }
    }
}
