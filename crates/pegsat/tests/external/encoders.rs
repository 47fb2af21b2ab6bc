//! The example of an encoder, in Python, and faulty versions of it.

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Goal, Problem, Variant};
use pegsat_oracle::{self as oracle, samples};

use crate::run::{Desk, root, run};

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
        let desk = Desk::new();
        desk.write("faulty.py", example.replace(old, new));
        let failed =
            desk.run(&format!("pegsat test-encoder \"{PYTHON} faulty.py\" --json")).expect(1, kind).json();
        assert!(
            failed["reason"]["kind"] == kind
                && failed["problem"]["holes"].as_array().unwrap().len() <= most_holes,
            "{failed}"
        );
    }
}

#[test]
fn solving_with_the_example_agrees_with_search() {
    for (seed, sample) in (0..200).map(|seed| (seed, samples::problem(seed))) {
        // A file has no way to ask for several pegs anywhere.
        if sample.start.count() > 8 || sample.goal.pegs.is_some_and(|pegs| pegs != 1) {
            continue;
        }
        let variant = [Variant::Standard, Variant::Fools, Variant::FewestPegs][seed as usize % 3];
        let open = Goal { stuck: variant == Variant::Fools, ..Goal::anything(sample.board.size()) };
        let goal = if variant == Variant::Standard { sample.goal.clone() } else { open };
        let problem = Problem { variant, goal, ..sample };
        let result = Desk::new()
            .feed(
                &format!("pegsat solve - --json --encoder \"{PYTHON} $ROOT/encodings/example.py\""),
                &draw_problem(&problem),
            )
            .json();
        let least = oracle::optimum(&problem);
        assert_eq!(result["status"], if least.is_some() { "solved" } else { "unsolvable" }, "seed {seed}");
        assert!(
            variant == Variant::Standard
                || (result["optimal"] == true && result["lower_bound"] == least.unwrap()),
            "seed {seed}"
        );
    }
}
