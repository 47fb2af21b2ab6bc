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
    // With several threads, a higher horizon may come first and stand for all below it.
    let desk = proved(&format!("{MOVES} --threads 1"));
    rejects(&desk, "the horizon for a cost of 8 is missing", |claim| drop(horizons(claim).pop()));
    rejects(&desk, "is missing", |claim| drop(horizons(claim).remove(0)));
    rejects(&desk, "below the claimed bound", |claim| claim["at-least"]["cost"] = json!(10));
    rejects(&desk, "do not cover the formula", |claim| {
        drop(formula(claim)["parts"].as_array_mut().unwrap().pop());
    });
    rejects(&desk, "not a file in this folder", |claim| {
        formula(claim)["parts"][0]["cnf"] = json!("../p/formula-001.cnf");
    });
    let desk = proved("--variant fools");
    rejects(&desk, "the horizon for a cost of 3 is missing", |claim| drop(horizons(claim).remove(3)));
    rejects(&proved(LOST), "a horizon is missing", |claim| {
        claim["unsolvable"]["cases"][0]["formula"]["specification"]["base"]["horizon"] = json!(5);
    });
    let desk = proved("--pegs c1,e1,c7,e7,d4 --pagoda none");
    rejects(&desk, "no case has the last peg on", |claim| {
        drop(claim["unsolvable"]["cases"].as_array_mut().unwrap().pop());
    });
}

#[test]
fn a_wrong_lemma_of_each_kind_is_rejected() {
    let desk = proved(LOST);
    // A peg on the apex alone is no pagoda, and no colouring.
    let apex = json!({"weights": format!("1{}", " 0".repeat(14)), "sum": 1});
    let (twos, mirror) =
        (json!({"weights": "2 ".repeat(15), "sum": 30}), [0, 2, 1, 5, 4, 3, 9, 8, 7, 6, 14, 13, 12, 11, 10]);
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
        rejects(&desk, flaw, |claim| {
            lemmas(&mut claim["unsolvable"]).push(json!({"name": name, "data": data, "revision": 1}));
        });
    }
    rejects(&desk, "does not have its revision 9", |claim| {
        lemmas(&mut claim["unsolvable"])[0]["revision"] = json!(9);
    });
    let desk = proved(MOVES);
    for (name, data, flaw) in [
        ("region-count", json!([[4]]), "not disjoint Merson regions"),
        ("region-count", json!([[0], [0]]), "not disjoint Merson regions"),
        ("sequences", json!(2), "may have more moves"),
    ] {
        rejects(&desk, flaw, |claim| {
            let horizon = claim["at-least"]["horizons"].as_array_mut().unwrap().last_mut().unwrap();
            lemmas(&mut horizon["evidence"]).push(json!({"name": name, "data": data, "revision": 1}));
        });
    }
    rejects(&proved(&format!("{LOST} --encoding sweep")), "a horizon is missing", |claim| {
        let base = &mut claim["unsolvable"]["cases"][0]["formula"]["specification"]["base"];
        base["rounds"][3].as_array_mut().unwrap().pop();
    });
}

#[test]
fn a_problem_that_is_not_the_one_shown_is_rejected() {
    let desk = proved("");
    let original: Value = serde_json::from_str(&desk.read("p/proof.json")).unwrap();
    for (key, value) in [("pegs", json!(2)), ("stuck", json!(true))] {
        let mut manifest = original.clone();
        (manifest["problem"]["goal"][key], manifest["claim"]) = (value, json!({"unsolvable": "count"}));
        desk.write("p/proof.json", manifest.to_string());
        desk.run("pegsat check p").expect(1, "no diagram can show");
    }
    desk.write("p/proof.json", original.to_string());
    desk.run("printf 'X\\0' > p/problem.txt; pegsat check p").expect(1, "is not the problem that");
    let desk = proved(LOST);
    rejects(&desk, "the limit is 64", |claim| {
        lemmas(&mut claim["unsolvable"]).resize(65, json!({"name": "independent-order", "revision": 1}));
    });
    rejects(&desk, "longer than any plan", |claim| {
        claim["unsolvable"]["cases"][0]["formula"]["specification"]["base"]["horizon"] = json!(10_000);
    });
}

fn lemmas(evidence: &mut Value) -> &mut Vec<Value> {
    evidence["cases"][0]["formula"]["specification"]["lemmas"].as_array_mut().unwrap()
}

#[test]
fn the_json_tells_an_optimum_from_a_bound() {
    let said = |desk: &Desk| {
        let object = desk.run("pegsat check p --json").json();
        json!(["status", "claim", "lower_bound", "optimal"].map(|key| &object[key]))
    };
    assert_eq!(said(&proved(LOST)), json!(["valid", "unsolvable", null, null]));
    assert_eq!(said(&proved("")), json!(["valid", "solved", null, null]));
    let desk = proved(MOVES);
    assert_eq!(said(&desk), json!(["valid", "at-least", 9, true]));
    desk.run("pegsat search --board triangle:5 --empty c5 > p/plan.txt");
    assert_eq!(said(&desk), json!(["valid", "at-least", 9, false]));
    desk.run("rm p/*.drat; pegsat check p --json --lrat l")
        .expect(1, "\"reason\":{\"kind\":\"flaw\"")
        .expect(1, "l is not written");
    assert_eq!(said(&desk), json!(["invalid", "at-least", null, null]));
}

#[test]
fn lrat_goes_into_a_folder_of_its_own() {
    let desk = proved(LOST);
    assert_eq!(
        desk.run("pegsat check p --lrat l > /dev/null; ls l").out,
        "formula-001.cnf\nformula-001.lrat\n"
    );
    desk.run("pegsat check p --lrat p").expect(2, "already holds");
}

#[test]
fn a_swapped_problem_or_plan_is_rejected() {
    let desk = proved(LOST);
    desk.run("pegsat solve --board triangle:5 --proof q > /dev/null; cp q/problem.txt p; pegsat check p")
        .expect(1, "is not the problem that");
    // With the problem's data swapped as well, the evidence itself must fail.
    let manifest =
        |folder: &str| serde_json::from_str::<Value>(&desk.read(&format!("{folder}/proof.json"))).unwrap();
    let mut swapped = manifest("p");
    swapped["problem"] = manifest("q")["problem"].take();
    desk.write("p/proof.json", swapped.to_string());
    desk.run("pegsat check p").expect(1, "Invalid");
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
