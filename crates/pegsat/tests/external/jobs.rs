//! Proofs under an independent checker, and cubes under GNU parallel.

use crate::run::{Desk, run};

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
    run("pegsat encode --board triangle:5 --cubes 6 -o d; sh d/parallel.sh && pegsat decode d")
        .expect(0, "Solved: 13 jumps");
    for solver in ["cadical", "minisat"] {
        let desk = Desk::new();
        desk.run(&format!("pegsat encode --board triangle:5 --empty b3 --cubes 6 -o d; SOLVER={solver} sh d/parallel.sh && pegsat decode d")).expect(1, "Unsolvable");
        desk.run("rm d/cube-00003.out; pegsat decode d").expect(3, "Still to be solved: cube-00003");
        desk.run("echo c kept >> d/cube-00001.out; sh d/parallel.sh && tail -1 d/cube-00001.out")
            .expect(0, "c kept");
        desk.run("pegsat decode d").expect(1, "Unsolvable");
    }
}

#[test]
fn cadical_reads_the_icnf() {
    for (problem, code) in [("--empty a1", 0), ("--empty b3", 1)] {
        run(&format!("pegsat encode --board triangle:5 {problem} --cubes 4 -o d; cadical d/formula.icnf | pegsat decode d/formula.cnf")).expect(code, "olv");
    }
}
