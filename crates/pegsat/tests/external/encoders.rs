//! The example of an encoder, in Python, and faulty versions of it.

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Goal, Variant};
use pegsat_oracle::{self as oracle, samples, scaled, seeds};

use crate::run::{TestDir, elements, root, run};

/// The interpreter itself, which starts sooner than a wrapper does.
const PYTHON: &str = "$(python3 -c 'import sys; print(sys.executable)') -S";

#[test]
fn the_example_passes() {
    run(&format!("pegsat test-encoder \"{PYTHON} $ROOT/encodings/example.py\"")).expect(0, "Passed");
}

#[test]
fn each_faulty_version_is_caught_on_a_small_problem() {
    let example = std::fs::read_to_string(root().join("encodings/example.py")).unwrap();
    for (old, new, kind, most_holes) in [
        (
            "goal = problem",
            "clauses += [[-jump(t, j), -jump(u, j)] for t in range(1, horizon + 1) for u in range(t) for j in range(len(jumps)) if u]\ngoal = problem",
            "lost",
            9,
        ),
        (
            "    clauses.append(played)",
            "    clauses += [played] + [[-last] for last in played[-1:]]",
            "lost",
            3,
        ),
        (
            "            clauses.append([-jump(t, j), sign * peg(t - 1, hole)])",
            "            clauses += [[-jump(t, j), sign * peg(t - 1, hole)]] * (sign > 0)",
            "illegal",
            3,
        ),
        ("        clauses.append([peg(t - 1, hole), -peg(t, hole), *touching])\n", "", "illegal", 5),
        ("    clauses.append(played)\n", "", "illegal", 1),
        ("if goal[\"stuck\"]:", "if False:", "illegal", 3),
    ] {
        assert!(example.contains(old), "{old}");
        let dir = TestDir::new();
        dir.write("faulty.py", example.replace(old, new));
        let failed =
            dir.run(&format!("pegsat test-encoder \"{PYTHON} faulty.py\" --json")).expect(1, kind).json();
        assert_eq!(failed["reason"]["kind"], kind, "{failed}");
        assert!(elements(&failed["problem"]["holes"]).len() <= most_holes, "{failed}");
    }
}

#[test]
fn solving_with_the_example_agrees_with_search() {
    const VARIANTS: [Variant; 3] = [Variant::Standard, Variant::Fools, Variant::FewestPegs];
    const MOST_PEGS: usize = 8;
    let solve = format!("pegsat solve - --json --encoder \"{PYTHON} $ROOT/encodings/example.py\"");
    let mut compared = 0;
    for seed in seeds(200) {
        let mut problem = samples::problem(seed);
        // A file has no way to ask for several pegs anywhere.
        if problem.start.count() > MOST_PEGS || problem.goal.pegs.is_some_and(|pegs| pegs != 1) {
            continue;
        }
        let variant = VARIANTS[seed as usize % VARIANTS.len()];
        problem.variant = variant;
        if variant != Variant::Standard {
            problem.goal = Goal { stuck: variant == Variant::Fools, ..Goal::anything(problem.board.size()) };
        }
        let result = TestDir::new().feed(&solve, &draw_problem(&problem)).json();
        let optimum = oracle::optimum(&problem);
        assert_eq!(result["status"], if optimum.is_some() { "solved" } else { "unsolvable" }, "seed {seed}");
        if variant != Variant::Standard {
            assert_eq!(result["optimal"], true, "seed {seed}");
            assert_eq!(result["lower_bound"], optimum.unwrap(), "seed {seed}");
        }
        compared += 1;
    }
    assert!(compared >= scaled(40), "{compared}");
}
