//! `pegsat sat`, and the effort that solvers report.

use serde_json::Value;

use crate::run::{TestDir, run};

/// The `stats` of a run that ends at its time limit, after its solver has met a conflict.
/// The limit grows until that has happened, so that a slow machine takes longer and does not fail.
fn stats_at_time_limit(flags: &str) -> Value {
    for seconds in ["0.2", "0.6", "2", "10"] {
        let ran = run(&format!("pegsat solve --board french --plain {flags} --timeout {seconds} --json"));
        let stats = ran.expect(3, "the time ran out").json()["stats"].take();
        if stats["conflicts"].as_u64() > Some(0) {
            return stats;
        }
    }
    panic!("no conflict is reported with {flags}");
}

#[test]
fn it_answers_as_a_competitions_solver_does() {
    let dir = TestDir::new();
    for solver in ["", "--threads 3", "--solver batsat", "--solver varisat --seed 4", "--solver splr"] {
        let sat = format!("pegsat sat {solver}");
        dir.feed(&sat, "p cnf 3 2\n1 0\n-1 -2 0\n").expect(10, "s SATISFIABLE\nv 1 -2 ");
        dir.feed(&sat, "p cnf 0 0\n").expect(10, "s SATISFIABLE\nv 0\n");
        dir.feed(&sat, "p cnf 1 1\n0\n").expect(20, "s UNSATISFIABLE\n");
        dir.feed(&sat, "p cnf 1 2\n1 1 -1 0\n2 0\n").expect(2, "standard input: line 3");
        dir.run("pegsat encode --board triangle:5 --empty b3 -o p.cnf.gz").expect(0, "");
        dir.run(&format!("{sat} p.cnf.gz --proof p.drat")).expect(20, "s UNSATISFIABLE");
        dir.run("pegsat decode p.cnf.gz --refutation p.drat --json").expect(1, "\"checked\":true");
        assert_eq!(dir.run("ls -A . tmp").out, ".:\np.cnf.gz\np.drat\ntmp\n\ntmp:\n");
    }
    dir.feed("pegsat sat --proof p.drat", "p cnf 1 0\n").expect(10, "what is there is from an earlier run");
    dir.run("pegsat sat p.cnf.gz --proof p.cnf.gz").expect(2, "would be overwritten");
    dir.feed("pegsat sat", "p cnf 100000000 0\n").expect(2, "the limit");
    dir.run("pegsat encode --board french --plain | pegsat sat --timeout 0.2").expect(0, "s UNKNOWN\n");
}

#[test]
fn a_time_out_still_gives_the_formula_and_the_effort() {
    let stats = stats_at_time_limit("--encoding state --threads 1");
    assert_eq!(stats["encoding"], "state");
    assert_eq!(stats["solver"], "tandem");
    assert_eq!(stats["sat_calls"], 1);
    for key in
        ["variables", "clauses", "conflicts", "decisions", "propagations", "encode_seconds", "solve_seconds"]
    {
        assert!(stats[key].as_f64().unwrap() > 0.0, "{key}: {stats}");
    }
}

#[test]
fn effort_is_of_the_whole_run_and_null_where_it_is_not_told() {
    let stats = |flags: &str| {
        run(&format!("pegsat solve --board triangle:5 --threads 1 --json {flags}")).json()["stats"].take()
    };
    assert!(stats("--variant long-hop --sat-only")["sat_calls"].as_u64().unwrap() > 3);
    for solver in ["batsat", "splr"] {
        assert!(stats(&format!("--plain --solver {solver}"))["decisions"].as_u64().unwrap() > 0, "{solver}");
    }
    assert!(stats("--solver varisat")["decisions"].is_null());
    assert_eq!(stats("--goal a2")["conflicts"], 0);
    // The same formula and seed take the same effort, in this process or in another.
    let inside = stats("--encoding graph --plain --solver tandem");
    let outside = stats("--encoding graph --plain --solver 'pegsat sat'");
    assert!(inside["conflicts"].as_u64().unwrap() > 0);
    assert_eq!(inside["propagations"], outside["propagations"]);
}

#[test]
fn an_outside_solver_that_is_stopped_still_reports_its_effort() {
    let stats = stats_at_time_limit("--encoding graph --solver 'pegsat sat'");
    assert!(stats["conflicts"].as_u64().unwrap() > 0, "{stats}");
}

#[test]
fn a_seed_reaches_an_outside_solver() {
    let dir = TestDir::new();
    dir.write("solver.sh", "echo $2 >> seeds; cksum < $1 >> sums; exec pegsat sat $1");
    for (seed, placeholder) in [(0, ""), (1, ""), (2, ""), (7, "{seed}")] {
        dir.run(&format!("pegsat solve --board triangle:5 --encoding operator --seed {seed} --solver 'sh solver.sh {{cnf}} {placeholder}'")).expect(0, "Solved");
    }
    let sums = dir.read("sums");
    let [seed_0, seed_1, seed_2, with_placeholder] = sums.lines().collect::<Vec<_>>()[..] else {
        panic!("expected four checksums: {sums}")
    };
    // A solver that cannot be given the seed gets a shuffled formula instead.
    assert_ne!(seed_0, seed_1);
    assert_ne!(seed_1, seed_2);
    assert_eq!(with_placeholder, seed_0);
    assert_eq!(dir.read("seeds"), "\n\n\n7\n");
}
