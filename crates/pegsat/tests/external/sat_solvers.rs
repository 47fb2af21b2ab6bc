//! The SAT and Max-SAT solvers of Debian and of Python's package index.

use crate::run::{TestDir, run};

pub struct SatSolver {
    /// The command for `--solver`.
    command: &'static str,
    /// A command line that prints an answer to `p.cnf`.
    pub answering: &'static str,
}

pub const SAT_SOLVERS: [SatSolver; 10] = [
    SatSolver { command: "cadical", answering: "cadical p.cnf" },
    SatSolver { command: "kissat", answering: "kissat p.cnf" },
    SatSolver { command: "picosat", answering: "picosat p.cnf" },
    SatSolver { command: "cryptominisat5", answering: "cryptominisat5 p.cnf" },
    SatSolver { command: "minisat", answering: "(minisat p.cnf p.out > p.log; cat p.out)" },
    SatSolver { command: "glucose", answering: "(glucose p.cnf p.out > p.log; cat p.out)" },
    SatSolver { command: "glucose-syrup", answering: "glucose-syrup -model p.cnf" },
    SatSolver { command: "clasp", answering: "clasp p.cnf" },
    SatSolver { command: "z3 -dimacs", answering: "z3 -dimacs p.cnf" },
    SatSolver { command: "java -jar /usr/bin/sat4j", answering: "java -jar /usr/bin/sat4j p.cnf" },
];

#[test]
fn their_answers_decode() {
    for SatSolver { answering: solver, .. } in SAT_SOLVERS {
        for (arguments, code, verdict) in [
            ("--board triangle:5", 0, "Solved: 13 jumps"),
            ("--encoding sweep --horizon 6 --empty c3", 0, "Solved: 31 jumps"),
            ("--encoding graph --board triangle:5 --empty b3", 1, "Unsolvable"),
            ("--encoding sweep --horizon 1", 3, "Unknown"),
        ] {
            TestDir::new()
                .run(&format!("pegsat encode {arguments} -o p.cnf; {solver} | pegsat decode p.cnf"))
                .expect(code, verdict);
        }
    }
}

#[test]
fn solve_runs_them() {
    for SatSolver { command: solver, .. } in SAT_SOLVERS {
        run(&format!("pegsat solve --board triangle:5 --solver '{solver}'")).expect(0, "Solved: 13 jumps");
        run(&format!("pegsat solve --board triangle:5 --empty b3 --solver '{solver}' --encoding graph"))
            .expect(1, "Unsolvable");
        run(&format!("pegsat solve --board wiegleb --empty e1 --plain --solver '{solver}' --timeout 0.3"))
            .expect(3, "the time ran out");
    }
}

#[test]
fn their_unsat_for_another_formula_is_not_believed() {
    let dir = TestDir::new();
    dir.run(
        "pegsat encode --board triangle:5 --empty b3 -o p.cnf; pegsat encode --board triangle:5 -o other.cnf",
    )
    .expect(0, "");
    for SatSolver { answering: solver, .. } in SAT_SOLVERS {
        dir.run(&format!("{solver} | pegsat decode other.cnf")).expect(2, "error: ");
    }
}

#[test]
fn pysat_and_compressors_are_understood() {
    let script = "from pysat import formula, solvers; s = solvers.Solver(bootstrap_with=formula.CNF(from_file='p.cnf.xz')); print(s.solve(), s.get_model(), sep='\\n')";
    let dir = TestDir::new();
    dir.run(&format!("pegsat encode --board triangle:5 -o p.cnf.xz; python3 -c \"{script}\" | gzip | pegsat decode p.cnf.xz")).expect(0, "Solved: 13 jumps");
    dir.run("pegsat encode --board triangle:5 -o p.cnf.gz; gzip -dc p.cnf.gz | xz -9 > q; cadical p.cnf.gz | pegsat decode q").expect(0, "Solved: 13 jumps");
}

#[test]
fn their_refutations_are_checked() {
    let dir = TestDir::new();
    dir.run(
        "pegsat encode --board triangle:5 --empty b3 -o p.cnf; pegsat encode --board triangle:5 -o other.cnf",
    )
    .expect(0, "");
    for solver in [
        "cadical p.cnf proof",
        "kissat -f p.cnf proof",
        "cadical --no-binary p.cnf bare; (echo c a comment; cat bare) > proof",
        "glucose p.cnf -certified -certified-output=proof",
        "glucose p.cnf -certified -vbyte -certified-output=proof",
        "picosat -R proof p.cnf",
        "cadical p.cnf drat; rate --skip-unit-deletions --lrat proof p.cnf drat",
    ] {
        dir.run(&format!("rm -f proof; ({solver}) > log; pegsat decode p.cnf --refutation proof --json"))
            .expect(1, "\"checked\":true");
        dir.run("pegsat decode other.cnf --refutation proof").expect(2, "does not refute");
    }
    dir.run("cryptominisat5 p.cnf proof | pegsat decode p.cnf --refutation proof").expect(2, "it is in FRAT");
}

#[test]
fn rc2_finds_the_optima() {
    for (variant, cost, verdict) in [
        ("fools", 6, "Solved: 6 jumps"),
        ("long-hop", 10, "in 10 moves. No plan has fewer moves."),
        ("fewest-pegs", 1, "leaving 1 peg. No plan has fewer pegs."),
    ] {
        for flags in ["-vv", "-vv --vnew"] {
            run(&format!("pegsat encode --board triangle:5 --variant {variant} -o p.wcnf; rc2.py {flags} p.wcnf | tee out | pegsat decode p.wcnf && cat out"))
                .expect(0, verdict)
                .expect(0, "No plan has fewer")
                .expect(0, &format!("\no {cost}\n"));
        }
    }
}

#[test]
fn older_maxsat_solvers_read_the_classic_format() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --variant fools --format wcnf-classic -o p.wcnf").expect(0, "");
    for solver in ["clasp", "java -jar /usr/share/java/org.ow2.sat4j.maxsat.jar", "rc2.py -vv"] {
        dir.run(&format!("{solver} p.wcnf | pegsat decode p.wcnf"))
            .expect(0, "6 jumps")
            .expect(0, "No plan has fewer");
    }
    dir.run("rc2.py -vv -e 2 p.wcnf | pegsat decode p.wcnf")
        .expect(0, "has 2 models")
        .expect(0, "No plan has fewer");
    dir.run("pegsat encode --variant long-hop -o q.wcnf; rc2.py -vv -T 1 q.wcnf | pegsat decode q.wcnf")
        .expect(3, "Unknown");
}

#[test]
fn an_enumerator_finds_one_model_for_each_solution() {
    for (problem, count) in
        [("triangle:4 --empty a2 --goal any", 14), ("triangle:5 --empty a1 --goal a1", 6816)]
    {
        let dir = TestDir::new();
        dir.run(&format!("pegsat count --board {problem}")).expect(0, &format!("{count}\n"));
        dir.run(&format!("pegsat encode --board {problem} --countable -o p.cnf")).expect(0, "");
        let plans = dir.run("clasp -n 0 p.cnf | pegsat decode p.cnf --all --json | grep -o '\"jumps.*\"moves' > plans; wc -l < plans; sort -u plans | wc -l");
        assert_eq!(plans.out, format!("{count}\n{count}\n"), "{}", plans.err);
    }
}

#[test]
fn their_effort_is_read() {
    for solver in
        ["cadical", "minisat", "glucose", "picosat -v", "cryptominisat5", "clasp --stats", "z3 -st -dimacs"]
    {
        let solved = run(&format!("pegsat solve --board triangle:5 --empty b3 --encoding operator --plain --json --solver '{solver}'")).json();
        for key in ["conflicts", "decisions"] {
            assert!(solved["stats"][key].as_u64() > Some(0), "{solver}: {solved}");
        }
    }
    for solver in ["cadical", "minisat"] {
        let stopped = run(&format!(
            "pegsat solve --board french --encoding graph --plain --json --timeout 2 --solver {solver}"
        ))
        .json();
        assert!(stopped["stats"]["conflicts"].as_u64() > Some(0), "{solver}: {stopped}");
    }
}

#[test]
fn cadical_on_our_icnf_gives_the_papers_table_7() {
    for (vacancy, jumps) in [("c1", 9), ("c2", 13), ("c3", 13), ("d1", 6), ("d2", 10), ("d3", 9), ("d4", 6)] {
        let encode = format!("pegsat encode --variant fools --empty {vacancy} --horizon 14 -o p.icnf");
        let ran = TestDir::new().run(&format!("{encode}; cadical p.icnf | pegsat decode p.icnf"));
        ran.expect(0, &format!("Solved: {jumps} jumps")).expect(0, "No plan has fewer jumps");
    }
}

#[test]
fn cadicals_answer_to_another_icnf_is_not_believed() {
    let dir = TestDir::new();
    let encode = "pegsat encode --board triangle:5 --variant long-hop";
    dir.run(&format!("{encode} --horizon 12 -o p.icnf; {encode} --horizon 9 -o q.icnf")).expect(0, "");
    dir.run("cadical p.icnf | pegsat decode p.icnf").expect(0, "in 10 moves. No plan has fewer moves");
    dir.run("cadical q.icnf | pegsat decode q.icnf").expect(3, "no plan has 9 moves or fewer");
    dir.run("cadical q.icnf | pegsat decode p.icnf").expect(2, "the answer is to another formula");
    dir.run("cadical -q q.icnf | pegsat decode p.icnf").expect(2, "verdict is false");
    dir.run("head -n -5 p.icnf | cadical | pegsat decode p.icnf").expect(2, "read 8 cubes of 13");
}
