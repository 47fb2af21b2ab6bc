//! Whatever `solve` proves, `check` accepts.

use pegsat_encode::ENCODINGS;
use pegsat_game::{Goal, Problem, Variant};
use pegsat_plan::{Pagodas, ProofFiles, Settings, SolveError};
use pegsat_proof::proof;
use pegsat_sat::Backend;
use pegsat_search::samples;

#[test]
fn every_proof_of_a_random_problem_is_accepted() {
    let mut with_formulas = 0;
    for seed in 0..700 {
        let variant = Variant::ALL[seed as usize % 4];
        let mut problem = Problem { variant, ..samples::problem(seed) };
        if matches!(variant, Variant::Fools | Variant::FewestPegs) {
            problem.goal = Goal { stuck: variant == Variant::Fools, ..Goal::anything(problem.board.size()) };
        }
        // A file has no way to ask for several pegs anywhere.
        if problem.goal.pegs.is_some_and(|pegs| pegs != 1) || problem.start.count() > 10 {
            continue;
        }
        let (folder, scratch) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let settings = Settings {
            encoding: ENCODINGS
                .get(seed as usize % 13)
                .copied()
                .filter(|encoding| encoding.counts_moves || variant != Variant::LongHop),
            pagodas: Some(Pagodas::NAMED[seed as usize % 3].1),
            plain: seed % 7 == 0,
            backend: Backend::BUNDLED.get(seed as usize % 5).map(|(backend, _)| backend.clone()),
            seed,
            proofs: Some(ProofFiles::new(scratch.path().to_owned())),
            ..Settings::default()
        };
        let outcome = match pegsat_plan::solve(&problem, &settings, &mut ()) {
            Err(SolveError::Encode(_)) => continue,
            outcome => outcome.unwrap(),
        };
        proof::write(folder.path(), &problem, &outcome).unwrap();
        let checked = proof::check(folder.path()).unwrap();
        assert_eq!(checked.problem, problem);
        with_formulas += usize::from(
            !checked.verdict.unwrap_or_else(|flaw| panic!("seed {seed}: {flaw}")).ends_with(": 0)"),
        );
    }
    assert!(with_formulas > 100, "{with_formulas}");
}
