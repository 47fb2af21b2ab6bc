//! Plans, and the horizons of a lower bound.

use pegsat_game::{Choice, Goal, Hole, Problem, Variant, cost};
use serde_json::{Value, json};

use crate::support::{
    Proof, SIZE, jump, pagoda_case, position, problem, problem_with_goal, specification, weights,
};

/// The claim of a lower bound, without a plan.
fn at_least(bound: usize, horizons: &[&Value]) -> Value {
    json!({"at-least": {"cost": bound, "plan": false, "horizons": horizons}})
}

/// The claim of a lower bound, with the folder's plan.
fn at_least_with_plan(bound: usize, horizons: &[&Value]) -> Value {
    json!({"at-least": {"cost": bound, "plan": true, "horizons": horizons}})
}

fn horizon(cost: usize, cases: &[Value]) -> Value {
    json!({"cost": cost, "evidence": {"cases": cases}})
}

/// A Long-hop problem with its only plan, which has two moves.
fn two_moves() -> Proof {
    let mut proof = Proof::about(Problem { variant: Variant::LongHop, ..problem("o.oo.", "..o..") });
    proof.plan = vec![jump(&proof.problem, 'd', 'b'), jump(&proof.problem, 'a', 'c')];
    proof
}

/// Writes the formula for at most this many new moves, and gives its case.
fn up_to_moves(proof: &mut Proof, moves: usize) -> Value {
    let task = proof.problem.task();
    proof.formula_case(&task, &specification("hops", &task, moves))
}

/// Writes the formula for exactly this many new moves, and gives its case.
fn exactly_moves(proof: &mut Proof, moves: usize) -> Value {
    let task = proof.problem.task();
    let mut specification = specification("hops", &task, moves);
    specification.base.exactly = true;
    proof.formula_case(&task, &specification)
}

#[test]
fn a_plan_is_replayed() {
    let mut proof = two_moves();
    assert_eq!(proof.accepts(&json!("solved")).cost, Some(2));
    proof.plan.reverse();
    proof.refuses(&json!("solved"), "the plan: ");
    proof.refuses(&at_least_with_plan(0, &[]), "the plan: ");
}

#[test]
fn a_standard_problem_has_no_bound() {
    Proof::about(problem("oo...", "..o..")).refuses(&at_least(0, &[]), "no cost to bound");
}

#[test]
fn a_horizon_of_at_most_some_moves_stands_for_fewer() {
    let mut proof = two_moves();
    let one_move = &horizon(1, &[up_to_moves(&mut proof, 1)]);
    assert_eq!(proof.accepts(&at_least(2, &[one_move])).cost, None);
    assert_eq!(proof.accepts(&at_least_with_plan(2, &[one_move])).cost, Some(2));
    proof.refuses(&at_least(2, &[]), "the horizon for a cost of 1 is missing");
    proof.refuses(&at_least(3, &[one_move]), "the horizon for a cost of 2 is missing");
    proof.refuses(
        &at_least_with_plan(3, &[one_move]),
        "the plan costs 2, which is below the claimed bound of 3",
    );
}

#[test]
fn a_horizon_of_exactly_some_moves_needs_those_below_it() {
    let mut proof = two_moves();
    let no_move = &horizon(0, &[exactly_moves(&mut proof, 0)]);
    let one_move = &horizon(1, &[exactly_moves(&mut proof, 1)]);
    assert_eq!(proof.accepts(&at_least(2, &[no_move, one_move])).refutations, 2);
    proof.refuses(&at_least(2, &[one_move]), "the horizon for a cost of 0 is missing");

    let exact = exactly_moves(&mut proof, 1);
    let up_to = up_to_moves(&mut proof, 1);
    for cases in [[exact.clone(), up_to.clone()], [up_to, exact]] {
        proof.refuses(&at_least(2, &[&horizon(1, &cases)]), "the horizon for a cost of 0 is missing");
    }
}

#[test]
fn a_horizon_must_have_a_formula_of_its_own_number_of_moves() {
    let mut proof = two_moves();
    let too_short = &horizon(2, &[up_to_moves(&mut proof, 1)]);
    proof.refuses(&at_least(3, &[too_short]), "at a cost of 2: a horizon is missing");

    let task = proof.problem.task();
    let of_jumps = &horizon(1, &[proof.formula_case(&task, &specification("operator", &task, 1))]);
    proof.refuses(&at_least(2, &[of_jumps]), "at a cost of 1: a horizon is missing");

    let satisfiable = &horizon(2, &[up_to_moves(&mut proof, 2)]);
    proof.refuses(&at_least(3, &[satisfiable]), "step 1 does not follow");
}

#[test]
fn the_moves_of_a_prefix_are_not_in_the_formula() {
    let mut proof = two_moves();
    proof.problem.prefix = vec![jump(&proof.problem, 'd', 'b')];
    proof.accepts(&at_least(1, &[]));
    let no_new_move = up_to_moves(&mut proof, 0);
    proof.accepts(&at_least(2, &[&horizon(1, std::slice::from_ref(&no_new_move))]));
    proof.refuses(&at_least(3, &[&horizon(2, &[no_new_move])]), "a horizon is missing");
}

#[test]
fn each_number_of_pegs_needs_its_own_horizon() {
    let stuck = problem_with_goal("o.o.o", Goal::anything(SIZE));
    let mut proof = Proof::about(Problem { variant: Variant::FewestPegs, ..stuck });
    let mut horizon_of = |pegs: usize| {
        let task = cost::at_cost(&proof.problem, pegs);
        horizon(pegs, &[proof.formula_case(&task, &specification("operator", &task, task.most_jumps()))])
    };
    let one_peg = &horizon_of(1);
    let two_pegs = &horizon_of(2);
    assert_eq!(proof.accepts(&at_least_with_plan(3, &[one_peg, two_pegs])).cost, Some(3));
    proof.refuses(&at_least(3, &[two_pegs]), "the horizon for a cost of 1 is missing");
    proof.refuses(&at_least(3, &[one_peg]), "the horizon for a cost of 2 is missing");
}

#[test]
fn the_highest_horizon_of_an_army_stands_for_all() {
    // An army on `a` and `b` needs both pegs to reach `c`.
    let choice = Choice { holes: vec![Hole::new(0), Hole::new(1)], least: 0, most: 2, jumps: None };
    let reach_c = problem_with_goal(".....", Goal::reach(position("..o..")));
    let proof = Proof::about(Problem { choice, variant: Variant::SmallestArmy, ..reach_c });
    let against = |pegs: usize| horizon(pegs, &[pagoda_case(&[weights([1, 1, 2, 3, 5])])]);
    proof.accepts(&at_least(2, &[&against(1)]));
    proof.refuses(&at_least(2, &[&against(0)]), "the horizon for a cost of 1 is missing");
    proof.refuses(&at_least(3, &[&against(2)]), "at a cost of 2: the pagodas do not rule");
}
