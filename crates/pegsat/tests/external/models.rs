//! CBC, `HiGHS`, GLPK, `MiniZinc` with Gecode, and Fast Downward, on the exported models.

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Goal, Problem, Variant};
use pegsat_oracle::{self as oracle, samples};

use crate::run::{Desk, run};

const CBC: &str = "--format lp -o m.lp; cbc m.lp solve solution m.out > /dev/null; pegsat decode m.lp m.out";
const GECODE: &str =
    "--format minizinc -o m.mzn; minizinc --solver gecode m.mzn 2> /dev/null | pegsat decode m.mzn";
/// A format, and a command that prints an answer to the file `m.FORMAT`.
pub const OUTPUTS: [(&str, &str); 10] = [
    ("lp", "cbc m.lp solve solution out > log; cat out"),
    ("lp", "cbc m.lp solve solution out; cat out"),
    ("lp", "highs m.lp --solution_file out > log; cat out"),
    (
        "lp",
        "echo write_solution_style=1 > style; highs m.lp --options_file style --solution_file out; cat out",
    ),
    ("lp", "glpsol --lp m.lp -o out > log; cat out"),
    ("lp", "glpsol --lp m.lp -w out; cat out"),
    ("mzn", "minizinc --solver gecode m.mzn 2> log"),
    ("mzn", "minizinc --solver gecode --output-mode json m.mzn 2> log"),
    ("mzn", "minizinc --solver gecode --output-mode dzn m.mzn 2> log"),
    ("mzn", "minizinc --solver gecode --json-stream --output-mode json m.mzn"),
];
const DOWNWARD: &str = "python3 $(python3 -c 'import importlib.util as u; print(u.find_spec(\"up_fast_downward\").submodule_search_locations[0])')/downward/fast-downward.py";

#[test]
fn cbc_and_gecode_solve_and_refute() {
    for solver in [CBC, GECODE] {
        for (problem, code, verdict) in [
            ("--board triangle:4 --empty a2 --goal any", 0, "Solved: 8 jumps"),
            ("--board triangle:4 --empty a2 --goal b2 --plain --pagoda paper", 0, "Solved: 8 jumps"),
            ("--board triangle:4 --plain", 1, "Unsolvable"),
            ("--board triangle:5 --variant fools --horizon 6", 0, "no jump left"),
            ("--board triangle:5 --variant fools --horizon 3", 3, "no dead end comes after exactly 3 jumps"),
        ] {
            run(&format!("pegsat encode {problem} {solver}")).expect(code, verdict);
        }
    }
    let long_hop = "pegsat encode --board triangle:4 --empty a2 --goal any --variant long-hop";
    run(&format!("{long_hop} {GECODE}")).expect(0, "in 5 moves. No plan has fewer moves.");
    run(&format!("{long_hop} --horizon 4 {GECODE}")).expect(3, "no plan has 4 moves or fewer");
}

#[test]
fn every_form_of_output_is_read() {
    for (format, solver) in OUTPUTS {
        run(&format!("pegsat encode --board cycle:4 --pegs v0,v1,v3 --goal v1,v2 -o m.{format}; ({solver}) | pegsat decode m.{format}"))
            .expect(0, "1. v0 over v3 to v2");
        for (problem, code, verdict) in [
            ("--empty a2 --goal any", 0, "Solved: 8 jumps"),
            ("--plain", 1, "Unsolvable"),
            ("--variant fools --horizon 1", 3, "no dead end comes after exactly 1 jump"),
        ] {
            run(&format!("pegsat encode --board triangle:4 {problem} -o m.{format}; ({solver}) | pegsat decode m.{format}")).expect(code, verdict);
        }
        let other = format!("pegsat encode --board triangle:4 --empty a2 --goal b2 -o other.{format}");
        for problem in ["--plain", "--empty a3 --goal any"] {
            run(&format!("{other}; pegsat encode --board triangle:4 {problem} -o m.{format}; ({solver}) | pegsat decode other.{format}")).expect(2, "error: ");
        }
    }
}

#[test]
fn a_solver_out_of_time_refutes_nothing() {
    let desk = Desk::new();
    desk.run("pegsat encode --board triangle:5 -o m.lp").expect(0, "");
    let cbc = ["0", "0.05", "0.1", "0.2", "0.4"]
        .map(|seconds| format!("cbc m.lp sec {seconds} solve solution out"));
    for solver in cbc
        .iter()
        .map(String::as_str)
        .chain(["highs m.lp --time_limit 0.01 --solution_file out", "glpsol --lp m.lp --tmlim 0 -o out"])
    {
        let ran = desk.run(&format!("{solver} > log; pegsat decode m.lp out"));
        assert!(
            ran.code == 3 || ran.code == 0 || ran.err.contains("verdict is false"),
            "{solver}: {}{}",
            ran.out,
            ran.err
        );
    }
}

#[test]
fn the_models_agree_with_search() {
    let desk = Desk::new();
    let small = (0..).map(samples::problem).filter(|problem| {
        problem.start.count() <= 7 && problem.goal == Goal { pegs: None, ..problem.goal.clone() }
    });
    for (index, problem) in small.take(40).enumerate() {
        desk.write("p.txt", draw_problem(&problem));
        let code = i32::from(oracle::optimum(&problem).is_none());
        let symmetry = ["auto", "none", "sequence=3,independent,board"][index % 3];
        desk.run(&format!("pegsat encode p.txt {CBC}")).expect(code, "olv");
        desk.run(&format!("pegsat encode p.txt --symmetry {symmetry} {GECODE}")).expect(code, "olv");
        let least = oracle::optimum(&Problem { variant: Variant::LongHop, ..problem });
        desk.run(&format!("pegsat encode p.txt --variant long-hop {GECODE} --json")).expect(
            code,
            &least.map_or("unsolvable".to_owned(), |least| format!("\"moves\":{least},\"optimal\":true")),
        );
    }
}

#[test]
fn fast_downward_solves_and_refutes() {
    let plan = |problem: &str, search: &str| {
        run(&format!(
            "pegsat encode --board triangle:4 {problem} --format pddl -o p.pddl; {DOWNWARD} p.pddl --search '{search}' && pegsat verify --board triangle:4 {problem} --plan sas_plan"
        ))
    };
    plan("--empty a2 --goal any", "eager_greedy([goalcount()])").expect(0, "Valid: 8 jumps");
    plan("--empty a2 --goal b2 --variant long-hop", "astar(blind())").expect(0, "Valid: 8 jumps in 5 moves");
    let desk = Desk::new();
    desk.write("p", "holes full object and\npegs full object\njump full object and\njump and object full\n");
    desk.run(&format!("pegsat encode p -o p.pddl; {DOWNWARD} p.pddl --search 'astar(blind())' && pegsat verify p --plan sas_plan")).expect(0, "Valid: 1 jump");
    // Its exit codes for "proved unsolvable", by the translator and by the search.
    let refuted = plan("--empty a1", "astar(blind())");
    assert!([10, 11].contains(&refuted.code), "{}", refuted.out);
}

#[test]
fn a_relaxations_solution_is_called_fractional() {
    for solver in ["cbc m.lp initialSolve solution out", "glpsol --lp m.lp --nomip -o out"] {
        run(&format!(
            "pegsat encode --board triangle:4 --empty a2 --goal b2 -o m.lp; {solver}; pegsat decode m.lp out"
        ))
        .expect(2, "fractional");
    }
}

#[test]
fn a_plan_is_read_from_fast_downwards_log() {
    for (variant, search) in [("standard", "lama-first"), ("long-hop", "seq-sat-lama-2011")] {
        let problem = format!("--board triangle:4 --empty a2 --goal b2 --variant {variant}");
        run(&format!("pegsat encode {problem} -o p.pddl; {DOWNWARD} --alias {search} p.pddl | pegsat verify {problem} --plan -")).expect(0, "Valid: 8 jumps");
    }
}
