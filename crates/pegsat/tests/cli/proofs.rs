//! `solve --proof` and `check`, and that `check` is not fooled.

use serde_json::{Value, json};

use crate::run::TestDir;
use crate::scale::is_long_run;

/// A problem that no pagoda refutes.
const LOST: &str = "--board triangle:5 --empty b3";
/// A position of the central game that a pagoda refutes.
const STUCK: &str = "--prefix 'd2-d4 d5-d3 b4-d4 e4-c4 g4-e4 d7-d5'";
/// Its optimum is 9 moves.
const FEWEST_MOVES: &str = "--board triangle:5 --empty c5 --variant long-hop";

/// A folder that has a valid proof for a problem in `p`.
fn proved(arguments: &str) -> TestDir {
    proved_with_claim(arguments, "Valid: ")
}

/// The same, and `check` must say this of the proof.
#[track_caller]
fn proved_with_claim(arguments: &str, claim: &str) -> TestDir {
    let dir = TestDir::new();
    dir.run(&format!("pegsat solve {arguments} --proof p > /dev/null; pegsat check p"))
        .expect(0, "Valid: ")
        .expect(0, claim);
    dir
}

/// The lemmas of the formula that refutes the first case of some evidence.
fn lemmas(evidence: &mut Value) -> &mut Vec<Value> {
    evidence["cases"][0]["formula"]["specification"]["lemmas"].as_array_mut().unwrap()
}

/// The refuted horizons of a claim of a lower bound.
fn horizons(claim: &mut Value) -> &mut Vec<Value> {
    claim["at-least"]["horizons"].as_array_mut().unwrap()
}

/// The evidence for the highest of those horizons.
fn last_evidence(claim: &mut Value) -> &mut Value {
    &mut horizons(claim).last_mut().unwrap()["evidence"]
}

/// The first pagoda of a claim that a problem is unsolvable.
fn first_pagoda(claim: &mut Value) -> &mut Value {
    &mut claim["unsolvable"]["cases"][0]["pagodas"][0]
}

/// Changes a pagoda's weight on one hole, and gives the new sum of its weights. The stated sum is left as it was.
fn set_weight(pagoda: &mut Value, hole: usize, weight: i64) -> i64 {
    let text = pagoda["weights"].as_str().unwrap();
    let mut weights: Vec<i64> = text.split(' ').map(|weight| weight.parse().unwrap()).collect();
    weights[hole] = weight;
    let words: Vec<String> = weights.iter().map(i64::to_string).collect();
    pagoda["weights"] = json!(words.join(" "));
    weights.iter().sum()
}

/// Changes the manifest's claim, and expects `check` to name this flaw.
#[track_caller]
fn assert_rejected(dir: &TestDir, flaw: &str, change: impl FnOnce(&mut Value)) {
    let original = dir.read("p/proof.json");
    let mut manifest: Value = serde_json::from_str(&original).unwrap();
    change(&mut manifest["claim"]);
    dir.write("p/proof.json", manifest.to_string());
    dir.run("pegsat check p").expect(1, flaw);
    dir.write("p/proof.json", original);
}

#[test]
fn each_kind_of_result_has_a_proof() {
    for (arguments, claim) in [
        ("--board french", "unsolvable"),
        ("--board french --goal any", "unsolvable"),
        ("--pegs d4 --goal c3,c4", "unsolvable"),
        ("--prefix 'd2-d4 f3-d3 d4-d2 d6-d4 b5-d5 d4-d6 f5-d5 d6-d4' --goal any", "unsolvable"),
        ("--variant fools --board triangle:5 --empty a2", "the least number of jumps is 6"),
        ("--board french --variant fewest-pegs", "the least number of pegs is 2"),
        ("--empty c3", "the plan solves"),
    ] {
        proved_with_claim(arguments, claim);
    }
    if is_long_run() {
        proved_with_claim("--variant fools --empty c2", "the least number of jumps is 13");
    }
}

#[test]
fn a_changed_weight_or_colouring_is_rejected() {
    let dir = proved(STUCK);
    assert_rejected(&dir, "stated sum", |claim| {
        set_weight(first_pagoda(claim), 1, 1);
    });
    assert_rejected(&dir, "pagoda 1 does not hold", |claim| {
        let pagoda = first_pagoda(claim);
        let sum = set_weight(pagoda, 16, 9);
        pagoda["sum"] = json!(sum);
    });
    assert_rejected(&dir, "do not rule the goal out", |claim| {
        claim["unsolvable"]["cases"][0]["pagodas"] = json!([]);
    });
    assert_rejected(&dir, "no case covers", |claim| claim["unsolvable"]["cases"] = json!([]));
    assert_rejected(&dir, "number of pegs does not", |claim| claim["unsolvable"] = json!("count"));
    assert_rejected(&dir, "colourings do not rule", |claim| claim["unsolvable"] = json!({"class": [[]]}));
    assert_rejected(&proved("--board french"), "of colouring 1", |claim| {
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
    fn formula(claim: &mut Value) -> &mut Value {
        &mut last_evidence(claim)["cases"][0]["formula"]
    }
    // With several threads, a higher horizon may come first and stand for all below it.
    let dir = proved(&format!("{FEWEST_MOVES} --threads 1"));
    assert_rejected(&dir, "the horizon for a cost of 8 is missing", |claim| drop(horizons(claim).pop()));
    assert_rejected(&dir, "is missing", |claim| drop(horizons(claim).remove(0)));
    assert_rejected(&dir, "below the claimed bound", |claim| claim["at-least"]["cost"] = json!(10));
    assert_rejected(&dir, "do not cover the formula", |claim| {
        drop(formula(claim)["parts"].as_array_mut().unwrap().pop());
    });
    assert_rejected(&dir, "not a file in this folder", |claim| {
        formula(claim)["parts"][0]["cnf"] = json!("../p/formula-001.cnf");
    });
    let dir = proved("--variant fools");
    assert_rejected(&dir, "the horizon for a cost of 3 is missing", |claim| drop(horizons(claim).remove(3)));
    assert_rejected(&proved(LOST), "a horizon is missing", |claim| {
        claim["unsolvable"]["cases"][0]["formula"]["specification"]["base"]["horizon"] = json!(5);
    });
    let dir = proved("--pegs c1,e1,c7,e7,d4 --pagoda none");
    assert_rejected(&dir, "no case has the last peg on", |claim| {
        drop(claim["unsolvable"]["cases"].as_array_mut().unwrap().pop());
    });
}

#[test]
fn a_wrong_lemma_of_each_kind_is_rejected() {
    let dir = proved(LOST);
    // A peg on the apex alone is no pagoda, and no colouring.
    let apex = json!({"weights": format!("1{}", " 0".repeat(14)), "sum": 1});
    let twos = json!({"weights": "2 ".repeat(15), "sum": 30});
    // The mirror fixes the vacancy, and the turn does not.
    let mirror = [0, 2, 1, 5, 4, 3, 9, 8, 7, 6, 14, 13, 12, 11, 10];
    let turn = [10, 11, 6, 12, 7, 3, 13, 8, 4, 1, 14, 9, 5, 2, 0];
    for (name, data, flaw) in [
        ("pagoda-chain", json!([apex]), "does not hold"),
        ("pagoda-budgets", json!([apex]), "pagoda 1 does not hold"),
        ("state-equation", json!([apex]), "pagoda 1 does not hold"),
        ("pagoda-floors", json!([twos]), "neither 0 nor 1"),
        ("unreachable", json!([{"pegs": [12], "pagodas": []}]), "do not rule out the finish c5"),
        ("class", json!([[0]]), "of colouring 1"),
        ("class", json!([[15]]), "no hole number 15"),
        ("region-count", json!([[0]]), "its steps are not moves"),
        ("board-symmetry", json!([turn]), "no symmetry"),
        ("board-symmetry", json!([mirror[1..]]), "no symmetry"),
        // These are true, but the stored formula does not have their clauses.
        ("board-symmetry", json!([mirror]), "is not the formula"),
        ("sequences", json!(3), "is not the formula"),
    ] {
        assert_rejected(&dir, flaw, |claim| {
            lemmas(&mut claim["unsolvable"]).push(json!({"name": name, "data": data, "revision": 1}));
        });
    }
    assert_rejected(&dir, "does not have its revision 9", |claim| {
        lemmas(&mut claim["unsolvable"])[0]["revision"] = json!(9);
    });
    let dir = proved(FEWEST_MOVES);
    for (name, data, flaw) in [
        ("region-count", json!([[4]]), "not disjoint Merson regions"),
        ("region-count", json!([[0], [0]]), "not disjoint Merson regions"),
        ("sequences", json!(2), "may have more moves"),
    ] {
        assert_rejected(&dir, flaw, |claim| {
            lemmas(last_evidence(claim)).push(json!({"name": name, "data": data, "revision": 1}));
        });
    }
    assert_rejected(&proved(&format!("{LOST} --encoding sweep")), "a horizon is missing", |claim| {
        let base = &mut claim["unsolvable"]["cases"][0]["formula"]["specification"]["base"];
        base["rounds"][3].as_array_mut().unwrap().pop();
    });
}

#[test]
fn a_problem_that_is_not_the_one_shown_is_rejected() {
    let dir = proved("");
    let original: Value = serde_json::from_str(&dir.read("p/proof.json")).unwrap();
    for (key, value) in [("pegs", json!(2)), ("stuck", json!(true))] {
        let mut manifest = original.clone();
        manifest["problem"]["goal"][key] = value;
        manifest["claim"] = json!({"unsolvable": "count"});
        dir.write("p/proof.json", manifest.to_string());
        dir.run("pegsat check p").expect(1, "no diagram can show");
    }
    dir.write("p/proof.json", original.to_string());
    dir.run("printf 'X\\0' > p/problem.txt; pegsat check p").expect(1, "is not the problem that");
    let dir = proved(LOST);
    assert_rejected(&dir, "the limit is 64", |claim| {
        lemmas(&mut claim["unsolvable"]).resize(65, json!({"name": "independent-order", "revision": 1}));
    });
    assert_rejected(&dir, "longer than any plan", |claim| {
        claim["unsolvable"]["cases"][0]["formula"]["specification"]["base"]["horizon"] = json!(10_000);
    });
}

#[test]
fn a_hole_whose_name_does_not_read_back_is_rejected() {
    let dir = TestDir::new();
    dir.write("p.txt", "holes a b c hidden\npegs a b hidden\njump a b c\ngoal c\n");
    dir.run("pegsat solve p.txt --proof p; pegsat check p").expect(0, "Valid: the problem is unsolvable");
    for name in ["#", "#1", "a,b", "c,", "\\\\u001b[8m"] {
        let rename = format!("rm -rf q; cp -r p q; sed -i 's/hidden/{name}/' q/proof.json q/problem.txt");
        dir.run(&format!("{rename}; pegsat check q")).expect(1, "no diagram can show");
    }
}

#[test]
fn the_json_tells_an_optimum_from_a_bound() {
    let verdict = |dir: &TestDir| {
        let object = dir.run("pegsat check p --json").json();
        json!(["status", "claim", "lower_bound", "optimal"].map(|key| &object[key]))
    };
    assert_eq!(verdict(&proved(LOST)), json!(["valid", "unsolvable", null, null]));
    assert_eq!(verdict(&proved("")), json!(["valid", "solved", null, null]));
    let dir = proved(FEWEST_MOVES);
    assert_eq!(verdict(&dir), json!(["valid", "at-least", 9, true]));
    dir.run("pegsat search --board triangle:5 --empty c5 > p/plan.txt");
    assert_eq!(verdict(&dir), json!(["valid", "at-least", 9, false]));
    dir.run("rm p/*.drat; pegsat check p --json --lrat l")
        .expect(1, "\"reason\":{\"kind\":\"flaw\"")
        .expect(1, "l is not written");
    assert_eq!(verdict(&dir), json!(["invalid", "at-least", null, null]));
}

#[test]
fn lrat_goes_into_a_folder_of_its_own() {
    let dir = proved(LOST);
    assert_eq!(
        dir.run("pegsat check p --lrat l > /dev/null; ls l").out,
        "formula-001.cnf\nformula-001.lrat\n"
    );
    dir.run("pegsat check p --lrat p").expect(2, "already holds");
}

#[test]
fn a_swapped_problem_or_plan_is_rejected() {
    let dir = proved(LOST);
    dir.run("pegsat solve --board triangle:5 --proof q > /dev/null; cp q/problem.txt p; pegsat check p")
        .expect(1, "is not the problem that");
    // With the problem's data swapped as well, the evidence itself must fail.
    let manifest =
        |folder: &str| serde_json::from_str::<Value>(&dir.read(&format!("{folder}/proof.json"))).unwrap();
    let mut swapped = manifest("p");
    swapped["problem"] = manifest("q")["problem"].take();
    dir.write("p/proof.json", swapped.to_string());
    dir.run("pegsat check p").expect(1, "Invalid");
    proved(FEWEST_MOVES)
        .run("sed '$d' p/plan.txt > q; mv q p/plan.txt; pegsat check p")
        .expect(1, "the goal is not reached");
}

#[test]
fn a_folder_is_written_whole_and_replaces_only_a_proof() {
    let dir = proved(LOST);
    dir.run("pegsat solve --board french --proof p > /dev/null; ls p").expect(0, "problem.txt\nproof.json\n");
    dir.run("echo mine > p/notes.txt; pegsat solve --proof p").expect(2, "already holds notes.txt");
    dir.run("pegsat solve --board wiegleb --empty e1 --plain --timeout 0.1 --proof q")
        .expect(3, "q is not written");
    dir.run(&format!("trap '' XFSZ; ulimit -f 8; pegsat solve {LOST} --proof q")).expect(2, "cannot write");
    assert_eq!(dir.run("ls -A").out, "p\ntmp\n");
}
