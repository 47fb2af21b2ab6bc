//! `solve --proof` and `check`, and that `check` is not fooled.

use serde_json::{Value, json};

use crate::run::Desk;

/// A problem that no pagoda refutes.
const LOST: &str = "--board triangle:5 --empty b3";
const STUCK: &str = "--prefix 'd2-d4 d5-d3 b4-d4 e4-c4 g4-e4 d7-d5'";
const MOVES: &str = "--board triangle:5 --empty c5 --variant long-hop";

fn proved(arguments: &str) -> Desk {
    let desk = Desk::new();
    desk.run(&format!("pegsat solve {arguments} --proof p > /dev/null; pegsat check p")).expect(0, "Valid: ");
    desk
}

/// Changes the manifest's claim, and expects `check` to name this flaw.
#[track_caller]
fn rejects(desk: &Desk, flaw: &str, change: impl FnOnce(&mut Value)) {
    let original = desk.read("p/proof.json");
    let mut manifest: Value = serde_json::from_str(&original).unwrap();
    change(&mut manifest["claim"]);
    desk.write("p/proof.json", manifest.to_string());
    desk.run("pegsat check p").expect(1, flaw);
    desk.write("p/proof.json", original);
}

#[test]
fn each_kind_of_result_has_a_proof() {
    for (arguments, claim) in [
        ("--board french", "unsolvable"),
        ("--board french --goal any", "unsolvable"),
        ("--pegs d4 --goal c3,c4", "unsolvable"),
        ("--prefix 'd2-d4 f3-d3 d4-d2 d6-d4 b5-d5 d4-d6 f5-d5 d6-d4' --goal any", "unsolvable"),
        ("--variant fools --empty c2", "the least number of jumps is 13"),
        ("--board french --variant fewest-pegs", "the least number of pegs is 2"),
        ("--empty c3", "the plan solves"),
    ] {
        proved(arguments).run("pegsat check p").expect(0, claim);
    }
}

#[test]
fn a_changed_weight_or_colouring_is_rejected() {
    let desk = proved(STUCK);
    let with_weight = |hole: usize, weight: i64, mend_sum: bool| {
        move |claim: &mut Value| {
            let pagoda = &mut claim["unsolvable"]["cases"][0]["pagodas"][0];
            let mut weights: Vec<i64> = pagoda["weights"]
                .as_str()
                .unwrap()
                .split(' ')
                .map(|weight| weight.parse().unwrap())
                .collect();
            weights[hole] = weight;
            pagoda["weights"] = json!(weights.iter().map(i64::to_string).collect::<Vec<_>>().join(" "));
            if mend_sum {
                pagoda["sum"] = json!(weights.iter().sum::<i64>());
            }
        }
    };
    rejects(&desk, "stated sum", with_weight(1, 1, false));
    rejects(&desk, "pagoda 1 does not hold", with_weight(16, 9, true));
    rejects(&desk, "do not rule the goal out", |claim| {
        claim["unsolvable"]["cases"][0]["pagodas"] = json!([]);
    });
    rejects(&desk, "no case covers", |claim| claim["unsolvable"]["cases"] = json!([]));
    rejects(&desk, "number of pegs does not", |claim| claim["unsolvable"] = json!("count"));
    rejects(&desk, "colourings do not rule", |claim| claim["unsolvable"] = json!({"class": [[]]}));
    rejects(&proved("--board french"), "of colouring 1", |claim| {
        drop(claim["unsolvable"]["class"][0].as_array_mut().unwrap().pop());
    });
}

#[test]
fn a_changed_clause_or_a_cut_off_proof_is_rejected() {
    for (damage, flaw) in [
        ("sed '100s/.*/1 0/' p/formula-001.cnf > q; mv q p/formula-001.cnf", "clause 99 differs"),
        (
            "head -c $(($(wc -c < p/formula-001.drat) / 2)) p/formula-001.drat > q; mv q p/formula-001.drat",
            "cut off",
        ),
        ("echo 0 > p/formula-001.drat", "step 1 does not follow"),
        ("rm p/formula-001.drat", "formula-001.drat"),
    ] {
        proved(LOST).run(&format!("{damage}; pegsat check p")).expect(1, flaw);
    }
}

#[test]
fn a_missing_horizon_case_or_part_is_rejected() {
    fn horizons(claim: &mut Value) -> &mut Vec<Value> {
        claim["at-least"]["horizons"].as_array_mut().unwrap()
    }
    fn formula(claim: &mut Value) -> &mut Value {
        &mut horizons(claim).last_mut().unwrap()["evidence"]["cases"][0]["formula"]
    }
    let desk = proved(MOVES);
    rejects(&desk, "the horizon for a cost of 8 is missing", |claim| drop(horizons(claim).pop()));
    rejects(&desk, "a horizon is missing", |claim| drop(horizons(claim).remove(0)));
    rejects(&desk, "below the claimed bound", |claim| claim["at-least"]["cost"] = json!(10));
    rejects(&desk, "do not cover the formula", |claim| {
        drop(formula(claim)["parts"].as_array_mut().unwrap().pop());
    });
    rejects(&desk, "not disjoint Merson regions", |claim| formula(claim)["regions"] = json!([["b3"]]));
    rejects(&desk, "not a file in this folder", |claim| {
        formula(claim)["parts"][0]["cnf"] = json!("../p/formula-001.cnf");
    });
    let desk = proved("--variant fools");
    rejects(&desk, "the horizon for a cost of 3 is missing", |claim| drop(horizons(claim).remove(3)));
    rejects(&desk, "do not rule out the finish", |claim| {
        formula(claim)["excluded"] = json!([{"pegs": ["d4"], "pagodas": []}]);
    });
    rejects(&proved(LOST), "a horizon is missing", |claim| {
        claim["unsolvable"]["cases"][0]["formula"]["horizon"] = json!(5);
    });
    let desk = proved("--pegs c1,e1,c7,e7,d4 --pagoda none");
    rejects(&desk, "no case has the last peg on", |claim| {
        drop(claim["unsolvable"]["cases"].as_array_mut().unwrap().pop());
    });
}

#[test]
fn a_swapped_problem_or_plan_is_rejected() {
    let desk = proved(LOST);
    desk.run("pegsat solve --board triangle:5 --proof q > /dev/null; cp q/problem.txt p; pegsat check p")
        .expect(1, "is not the problem that");
    // With the checksum put right as well, the evidence itself must fail.
    let checksum = |folder: &str| {
        serde_json::from_str::<Value>(&desk.read(&format!("{folder}/proof.json"))).unwrap()["problem"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    desk.write("p/proof.json", desk.read("p/proof.json").replace(&checksum("p"), &checksum("q")));
    desk.run("pegsat check p").expect(1, "does not hold");
    proved(MOVES)
        .run("sed '$d' p/plan.txt > q; mv q p/plan.txt; pegsat check p")
        .expect(1, "the goal is not reached");
}

#[test]
fn a_folder_is_written_whole_and_replaces_only_a_proof() {
    let desk = proved(LOST);
    desk.run("pegsat solve --board french --proof p > /dev/null; ls p")
        .expect(0, "problem.txt\nproof.json\n");
    desk.run("echo mine > p/notes.txt; pegsat solve --proof p").expect(2, "already holds notes.txt");
    desk.run("pegsat solve --board wiegleb --empty e1 --plain --timeout 0.1 --proof q")
        .expect(3, "q is not written");
    desk.run(&format!("trap '' XFSZ; ulimit -f 8; pegsat solve {LOST} --proof q")).expect(2, "cannot write");
    assert_eq!(desk.run("ls -A").out, "p\ntmp\n");
}
