//! The names of every encoding's variables, and the number of a countable formula's models.

use std::collections::{HashMap, HashSet};

use pegsat_cnf::{Amo, Answer, Cardinality, Counting, Lit, Unwatched};
use pegsat_encode::file::FormulaFile;
use pegsat_encode::{ENCODINGS, Encoding, Parts};
use pegsat_game::{Goal, Variant};
use pegsat_oracle::{self as oracle, games, samples};
use pegsat_planner::{Formulation, Pagodas, Settings, Symmetries};
use pegsat_solvers::{Backend, Run};

fn counting(random: &mut fastrand::Rng) -> Counting {
    Counting {
        amo: Amo::NAMED.get(random.usize(..8)).map(|named| named.1),
        cardinality: Cardinality::NAMED.get(random.usize(..5)).map(|named| named.1),
        defined: false,
    }
}

/// Formulas of seeded problems in every encoding, under random settings, as their files read back.
fn named_files() -> impl Iterator<Item = FormulaFile> {
    (0..290).flat_map(|seed| ENCODINGS.iter().map(move |&encoding| (seed, encoding))).filter_map(
        |(seed, encoding)| {
            let (random, mut problem) = (&mut fastrand::Rng::with_seed(seed).fork(), samples::problem(seed));
            let weighted = seed % 5 == 0;
            if seed >= 200 {
                problem = games::problem(seed * 7 * 11).0;
                problem.variant = Variant::Standard;
            }
            if weighted {
                problem.variant = if encoding.counts_moves { Variant::LongHop } else { Variant::Fools };
                problem.goal = Goal { stuck: true, ..Goal::anything(problem.board.size()) };
            }
            let settings = Settings {
                encoding: Some(encoding),
                pagodas: Some(Pagodas::NAMED[random.usize(..5).min(2)].1),
                symmetries: Symmetries::parse(
                    ["auto", "auto", "independent", "sequence=3"][random.usize(..4)],
                )
                .unwrap(),
                counting: counting(random),
                named: true,
                ..Settings::default()
            };
            let file = if weighted {
                Formulation::ask_all(&problem, &settings).ok()?.weighted(&problem)
            } else {
                pegsat_planner::encode(&problem, &settings)
            };
            let mut text = Vec::new();
            file.ok()?.write(&mut text).unwrap();
            Some(FormulaFile::read_with(&mut text.as_slice(), true).unwrap())
        },
    )
}

#[test]
fn each_variable_has_its_own_name_and_each_family_is_on_a_page() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../encodings")).unwrap();
    let pages = pages
        .map(|page| page.unwrap().path())
        .filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    let pages: String = pages.map(|page| std::fs::read_to_string(page).unwrap()).collect();
    let mut families = HashSet::new();
    for file in named_files() {
        let (cnf, legend) = (&file.formula.cnf, file.formula.legend.as_ref().unwrap());
        let mut names = HashSet::new();
        for name in (1..=cnf.variables()).map(|variable| legend.name(variable)) {
            assert!(!name.contains(' ') && names.insert(name.clone()), "{}: {name}", file.encoding);
        }
        let sizes = legend.sizes(cnf);
        assert!(sizes.iter().all(|size| size.name != "unnamed"), "{}", file.encoding);
        families.extend(sizes.into_iter().map(|size| size.name));
        assert_eq!(pegsat_planner::legend(&file).as_ref(), Some(legend), "{:?}", file.settings);
    }
    let is_missing =
        |name: &&String| !pages.contains(&format!("`{name}`")) && !pages.contains(&format!("`{name}("));
    assert_eq!(families.iter().filter(is_missing).collect::<Vec<_>>(), Vec::<&String>::new());
    assert!(families.len() > 60);
}

#[test]
fn a_model_read_through_the_names_gives_the_plans_positions() {
    let mut read = HashSet::new();
    for file in named_files().filter(|file| {
        file.problem.task().start.count() <= 10 && file.problem.choice.is_empty() && file.encoding != "counts"
    }) {
        let (formula, task) = (&file.formula, file.problem.task());
        let Answer::Sat(model) = Backend::Batsat.solve(&formula.cnf, Run::unlimited(0, &Unwatched)).unwrap()
        else {
            continue;
        };
        let legend = formula.legend.as_ref().unwrap();
        let values: HashMap<String, bool> = (1..=formula.cnf.variables())
            .map(|number| (legend.name(number), model.holds(Lit::variable(number))))
            .collect();
        let (board, mut position, mut plan) =
            (&task.board, task.start.clone(), formula.variable_map.jumps(&task, &model).into_iter());
        let has_jumps = Encoding::named(&file.encoding).unwrap().parts != Parts::States;
        for step in 1..=formula.variable_map.jump_lits().count() {
            let played = values
                .iter()
                .filter(|&(name, &value)| value && name.starts_with(&format!("jump({step},")))
                .count();
            for jump in plan.by_ref().take(if has_jumps { played } else { 1 }).map(|id| board[id]) {
                let [from, over, to] = jump.holes().map(|hole| board.name(hole));
                let spellings =
                    [format!("jump({step},{from}-{to})"), format!("jump({step},{from}-{over}-{to})")];
                assert!(
                    !has_jumps || spellings.iter().any(|name| values.get(name) == Some(&true)),
                    "{spellings:?}"
                );
                position.play(jump);
            }
            for (family, value) in [("peg", true), ("not_peg", false)] {
                for hole in board.holes() {
                    let named = values.get(&format!("{family}({step},{})", board.name(hole)));
                    assert!(
                        named.is_none_or(|&named| (named == value) == position.has(hole)),
                        "{}",
                        file.encoding
                    );
                }
            }
        }
        assert!(plan.next().is_none() && task.goal.accepts(board, &position));
        // A move that is inserted at the end comes after `last`.
        assert!(
            !file.problem.conditions.is_empty()
                || board.holes().all(|hole| {
                    values
                        .get(&format!("last({})", board.name(hole)))
                        .is_none_or(|&peg| peg == position.has(hole))
                })
        );
        read.insert(file.encoding);
    }
    assert_eq!(read.len(), ENCODINGS.len() - 1);
}

/// Not only on the jump variables: an enumerator that knows nothing of `c p show` gets the same number.
#[test]
fn a_countable_formula_has_a_model_for_each_plan() {
    let mut total = 0;
    for (seed, problem) in (0..500)
        .map(|seed| (seed, samples::problem(seed)))
        .filter(|(_, problem)| problem.task().start.count() <= 8)
    {
        let (random, plans) = (&mut fastrand::Rng::with_seed(seed).fork(), oracle::plans(&problem));
        for &encoding in ENCODINGS.iter().filter(|encoding| encoding.uncountable().is_none() && plans < 60) {
            let counting = Counting { defined: true, ..counting(random) };
            let settings = Settings {
                encoding: Some(encoding),
                counting,
                plain: random.u8(..4) == 0,
                ..Settings::default()
            };
            let mut cnf = pegsat_planner::encode(&problem, &settings).unwrap().formula.cnf;
            let (mut solver, mut models) =
                (Backend::Batsat.incremental(Run::unlimited(0, &Unwatched)).unwrap(), 0);
            while models <= plans
                && let Answer::Sat(model) = solver.solve(&cnf, &[]).unwrap()
            {
                cnf.add((1..=cnf.variables()).map(Lit::variable).map(|lit| lit.equals(!model.holds(lit))));
                models += 1;
            }
            assert_eq!(models, plans, "seed {seed}: {settings:?}");
            total += plans;
        }
    }
    assert!(total > 1000, "{total}");
}
