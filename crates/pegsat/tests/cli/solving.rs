//! `solve`, `verify` and `list`.

use serde_json::json;

use crate::run::{TestDir, elements, root, run};
use crate::scale::is_long_run;

const BUNDLED_SOLVERS: [&str; 4] = ["batsat", "varisat", "splr", "tandem"];

#[test]
fn the_central_game_is_solved_and_its_output_reads_back() {
    let dir = TestDir::new();
    dir.run("pegsat solve > out.txt; cat out.txt")
        .expect(0, "4 X X X . X X X\n")
        .expect(0, "Solved: 31 jumps");
    dir.run("pegsat verify --plan out.txt").expect(0, "Valid: 31 jumps");
    dir.run("pegsat verify out.txt --plan out.txt").expect(0, "Valid: 31 jumps");
    dir.run("pegsat solve --json | pegsat verify --plan -").expect(0, "Valid: 31 jumps");
}

#[test]
fn the_json_has_the_contracts_keys() {
    let mut object = run("pegsat solve --pegs c1,d1 --sat-only --threads 1 --json").json();
    let stats = object["stats"].take();
    assert!(stats["seconds"].is_f64());
    assert!(stats["variables"].is_u64());
    assert!(stats["clauses"].is_u64());
    assert_eq!(stats["encoding"], "sweep");
    assert_eq!(stats["solver"], "tandem");
    let expected = json!({"status": "solved", "start": ["c1", "d1"], "finish": ["e1"], "jumps": [["c1", "e1"]], "moves": 1,
        "optimal": null, "lower_bound": null, "reason": null, "assumed": [], "stats": null});
    assert_eq!(object, expected);
}

#[test]
fn the_papers_reversals_and_patterns_are_solved() {
    let mut count = 0;
    for folder in ["reversals", "patterns"] {
        for file in std::fs::read_dir(root().join("benchmarks/instances").join(folder)).unwrap() {
            run(&format!("pegsat solve '{}'", file.unwrap().path().display())).expect(0, "Solved");
            count += 1;
        }
    }
    assert_eq!(count, 43);
}

#[test]
fn other_boards_and_goals() {
    for (arguments, finish) in [
        ("--board french --empty c1 --goal E1", "e1"),
        ("--board diamond41 --empty d2 --goal f2", "f2"),
        ("--board wiegleb --empty 3,0", "d1"),
        ("--board asymmetric39", "d5"),
        ("--board square:9", "e5"),
        ("--board triangle:5 --empty b3 --goal any", "c5"),
        ("--board french --diagonal", "d4"),
        ("--board rect:6x1 --empty 2 --prefix d1-b1", "b1"),
    ] {
        assert_eq!(
            run(&format!("pegsat solve --json {arguments}")).json()["finish"],
            json!([finish]),
            "{arguments}"
        );
    }
    let reached = run("pegsat solve --json --pegs 'd4 d5 e4 f4 c7' --reach d2").json();
    assert_eq!(reached["finish"], json!(["d2", "c7"]));
    for seed in pegsat_oracle::seeds(20) {
        assert_eq!(
            run(&format!("pegsat solve --json --reach c1 --threads 1 --seed {seed}")).json()["jumps"],
            json!([])
        );
    }
}

#[test]
fn a_prefix_begins_the_plan() {
    let jumps = run("pegsat solve --json --prefix 'f4-d4, e2-e4'").json()["jumps"].take();
    assert_eq!(jumps[0], json!(["f4", "d4"]));
    assert_eq!(jumps[1], json!(["e2", "e4"]));
    assert_eq!(elements(&jumps).len(), 31);
}

#[test]
fn each_kind_of_reason_is_explained() {
    for (arguments, kind, words) in [
        ("--pegs d4 --goal c4,e4", "count", "The start has 1 peg, and the goal needs 2."),
        ("--goal c1", "class", "only on: d1, a4, d4, g4, d7."),
        ("--board french --goal any", "class", "rules out a single last peg on every hole"),
        ("--prefix 'd2-d4 d5-d3 b4-d4 e4-c4 g4-e4 d7-d5'", "pagoda", "4 0 1 0 1 0 1 0\n"),
        ("--board triangle:5 --empty b3 --prover sat", "unsat", "SAT solver"),
        ("--board triangle:5 --empty b3 --prover search", "unsat", "a search has tried"),
    ] {
        run(&format!("pegsat solve {arguments}")).expect(1, words);
        assert_eq!(run(&format!("pegsat solve --json {arguments}")).json()["reason"]["kind"], kind);
    }
}

#[test]
fn one_thread_gives_one_plan_for_each_seed() {
    let problem = if is_long_run() { "--empty c3" } else { "--board triangle:6" };
    for solver in BUNDLED_SOLVERS {
        let plan = |seed: u32| {
            run(&format!("pegsat solve --threads 1 {problem} --solver {solver} --seed {seed}"))
                .expect(0, "Solved")
                .out
        };
        let first = plan(1);
        assert_eq!(plan(1), first, "{solver}");
        assert_ne!(plan(2), first, "{solver}");
    }
}

#[test]
fn a_timeout_is_unknown_on_every_bundled_solver() {
    for solver in BUNDLED_SOLVERS {
        run(&format!("pegsat solve --board wiegleb --empty e1 --plain --timeout 0.1 --solver {solver}"))
            .expect(3, "Unknown: the time ran out");
    }
}

#[test]
fn verify_names_the_first_fault() {
    for (plan, fault) in [
        ("d2-d4 d5-d3-d1", "jump 3 (move 2), d3-d1, lands on a peg"),
        ("d4-d2", "jump 1 (move 1), d4-d2, starts from an empty hole"),
        ("d2-d4-d2", "jump 2 (move 1), d4-d2, jumps over an empty hole, d3"),
        ("d1-d4", "jump 1 (move 1), d1-d4, is not a jump on this board"),
        ("d2-d4", "the goal is not reached: the number of pegs left is 31, not 1"),
    ] {
        TestDir::new().feed("pegsat verify --plan -", plan).expect(1, fault);
        assert_eq!(TestDir::new().feed("pegsat verify --json --plan -", plan).json()["status"], "invalid");
    }
    TestDir::new()
        .feed("pegsat verify --prefix b4-d4 --plan -", "d2-d4")
        .expect(1, "is not the prefix's b4-d4");
}

#[test]
fn list_names_every_choice() {
    let listed = run("pegsat list").out;
    for name in
        ["english", "asymmetric39", "rect:WxH", "operator", "graph", "sweep", "varisat", "splr", "tandem"]
    {
        assert!(listed.contains(name), "{name}");
    }
}

#[test]
fn the_manual_and_the_completions_cover_the_subcommands() {
    for command in ["man", "completions bash", "completions zsh", "completions fish"] {
        let text = run(&format!("pegsat {command}")).expect(0, "").out;
        assert!(["decode", "variant", "cubes"].iter().all(|word| text.contains(word)), "{command}");
    }
}
