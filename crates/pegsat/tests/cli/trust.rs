//! Verdicts that come from another program: the second opinion, and `--refutation`.

use pegsat_cnf::{Unwatched, dimacs};
use pegsat_solvers::{Backend, Run};

use crate::run::{TestDir, run};

/// A problem that has no plan, and that no pagoda refutes.
const LOST: &str = "--board triangle:5 --empty b3";
/// A claim that is true, and takes seconds to prove.
const HARD: &str = "--board diamond41 --empty d2 --goal f2 --variant long-hop --horizon 25";

#[test]
fn a_false_verdict_is_not_repeated() {
    for (arguments, output) in [
        ("", "s UNSATISFIABLE"),
        ("--board french --empty c1 --goal e1", "unsat"),
        ("--variant long-hop --horizon 22", "s UNSATISFIABLE"),
        ("--board triangle:5 --variant long-hop --horizon 10", "UNSAT"),
        ("--board triangle:5 --variant fools --horizon 6", "UNSAT"),
        ("--board triangle:5 --variant fewest-pegs --horizon 13", "UNSAT"),
        ("--board triangle:5 --variant fools --format wcnf", "s UNSATISFIABLE"),
        ("--format lp", "Integer infeasible - objective value 0.00000000"),
        ("--format lp", "Model status\nInfeasible"),
        ("--format minizinc", "=====UNSATISFIABLE====="),
        (
            "--board rect:5x1 --pegs a1,b1,d1 --format minizinc",
            "{\"type\": \"status\", \"status\": \"UNSATISFIABLE\"}",
        ),
    ] {
        let ran =
            TestDir::new().feed(&format!("pegsat encode {arguments} -o m; pegsat decode m --json"), output);
        assert_eq!(ran.expect(2, "the solver's verdict is false").out, "", "{arguments}");
    }
}

#[test]
fn a_false_optimum_is_not_repeated() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board rect:5x1 --pegs a1,b1,d1 --goal any --variant long-hop -o m.mzn")
        .expect(0, "");
    dir.feed("pegsat decode m.mzn --json", "plan: 1-3 4-2\n----------\n==========\n")
        .expect(2, "has found one with 1");
    dir.feed("pegsat decode m.mzn --json", "plan: 1-3 4-2\n----------\n").expect(0, "\"optimal\":false");
    dir.feed("pegsat decode m.mzn --json", "plan: 1-3 3-5\n----------\n==========\n")
        .expect(0, "\"checked\":true");
    dir.feed("pegsat decode m.mzn", "model: pegsat_0123456789abcdef\nplan: 1-3 3-5\n----------\n")
        .expect(2, "another model");
}

#[test]
fn checked_says_whose_word_a_verdict_is() {
    let decode = |arguments: &str| {
        TestDir::new().feed(&format!("pegsat encode {arguments} -o m; pegsat decode m --json"), "UNSAT")
    };
    assert_eq!(decode(LOST).expect(1, "\"checked\":true").err, "");
    decode(HARD).expect(3, "\"checked\":false").expect(3, "this trusts the solver");
    assert!(decode("--encoding sweep --horizon 1").expect(3, "unknown").json()["checked"].is_null());
}

#[test]
fn cbcs_doubtful_word_needs_support() {
    let dir = TestDir::new();
    let word = "Integer infeasible - objective value 0\n";
    dir.feed(&format!("pegsat encode {LOST} -o m.lp; pegsat decode m.lp"), word).expect(1, "Unsolvable");
    // Whether this has a plan is far beyond a short try.
    dir.run("pegsat encode --board wiegleb --variant fools --horizon 22 -o m.lp").expect(0, "");
    for output in
        [word.to_owned(), format!("command line - cbc\nseconds was changed from 1e+100 to 1\n{word}")]
    {
        let ran = dir.feed("pegsat decode m.lp", &output);
        // If the second opinion does find a plan, the verdict is refused as false.
        if ran.code == 2 {
            ran.expect(2, "verdict is false");
        } else {
            ran.expect(3, "at its time limit too");
        }
    }
}

#[test]
fn a_lying_solver_is_not_believed() {
    let dir = TestDir::new();
    dir.write("liar", "echo s UNSATISFIABLE");
    dir.run(&format!("pegsat solve {HARD} --solver 'sh liar'")).expect(3, "this trusts the solver");
    dir.write("two", "a1-c1 d1-b1");
    dir.run("pegsat solve --board rect:5x1 --pegs a1,b1,d1 --variant long-hop --plain --warm-start two --solver 'sh liar' --save-best best")
        .expect(2, "has found one with 1");
    assert!(dir.read("best").contains("Not proved optimal"));
    dir.run("pegsat solve --solver 'sh liar'").expect(2, "the solver's verdict is false");
    dir.run(&format!("pegsat solve {LOST} --solver 'sh liar' --json")).expect(1, "\"checked\":true");
}

#[test]
fn unstamped_or_cut_off_cubes_prove_nothing() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --cubes 8 -o d; for part in d/cube-*.cnf; do echo UNSAT > ${part%cnf}out; done");
    dir.run("pegsat decode d").expect(2, "the solver's verdict is false");
    dir.feed("pegsat decode d/formula.cnf", "c parsed 3 cubes in 0.00 seconds\ns UNSATISFIABLE")
        .expect(2, "read 3 cubes of 8");
}

#[test]
fn a_refutation_is_checked_against_its_formula() {
    let dir = TestDir::new();
    dir.run(&format!("pegsat encode {LOST} --cubes 1 -o d; pegsat encode --board triangle:5 -o other.cnf"))
        .expect(0, "");
    let cnf = dimacs::read(&mut dir.read("d/formula.cnf").as_bytes(), u64::MAX).unwrap();
    let proof = dir.path("p.drat");
    let proving = Run { proof: Some(&proof), ..Run::unlimited(0, &Unwatched) };
    Backend::Tandem.solve(&cnf, proving).unwrap();
    dir.run("pegsat decode d/formula.cnf --refutation p.drat --json").expect(1, "\"checked\":true");
    dir.feed("pegsat decode d/formula.cnf --refutation p.drat", "s UNSATISFIABLE").expect(1, "Unsolvable");
    dir.feed("pegsat decode d/formula.cnf --refutation p.drat; cat", "for the next command")
        .expect(0, "for the next command");
    dir.run("(sleep 0.3; cp p.drat late; echo UNSAT) | pegsat decode d/formula.cnf --refutation late")
        .expect(1, "Unsolvable");
    dir.run("pegsat decode d/formula.cnf --refutation - < p.drat").expect(1, "Unsolvable");
    dir.run("pegsat decode other.cnf --refutation p.drat")
        .expect(2, "p.drat: this does not refute other.cnf");
    dir.run("head -c 99 p.drat > cut; pegsat decode d/formula.cnf --refutation cut").expect(2, "cut off");
    dir.run("echo o 1 1 0 > p.frat; pegsat decode d/formula.cnf --refutation p.frat")
        .expect(2, "it is in FRAT");
    dir.run("pegsat decode d --refutation p.drat").expect(2, "--proof DIR checks them");
}

#[test]
fn a_condition_on_every_hole_still_holds() {
    let row = "--board rect:3x1 --pegs a1,b1 --variant fewest-pegs";
    run(&format!("pegsat solve {row} --reach a1,b1,c1")).expect(1, "Unsolvable");
    run(&format!("pegsat solve {row} --reach a1,b1,c1 | pegsat solve -")).expect(1, "Unsolvable");
    TestDir::new()
        .feed("pegsat solve - --variant fools", "XX.\nreach a1 b1\nvacate c1\n")
        .expect(1, "Unsolvable");
    TestDir::new().feed("pegsat solve - --variant fools", "XX.\ngoal a1 b1\n").expect(0, "Solved: 1 jump");
}
