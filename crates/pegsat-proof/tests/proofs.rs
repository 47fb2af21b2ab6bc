//! Whatever `solve` proves, `check` accepts; and a checker that is not ours accepts its LRAT.

use pegsat_encode::ENCODINGS;
use pegsat_game::{Goal, Problem, Variant};
use pegsat_oracle::{games, samples};
use pegsat_planner::{Pagodas, ProofFiles, Settings, SolveError};
use pegsat_proof::proof;
use pegsat_solvers::Backend;

#[test]
fn every_proof_of_a_random_problem_is_accepted() {
    let mut with_formulas = 0;
    for seed in 0..1200 {
        let variant = pegsat_oracle::PLAIN_VARIANTS[seed as usize % 4];
        let mut problem = Problem { variant, ..samples::problem(seed) };
        if matches!(variant, Variant::Fools | Variant::FewestPegs) {
            problem.goal = Goal { stuck: variant == Variant::Fools, ..Goal::anything(problem.board.size()) };
        }
        if seed >= 700 {
            problem = games::problem(seed).0;
        }
        let variant = problem.variant;
        // A file has no way to ask for several pegs anywhere.
        let is_unreadable = variant == Variant::SmallestArmy && problem.choice.is_empty();
        if problem.goal.pegs.is_some_and(|pegs| pegs != 1) || is_unreadable || problem.start.count() > 10 {
            continue;
        }
        let (folder, scratch) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let settings = Settings {
            encoding: ENCODINGS
                .get(seed as usize % 13)
                .copied()
                .filter(|encoding| encoding.counts_moves || variant != Variant::LongHop),
            pagodas: Some(Pagodas::ALL[seed as usize % 3]),
            plain: seed % 7 == 0,
            backend: Backend::BUNDLED.get(seed as usize % 5).map(|(_, backend, _)| backend.clone()),
            seed,
            proofs: Some(ProofFiles::new(scratch.path().to_owned())),
            ..Settings::default()
        };
        let outcome = match pegsat_planner::solve(&problem, &settings, &mut ()) {
            Err(SolveError::Encode(_)) => continue,
            outcome => outcome.unwrap(),
        };
        let lrat = tempfile::tempdir().unwrap();
        proof::Writer::new(folder.path().to_owned(), None).write(&problem, &outcome).unwrap();
        let checked = proof::Stored::open(folder.path())
            .unwrap()
            .check(Some(lrat.path()), &pegsat_io::Clock::default());
        assert_eq!(checked.problem, problem);
        let refutations = checked.verdict.unwrap_or_else(|flaw| panic!("seed {seed}: {flaw}")).1.refutations;
        for number in 1..=refutations {
            let read = |ending: &str| {
                std::fs::read_to_string(lrat.path().join(format!("formula-{number:03}.{ending}"))).unwrap()
            };
            let clause = |line: &str| {
                line.split(' ').map(|word| word.parse().unwrap()).take_while(|&lit| lit != 0).collect()
            };
            let clauses: Vec<Vec<i32>> = read("cnf").lines().skip(1).map(clause).collect();
            // This checker has no RAT, which splr uses now and then for a literal that no clause opposes.
            if settings.backend == Some(Backend::Splr) && read("lrat").contains(" 0 0\n") {
                continue;
            }
            assert_eq!(
                ordeal_lrat::check(&clauses, &read("lrat")).map_err(|error| error.to_string()),
                Ok(()),
                "seed {seed}"
            );
        }
        with_formulas += usize::from(refutations > 0);
    }
    assert!(with_formulas > 100, "{with_formulas}");
}
