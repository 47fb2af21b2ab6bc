//! `--warm-start`, `--save-best`, and where a plan is said to come from.

use serde_json::Value;

use crate::run::{TestDir, run};

const TRIANGLE: &str = "--board triangle:5 --empty c5 --variant long-hop --threads 1";
/// No run on this ends by itself.
const ENDLESS: &str = "--board square:9 --variant long-hop";

#[test]
fn the_source_of_a_plan_is_named() {
    let source = |line: &str| run(&format!("{line} --json")).json()["stats"]["plan_source"].take();
    assert_eq!(source("pegsat solve --threads 1"), "beam");
    assert_eq!(source("pegsat solve --board square:24"), "beam+sat");
    assert_eq!(source("pegsat solve --board square:9 --sat-only"), "sat");
    assert_eq!(source("pegsat solve | pegsat solve --warm-start -"), "warm-start");
    for line in ["pegsat solve --board french", "pegsat solve | pegsat verify --plan -", "pegsat search"] {
        assert_eq!(source(line), Value::Null, "{line}");
    }
    let dir = TestDir::new();
    dir.run("pegsat solve --board square:24 | tee out.txt").expect(0, "A beam search and a SAT solver found");
    dir.run("pegsat verify out.txt --plan out.txt").expect(0, "Valid: 574 jumps");
}

#[test]
fn a_warm_start_is_kept_unless_it_is_beaten() {
    let dir = TestDir::new();
    dir.run(&format!("pegsat solve {TRIANGLE} --plan-out least.plan")).expect(0, "Solved");
    dir.run(&format!("pegsat solve {TRIANGLE} --warm-start least.plan --proof proof"))
        .expect(0, "13 jumps in 9 moves. No plan has fewer moves.\nThe plan is the warm start.");
    dir.run("pegsat check proof").expect(0, "the least number of moves is 9");

    let long = dir.run("pegsat search --board triangle:5 --empty c5 --json | tee long.json").json();
    assert!(long["moves"].as_u64() > Some(9));
    let beaten = dir.run(&format!("pegsat solve {TRIANGLE} --warm-start long.json --json")).json();
    assert_eq!(beaten["moves"], 9);
    assert_ne!(beaten["stats"]["plan_source"], "warm-start");
    let hurried =
        dir.run(&format!("pegsat solve {TRIANGLE} --warm-start long.json --timeout 0 --json")).json();
    assert_eq!(hurried["status"], "solved");
    assert!(hurried["moves"].as_u64().unwrap() <= long["moves"].as_u64().unwrap());
}

#[test]
fn a_warm_start_that_is_no_plan_is_refused() {
    let dir = TestDir::new();
    let solve = |plan: &str, more: &str| dir.feed(&format!("pegsat solve --warm-start - {more}"), plan);
    solve("d2-d4 d2-d4", "").expect(
        2,
        "standard input: the warm start is not a plan: jump 2 (move 2), d2-d4, starts from an empty hole",
    );
    solve("d2-d4", "").expect(2, "the goal is not reached");
    solve("d2-d4", "--prefix d6-d4").expect(2, "is not the prefix's d6-d4");
    solve("d2-d4", "--pegs d2,d3 --horizon 5").expect(2, "--warm-start cannot take --horizon");
    solve("d2-d4", "-").expect(2, "cannot both come from standard input");
    // It is refused even where arithmetic would have settled the problem.
    solve("d2-d4", "--board french").expect(2, "the goal is not reached");
    dir.run("pegsat solve --warm-start missing.txt").expect(2, "cannot read missing.txt");
}

#[test]
fn a_killed_run_leaves_its_best_plan_and_the_next_goes_on_from_it() {
    let dir = TestDir::new();
    let mut child = dir.shell(&format!("exec pegsat solve {ENDLESS} --save-best best.txt")).spawn().unwrap();
    // Wait for a plan of fewer than 70 moves.
    dir.run("until grep -qs 'in [3-6]. moves' best.txt; do sleep 0.01; done");
    child.kill().unwrap();
    child.wait().unwrap();
    let moves = |line: &str| dir.run(line).json()["moves"].as_u64().unwrap();
    let saved = moves("pegsat verify best.txt --plan best.txt --json");
    let resumed = moves(&format!(
        "pegsat solve {ENDLESS} --warm-start best.txt --save-best best.txt --timeout 0.3 --json"
    ));
    assert!(resumed <= saved && saved < 70);
    assert_eq!(moves(&format!("pegsat verify {ENDLESS} --plan best.txt --json")), resumed);
}

#[test]
fn the_best_plan_is_never_saved_over_something_else() {
    let dir = TestDir::new();
    dir.write("puzzle.txt", "XX.\n");
    dir.run("pegsat solve puzzle.txt --save-best puzzle.txt").expect(2, "is an input");
    dir.run("pegsat solve puzzle.txt --save-best out --svg out").expect(2, "two outputs");
    dir.run("pegsat solve puzzle.txt --save-best -").expect(2, "it needs a file");
    dir.run("pegsat solve puzzle.txt --save-best no/such/folder").expect(2, "cannot write");
    dir.run("pegsat solve puzzle.txt --save-best /dev/full")
        .expect(2, "Solved")
        .expect(2, "cannot write /dev/full");
    dir.run("pegsat solve --board french --save-best puzzle.txt")
        .expect(1, "there is no plan, so puzzle.txt is not written");
    assert_eq!(dir.read("puzzle.txt"), "XX.\n");
}
