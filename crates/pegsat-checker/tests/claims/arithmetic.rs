//! The evidence that needs no formula.

use pegsat_game::{Choice, Goal, Hole, Problem};
use serde_json::{Value, json};

use crate::support::{
    Proof, SIZE, jump, pagoda_case, position, problem, problem_with_goal, unsolvable_by, weights,
};

/// A colouring: every jump has two of these holes.
const ALL_BUT_C: [usize; 4] = [0, 1, 3, 4];
/// Another colouring.
const B_C_E: [usize; 3] = [1, 2, 4];
/// A pagoda that no jump to the right changes.
const FIBONACCI: [i64; SIZE] = [0, 1, 1, 2, 3];
/// A pagoda that counts the pegs on `b` and `d`.
const ON_B_D: [i64; SIZE] = [0, 1, 0, 1, 0];

fn by_class(colourings: &[&[usize]]) -> Value {
    json!({"unsolvable": {"class": colourings}})
}

/// A case of a single last peg on one hole, which one pagoda is to refute.
fn finish_case(hole: usize, pagoda: [i64; SIZE]) -> Value {
    json!({"finishes": [hole], "pagodas": [weights(pagoda)], "formula": null})
}

/// A solvable problem in which `b` starts with a peg that the fixed part of the start does not have.
fn with_b_open(goal: Goal) -> Problem {
    let choice = Choice { holes: vec![Hole::new(1)], least: 1, most: 1, jumps: None };
    Problem { choice, ..problem_with_goal("o....", goal) }
}

#[test]
fn the_count_must_rule_the_goal_out() {
    let claim = json!({"unsolvable": "count"});
    let proved = Proof::about(problem("oo...", "ooo..")).accepts(&claim);
    assert_eq!(proved.cost, None);
    assert_eq!(proved.refutations, 0);
    Proof::about(problem("oo...", "..o..")).refuses(&claim, "the number of pegs does not");
}

#[test]
fn a_conflict_must_be_plain() {
    let claim = json!({"unsolvable": "conflict"});
    let mut proof = Proof::about(problem("oo...", "..o.."));
    proof.problem.conditions.last_move = 2;
    proof.accepts(&claim);
    proof.problem.conditions.last_move = 1;
    proof.refuses(&claim, "no plain conflict");
}

#[test]
fn a_colouring_must_be_one_and_tell_the_goal_from_the_start() {
    Proof::about(problem("oo...", "...o.")).accepts(&by_class(&[&ALL_BUT_C]));

    let solvable = Proof::about(problem("oo...", "..o.."));
    solvable.refuses(&by_class(&[&ALL_BUT_C, &B_C_E]), "the colourings do not rule");
    solvable.refuses(&by_class(&[&ALL_BUT_C, &[2]]), "of colouring 2");
    solvable.refuses(&by_class(&[&[SIZE]]), "no hole number 5");
}

#[test]
fn a_colouring_says_nothing_of_free_or_open_holes() {
    let claim = by_class(&[&ALL_BUT_C]);
    let with_free_holes = problem_with_goal("oo..o", Goal::reach(position("..o..")));
    Proof::about(with_free_holes).refuses(&claim, "the colourings do not rule");
    Proof::about(with_b_open(Goal::exact(position("..o..")))).refuses(&claim, "the colourings do not rule");
}

#[test]
fn the_colourings_must_rule_out_a_single_peg_on_every_hole() {
    let proof = Proof::about(problem_with_goal("ooo..", Goal::one_peg(SIZE)));
    proof.accepts(&by_class(&[&ALL_BUT_C, &B_C_E]));
    proof.refuses(&by_class(&[&ALL_BUT_C]), "the colourings do not rule");
}

#[test]
fn a_pagoda_must_hold_and_leave_no_slack() {
    let claim = unsolvable_by(&[pagoda_case(&[weights(FIBONACCI)])]);
    Proof::about(problem("oo...", "....o")).accepts(&claim);

    // Here the slack is exactly 0.
    let solvable = Proof::about(problem("oo...", "..o.."));
    solvable.refuses(&claim, "the pagodas do not rule");
    for (forged, flaw) in [
        (weights([0, 0, 1, 0, 0]), "pagoda 1 does not hold"),
        (json!({"weights": "0 0 1", "sum": 1}), "pagoda 1 does not hold"),
        (json!({"weights": "0 1 1 2 3", "sum": 8}), "the stated sum"),
        (json!({"weights": "0 0.5 1 0.5 0", "sum": 2}), "not whole numbers"),
    ] {
        solvable.refuses(&unsolvable_by(&[pagoda_case(&[forged])]), flaw);
    }
}

#[test]
fn a_pagoda_of_a_chain_needs_those_before_it() {
    // The first pagoda rules out the jumps over `c`. Only then does the second hold.
    let first = || weights([1, 0, 1, 0, 1]);
    let second = || weights([0, 1, 0, 0, 0]);
    let proof = Proof::about(problem("o..o.", "oo..."));
    proof.accepts(&unsolvable_by(&[pagoda_case(&[first(), second()])]));
    proof.refuses(&unsolvable_by(&[pagoda_case(&[second(), first()])]), "pagoda 1 does not hold");
    proof.refuses(&unsolvable_by(&[pagoda_case(&[first()])]), "the pagodas do not rule");
}

#[test]
fn every_finish_that_the_class_allows_needs_a_refuted_case() {
    // The class allows a last peg on `b` or on `e`.
    let proof = Proof::about(problem_with_goal("o.o..", Goal::one_peg(SIZE)));
    let on_b = || finish_case(1, ON_B_D);
    let on_e = || finish_case(4, FIBONACCI);
    proof.accepts(&unsolvable_by(&[on_b(), on_e()]));
    proof.refuses(&unsolvable_by(&[on_b()]), "no case has the last peg on e");
    proof.refuses(&unsolvable_by(&[on_e(), on_e()]), "no case has the last peg on b");
    proof.refuses(&unsolvable_by(&[on_b(), finish_case(4, ON_B_D)]), "the pagodas do not rule");
    proof.refuses(&unsolvable_by(&[finish_case(1, FIBONACCI), on_e()]), "the pagodas do not rule");
}

#[test]
fn finishes_cover_only_a_single_peg_from_a_fixed_start() {
    let claim = unsolvable_by(&[finish_case(3, FIBONACCI)]);
    let two_pegs = problem_with_goal("oo...", Goal::anything(SIZE).with_pegs(2));
    Proof::about(two_pegs).refuses(&claim, "no case covers the goal");
    Proof::about(with_b_open(Goal::one_peg(SIZE))).refuses(&claim, "no case covers the goal");
}

#[test]
fn branches_must_be_a_whole_tree_of_refuted_leaves() {
    let proof = Proof::about(problem("o...o", "..o.."));
    let fork = |jump: usize, often_first: bool| json!({"fork": {"jump": jump, "times": 1, "often_first": often_first}});
    let leaf = |pagoda| json!({"leaf": {"pagoda": weights(pagoda), "toll": 0}});
    let claim = |branches: &[&Value]| {
        unsolvable_by(&[json!({"finishes": null, "pagodas": [], "formula": null, "branches": branches})])
    };
    let a_to_c = jump(&proof.problem, 'a', 'c').index();
    let from_a = &fork(a_to_c, true);
    let from_e = &fork(jump(&proof.problem, 'e', 'c').index(), true);
    // Either jump to `c` needs a peg to go over. Without both of them, `c` stays empty.
    let nothing_to_take = &leaf(ON_B_D);
    let stays_empty = &leaf([0, 0, 1, 0, 0]);

    proof.accepts(&claim(&[from_a, nothing_to_take, from_e, nothing_to_take, stays_empty]));
    proof.refuses(&claim(&[from_a, nothing_to_take, from_e, nothing_to_take]), "a branch is missing");
    proof.refuses(&claim(&[from_a, nothing_to_take, stays_empty]), "branch 3 do not rule its case out");
    proof.refuses(&claim(&[&fork(a_to_c, false), nothing_to_take]), "branch 2 do not rule its case out");
    proof.refuses(&claim(&[&fork(99, true)]), "no jump number 99");
}
