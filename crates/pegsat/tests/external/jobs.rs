//! Proofs under an independent checker, and cubes under GNU parallel.

use crate::run::{TestDir, run};

#[test]
fn rate_accepts_the_drat_proofs() {
    for arguments in [
        "--board triangle:5 --empty b3 --solver batsat",
        "--board triangle:5 --empty b3 --solver varisat",
        "--board triangle:5 --empty b3 --solver splr",
        "--board triangle:5 --empty b3 --solver cadical",
        "--board triangle:5 --empty c5 --variant long-hop",
        "--variant fools --empty d3",
    ] {
        let each = "for cnf in p/*.cnf; do rate --skip-unit-deletions $cnf ${cnf%.cnf}.drat || exit; done";
        run(&format!("pegsat solve {arguments} --proof p; pegsat check p && {each}")).expect(0, "s VERIFIED");
    }
}

#[test]
fn parallel_runs_the_cubes_and_resumes() {
    for solver in ["cadical", "minisat", "glucose", "glucose-syrup", "clasp"] {
        let folder = "'my {} parts'";
        run(&format!("ln -s $(command -v {solver}) .; pegsat encode --board triangle:5 --cubes 6 -o {folder}; SOLVER=./{solver} sh {folder}/parallel.sh && pegsat decode {folder}"))
            .expect(0, "Solved: 13 jumps");
        let dir = TestDir::new();
        dir.run(&format!("pegsat encode --board triangle:5 --empty b3 --cubes 6 -o d; SOLVER={solver} sh d/parallel.sh && pegsat decode d")).expect(1, "Unsolvable");
        dir.run("rm d/cube-00003.out; pegsat decode d").expect(3, "Still to be solved: cube-00003");
        dir.run("echo c kept >> d/cube-00001.out; sh d/parallel.sh && tail -1 d/cube-00001.out")
            .expect(0, "c kept");
        dir.run("pegsat decode d").expect(1, "Unsolvable");
    }
}

#[test]
fn cadical_reads_the_icnf() {
    for (problem, code, verdict) in [("--empty a1", 0, "Solved"), ("--empty b3", 1, "Unsolvable")] {
        run(&format!("pegsat encode --board triangle:5 {problem} --cubes 4 -o d; cadical d/formula.icnf | pegsat decode d/formula.cnf")).expect(code, verdict);
    }
}

#[test]
fn a_copied_answer_or_a_cut_off_icnf_is_no_refutation() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --cubes 8 -o d; SOLVER=minisat sh d/parallel.sh; cp $(grep -l UNSAT d/*.out | head -1) unsat").expect(0, "");
    // The third word of an answer's stamp ends with the number of its part.
    let answer = dir.read("unsat");
    let part = answer.split_whitespace().nth(2).unwrap();
    let refuted = part.trim_start_matches(|c: char| !('1'..='9').contains(&c));
    dir.run("for out in d/*.out; do cp unsat $out; done; pegsat decode d")
        .expect(2, "the answer is to another formula");
    dir.run("for out in d/*.out; do echo UNSAT > $out; done; pegsat decode d").expect(2, "verdict is false");
    dir.run(&format!("(grep -v ^a d/formula.icnf; grep ^a d/formula.icnf | sed -n {refuted}p) > cut.icnf"))
        .expect(0, "");
    dir.run("cadical cut.icnf | pegsat decode d/formula.cnf").expect(2, "read 1 cubes of 8");
    dir.run("cadical -q cut.icnf | pegsat decode d/formula.cnf").expect(2, "verdict is false");
}

#[test]
fn cubes_become_a_proof() {
    let dir = TestDir::new();
    let problem = "--board triangle:6 --empty a1 --goal any --variant long-hop";
    dir.run(&format!(
        "pegsat encode {problem} --horizon 8 --cubes 6 -o d; sh d/parallel.sh; pegsat decode d --proof p"
    ))
    .expect(2, "run the job scripts again with PROOF=1");
    dir.run("PROOF=1 sh d/parallel.sh; pegsat decode d --proof p; pegsat check p")
        .expect(0, "moves is 9 or more");
    dir.run("for cnf in p/*.cnf; do rate --skip-unit-deletions $cnf ${cnf%.cnf}.drat || exit; done")
        .expect(0, "s VERIFIED");
    dir.run(&format!(
        "pegsat solve {problem} > plan; pegsat decode d --proof p --plan plan && pegsat check p"
    ))
    .expect(0, "moves is");
    dir.run("rm d/cube-00002.out; pegsat decode d --proof q").expect(3, "q is not written");

    run(&format!("pegsat encode {problem} --horizon 7 --cubes 2 -o d; PROOF=1 SOLVER=glucose sh d/parallel.sh; pegsat decode d --proof p; pegsat check p"))
        .expect(0, "moves is 8 or more");

    // Neither an answer nor a clause of the splitter's is believed.
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --cubes 2 -o d; for n in 1 2; do echo s UNSATISFIABLE > d/cube-0000$n.out; echo 0 > d/cube-0000$n.drat; done");
    dir.run("pegsat decode d --proof p").expect(2, "does not refute its part");
    dir.run("printf '1 0\\n-1 0\\n' > d/derived.drat; pegsat decode d --proof p")
        .expect(2, "does not refute its part");
    assert!(!dir.path("p").exists());
}
