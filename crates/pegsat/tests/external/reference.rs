//! The reference files in `../shared`: boards and plans as people write them, and the planning competitions' problems.

use std::path::PathBuf;

use serde_json::json;

use crate::run::{root, run};

/// The files of a folder whose names begin so. There must be some.
fn files(folder: &str, start: &str) -> Vec<PathBuf> {
    let entries =
        std::fs::read_dir(root().join("../shared").join(folder)).unwrap().map(|entry| entry.unwrap());
    let found: Vec<PathBuf> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(start))
        .map(|entry| entry.path())
        .collect();
    assert!(!found.is_empty(), "{folder}/{start}");
    found
}

fn each(folder: &str, start: &str, command: &str, code: i32, words: &str) {
    for file in files(folder, start) {
        run(&format!("pegsat {command} '{}'", file.display())).expect(code, words);
    }
}

#[test]
fn inputs_give_their_results() {
    let pegs = "c1 e1 c3 e3 a4 b4 c4 d4 e4 f4 g4 a5 b5 c5 d5 e5 f5 g5 c6 d6 e6 c7 d7 e7";
    each(
        "inputs",
        "same-",
        "solve --goal d4 --json",
        0,
        &format!("\"start\":{}", json!(pegs.split(' ').collect::<Vec<_>>())),
    );
    each("inputs", "same-", "solve", 0, "2     . . .\n3 . . X . X . .\n");
    each("inputs", "triangle", "solve", 0, "lattice triangular\nstart\n1      .\n");
    each("inputs", "refuse-unknown", "solve", 2, "--symbols");
    each("inputs", "refuse-unknown", "solve --symbols AB", 0, "Solved: 23 jumps");
    each("inputs", "refuse-goal", "solve", 2, "line 11: the goal's board differs");
    each("inputs", "plan-illegal", "verify --plan", 1, "(move 5), g5-e5, lands on a peg");
    for start in ["plan-c", "plan-h", "plan-n"] {
        each("inputs", start, "verify --plan", 0, "Valid: 31 jumps in 18 moves");
    }
}

#[test]
fn competition_problems_get_their_verdicts() {
    for folder in ["ipc/pegsol-unsolvable", "ipc/pegsol-row5"] {
        each(folder, "prob", "solve", 1, "Unsolvable");
        each(folder, "satprob", "solve", 0, "Solved");
    }
}

#[test]
fn competition_problems_get_their_optimal_costs() {
    let costs = std::fs::read_to_string(&files("ipc/pegsol-08", "optimal.tsv")[0]).unwrap();
    for (problem, moves) in costs.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
        each("ipc/pegsol-08", problem, "solve --json", 0, &format!("\"moves\":{moves},\"optimal\":true"));
    }
}

#[test]
fn the_central_games_18_moves_have_a_proof_and_its_solutions_a_count() {
    run("pegsat solve --variant long-hop --proof p > /dev/null; pegsat check p")
        .expect(0, "the least number of moves is 18");
    run("pegsat count").expect(0, "40861647040079968\n");
}
