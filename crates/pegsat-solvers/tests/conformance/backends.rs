//! One suite that every back end must pass.

use std::time::Duration;

use pegsat_cnf::{Answer, Cnf, Lit, Model, Monitor, Unwatched, dimacs, drat};
use pegsat_io::Stopwatch;
use pegsat_oracle::{scaled, seeds};
use pegsat_solvers::{Backend, Run};

use crate::formulas::{endless_formula, pigeons, tiny_formula};

#[test]
fn batsat() {
    run_suite("batsat");
}

#[test]
fn varisat() {
    run_suite("varisat");
}

#[test]
fn splr() {
    run_suite("splr");
}

#[test]
fn tandem() {
    run_suite("tandem");
}

#[test]
#[ignore = "make test-external runs it"]
fn cadical() {
    run_suite("cadical");
}

#[test]
#[ignore = "make test-external runs it"]
fn kissat() {
    run_suite("kissat");
}

#[test]
#[ignore = "make test-external runs it"]
fn minisat() {
    run_suite("minisat");
}

#[test]
#[ignore = "make test-external runs it"]
fn picosat() {
    run_suite("picosat");
}

#[test]
#[ignore = "make test-external runs it"]
fn cryptominisat5() {
    run_suite("cryptominisat5");
}

fn run_suite(name: &str) {
    let backend = Backend::parse(name).unwrap();
    agrees_with_brute_force(&backend);
    solves_special_formulas(&backend);
    if backend.check_proves().is_ok() {
        proves_each_refutation(&backend);
    }
    #[cfg(target_os = "linux")]
    if backend.counts_conflicts() {
        reports_a_full_disk(&backend);
    }
    can_be_stopped(&backend);
    if matches!(backend, Backend::Batsat | Backend::Varisat) {
        solves_incrementally(&backend);
    } else {
        assert!(backend.incremental(plain_run()).is_none());
    }
}

fn plain_run() -> Run<'static> {
    Run::unlimited(0, &Unwatched)
}

fn formula_with_empty_clause() -> Cnf {
    dimacs::read(&mut &b"p cnf 1 1\n0\n"[..], 1).unwrap()
}

fn satisfies(model: &Model, cnf: &Cnf, assumptions: &[Lit]) -> bool {
    model.check(cnf).is_ok() && assumptions.iter().all(|&lit| model.holds(lit))
}

/// Tries every assignment.
fn has_model(cnf: &Cnf, assumptions: &[Lit]) -> bool {
    (0..1_u32 << cnf.variables()).any(|bits| {
        let lits = (0..cnf.variables()).map(|index| Lit::variable(index + 1).equals(bits >> index & 1 == 1));
        satisfies(&Model::new(cnf.variables(), lits), cnf, assumptions)
    })
}

/// Whether an answer is a model of the formula under the assumptions, or else an UNSAT.
fn is_right(answer: &Answer, cnf: &Cnf, assumptions: &[Lit]) -> bool {
    match answer {
        Answer::Sat(model) => satisfies(model, cnf, assumptions),
        Answer::Unsat => !has_model(cnf, assumptions),
        Answer::Unknown => false,
    }
}

fn agrees_with_brute_force(backend: &Backend) {
    const FORMULAS: usize = 150;
    let mut satisfiable = 0;
    for seed in seeds(FORMULAS) {
        let cnf = tiny_formula(seed);
        let answer = backend.solve(&cnf, plain_run()).unwrap();
        assert!(is_right(&answer, &cnf, &[]), "seed {seed}: {answer:?}");
        if answer != Answer::Unsat {
            satisfiable += 1;
        }
    }
    let total = scaled(FORMULAS);
    assert!(
        (total / 5..total * 4 / 5).contains(&satisfiable),
        "{satisfiable} formulas of {total} have a model"
    );
}

fn solves_special_formulas(backend: &Backend) {
    let solve = |cnf: &Cnf| backend.solve(cnf, plain_run()).unwrap();
    assert!(matches!(solve(&Cnf::default()), Answer::Sat(_)));
    assert_eq!(solve(&formula_with_empty_clause()), Answer::Unsat);
    assert_eq!(solve(&pigeons(6)), Answer::Unsat);
}

fn proves_each_refutation(backend: &Backend) {
    const FORMULAS: usize = 40;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.drat");
    let mut proofs = 0;
    for cnf in seeds(FORMULAS).map(tiny_formula).chain([pigeons(7), formula_with_empty_clause()]) {
        let answer = backend.solve(&cnf, Run { proof: Some(&path), ..plain_run() }).unwrap();
        if answer == Answer::Unsat {
            let proof = std::fs::read(&path).unwrap();
            drat::check(&cnf, proof.as_slice()).unwrap();
            proofs += 1;
        } else {
            assert!(is_right(&answer, &cnf, &[]), "{answer:?}");
            assert!(!path.exists(), "a formula with a model has left a proof");
        }
    }
    assert!(proofs > scaled(FORMULAS) / 5, "only {proofs} proofs were checked");
}

#[cfg(target_os = "linux")]
fn reports_a_full_disk(backend: &Backend) {
    // With a link, any file that the solver puts beside its proof stays in the temporary folder.
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.drat");
    std::os::unix::fs::symlink("/dev/full", &path).unwrap();
    let result = backend.solve(&pigeons(6), Run { proof: Some(&path), ..plain_run() });
    assert!(matches!(result, Err(pegsat_solvers::SolverError::Write(..))), "{result:?}");
}

/// A monitor that stops a solver after a time.
struct Deadline {
    started: Stopwatch,
    limit: Duration,
}

impl Monitor for Deadline {
    fn proceed(&self, _conflicts: u64) -> bool {
        self.started.elapsed() < self.limit
    }
}

fn can_be_stopped(backend: &Backend) {
    let cnf = endless_formula();
    let by_conflicts = Run::limited(0, Some(100), &Unwatched);
    assert_eq!(backend.solve(&cnf, by_conflicts).unwrap(), Answer::Unknown);

    let deadline = Deadline { started: Stopwatch::start(), limit: Duration::from_millis(50) };
    // The limit on conflicts ends the thread that splr leaves behind.
    let by_monitor = Run::limited(0, Some(20_000), &deadline);
    assert_eq!(backend.solve(&cnf, by_monitor).unwrap(), Answer::Unknown);
}

/// Adds a formula's clauses one by one, and solves after each under assumptions that falsify some or all of
/// it.
fn solves_incrementally(backend: &Backend) {
    for seed in seeds(100) {
        let mut solver = backend.incremental(Run::unlimited(seed, &Unwatched)).unwrap();
        let whole = tiny_formula(seed);
        let mut cnf = Cnf::with_variables(whole.variables());
        for (index, clause) in whole.clauses().enumerate() {
            cnf.add(clause.iter().copied());
            let assumptions: Vec<Lit> = clause.iter().skip(index % 3).map(|&lit| !lit).collect();
            let answer = solver.solve(&cnf, &assumptions).unwrap();
            assert!(is_right(&answer, &cnf, &assumptions), "seed {seed}, clause {index}: {answer:?}");
        }
    }
}
