//! Files with several problems.

use pegsat_formats::Posed;
use pegsat_formats::diagram::draw_problem;

use crate::{drawn, spec};

fn each(text: &str) -> Vec<Result<String, String>> {
    let draw = |posed: Posed| draw_problem(&posed.problem);
    spec(text)
        .pose_each()
        .unwrap()
        .map(|entry| entry.posed.map(draw).map_err(|error| error.to_string()))
        .collect()
}

#[test]
fn several_problems_are_told_apart() {
    let wanted = ["XX.X", "..X.", "XXXX"].map(|text| drawn(&spec(text)));
    for text in [
        "3\nXX.X\n\n..X.\n\nXXXX",
        "XX.X\n\n..X.\n\nXXXX",
        "3\noo-o\n--o-\noooo",
        "3\n1 4\nXX.X\n1 4\n..X.\n1 4\nXXXX",
        "Case 1:\nXX.X\nCase 2:\n..X.\nCase 3:\nXXXX",
        "start\nXX.X\nstart\n..X.\nstart\nXXXX",
        "[[1,1,0,1]], [[0,0,1,0]], [[1,1,1,1]]",
        "# Puzzle 1\nXX.X\n# Puzzle 2\n..X.\n# Puzzle 3\nXXXX",
        "```\nXX.X\n```\n```\n..X.\n```\n```\nXXXX\n```",
        "1 4\n1 1 0 1\n1 4\n0 0 1 0\n1 4\n1 1 1 1\n0 0",
        "4x1:PPHP\n4x1:HHPH\n4x1:PPPP",
        "A = peg, B = empty\n\nAABA\n\nBBAB\n\nAAAA",
    ] {
        assert_eq!(each(text), wanted, "{text}");
    }
    let goals = ["XX.X\ngoal b1", "XX.\ngoal c1"].map(|text| drawn(&spec(text)));
    for text in [
        "XX.X\ngoal b1\n\nXX.\ngoal c1",
        "Puzzle 1: end on b1\n\nXX.X\n\nPuzzle 2: end on c1\n\nXX.",
        "XX.X -> .X..\n\nXX. -> ..X",
        "XX.X -> .X..\nXX. -> ..X",
        "2\nXX.X\n\n.X..\n\nXX.\n\n..X",
    ] {
        assert_eq!(each(text), goals, "{text}");
    }
    assert!(
        matches!(&each("XX.\n\nX%X\n\nXX.")[..], [Ok(_), Err(error), Ok(_)] if error.starts_with("p: line 3: "))
    );
    assert!(
        matches!(&each("Bg\nBw\nB\nCh")[..], [Ok(_), Ok(_), Err(error), Ok(_)] if error.starts_with("p: line 3: "))
    );
    for text in ["Problem 1\npegs d2 d3\nProblem 2\npegs c3 c4", "d2 d3\n\nc3 c4"] {
        assert_eq!(each(text), ["pegs d2 d3", "pegs c3 c4"].map(|text| drawn(&spec(text))), "{text}");
    }
    assert_eq!(each("2\n1101\n0010"), wanted[..2]);
    assert!(matches!(&each("XX.\nXXX  this one\n.XX")[..], [Err(_), Err(_)]));
    let rows = spec("XX.X\n\n.XX.\n\nX.XX").pose().unwrap();
    assert!(rows.problem.board.size() == 12 && rows.assumed[0].ends_with("--each gives 3 problems"));
}
