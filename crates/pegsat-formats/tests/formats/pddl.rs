//! PDDL problems, read and written.

use pegsat_formats::{Posed, pddl};
use pegsat_game::{Lattice, Plan, Problem, Variant};
use pegsat_oracle::{samples, scaled, seeds};

use crate::spec;

const ROW: &str = "; A row of three.
(DEFINE (problem row) (:domain pegsolitaire-sequential)
  (:objects pos-4-1 pos-4-2 - location pos-4-3 - location)
  (:init (= (total-cost) 0) (move-ended) (IN-LINE pos-4-1 pos-4-2 pos-4-3)
         (occupied pos-4-1) (occupied pos-4-2) (free pos-4-3))
  (:goal (and (not (occupied pos-4-1)) (occupied pos-4-3)))
  (:metric minimize (total-cost)))";

const FIGURE_6: &str = "(define (problem p) (:domain anything) (:objects left mid right)
  (:init (transition right mid left) (full left) (full mid) (empty right)) (:goal (full right)))";

fn read(text: &str) -> Result<Posed, String> {
    spec(text).pose().map_err(|error| error.to_string())
}

fn plan_file(posed: &Posed, plan: &str) -> String {
    let plan = Plan::replay(&posed.problem, &posed.moves(plan).unwrap().jumps).unwrap();
    posed.vocabulary.as_ref().unwrap().plan(&plan)
}

#[test]
fn the_jumps_are_the_files_own() {
    let posed = read(ROW).unwrap();
    let Problem { board, goal, variant, .. } = &posed.problem;
    assert_eq!(board.jumps().len(), 1);
    assert_eq!(board.lattice(), Some(Lattice::Square));
    assert_eq!(*variant, Variant::LongHop);
    assert_eq!(board.names(&goal.full), ["c1"]);
    assert_eq!(board.names(&goal.empty), ["a1"]);
    let plan = plan_file(&posed, "a1-c1");
    assert_eq!(
        plan,
        "(jump-new-move pos-4-1 pos-4-2 pos-4-3)\n(end-move pos-4-3)\n; cost = 1 (general cost)\n"
    );
    assert_eq!(plan_file(&posed, &plan), plan);
}

#[test]
fn figure_6_has_each_transition_both_ways() {
    let posed = read(FIGURE_6).unwrap();
    assert_eq!(posed.problem.board.jumps().len(), 2);
    assert_eq!(posed.problem.variant, Variant::Standard);
    assert_eq!(
        plan_file(&posed, "left -> right"),
        "(move-backwards right mid left)\n; cost = 1 (unit cost)\n"
    );
}

#[test]
fn faults_name_their_line() {
    for (old, new, message) in [
        ("pegsolitaire-sequential", "blocksworld", "line 2: the domain `blocksworld` is not one"),
        ("(free pos-4-3)", "", "line 4: the hole `pos-4-3` is neither full nor empty"),
        ("(free pos-4-3)", "(free pos-4-3) (free pos-4-1)", "line 5: `(free pos-4-1)`: this hole is both"),
        ("(free pos-4-3)", "(free pos-9-9)", "line 5: `pos-9-9`: this is not among the objects"),
        ("(move-ended)", "(last-visited pos-4-1)", "line 4: `(last-visited pos-4-1)`: pegsat cannot start"),
        ("(move-ended)", "", "line 4: without `(move-ended)`"),
        (
            "(occupied pos-4-3)",
            "(preference p (free pos-4-3))",
            "line 6: `(:goal (…))`: preferences need a metric",
        ),
        ("minimize", "maximize", "line 7: `(:metric maximize (…))`: the metrics that"),
        ("(total-cost)))", "", "line 7: this `(` is never closed"),
        ("(:init", &"(".repeat(1000), "line 4: parentheses are nested deeper than the limit"),
    ] {
        let error = read(&ROW.replace(old, new)).unwrap_err();
        assert!(error.starts_with(&format!("p: {message}")), "{error}");
    }
    assert!(read("(define (domain d))").unwrap_err().contains("this file is a domain"));
}

#[test]
fn an_exported_problem_reads_back() {
    const ROUNDS: usize = 600;
    let mut compared = 0;
    for seed in seeds(ROUNDS) {
        let variant = if seed.is_multiple_of(2) { Variant::Standard } else { Variant::LongHop };
        let problem = Problem { variant, ..samples::problem(seed) };
        // No file can ask for several pegs, anywhere.
        if problem.goal.pegs.is_some_and(|pegs| pegs != 1) {
            continue;
        }
        let files = match pddl::export(&problem) {
            Ok(files) => files,
            Err(error) => {
                assert!(error.to_string().starts_with("PDDL cannot take"), "seed {seed}: {error}");
                continue;
            }
        };
        let again = read(&(files.domain + &files.problem)).unwrap().problem;
        assert_eq!(again.start, problem.start, "seed {seed}");
        assert_eq!(again.goal, problem.goal, "seed {seed}");
        assert_eq!(again.variant, problem.variant, "seed {seed}");
        assert_eq!(again.board.jumps().len(), problem.board.jumps().len());
        assert!(again.board.jumps().iter().all(|jump| problem.board.jumps().contains(jump)), "seed {seed}");
        compared += 1;
    }
    assert!(2 * compared > scaled(ROUNDS), "only {compared} were exported");
}

#[test]
fn equal_weights_on_the_pegs_that_are_left_ask_for_the_fewest() {
    let problem = |weight: u8| {
        let text = format!(
            "(define (problem p) (:domain pegsolitaire-netbenefit) (:objects a b c)
             (:init (in-line a b c) (occupied a) (occupied b) (free c))
             (:goal (and (preference p (free a)) (preference q (free b)) (preference r (free c))))
             (:metric maximize (- 9 (+ (* (is-violated p) 2) (* 2 (is-violated q)) (* (is-violated r) {weight})))))"
        );
        read(&text).map(|posed| posed.problem.variant)
    };
    assert_eq!(problem(2), Ok(Variant::FewestPegs));
    assert!(problem(3).unwrap_err().starts_with("p: line 4: the holes' weights differ, from 2 to 3"));
}
