//! A formula with its refutation, as the evidence that a problem is unsolvable.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_checker::on_all_cores;
use pegsat_io::Clock;
use serde_json::{Value, json};

use crate::support::{Proof, problem, specification, unsolvable_by, weights};

/// An unsolvable problem whose plans would have one jump.
fn stuck() -> Proof {
    Proof::about(problem("o...o", "..o.."))
}

/// A problem that one jump solves.
fn solvable() -> Proof {
    Proof::about(problem("oo...", "..o.."))
}

/// Writes the problem's formula with this horizon in these cubes, and gives the claim that it is refuted.
fn claim_in_cubes(proof: &mut Proof, horizon: usize, cubes: &[&[i32]]) -> Value {
    let task = proof.problem.task();
    unsolvable_by(&[proof.divided_case(&task, &specification("operator", &task, horizon), cubes)])
}

fn claim(proof: &mut Proof, horizon: usize) -> Value {
    claim_in_cubes(proof, horizon, &[&[]])
}

fn formula_of(claim: &mut Value) -> &mut Value {
    &mut claim["unsolvable"]["cases"][0]["formula"]
}

#[test]
fn a_refuted_formula_is_accepted_and_written_as_lrat() {
    let mut proof = stuck();
    let claim = claim(&mut proof, 1);
    assert_eq!(proof.accepts(&claim).refutations, 1);

    let lrat = tempfile::tempdir().unwrap();
    proof.check_with(&claim, Some(lrat.path()), &Clock::default()).unwrap();
    let written_cnf = std::fs::read(lrat.path().join("formula-001.cnf")).unwrap();
    assert_eq!(written_cnf, std::fs::read(proof.folder().path_of("1.cnf")).unwrap());
    assert!(std::fs::read_to_string(lrat.path().join("formula-001.lrat")).unwrap().ends_with(" 0\n"));
}

#[test]
fn a_satisfiable_formula_has_no_refutation_with_or_without_hints() {
    let mut proof = solvable();
    let claim = claim(&mut proof, 1);
    proof.refuses(&claim, "1.drat: step 1 does not follow");
    proof.folder().write_text("1.hints", "\0").unwrap();
    proof.refuses(&claim, "1.drat: step 1 does not follow");
}

#[test]
fn wrong_hints_do_not_spoil_a_valid_proof() {
    let mut proof = stuck();
    let claim = claim(&mut proof, 1);
    proof.folder().write_text("1.hints", "\0").unwrap();
    proof.accepts(&claim);
}

#[test]
fn the_horizon_must_hold_every_plan() {
    // This formula is unsatisfiable, and its refutation is valid.
    let mut proof = solvable();
    let too_short = claim(&mut proof, 0);
    proof.refuses(&too_short, "does not hold every plan");

    let mut proof = stuck();
    let too_long = claim(&mut proof, 3);
    proof.refuses(&too_long, "longer than any plan");
}

#[test]
fn a_sweep_must_have_every_jump_in_every_round() {
    let mut proof = solvable();
    let task = proof.problem.task();
    let mut sweep = specification("sweep", &task, 1);
    sweep.base.rounds = vec![Vec::new()];
    let case = proof.formula_case(&task, &sweep);
    proof.refuses(&unsolvable_by(&[case]), "does not hold every plan");
}

#[test]
fn an_exact_number_of_moves_does_not_hold_every_plan() {
    // One move solves this, and two do not.
    let mut proof = Proof::about(problem("oo.o.", "....o"));
    let task = proof.problem.task();
    let mut two_moves = specification("hops", &task, 2);
    two_moves.base.exactly = true;
    let case = proof.formula_case(&task, &two_moves);
    proof.refuses(&unsolvable_by(&[case]), "does not hold every plan");
}

#[test]
fn the_files_must_hold_the_formula_of_this_problem() {
    let mut proof = stuck();
    let claim = claim(&mut proof, 1);
    proof.problem = solvable().problem;
    proof.refuses(&claim, "1.cnf is not the formula");
}

#[test]
fn a_lemma_must_be_verified() {
    let mut proof = solvable();
    let mut claim = claim(&mut proof, 1);
    let chain = json!({"name": "pagoda-chain", "data": [weights([0, 0, 1, 0, 0])], "revision": 1});
    formula_of(&mut claim)["specification"]["lemmas"] = json!([chain]);
    proof.refuses(&claim, "pagoda 1 does not hold");
}

#[test]
fn the_parts_must_cover_the_formula_and_all_be_refuted() {
    let both_halves: [&[i32]; 2] = [&[-1], &[1]];
    let mut proof = stuck();
    let claim = claim_in_cubes(&mut proof, 1, &both_halves);
    assert_eq!(proof.accepts(&claim).refutations, 2);

    // Variable 1 says that `a` starts with a peg. So the first half is refuted, and the second has the plan.
    let mut proof = solvable();
    let claim = claim_in_cubes(&mut proof, 1, &both_halves);
    proof.refuses(&claim, "2.drat: step 1 does not follow");
    let one_half = claim_in_cubes(&mut proof, 1, &[&[-1]]);
    proof.refuses(&one_half, "do not cover the formula");
    let no_parts = claim_in_cubes(&mut proof, 1, &[]);
    proof.refuses(&no_parts, "do not cover the formula");
}

#[test]
fn a_proof_must_be_a_whole_file_of_the_folder() {
    let mut proof = stuck();
    let mut claim = claim(&mut proof, 1);
    proof.folder().write_text("empty.drat", "").unwrap();
    for (name, flaw) in [
        ("empty.drat", "without the empty clause"),
        ("absent.drat", "absent.drat"),
        ("./1.drat", "not a file in this folder"),
    ] {
        formula_of(&mut claim)["parts"][0]["drat"] = json!(name);
        proof.refuses(&claim, flaw);
    }
}

#[test]
fn an_interrupted_check_accepts_nothing() {
    let mut proof = stuck();
    let claim = claim(&mut proof, 1);
    let interrupted = Clock::start(None, Arc::new(AtomicBool::new(true)));
    let flaw = proof.check_with(&claim, None, &interrupted).unwrap_err();
    assert!(flaw.contains("stopped"), "{flaw}");
}

#[test]
fn a_failure_on_any_core_is_reported() {
    let items: Vec<usize> = (0..16).collect();
    for &failing in &items {
        let job = |&item: &usize| {
            // The pause lets the other threads take their share.
            std::thread::sleep(std::time::Duration::from_millis(1));
            if item == failing { Err(item) } else { Ok(()) }
        };
        assert_eq!(on_all_cores(&items, job), Err(failing));
    }
}
