//! Runs that are taken a few conflicts at a time, alone or on a shared formula.

use std::sync::Arc;

use fastrand::Rng;
use pegsat_cnf::{Answer, Cnf, Lit, Supervisor, Unwatched, drat};
use pegsat_oracle::seeds;
use pegsat_solvers::{Backend, Query, Resumable, Reuse, Run, Series, Turn};

use crate::formulas::{endless_formula, pigeons, threshold_formula, tiny_formula};

/// Takes turns of so many conflicts until there is an answer.
fn all_turns(run: &mut Resumable, conflicts: u64) -> Vec<Turn> {
    let mut turns = Vec::new();
    loop {
        let turn = run.advance(conflicts, &|| true).unwrap();
        let is_last = turn.answer.is_some();
        turns.push(turn);
        if is_last {
            return turns;
        }
    }
}

#[test]
fn a_run_in_turns_comes_to_its_answer_and_is_one_call() {
    for backend in [Backend::Batsat, Backend::Varisat, Backend::Tandem] {
        let supervisor = Supervisor::default();
        let start =
            |cnf: Cnf| Resumable::new(Query::new(&backend, cnf, None).unwrap(), 0, &supervisor).unwrap();
        let mut run = start(pigeons(7));
        let turns = all_turns(&mut run, 100);
        assert_eq!(turns.last().unwrap().answer, Some(Answer::Unsat));
        assert_eq!(supervisor.tally.effort().calls, 1);
        let can_pause = backend != Backend::Varisat;
        assert_eq!(turns.len() > 3, can_pause);
        if backend == Backend::Tandem {
            let in_one_turn = start(pigeons(7)).advance(u64::MAX, &|| true).unwrap();
            assert_eq!(turns.iter().map(|turn| turn.conflicts).sum::<u64>(), in_one_turn.conflicts);
        }
        let unwanted = start(endless_formula()).advance(100, &|| false).unwrap();
        assert_eq!(unwanted.answer, Some(Answer::Unknown));
    }
}

/// Lets some runs take turns of so many conflicts, and returns each run's answer.
/// With turns in place of threads, each run sees the others' clauses on any machine.
fn answers_in_rotation(runs: &mut [Resumable], conflicts: u64) -> Vec<Answer> {
    let mut runs: Vec<&mut Resumable> = runs.iter_mut().collect();
    let mut answers = Vec::new();
    while !runs.is_empty() {
        let mut unfinished = Vec::new();
        for run in runs {
            match run.advance(conflicts, &|| true).unwrap().answer {
                Some(answer) => answers.push(answer),
                None => unfinished.push(run),
            }
        }
        runs = unfinished;
    }
    answers
}

#[test]
fn runs_that_share_a_formula_give_one_answer_and_one_proof_whose_hints_hold() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.drat");
    let mut formulas: Vec<Cnf> = seeds(150).map(threshold_formula).collect();
    formulas.extend(seeds(150).map(tiny_formula));
    formulas.push(pigeons(8));
    let mut refuted = 0;
    for (seed, cnf) in (0..).zip(&formulas) {
        let shared = Query::new(&Backend::Tandem, cnf.clone(), Some(&path)).unwrap();
        let run_count = 1 + seed % 3;
        let runs =
            (0..run_count).map(|_| Resumable::new(shared.clone(), seed, &Supervisor::default()).unwrap());
        let mut answers = answers_in_rotation(&mut runs.collect::<Vec<_>>(), 1 + seed);
        answers.retain(|answer| *answer != Answer::Unknown);
        match &answers[..] {
            [Answer::Sat(model)] => model.check(cnf).unwrap(),
            [Answer::Unsat] => {
                let proof = std::fs::read(&path).unwrap();
                let hints = std::fs::read(drat::hints_path(&path)).unwrap();
                drat::follow(cnf, &proof[..], &hints[..], &mut |_| Ok(())).unwrap();
                drat::check(cnf, &proof[..]).unwrap();
                refuted += 1;
            }
            _ => panic!("seed {seed} has {} answers", answers.len()),
        }
    }
    let total = formulas.len();
    assert!((total / 5..total * 4 / 5).contains(&refuted), "{refuted} formulas of {total} have no model");
}

/// The conflicts that a second run takes to refute a formula, after the first has had a head start.
fn conflicts_after_head_start(head_start: u64) -> u64 {
    let shared = Query::new(&Backend::Tandem, pigeons(6), None).unwrap();
    let mut first = Resumable::new(shared.clone(), 0, &Supervisor::default()).unwrap();
    let mut second = Resumable::new(shared, 0, &Supervisor::default()).unwrap();
    assert_eq!(first.advance(head_start, &|| true).unwrap().answer, None);
    let turn = second.advance(u64::MAX, &|| true).unwrap();
    assert_eq!(turn.answer, Some(Answer::Unsat));
    turn.conflicts
}

#[test]
fn a_run_that_joins_late_starts_from_what_the_first_has_learnt() {
    let alone = conflicts_after_head_start(1);
    let two_thirds = alone * 2 / 3;
    assert!(conflicts_after_head_start(two_thirds) < two_thirds);
}

/// The first so many clauses of a formula, with only the variables up to the highest that they have.
fn beginning(whole: &Cnf, clauses: usize) -> Cnf {
    let highest = whole.clauses().take(clauses).flatten().map(|lit| lit.number()).max();
    let mut cnf = Cnf::with_variables(highest.unwrap_or(1));
    for clause in whole.clauses().take(clauses) {
        cnf.add(clause.iter().copied());
    }
    cnf
}

/// Grows a formula in random steps, and holds each answer under random assumptions against a new batsat's.
/// Returns for each question whether it has a model.
fn series_agrees(backend: &Backend, reuse: Reuse, whole: &Cnf, seed: u64) -> Vec<bool> {
    let mut random = Rng::with_seed(seed);
    let series = Series::new(backend, reuse).unwrap();
    let run_count = if *backend == Backend::Tandem { 1 + seed as usize % 3 } else { 1 };
    let mut runs: Vec<Resumable> = Vec::new();
    let mut verdicts = Vec::new();
    let mut clauses = 0;
    while clauses < whole.clause_count() {
        clauses =
            whole.clause_count().min(clauses + random.usize(..=1 + (whole.clause_count() - clauses) / 2));
        let cnf = Arc::new(beginning(whole, clauses));
        let assumptions: Vec<Lit> = (0..random.usize(..6))
            .map(|_| Lit::variable(random.usize(..=cnf.variables())).equals(random.bool()))
            .collect();
        let query = series.query(&cnf, &assumptions).unwrap();
        for run in &mut runs {
            run.ask(query.clone(), &Supervisor::default()).unwrap();
        }
        runs.resize_with(run_count, || Resumable::new(query.clone(), seed, &Supervisor::default()).unwrap());
        let mut answers = answers_in_rotation(&mut runs, 1 + seed % 50);
        answers.retain(|answer| *answer != Answer::Unknown);
        let expected =
            Backend::Batsat.solve(&cnf.assuming(&assumptions), Run::unlimited(0, &Unwatched)).unwrap();
        match &answers[..] {
            [Answer::Sat(model)] => {
                model.check(&cnf).unwrap();
                assert!(assumptions.iter().all(|&lit| model.holds(lit)), "seed {seed}");
            }
            [Answer::Unsat] => assert_eq!(expected, Answer::Unsat, "seed {seed}"),
            _ => panic!("seed {seed} has {} answers", answers.len()),
        }
        verdicts.push(expected != Answer::Unsat);
    }
    verdicts
}

#[test]
fn a_series_gives_the_answers_of_new_solvers() {
    for backend in [Backend::Tandem, Backend::Batsat, Backend::Varisat] {
        let mut verdicts = Vec::new();
        for seed in seeds(if backend == Backend::Tandem { 120 } else { 20 }) {
            let reuse = if seed % 5 == 4 { Reuse::Anew } else { Reuse::Incremental };
            verdicts.extend(series_agrees(&backend, reuse, &tiny_formula(seed), seed));
            // The first seeds give formulas that are too hard to solve so often.
            verdicts.extend(series_agrees(&backend, reuse, &threshold_formula(seed + 4), seed));
        }
        let satisfiable = verdicts.iter().filter(|&&has_model| has_model).count();
        assert!((verdicts.len() / 5..verdicts.len() * 4 / 5).contains(&satisfiable));
    }
}

#[test]
fn only_an_incremental_series_remembers_a_refutation() {
    let pigeons = pigeons(6);
    let guard = Lit::variable(pigeons.variables() + 1);
    let mut cnf = Cnf::with_variables(guard.number());
    for clause in pigeons.clauses() {
        cnf.add(clause.iter().copied().chain([!guard]));
    }
    let cnf = Arc::new(cnf);
    for reuse in [Reuse::Incremental, Reuse::Anew] {
        let series = Series::new(&Backend::Tandem, reuse).unwrap();
        let ask = || series.query(&cnf, &[guard]).unwrap();
        let mut run = Resumable::new(ask(), 0, &Supervisor::default()).unwrap();
        assert!(run.advance(u64::MAX, &|| true).unwrap().conflicts > 0);
        run.ask(ask(), &Supervisor::default()).unwrap();
        let again = run.advance(u64::MAX, &|| true).unwrap();
        assert_eq!(again.answer, Some(Answer::Unsat));
        assert_eq!(again.conflicts == 0, reuse == Reuse::Incremental);
    }
}
