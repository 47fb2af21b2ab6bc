//! Debian's SAT solvers.

use crate::run::{Desk, run};

const SOLVERS: [(&str, &str); 4] = [
    ("cadical", "cadical p.cnf"),
    ("picosat", "picosat p.cnf"),
    ("cryptominisat5", "cryptominisat5 p.cnf"),
    ("minisat", "(minisat p.cnf p.out > p.log; cat p.out)"),
];

#[test]
fn their_answers_decode() {
    for (_, solver) in SOLVERS {
        for (arguments, code, verdict) in [
            ("--empty d1", 0, "Solved: 31 jumps"),
            ("--encoding sweep --horizon 6 --empty c3", 0, "Solved: 31 jumps"),
            ("--encoding graph --board triangle:5 --empty b3", 1, "Unsolvable"),
            ("--encoding sweep --horizon 1", 3, "Unknown"),
        ] {
            Desk::new()
                .run(&format!("pegsat encode {arguments} -o p.cnf; {solver} | pegsat decode p.cnf"))
                .expect(code, verdict);
        }
    }
}

#[test]
fn solve_runs_them() {
    for (solver, _) in SOLVERS {
        run(&format!("pegsat solve --empty c1 --solver {solver}")).expect(0, "Solved: 31 jumps");
        run(&format!("pegsat solve --board triangle:5 --empty b3 --solver {solver} --threads 1"))
            .expect(1, "Unsolvable");
        run(&format!("pegsat solve --board wiegleb --empty e1 --plain --solver {solver} --timeout 0.3"))
            .expect(3, "the time ran out");
    }
}
