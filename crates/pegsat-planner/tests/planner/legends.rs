//! The names of every encoding's variables, and the number of a countable formula's models.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use fastrand::Rng;
use pegsat_cnf::{Answer, Cnf, Counting, Lit, Model, Unwatched};
use pegsat_encode::file::FormulaFile;
use pegsat_encode::{ENCODINGS, Encoding, Variables};
use pegsat_game::{Board, Goal, Position, Problem, Variant};
use pegsat_oracle::{self as oracle, games, samples, scaled};
use pegsat_planner::{Formulation, Settings};
use pegsat_solvers::{Backend, Run};

use crate::support::{
    choices, has_weights, random_counting, seeds_from, small_samples, solve_cnf, unless_refused,
};

/// Formulas of seeded problems in every encoding, under random settings, as their files read back.
static NAMED_FILES: LazyLock<Vec<FormulaFile>> = LazyLock::new(|| {
    let in_every_encoding = |seed| ENCODINGS.iter().filter_map(move |&encoding| named_file(seed, encoding));
    seeds_from(0, 60).flat_map(in_every_encoding).collect()
});

/// Half of them have conditions, and one in five is weighted.
fn named_file(seed: u64, encoding: &'static Encoding) -> Option<FormulaFile> {
    let random = &mut Rng::with_seed(seed).fork();
    let mut problem = samples::problem(seed);
    if seed % 2 == 1 {
        (problem, _) = games::problem(seed * 7 * 11);
        problem.variant = Variant::Standard;
    }
    let settings =
        Settings { counting: random_counting(random), named: true, ..random.choice(choices(encoding))? };
    let file = if seed.is_multiple_of(5) && has_weights(encoding, Variant::Fools) {
        problem.variant = if encoding.counts_moves { Variant::LongHop } else { Variant::Fools };
        problem.goal = Goal { stuck: true, ..Goal::anything(problem.board.size()) };
        Formulation::ask_all(&problem, &settings).and_then(|asked| asked.weighted(&problem))
    } else {
        pegsat_planner::encode(&problem, &settings)
    };
    let mut text = Vec::new();
    unless_refused(file, &problem, &settings)?.write(&mut text).unwrap();
    Some(FormulaFile::read_with(&mut text.as_slice(), true).unwrap())
}

/// The text of all the pages in `encodings/`.
fn pages() -> String {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../encodings")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages.map(|page| std::fs::read_to_string(page).unwrap()).collect()
}

#[test]
fn each_variable_has_its_own_name_and_each_family_is_on_a_page() {
    let mut families = HashSet::new();
    for file in NAMED_FILES.iter() {
        let cnf = &file.formula.cnf;
        let legend = file.formula.legend.as_ref().unwrap();
        let mut names = HashSet::new();
        for name in (1..=cnf.variables()).map(|variable| legend.name(variable)) {
            assert!(!name.contains(' ') && names.insert(name.clone()), "{}: {name}", file.encoding);
        }
        families.extend(legend.sizes(cnf).into_iter().map(|size| size.name));
        assert_eq!(pegsat_planner::legend(file).as_ref(), Some(legend), "{:?}", file.settings);
    }
    assert!(!families.contains("unnamed"));
    assert!(families.len() > 60, "{}", families.len());
    let pages = pages();
    families.retain(|name| !pages.contains(&format!("`{name}`")) && !pages.contains(&format!("`{name}(")));
    assert_eq!(families, HashSet::new());
}

/// Asserts that the variables of a state, as far as there are any, describe a position. `name` spells a hole's.
fn assert_state(
    values: &HashMap<String, bool>,
    board: &Board,
    position: &Position,
    name: impl Fn(&str) -> String,
) {
    for hole in board.holes() {
        let name = name(board.name(hole));
        assert!(values.get(&name).is_none_or(|&has_peg| has_peg == position.has(hole)), "{name}");
    }
}

/// Plays a model's plan, and holds each step against the variables with the names of its jumps and its pegs.
fn follow_names(file: &FormulaFile, model: &Model) {
    let formula = &file.formula;
    let task = file.problem.task();
    let board = &task.board;
    let legend = formula.legend.as_ref().unwrap();
    let value = |number| (legend.name(number), model.holds(Lit::variable(number)));
    let values: HashMap<String, bool> = (1..=formula.cnf.variables()).map(value).collect();
    let has_jump_variables = Encoding::named(&file.encoding).unwrap().variables != Variables::States;
    let mut position = task.start.clone();
    let mut plan = formula.variable_map.jumps(&task, model).into_iter().map(|id| board[id]);
    for step in 1..=formula.variable_map.jump_lits().count() {
        let played = values
            .iter()
            .filter(|&(name, &value)| value && name.starts_with(&format!("jump({step},")))
            .count();
        for jump in plan.by_ref().take(if has_jump_variables { played } else { 1 }) {
            let [from, over, to] = jump.holes().map(|hole| board.name(hole));
            let spellings = [format!("jump({step},{from}-{to})"), format!("jump({step},{from}-{over}-{to})")];
            let is_named = spellings.iter().any(|name| values.get(name) == Some(&true));
            assert!(is_named || !has_jump_variables, "{spellings:?}");
            position.play(jump);
        }
        assert_state(&values, board, &position, |hole| format!("peg({step},{hole})"));
        assert_state(&values, board, &position.complement(), |hole| format!("not_peg({step},{hole})"));
    }
    assert!(plan.next().is_none() && task.goal.accepts(board, &position));
    // A move that is inserted at the end comes after `last`.
    if file.problem.conditions.is_empty() {
        assert_state(&values, board, &position, |hole| format!("last({hole})"));
    }
}

#[test]
fn a_model_read_through_the_names_gives_the_plans_positions() {
    let is_small = |problem: &Problem| problem.task().start.count() <= 10 && problem.choice.is_empty();
    let mut encodings = HashSet::new();
    for file in NAMED_FILES.iter().filter(|file| is_small(&file.problem) && file.encoding != "counts") {
        if let Answer::Sat(model) = solve_cnf(&file.formula.cnf) {
            follow_names(file, &model);
            encodings.insert(&file.encoding);
        }
    }
    assert_eq!(encodings.len(), ENCODINGS.len() - 1);
}

/// The number of a formula's models over all its variables, or else one more than `most`.
fn count_models(mut cnf: Cnf, most: u128) -> u128 {
    let mut solver = Backend::Batsat.incremental(Run::unlimited(0, &Unwatched)).unwrap();
    let mut models = 0;
    while models <= most
        && let Answer::Sat(model) = solver.solve(&cnf, &[]).unwrap()
    {
        cnf.add((1..=cnf.variables()).map(Lit::variable).map(|lit| lit.equals(!model.holds(lit))));
        models += 1;
    }
    models
}

/// Not only on the jump variables: an enumerator that knows nothing of `c p show` gets the same number.
#[test]
fn a_countable_formula_has_a_model_for_each_plan() {
    let mut total = 0;
    for (seed, problem) in small_samples(0, Variant::Standard, 8).take(scaled(180)) {
        let random = &mut Rng::with_seed(seed).fork();
        let plans = oracle::plans(&problem);
        if plans >= 60 {
            continue;
        }
        for &encoding in ENCODINGS.iter().filter(|encoding| encoding.refusal_of_counting().is_none()) {
            let counting = Counting { countable: true, ..random_counting(random) };
            let settings = Settings {
                encoding: Some(encoding),
                counting,
                plain: random.u8(..4) == 0,
                ..Settings::default()
            };
            let cnf = pegsat_planner::encode(&problem, &settings).unwrap().formula.cnf;
            assert_eq!(count_models(cnf, plans), plans, "seed {seed}: {settings:?}");
            total += plans;
        }
    }
    assert!(total > 1000, "{total}");
}
