//! One suite that every back end must pass.

use std::time::Duration;

use pegsat_cnf::{Answer, Cnf, Lit, Model, Monitor, Supervisor, Unwatched, dimacs, drat};
use pegsat_solvers::{Backend, Resumable, Run, SharedFormula};

fn random_formula(seed: u64) -> Cnf {
    let mut random = fastrand::Rng::with_seed(seed);
    let variables = random.usize(1..=9);
    // Some variables are in no clause, and some clauses repeat a variable.
    let mut cnf = Cnf::with_variables(variables + random.usize(..2));
    for _ in 0..random.usize(..5 * variables) {
        let length = [1, 2, 3, 3, 3, 3, 3, 4][random.usize(..8)];
        cnf.add(
            (0..length)
                .map(|_| Lit::variable(random.usize(1..=variables)).equals(random.bool()))
                .collect::<Vec<_>>(),
        );
    }
    cnf
}

fn has_model(cnf: &Cnf, assumptions: &[Lit]) -> bool {
    (0..1_u32 << cnf.variables()).any(|bits| {
        let model = Model::new(
            cnf.variables(),
            (1..=cnf.variables()).map(|number| Lit::variable(number).equals(bits >> (number - 1) & 1 == 1)),
        );
        model.check(cnf).is_ok() && assumptions.iter().all(|&lit| model.holds(lit))
    })
}

fn pigeons(holes: usize) -> Cnf {
    let mut cnf = Cnf::with_variables((holes + 1) * holes);
    let row = |row: usize| (1..=holes).map(|hole| Lit::variable(row * holes + hole)).collect();
    let rows: Vec<Vec<Lit>> = (0..=holes).map(row).collect();
    for (index, row) in rows.iter().enumerate() {
        cnf.add(row.clone());
        for (&one, &other) in rows[..index].iter().flat_map(|earlier| earlier.iter().zip(row)) {
            cnf.add([!one, !other]);
        }
    }
    cnf
}

struct Until(pegsat_io::Stopwatch, Duration);

impl Monitor for Until {
    fn proceed(&self, _conflicts: u64) -> bool {
        self.0.elapsed() < self.1
    }
}

fn conforms(name: &str) {
    let backend = Backend::parse(name).unwrap();
    let solve = |cnf: &Cnf| backend.solve(cnf, Run::unlimited(0, &Unwatched)).unwrap();
    let mut satisfiable = 0;
    for seed in 0..150 {
        let cnf = random_formula(seed);
        let found = matches!(solve(&cnf), Answer::Sat(model) if model.check(&cnf).is_ok());
        assert_eq!(found, has_model(&cnf, &[]), "seed {seed}");
        satisfiable += usize::from(found);
    }
    assert!((30..120).contains(&satisfiable), "{satisfiable} formulas of 150 have a model");

    assert!(matches!(solve(&Cnf::default()), Answer::Sat(_)));
    let empty_clause = dimacs::read(&mut &b"p cnf 1 1\n0\n"[..], 1).unwrap();
    assert_eq!(solve(&empty_clause), Answer::Unsat);
    assert_eq!(solve(&pigeons(6)), Answer::Unsat);

    if backend.check_proves().is_ok() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("proof.drat");
        for cnf in (0..40).map(random_formula).chain([pigeons(7), empty_clause]) {
            let refuted =
                backend.solve(&cnf, Run { proof: Some(&path), ..Run::unlimited(0, &Unwatched) }).unwrap()
                    == Answer::Unsat;
            assert_eq!(
                refuted,
                std::fs::read(&path).is_ok_and(|proof| drat::check(&cnf, proof.as_slice()).is_ok())
            );
        }
        let full_disk =
            Run { proof: Some(std::path::Path::new("/dev/full")), ..Run::unlimited(0, &Unwatched) };
        assert!(!backend.counts_conflicts() || backend.solve(&pigeons(6), full_disk).is_err());
    }

    // No solver refutes this one in a lifetime, so these calls return only if they are stopped.
    let hard = pigeons(30);
    let limited = Run { conflicts: Some(100), ..Run::unlimited(0, &Unwatched) };
    assert_eq!(backend.solve(&hard, limited).unwrap(), Answer::Unknown);
    let soon = Until(pegsat_io::Stopwatch::start(), Duration::from_millis(50));
    assert_eq!(
        backend.solve(&hard, Run { conflicts: Some(20_000), ..Run::unlimited(0, &soon) }).unwrap(),
        Answer::Unknown
    );

    for seed in 0..100 {
        let Some(mut solver) = backend.incremental(Run::unlimited(seed, &Unwatched)) else { break };
        let whole = random_formula(seed);
        let mut cnf = Cnf::with_variables(whole.variables());
        for (index, clause) in whole.clauses().enumerate() {
            cnf.add(clause.iter().copied());
            let assumptions: Vec<Lit> = clause.iter().skip(index % 3).map(|&lit| !lit).collect();
            let found = match solver.solve(&cnf, &assumptions).unwrap() {
                Answer::Sat(model) => {
                    model.check(&cnf).is_ok() && assumptions.iter().all(|&lit| model.holds(lit))
                }
                _ => false,
            };
            assert_eq!(found, has_model(&cnf, &assumptions), "seed {seed}, clause {index}");
        }
    }
}

#[test]
fn a_run_in_turns_comes_to_its_answer_and_is_one_call() {
    for backend in [Backend::Batsat, Backend::Varisat, Backend::Tandem] {
        let supervisor = Supervisor::default();
        let start = |cnf: Cnf| Resumable::solving(&backend, cnf, 0, None, &supervisor).unwrap();
        let (mut solver, mut turns) = (start(pigeons(7)), Vec::new());
        while turns.last().is_none_or(|turn: &pegsat_solvers::Turn| turn.answer.is_none()) {
            turns.push(solver.advance(100, &|| true).unwrap());
        }
        assert_eq!((turns.len() > 3, supervisor.tally.effort().calls), (backend != Backend::Varisat, 1));
        if backend == Backend::Tandem {
            let whole = start(pigeons(7)).advance(u64::MAX, &|| true).unwrap();
            assert_eq!(turns.iter().map(|turn| turn.conflicts).sum::<u64>(), whole.conflicts);
        }
        assert_eq!(turns.pop().unwrap().answer, Some(Answer::Unsat));
        assert_eq!(start(pigeons(30)).advance(100, &|| false).unwrap().answer, Some(Answer::Unknown));
    }
}

/// Random formulas near the threshold, some of them hard enough for several reductions of the learnt clauses.
fn threshold_formula(seed: u64) -> Cnf {
    let mut random = fastrand::Rng::with_seed(seed);
    let variables = if seed < 4 { 190 } else { random.usize(20..110) };
    let mut cnf = Cnf::with_variables(variables);
    for index in 0..variables * 41 / 10 {
        let lit = |_| Lit::variable(random.usize(1..=variables)).equals(random.bool());
        cnf.add((0..if index < variables / 8 { 2 } else { 3 }).map(lit).collect::<Vec<_>>());
    }
    cnf
}

#[test]
fn runs_that_share_a_formula_give_one_answer_and_one_proof_whose_hints_hold() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.drat");
    let mut refuted = 0;
    for (seed, cnf) in
        (0..).zip((0..150).map(threshold_formula).chain((0..150).map(random_formula)).chain([pigeons(8)]))
    {
        let shared = SharedFormula::new(cnf.clone(), Some(&path)).unwrap();
        let join = |_| Resumable::joining(shared.clone(), seed, &Supervisor::default());
        // In turns of a few conflicts, so that each run sees the others' clauses on any machine.
        let mut runs: Vec<Resumable> = (0..=seed % 3).map(join).collect();
        let mut answers = Vec::new();
        while !runs.is_empty() {
            runs.retain_mut(|run| {
                run.advance(1 + seed, &|| true).unwrap().answer.map(|answer| answers.push(answer)).is_none()
            });
        }
        answers.retain(|answer| *answer != Answer::Unknown);
        assert_eq!(answers.len(), 1, "seed {seed}");
        if let Answer::Sat(model) = &answers[0] {
            model.check(&cnf).unwrap();
        } else {
            let [proof, hints] = [&path, &drat::hints_path(&path)].map(|file| std::fs::read(file).unwrap());
            drat::follow(&cnf, &proof[..], &hints[..], &mut |_| Ok(())).unwrap();
            drat::check(&cnf, &proof[..]).unwrap();
            refuted += 1;
        }
    }
    assert!((60..240).contains(&refuted), "{refuted} formulas have no model");
}

#[test]
fn a_run_that_joins_late_starts_from_what_the_first_has_learnt() {
    let conflicts_after = |head_start: u64| {
        let shared = SharedFormula::new(pigeons(6), None).unwrap();
        let [mut first, mut second] =
            [0; 2].map(|seed| Resumable::joining(shared.clone(), seed, &Supervisor::default()));
        assert_eq!(first.advance(head_start, &|| true).unwrap().answer, None);
        second.advance(u64::MAX, &|| true).unwrap().conflicts
    };
    let alone = conflicts_after(1);
    assert!(conflicts_after(alone * 2 / 3) < alone * 2 / 3);
}

macro_rules! suite {
    ($($(#[$mark:meta])* $name:ident)*) => {$(
        #[test]
        $(#[$mark])*
        fn $name() {
            crate::conforms(stringify!($name));
        }
    )*};
}

suite!(batsat varisat splr tandem);

suite!(
    #[ignore = "make test-external runs it"] cadical
    #[ignore = "make test-external runs it"] minisat
    #[ignore = "make test-external runs it"] picosat
    #[ignore = "make test-external runs it"] cryptominisat5
);
