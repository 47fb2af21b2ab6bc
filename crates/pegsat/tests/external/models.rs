//! CBC, `HiGHS`, GLPK, `MiniZinc` with Gecode, and Fast Downward, on the exported models.

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Problem, Variant};
use pegsat_oracle::{self as oracle, samples, scaled};

use crate::run::{TestDir, run};

/// These two follow `pegsat encode PROBLEM`. Each writes its model, solves it, and decodes the answer.
const CBC: &str = "--format lp -o m.lp; cbc m.lp solve solution m.out > /dev/null; pegsat decode m.lp m.out";
const GECODE: &str =
    "--format minizinc -o m.mzn; minizinc --solver gecode m.mzn 2> /dev/null | pegsat decode m.mzn";

/// A solver of integer programs or of `MiniZinc` models, with one of its forms of output.
pub struct ModelSolver {
    /// The ending of the file that it reads.
    pub ending: &'static str,
    /// A command line that prints an answer to the file `m.ENDING`.
    pub answering: &'static str,
}

pub const MODEL_SOLVERS: [ModelSolver; 10] = [
    ModelSolver { ending: "lp", answering: "cbc m.lp solve solution out > log; cat out" },
    ModelSolver { ending: "lp", answering: "cbc m.lp solve solution out; cat out" },
    ModelSolver { ending: "lp", answering: "highs m.lp --solution_file out > log; cat out" },
    ModelSolver {
        ending: "lp",
        answering: "echo write_solution_style=1 > style; highs m.lp --options_file style --solution_file out; cat out",
    },
    ModelSolver { ending: "lp", answering: "glpsol --lp m.lp -o out > log; cat out" },
    ModelSolver { ending: "lp", answering: "glpsol --lp m.lp -w out; cat out" },
    ModelSolver { ending: "mzn", answering: "minizinc --solver gecode m.mzn 2> log" },
    ModelSolver { ending: "mzn", answering: "minizinc --solver gecode --output-mode json m.mzn 2> log" },
    ModelSolver { ending: "mzn", answering: "minizinc --solver gecode --output-mode dzn m.mzn 2> log" },
    ModelSolver {
        ending: "mzn",
        answering: "minizinc --solver gecode --json-stream --output-mode json m.mzn",
    },
];
/// The command that starts Fast Downward from its Python package.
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
    for ModelSolver { ending, answering: solver } in MODEL_SOLVERS {
        run(&format!("pegsat encode --board cycle:4 --pegs v0,v1,v3 --goal v1,v2 -o m.{ending}; ({solver}) | pegsat decode m.{ending}"))
            .expect(0, "1. v0 over v3 to v2");
        for (problem, code, verdict) in [
            ("--empty a2 --goal any", 0, "Solved: 8 jumps"),
            ("--plain", 1, "Unsolvable"),
            ("--variant fools --horizon 1", 3, "no dead end comes after exactly 1 jump"),
        ] {
            run(&format!("pegsat encode --board triangle:4 {problem} -o m.{ending}; ({solver}) | pegsat decode m.{ending}")).expect(code, verdict);
        }
        let other = format!("pegsat encode --board triangle:4 --empty a2 --goal b2 -o other.{ending}");
        for problem in ["--plain", "--empty a3 --goal any"] {
            run(&format!("{other}; pegsat encode --board triangle:4 {problem} -o m.{ending}; ({solver}) | pegsat decode other.{ending}")).expect(2, "error: ");
        }
    }
}

#[test]
fn a_solver_out_of_time_refutes_nothing() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 -o m.lp").expect(0, "");
    let mut solvers = ["0", "0.05", "0.1", "0.2", "0.4"]
        .map(|seconds| format!("cbc m.lp sec {seconds} solve solution out"))
        .to_vec();
    solvers.push("highs m.lp --time_limit 0.01 --solution_file out".to_owned());
    solvers.push("glpsol --lp m.lp --tmlim 0 -o out".to_owned());
    for solver in solvers {
        let ran = dir.run(&format!("{solver} > log; pegsat decode m.lp out"));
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
    const SYMMETRIES: [&str; 3] = ["auto", "none", "sequence=3,independent,board"];
    const MOST_PEGS: usize = 7;
    let dir = TestDir::new();
    let fits = |problem: &Problem| problem.start.count() <= MOST_PEGS && problem.goal.pegs.is_none();
    let problems = (0..).map(samples::problem).filter(fits).take(scaled(40));
    for (index, problem) in problems.enumerate() {
        dir.write("p.txt", draw_problem(&problem));
        let is_solvable = oracle::optimum(&problem).is_some();
        let symmetry = SYMMETRIES[index % SYMMETRIES.len()];
        for arguments in [CBC.to_owned(), format!("--symmetry {symmetry} {GECODE}")] {
            let ran = dir.run(&format!("pegsat encode p.txt {arguments}"));
            if is_solvable {
                ran.expect(0, "Solved");
            } else {
                ran.expect(1, "Unsolvable");
            }
        }
        let ran = dir.run(&format!("pegsat encode p.txt --variant long-hop {GECODE} --json"));
        match oracle::optimum(&Problem { variant: Variant::LongHop, ..problem }) {
            Some(moves) => ran.expect(0, &format!("\"moves\":{moves},\"optimal\":true")),
            None => ran.expect(1, "unsolvable"),
        };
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
    let dir = TestDir::new();
    dir.write("p", "holes full object and\npegs full object\njump full object and\njump and object full\n");
    dir.run(&format!("pegsat encode p -o p.pddl; {DOWNWARD} p.pddl --search 'astar(blind())' && pegsat verify p --plan sas_plan")).expect(0, "Valid: 1 jump");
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
