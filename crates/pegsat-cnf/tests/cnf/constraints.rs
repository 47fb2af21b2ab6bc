//! Each constraint against its whole truth table.

use std::collections::HashSet;

use pegsat_cnf::{
    Amo, Answer, AtMost, Builder, Cardinality, Clauses, Cnf, Counting, Legend, Lit, Name, RunningSum,
    Unwatched,
};
use pegsat_solvers::{Backend, Incremental, Run};

const NAME: Name = Name::of("auxiliary");

/// The default, and then each encoding of "at most one".
fn amo_choices() -> Vec<Counting> {
    let mut choices = vec![Counting::default()];
    choices.extend(Amo::ALL.map(|amo| Counting { amo: Some(amo), ..Counting::default() }));
    choices
}

/// The default, and then each encoding of other counts.
fn cardinality_choices() -> Vec<Counting> {
    let mut choices = vec![Counting::default()];
    choices
        .extend(Cardinality::ALL.map(|chosen| Counting { cardinality: Some(chosen), ..Counting::default() }));
    choices
}

/// The formula of a constraint. Its inputs are the first variables, one for each entry of `constants`.
/// Where that entry has a value, the constraint gets the constant in place of the variable.
fn encode(counting: Counting, constants: &[Option<bool>], constrain: impl Fn(&mut Clauses, &[Lit])) -> Cnf {
    let mut builder = Builder::new(counting, Some(Vec::new()));
    let mut inputs = Vec::new();
    for (index, constant) in constants.iter().enumerate() {
        let variable = builder.fresh(Name::of("input").at(index));
        inputs.push(constant.map_or(variable, Lit::constant));
    }
    constrain(builder.family("constraint"), &inputs);
    let (cnf, legend) = builder.finish();
    assert_each_variable_has_its_own_name(&cnf, &legend.unwrap());
    cnf
}

fn assert_each_variable_has_its_own_name(cnf: &Cnf, legend: &Legend) {
    let names: HashSet<String> = (1..=cnf.variables()).map(|variable| legend.name(variable)).collect();
    assert_eq!(names.len(), cnf.variables(), "{names:?}");
    assert!(names.iter().all(|name| !name.starts_with(Legend::UNNAMED)), "{names:?}");
}

fn new_solver() -> Box<dyn Incremental> {
    Backend::Batsat.incremental(Run::unlimited(0, &Unwatched)).unwrap()
}

fn is_sat(answer: &Answer) -> bool {
    match answer {
        Answer::Sat(_) => true,
        Answer::Unsat => false,
        Answer::Unknown => panic!("an unlimited run has given no answer"),
    }
}

/// Checks under each choice that a constraint on `count` inputs allows just the values that `allows` does.
fn check_truth_table(
    choices: &[Counting],
    count: usize,
    constrain: impl Fn(&mut Clauses, &[Lit]),
    allows: impl Fn(&[bool]) -> bool,
) {
    for &counting in choices {
        let cnf = encode(counting, &vec![None; count], &constrain);
        let mut solver = new_solver();
        for row in 0..1_usize << count {
            let values: Vec<bool> = (0..count).map(|index| row >> index & 1 == 1).collect();
            let assumptions: Vec<Lit> =
                (1..).zip(&values).map(|(number, &value)| Lit::variable(number).equals(value)).collect();
            let answer = solver.solve(&cnf, &assumptions).unwrap();
            assert_eq!(is_sat(&answer), allows(&values), "{counting:?} {values:?}");

            // The same must come out when every third input is a constant.
            let constants: Vec<Option<bool>> =
                (0..count).map(|index| (row + index).is_multiple_of(3).then_some(values[index])).collect();
            let folded = encode(counting, &constants, &constrain).assuming(&assumptions);
            let answer = Backend::Batsat.solve(&folded, Run::unlimited(0, &Unwatched)).unwrap();
            assert_eq!(is_sat(&answer), allows(&values), "{counting:?} {values:?} {constants:?}");
        }
    }
}

fn ones(values: &[bool]) -> usize {
    values.iter().filter(|&&value| value).count()
}

fn constrain_at_most_one(cnf: &mut Clauses, lits: &[Lit]) {
    cnf.at_most_one(NAME, lits.iter().copied());
}

#[test]
fn at_most_one() {
    for count in [0, 1, 2, 4, 5, 8, 9, 10] {
        check_truth_table(&amo_choices(), count, constrain_at_most_one, |values| ones(values) <= 1);
    }
}

#[test]
fn at_most_one_of_many() {
    /// With so many literals, the product and the commanders have several levels.
    const COUNT: usize = 40;
    for counting in amo_choices() {
        let cnf = encode(counting, &[None; COUNT], constrain_at_most_one);
        let mut solver = new_solver();
        for one in 1..=COUNT {
            for other in 1..=one {
                let answer = solver.solve(&cnf, &[Lit::variable(one), Lit::variable(other)]).unwrap();
                assert_eq!(is_sat(&answer), one == other, "{counting:?}");
            }
        }
    }
}

#[test]
fn at_most() {
    for bound in 0..=7 {
        let constrain = |cnf: &mut Clauses, lits: &[Lit]| {
            let mut limit = AtMost::new(cnf, NAME, bound);
            for &lit in lits {
                limit.add(cnf, lit);
            }
            limit.finish(cnf);
        };
        check_truth_table(&cardinality_choices(), 7, constrain, |values| ones(values) <= bound);
    }
}

#[test]
fn at_least() {
    for wanted in 0..=7 {
        let constrain = |cnf: &mut Clauses, lits: &[Lit]| cnf.at_least(NAME, lits, wanted);
        check_truth_table(&cardinality_choices(), 6, constrain, |values| ones(values) >= wanted);
    }
}

/// The first input is the guard.
#[test]
fn exactly_under_a_guard() {
    for count in 1..=8 {
        for wanted in 0..=count {
            let constrain = |cnf: &mut Clauses, lits: &[Lit]| cnf.exactly(NAME, lits[0], &lits[1..], wanted);
            let allows = |values: &[bool]| !values[0] || ones(&values[1..]) == wanted;
            check_truth_table(&cardinality_choices(), count, constrain, allows);
        }
    }
}

#[test]
fn equal_sums() {
    let constrain = |cnf: &mut Clauses, lits: &[Lit]| {
        let left = cnf.count(NAME.at(1), &lits[..3], 4);
        let right = cnf.count(NAME.at(2), &lits[3..], 4);
        cnf.equal(&left, &right);
    };
    check_truth_table(&cardinality_choices(), 9, constrain, |values| {
        ones(&values[..3]) == ones(&values[3..])
    });
}

#[test]
fn parity() {
    let constrain = |cnf: &mut Clauses, lits: &[Lit]| {
        let odd = cnf.parity(NAME, lits.iter().copied());
        cnf.add([odd]);
    };
    check_truth_table(&[Counting::default()], 6, constrain, |values| ones(values) % 2 == 1);
}

#[test]
fn lexicographic_order() {
    let constrain = |cnf: &mut Clauses, lits: &[Lit]| {
        let (left, right) = lits.split_at(4);
        cnf.lex_leads(NAME, left.iter().copied().zip(right.iter().copied()));
    };
    check_truth_table(&[Counting::default()], 8, constrain, |values| values[..4] >= values[4..]);
}

/// The largest weight whose value is true, or 0.
fn largest_true_weight(values: &[bool], weights: &[usize]) -> usize {
    let true_weights = (0..values.len()).filter(|&index| values[index]).map(|index| weights[index]);
    true_weights.max().unwrap_or(0)
}

#[test]
fn running_sums() {
    const COUNT: usize = 8;
    for seed in pegsat_oracle::seeds(40) {
        let mut random = fastrand::Rng::with_seed(seed);
        let weights: Vec<usize> = (0..COUNT).map(|_| random.usize(..7)).collect();
        let bound = random.usize(..14);
        let terms_per_step = random.usize(1..=3);
        let constrain = |cnf: &mut Clauses, lits: &[Lit]| {
            let mut sum = RunningSum::up_to(bound);
            let terms: Vec<(Lit, usize)> = lits.iter().copied().zip(weights.iter().copied()).collect();
            for (step, terms) in terms.chunks(terms_per_step).enumerate() {
                sum.add(cnf, NAME.at(step), terms);
            }
        };
        let allows = |values: &[bool]| {
            let steps = values.chunks(terms_per_step).zip(weights.chunks(terms_per_step));
            let sum: usize = steps.map(|(values, weights)| largest_true_weight(values, weights)).sum();
            sum <= bound
        };
        check_truth_table(&[Counting::default()], COUNT, constrain, allows);
    }
}

/// The inputs are the left side, then the right side, and last the literal that the count is not 0.
#[test]
fn same_count() {
    for (left_size, right_size) in [(0, 2), (1, 3), (3, 5), (5, 5), (6, 3)] {
        let any = left_size + right_size;
        for most in 1..=3 {
            let constrain = |cnf: &mut Clauses, lits: &[Lit]| {
                let sides = [(NAME.at(1), &lits[..left_size]), (NAME.at(2), &lits[left_size..any])];
                cnf.same_count(NAME, sides, most, lits[any]);
            };
            let allows = |values: &[bool]| {
                let count = ones(&values[..left_size]);
                count == ones(&values[left_size..any]) && count <= most && values[any] == (count > 0)
            };
            check_truth_table(&[Counting::default()], any + 1, constrain, allows);
        }
    }
}
