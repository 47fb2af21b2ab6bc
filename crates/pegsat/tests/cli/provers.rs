//! `--prover`, who the output says has proved, and `count --levels`.

use serde_json::json;

use crate::run::{TestDir, elements, run};

const FEWEST_MOVES: &str = "pegsat solve --board triangle:6 --variant long-hop";

#[test]
fn the_output_says_who_has_proved() {
    let dir = TestDir::new();
    let source = |command: &str| dir.run(&format!("{command} --json")).json()["stats"]["bound_source"].take();
    assert_eq!(source(&format!("{FEWEST_MOVES} --prover search")), "search");
    for flags in [
        "--prover sat",
        "--sat-only",
        "--proof p",
        "--proof q --prover auto",
        "--encoding hops",
        "--solver batsat",
    ] {
        assert_eq!(
            source(&format!(
                "pegsat solve --board triangle:4 --empty a2 --goal b2 --variant long-hop {flags}"
            )),
            "sat",
            "{flags}"
        );
    }
    dir.run("pegsat check p && pegsat check q").expect(0, "the least number of moves is 5");
    assert_eq!(source("pegsat solve --board french"), "arithmetic");
    assert_eq!(source("pegsat solve --variant fewest-pegs"), "arithmetic");
    assert_eq!(source("pegsat solve"), json!(null));
    assert_eq!(source("pegsat search --board triangle:5 --variant long-hop"), "search");
    dir.run(&format!("{FEWEST_MOVES} --prover search")).expect(0, "An exhaustive search proved the bound.");
    dir.run(&format!("{FEWEST_MOVES} --prover search > plan && pegsat verify plan --plan plan"))
        .expect(0, "Valid");
    let lost = "pegsat solve --board triangle:5 --empty b3";
    dir.run(&format!("{lost} --prover search")).expect(1, "a search has tried every possibility");
    assert_eq!(source(&format!("{lost} --prover search")), "search");
    assert_eq!(source(&format!("{lost} --prover sat")), "sat");
    dir.run("pegsat survey --board triangle:5 --variant long-hop --prover search")
        .expect(0, "An exhaustive search proved");
}

#[test]
fn the_search_refuses_what_it_cannot_honour() {
    let dir = TestDir::new();
    for flag in ["--proof p", "--horizon 9", "--encoding trail"] {
        dir.run(&format!("{FEWEST_MOVES} --prover search {flag}"))
            .expect(2, "--prover search cannot take --");
    }
    assert_eq!(dir.run("ls").out, "tmp\n");
    for command in ["solve", "hint", "survey"] {
        run(&format!("pegsat {command} --board square:12 --prover search"))
            .expect(2, "144 holes; the limit for --prover search is 120");
    }
    run("pegsat solve --board square:99 --pegs ax50,ay50,ba50 --variant long-hop --prover search")
        .expect(0, "No plan has fewer");
    let out_of_memory =
        run("pegsat solve --board wiegleb --empty e1 --prover search --memory 1 --json").expect(3, "");
    assert_eq!(out_of_memory.json()["reason"]["kind"], "memory");
}

#[test]
fn the_census_has_a_row_for_each_number_of_jumps() {
    let census = run("pegsat count --board triangle:5 --levels --json").json();
    let games = |level: &serde_json::Value| level["games"].as_str().unwrap().parse::<u64>().unwrap();
    let levels = elements(&census["levels"]);
    assert_eq!(levels.iter().map(games).sum::<u64>(), 568_630);
    assert_eq!(games(&levels[6]), 2);
    assert_eq!(games(&levels[7]), 324);
    assert_eq!(census["count"], "6816");
    assert_eq!(
        levels[0],
        json!({"jumps": "0", "positions": "1", "winning": "1", "stuck": "0", "games": "0"})
    );
    run("pegsat count --board triangle:5 --levels --prefix a3-a1 --threads 1")
        .expect(0, "games\n    1          1        1");
    run("pegsat count --board triangle:5 --empty b3 --levels").expect(1, "Solutions: 0");
    run("pegsat count --levels --memory 1").expect(3, "--memory");
    run("pegsat count --levels --timeout 0").expect(3, "the time ran out");
}
