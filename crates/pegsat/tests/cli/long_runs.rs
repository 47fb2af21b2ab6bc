//! What a long run keeps when it is killed, stopped or out of disk, and how the next goes on from it.

use crate::run::{TestDir, run};

/// Its optimum is 12 moves. Its first levels are refuted at once, and its last takes long enough to be cut short.
const HARD: &str = "--board triangle:7 --empty a2 --goal b2 --variant long-hop";
/// Its optimum is 12 moves too. Its first levels have small files, and its last has a file of about 2 MB.
const BULKY: &str = "--board triangle:7 --empty a2 --goal any --variant long-hop";
const EASY: &str = "--board triangle:5 --variant long-hop";

/// The bound that the folder `proof` proves. That proof must be valid.
fn proved_bound(dir: &TestDir) -> u64 {
    let checked = dir.run("pegsat check proof --json").json();
    assert_eq!(checked["status"], "valid", "{checked}");
    checked["lower_bound"].as_u64().unwrap()
}

/// The names of the half-written files that pegsat has left behind.
fn drafts(dir: &TestDir) -> String {
    dir.run("find . -name '.pegsat-*'").out
}

#[test]
fn a_killed_proof_checks_and_is_resumed() {
    let dir = TestDir::new();
    let solve = format!("pegsat solve {HARD} --proof proof --save-best best.txt --resume");
    let mut child = dir.shell(&format!("exec {solve}")).spawn().unwrap();
    dir.run("until [ -e proof/formula-002.drat ] && [ -e best.txt ]; do sleep 0.005; done");
    child.kill().unwrap();
    child.wait().unwrap();
    let reached = proved_bound(&dir);
    assert!(reached > 0);
    let resumed = dir.run(&format!("{solve} --verbose")).expect(0, "in 12 moves. No plan has fewer");
    assert!(!resumed.err.contains(&format!("bound: at least {reached} moves")), "{}", resumed.err);
    assert_eq!(proved_bound(&dir), 12);
    assert_eq!(drafts(&dir), "");
}

#[test]
fn nothing_is_replaced_by_something_worse() {
    for format in ["", "--json"] {
        let dir = TestDir::new();
        let keep = format!("--save-best best --proof proof {format}");
        dir.run(&format!("pegsat search --board triangle:5 > long.txt; pegsat solve {EASY} {keep}"))
            .expect(0, "");
        for start in ["best", "long.txt"] {
            dir.run(&format!("pegsat solve {EASY} --warm-start {start} {keep} --timeout 0"))
                .expect(0, "earlier run");
            let best = dir.read("best");
            assert!(
                best.contains("10 moves. No plan has fewer") || best.contains(r#""moves":10,"optimal":true"#),
                "{best}"
            );
            dir.run("pegsat check proof").expect(0, "the least number of moves is 10");
        }
        // The file's bound has no evidence, so only the proof's is believed.
        let resumed = |flags: &str| dir.run(&format!("pegsat solve {EASY} {flags} --resume --json")).json();
        assert_eq!(resumed("--save-best best --timeout 0")["optimal"], false);
        let whole = resumed("--proof proof");
        assert!(whole["optimal"] == true && whole["stats"]["sat_calls"] == 0, "{whole}");
        for kept in ["--save-best best", "--proof proof"] {
            dir.run(&format!("pegsat solve {EASY} --goal any {kept} --resume"))
                .expect(2, "for another problem");
        }
        dir.run(&format!(
            "pegsat solve --pegs a3,b3 {keep}; pegsat check proof; pegsat verify --pegs a3,b3 --plan best"
        ))
        .expect(0, "Valid: 1 jump");
    }
    run("pegsat solve --resume").expect(2, "--proof");
}

#[test]
fn a_refutation_and_a_flawed_proof_are_told_apart_on_resuming() {
    let dir = TestDir::new();
    let solve = "pegsat solve --board triangle:5 --empty b3 --proof proof --resume";
    dir.run(solve).expect(1, "unsatisfiable");
    dir.run(solve).expect(1, "checked again");
    dir.run(&format!("rm -f proof/*.hints; : > proof/formula-001.drat; {solve}")).expect(1, "is not valid");
    dir.run("pegsat check proof").expect(0, "unsolvable");
}

#[test]
fn resuming_keeps_every_level_that_checks() {
    let solve =
        "pegsat solve --board rect:6x4 --empty b2 --variant fools --pagoda none --threads 1 --proof proof";
    for damage in
        [": > proof/formula-002.drat", "rm proof/formula-002.cnf; : > proof/plan.txt; : > proof/problem.txt"]
    {
        let dir = TestDir::new();
        dir.run(solve).expect(0, "No plan has fewer");
        let bound = proved_bound(&dir);
        let others = "cat proof/formula-001.drat proof/formula-003.drat | cksum";
        let before = dir.run(others).out;
        dir.run(&format!("{damage}; pegsat check proof")).expect(1, "Invalid");
        let resumed = dir.run(&format!("{solve} --resume --verbose")).expect(0, "formula-002");
        assert_eq!(resumed.err.matches("bound: at least").count(), 1, "{}", resumed.err);
        assert_eq!((proved_bound(&dir), dir.run(others).out), (bound, before));
    }
}

#[test]
fn a_full_disk_costs_neither_the_answer_nor_the_finished_levels() {
    let dir = TestDir::new();
    dir.run(&format!("ulimit -f 2400; pegsat solve {BULKY} --proof proof"))
        .expect(2, "Solved: 26 jumps")
        .expect(2, "error: ");
    assert!((1..12).contains(&proved_bound(&dir)));
    dir.run("ulimit -f 1; pegsat solve --board triangle:5 --empty b3 --proof lost").expect(2, "Unsolvable");
    dir.run("ulimit -f 1; pegsat encode -o p.cnf").expect(2, "cannot write p.cnf");
    assert_eq!(drafts(&dir), "");
    assert_eq!(dir.run("ls").out, "proof\ntmp\n");
}

#[test]
fn a_bound_never_comes_without_its_proof() {
    let dir = TestDir::new();
    let edges = "edge a b\nedge a e\nedge a h\nedge b c\nedge b d\nedge b f\nedge b g\nedge b h";
    dir.write(
        "p.txt",
        format!(
            "holes a b c d e f g h\npegs a b c d e f h\n{edges}\nreach d\nvacate a f\nvariant long-hop\n"
        ),
    );
    // The fault that this looks for is a race between threads, so the same run is repeated.
    let runs = pegsat_oracle::scaled(20);
    let solve_and_check = "rm -rf p; pegsat solve p.txt --threads 6 --proof p && pegsat check p";
    dir.run(&format!("for run in $(seq {runs}); do {solve_and_check} || exit; done"))
        .expect(0, "the least number of moves is");
}

#[test]
fn verbose_and_the_statistics_show_who_has_gained() {
    let ran = run(&format!("pegsat solve {EASY} --sat-only --threads 1 --verbose --json"));
    for line in ["formula: trail, ", "plan: 10 moves (", "bound: at least 10 moves (prover)"] {
        assert!(ran.err.contains(line), "{line}: {}", ran.err);
    }
    let workers = ran.json()["stats"]["workers"].take();
    let prover = workers.as_array().unwrap().iter().find(|worker| worker["name"] == "prover").unwrap();
    assert!(prover["seconds"].as_f64() > Some(0.0) && prover["gains"].as_u64() > Some(0));
    run("pegsat survey --board triangle:4 --verbose").expect(0, "question 2: refuted: ");
}
