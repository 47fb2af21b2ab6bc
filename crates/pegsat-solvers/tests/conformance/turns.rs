//! Runs that are taken a few conflicts at a time, alone or on a shared formula.

use pegsat_cnf::{Answer, Cnf, Supervisor, drat};
use pegsat_oracle::seeds;
use pegsat_solvers::{Backend, Resumable, SharedFormula, Turn};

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
        let start = |cnf: Cnf| Resumable::solving(&backend, cnf, 0, None, &supervisor).unwrap();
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
fn answers_in_rotation(mut runs: Vec<Resumable>, conflicts: u64) -> Vec<Answer> {
    let mut answers = Vec::new();
    while !runs.is_empty() {
        let mut unfinished = Vec::new();
        for mut run in runs {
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
        let shared = SharedFormula::new(cnf.clone(), Some(&path)).unwrap();
        let run_count = 1 + seed % 3;
        let runs = (0..run_count).map(|_| Resumable::joining(shared.clone(), seed, &Supervisor::default()));
        let mut answers = answers_in_rotation(runs.collect(), 1 + seed);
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
    let shared = SharedFormula::new(pigeons(6), None).unwrap();
    let mut first = Resumable::joining(shared.clone(), 0, &Supervisor::default());
    let mut second = Resumable::joining(shared, 0, &Supervisor::default());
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
