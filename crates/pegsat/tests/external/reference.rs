//! The reference files in `../shared`: boards and plans as people write them, and the planning competitions' problems.

use std::path::PathBuf;

use serde_json::json;

use crate::run::{elements, root, run};

/// The files of a folder whose names have a prefix. There must be some.
fn files(folder: &str, prefix: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(root().join("../shared").join(folder)).unwrap() {
        let entry = entry.unwrap();
        if entry.file_name().to_string_lossy().starts_with(prefix) {
            found.push(entry.path());
        }
    }
    assert!(!found.is_empty(), "{folder}/{prefix}");
    found
}

/// Runs a command on each of those files, and expects an exit code and some words.
fn expect_of_each(folder: &str, prefix: &str, command: &str, code: i32, words: &str) {
    for file in files(folder, prefix) {
        run(&format!("pegsat {command} '{}'", file.display())).expect(code, words);
    }
}

#[test]
fn inputs_give_their_results() {
    let pegs = "c1 e1 c3 e3 a4 b4 c4 d4 e4 f4 g4 a5 b5 c5 d5 e5 f5 g5 c6 d6 e6 c7 d7 e7";
    let start = format!("\"start\":{}", json!(pegs.split(' ').collect::<Vec<_>>()));
    for folder in ["inputs", "inputs/field"] {
        expect_of_each(folder, "same-", "solve --goal d4 --json", 0, &start);
    }
    let field = |name: &str, command: &str, code: i32, words: &str| {
        expect_of_each("inputs/field", name, command, code, words);
    };
    field("goal-marked", "solve --json", 0, &format!("{start},\"finish\":[\"d4\"]"));
    field("goal-marked", "solve", 0, "4 . . . X . . .");
    field("goal-in-prose", "solve", 2, "line 9: ");
    field("pair-", "solve --json", 0, r#""start":["a1","b1","c2","d3"],"finish":["c3","d3"]"#);
    field("flat", "solve", 2, "--board triangle:5");
    field("flat", "solve --board triangle:5", 0, "lattice triangular\nstart\n1      .\n");
    field("listed", "solve --json", 0, r#""start":["d2","c3","d3","e3","d4","d5"]"#);
    field("several", "solve --each --json", 0, r#"{"problem":3,"line":6,"status":"unsolvable""#);
    field("rows-or", "solve", 1, "--each gives 3 problems");
    field("plan-", "verify --plan", 0, "Valid: 31 jumps in 18 moves");
    expect_of_each("inputs", "same-", "solve", 0, "2     . . .\n3 . . X . X . .\n");
    expect_of_each("inputs", "triangle", "solve", 0, "lattice triangular\nstart\n1      .\n");
    expect_of_each("inputs", "refuse-unknown", "solve", 2, "--symbols");
    expect_of_each("inputs", "refuse-unknown", "solve --symbols AB", 0, "Solved: 23 jumps");
    expect_of_each("inputs", "refuse-goal", "solve", 2, "line 11: the goal's board differs");
    expect_of_each("inputs", "plan-illegal", "verify --plan", 1, "(move 5), g5-e5, lands on a peg");
    for prefix in ["plan-c", "plan-h", "plan-n"] {
        expect_of_each("inputs", prefix, "verify --plan", 0, "Valid: 31 jumps in 18 moves");
    }
}

#[test]
fn inputs_that_invite_a_wrong_guess_do_not_mislead() {
    let verify = "verify --board rect:4x1 --empty c1 --goal any --plan";
    for (name, command, code, words) in [
        ("wall-frame.", "solve", 2, "--symbols 'peg=o,empty=blank,none=#' gives 3 pegs on 4 holes"),
        ("wall-frame-row", "solve --symbols 'peg=o,empty=blank,none=#'", 1, "1 X X . X .\n2 . X X . .\n"),
        ("hash-is-peg", "solve --json", 0, r#""start":["d2","c3","d3","e3","d4","d5"]"#),
        ("o-peg-x-empty", "solve --strict", 2, "--symbols 'o,x,#' gives 3 pegs"),
        ("zero-corners", "solve", 0, "--symbols '1,0' --board english gives 14 pegs on the english board"),
        ("zero-corners", "solve --symbols 1,0 --board english", 1, "Unsolvable"),
        ("hoppers", "solve", 1, "Assumed: the lattice is triangular"),
        ("goal-mark-dropped", "solve", 0, "`◎` does not mark the goal"),
        ("prose-forbids", "solve", 2, "line 3: "),
        ("prose-diagonal", "solve", 2, "line 5: "),
        ("prose-diagonal", "solve --diagonal", 0, "Solved: 1 jump"),
        ("prose-condition", "solve", 0, "Assumed: line 3 is left out: `The last move must be a 9-sweep.`"),
        ("plan-unread-log", verify, 2, "line "),
        ("plan-to-from", verify, 0, "Valid: 2 jumps"),
        ("plan-extra-column", verify, 0, "Valid: 2 jumps"),
        ("minus-sign", "solve", 0, "1 X X . X\n"),
        ("edges-plain", "survey --json", 0, "\"holes\":6"),
        ("triples", "solve", 2, "`jump FROM OVER TO`"),
        ("size-and-kind", "solve", 2, "before line 1 gives 3 pegs on 10 holes"),
        ("ruled-blank-star", "solve", 2, "--symbols 'peg=*,empty=blank' gives 32 pegs on the english board"),
        ("mask-padded", "solve", 2, "--board english gives 32 pegs on the english board"),
    ] {
        expect_of_each("inputs/guesses", name, command, code, words);
    }
}

#[test]
fn inputs_with_several_readings_get_the_likely_one() {
    let verify = "verify --board rect:4x1 --empty c1 --goal any --plan";
    let own_way = "with `X` for a peg";
    for (name, command, code, words) in [
        ("comma-is-a-hole", "solve --strict", 2, "the `,` on line 2 is no hole"),
        ("table-blank-empty", "solve", 0, "1 . . . . .\n2 . X X . .\n3 . . . X .\n4 . . . . .\n"),
        ("table-blank-empty", "solve --board square:6 --json", 0, r#""start":["b2","c2","d3"]"#),
        ("plan-counts-down", "verify --board rect:6x1 --pegs a1,b1,d1 --goal any --plan", 0, "step numbers"),
        (
            "plan-letter-is-row",
            "verify --board square:4 --pegs a1,b1,c2 --goal any --plan",
            1,
            "if the letter is the row",
        ),
        ("plan-json-escapes", verify, 0, "Valid: 2 jumps"),
        ("plan-nested-triples", verify, 0, "Valid: 2 jumps"),
        ("plan-hash-step", verify, 0, "`Jump`"),
        ("plan-sentences", verify, 0, "`across`"),
        ("plan-as-positions", verify, 0, "the differences of the boards"),
        ("plan-missing-column", "verify --board triangle:5 --plan", 2, "column `to` is missing"),
        ("triangle-padded", "solve --strict", 2, "--padded --lattice triangular gives 9 pegs on triangle:4"),
        ("one-symbol-corners", "solve --strict", 2, "--padded gives 20 pegs on 21 holes"),
        ("shape-mask", "solve --strict", 2, "--empty a1 gives 16 pegs on 17 holes"),
        ("two-is-peg", "solve", 2, "is the peg: --symbols '2,1,0' gives"),
        ("short-title", "solve --timeout 0", 3, "Assumed: line 1 is left out"),
        ("size-on-two-lines", "solve --timeout 0", 3, "1 X X . X\n2 . X X .\n3 X . . X\n"),
        ("end-marker", "solve --timeout 0", 3, "Assumed: line 4 is left out"),
        ("flat-grid", "solve", 2, "--board english gives 32 pegs on the english board"),
        ("outline-frame", "solve", 2, "has a frame"),
        ("drawn-lines", "solve", 2, "lines between its holes"),
        ("comment-star-and-blank", "solve", 2, "gives 9 pegs on triangle:4"),
        ("legend-beside-rows", "solve", 2, "a legend stands beside this row"),
        ("two-numbered-rows", "solve --timeout 0", 3, "1   . X . X X\n2  X X . X .\n"),
        ("numbered-pegs", "solve", 2, own_way),
        ("peg-list-two-digits", "solve", 2, own_way),
        ("bits-with-prefix", "solve", 2, own_way),
        ("pddl-own-domain", "solve", 2, "`jump FROM OVER TO`"),
    ] {
        expect_of_each("inputs/readings", name, command, code, words);
    }
}

#[test]
fn competition_problems_get_their_verdicts() {
    for folder in ["ipc/pegsol-unsolvable", "ipc/pegsol-row5"] {
        expect_of_each(folder, "prob", "solve", 1, "Unsolvable");
        expect_of_each(folder, "satprob", "solve", 0, "Solved");
    }
}

#[test]
fn competition_problems_get_their_optimal_costs() {
    let costs = std::fs::read_to_string(&files("ipc/pegsol-08", "optimal.tsv")[0]).unwrap();
    for (problem, moves) in costs.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
        expect_of_each(
            "ipc/pegsol-08",
            problem,
            "solve --json",
            0,
            &format!("\"moves\":{moves},\"optimal\":true"),
        );
    }
}

#[test]
fn the_central_games_18_moves_have_a_proof_and_its_solutions_a_count() {
    run("pegsat solve --variant long-hop --proof p > /dev/null; pegsat check p")
        .expect(0, "the least number of moves is 18");
    run("pegsat count").expect(0, "40861647040079968\n");
}

#[test]
fn the_other_tracks_are_read_or_refused_with_the_reason() {
    for name in ["p01", "p15"] {
        expect_of_each("ipc/pegsol-netbenefit", name, "solve", 0, "leaving 2 pegs. No plan has fewer");
    }
    expect_of_each("ipc/pegsol-netbenefit", "p08", "solve", 2, "weights differ");
    expect_of_each("ipc/pegsol-temporal", "p05", "solve", 0, "the makespan is not minimised");
    let path = files("ipc/pegsol-temporal", "p05")[0].display().to_string();
    run(&format!(
        "pegsat solve {path} --plan-out p && grep '^1.010: (jump' p && pegsat verify {path} --plan p"
    ))
    .expect(0, "Valid");
}

#[test]
fn the_trees_of_8_vertices_split_as_published() {
    let surveys = run("nauty-geng -cq 8 7:7 | pegsat survey - --each --json").expect(0, "").out;
    let mut from_every_vacancy = 0;
    let mut from_some_vacancies = 0;
    let mut from_no_vacancy = 0;
    for line in surveys.lines() {
        let survey: serde_json::Value = serde_json::from_str(line).unwrap();
        match elements(&survey["vacancies"]).len() {
            0 => from_no_vacancy += 1,
            8 => from_every_vacancy += 1,
            _ => from_some_vacancies += 1,
        }
    }
    assert_eq!(from_every_vacancy, 4);
    assert_eq!(from_some_vacancies, 7);
    assert_eq!(from_no_vacancy, 12);
}
