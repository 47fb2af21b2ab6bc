//! Fool's Solitaire, Long-hop and fewest pegs.

use crate::answers::encode_and_answer;
use crate::run::{TestDir, run};

/// The first solution of the central game in the order of the paper's Table 1.
pub const STANDARD: &str = "d2-d4 b3-d3 c1-c3 e1-c1 d3-b3 a3-c3 e3-e1 g3-e3 c4-c2 c1-c3 a4-c4 c4-c2 e4-c4 g4-e4 e4-e2 e1-e3 \
    c5-c3 c2-c4 a5-c5 d5-b5 e6-e4 g5-e5 c7-c5 c4-c6 e7-c7 c7-c5 b5-d5 d5-f5 e3-e5 f5-d5 d6-d4";

#[test]
fn the_papers_table_8() {
    // The fewest moves in all, when this many jumps of the standard solution are fixed.
    let table =
        [(21, 27), (20, 27), (19, 27), (18, 27), (17, 26), (16, 26), (15, 25), (14, 25), (13, 25), (12, 24)];
    for (fixed_jumps, moves) in table {
        let prefix: Vec<&str> = STANDARD.split(' ').take(fixed_jumps).collect();
        let result =
            run(&format!("pegsat solve --json --variant long-hop --prefix '{}'", prefix.join(" "))).json();
        assert_eq!(result["moves"], moves, "{fixed_jumps}");
        assert_eq!(result["lower_bound"], moves, "{fixed_jumps}");
        assert_eq!(result["optimal"], true, "{fixed_jumps}");
    }
}

#[test]
fn a_timeout_gives_the_best_plan_and_the_bound() {
    // With a warm start, the run has a plan however slow the machine is.
    let dir = TestDir::new();
    dir.run("pegsat solve --board square:9 --plan-out any.plan").expect(0, "Solved");
    let ran = dir
        .run("pegsat solve --json --variant long-hop --board square:9 --warm-start any.plan --timeout 0.3")
        .expect(0, "\"optimal\":false");
    let result = ran.json();
    assert!(result["lower_bound"].as_u64().unwrap() < result["moves"].as_u64().unwrap());
    assert_eq!(ran.err, "", "progress is only for terminals");
}

#[test]
fn a_start_that_is_stuck_takes_no_jump() {
    run("pegsat solve --variant fools --pegs d4,c3")
        .expect(0, "Solved: 0 jumps in 0 moves, to a position with no jump left. No plan has fewer jumps.");
}

#[test]
fn an_unsolvable_problem_has_no_fewest_moves() {
    run("pegsat solve --variant long-hop --board french").expect(1, "--variant fewest-pegs");
}

#[test]
fn a_horizon_asks_for_one_cost() {
    let dir = TestDir::new();
    for (arguments, code, words) in [
        ("--variant fools --horizon 5", 3, "no dead end comes after exactly 5 jumps"),
        ("--variant fools --horizon 6 --prefix d2-d4", 0, "Solved: 6 jumps"),
        ("--variant fools --horizon 0 --prefix d2-d4", 3, "Unknown"),
        ("--variant fools --horizon 40", 3, "Unknown"),
        (
            "--variant fewest-pegs --horizon 13 --board triangle:5",
            0,
            "leaving 1 peg. No plan has fewer pegs.",
        ),
        ("--variant long-hop --horizon 8 --board triangle:5 --empty c5", 3, "no plan has 8 moves or fewer"),
        ("--variant long-hop --horizon 9 --board triangle:5 --empty c5", 0, "in 9 moves. Not proved optimal"),
        ("--variant long-hop --horizon 13 --board triangle:5 --empty b3", 1, "Unsolvable"),
    ] {
        dir.feed("pegsat decode p.cnf", &encode_and_answer(&dir, arguments)).expect(code, words);
        dir.run(&format!("pegsat solve {arguments}")).expect(code, words);
    }
    run("pegsat encode --variant long-hop").expect(2, "needs --horizon");
    run("pegsat solve --variant long-hop --encoding graph").expect(2, "for long-hop use trail or hops");
    run("pegsat solve --variant fools --goal d4").expect(2, "chooses the finish itself");
}

#[test]
fn one_thread_gives_one_optimal_plan() {
    for variant in ["fools --empty d3", "long-hop --board triangle:5", "fewest-pegs --board square:5"] {
        let plan = || {
            run(&format!("pegsat solve --threads 1 --variant {variant}")).expect(0, "No plan has fewer").out
        };
        assert_eq!(plan(), plan());
    }
}
