//! Each constraint against its whole truth table.

use std::collections::HashSet;

use pegsat_cnf::{
    Amo, Answer, AtMost, Builder, Cardinality, Clauses, Cnf, Counting, Lit, Name, RunningSum, Unwatched,
};
use pegsat_solvers::{Backend, Run};

const NAME: Name = Name::of("helper");

/// No choice, each encoding of "at most one", and each of other counts.
fn choices(amo: bool) -> Vec<Counting> {
    let amos = Amo::NAMED.map(|(_, amo)| Counting { amo: Some(amo), ..Counting::default() });
    let counts =
        Cardinality::NAMED.map(|(_, how)| Counting { cardinality: Some(how), ..Counting::default() });
    [&[Counting::default()][..], if amo { &amos } else { &counts }].concat()
}

/// A constraint on `count` inputs, some of which may be replaced by constants. Each variable must have its own name.
fn posted(
    counting: Counting,
    count: usize,
    known: impl Fn(usize) -> Option<bool>,
    post: impl Fn(&mut Clauses, &[Lit]),
) -> Cnf {
    let mut builder = Builder::new(counting, Some(Vec::new()));
    let inputs: Vec<Lit> = (0..count).map(|index| builder.fresh(Name::of("input").at(index))).collect();
    let inputs: Vec<Lit> =
        (0..count).map(|index| known(index).map_or(inputs[index], Lit::constant)).collect();
    post(builder.family("constraint"), &inputs);
    let (cnf, legend) = builder.finish();
    let names: HashSet<String> =
        (1..=cnf.variables()).map(|variable| legend.as_ref().unwrap().name(variable)).collect();
    assert!(
        names.len() == cnf.variables() && names.iter().all(|name| !name.starts_with("unnamed")),
        "{names:?}"
    );
    cnf
}

fn solve(cnf: &Cnf) -> Answer {
    Backend::Batsat.solve(cnf, Run::unlimited(0, &Unwatched)).unwrap()
}

fn truth_table(count: usize, post: impl Fn(&mut Clauses, &[Lit]), allowed: impl Fn(&[bool]) -> bool) {
    truth_tables(&[Counting::default()], count, post, allowed);
}

/// Checks that `post` allows just the values of `count` inputs that `allowed` does, under each choice.
fn truth_tables(
    choices: &[Counting],
    count: usize,
    post: impl Fn(&mut Clauses, &[Lit]),
    allowed: impl Fn(&[bool]) -> bool,
) {
    for &counting in choices {
        let cnf = posted(counting, count, |_| None, &post);
        let mut solver = Backend::Batsat.incremental(Run::unlimited(0, &Unwatched)).unwrap();
        for bits in 0..1_usize << count {
            let values: Vec<bool> = (0..count).map(|index| bits >> index & 1 == 1).collect();
            let assumptions: Vec<Lit> =
                (1..).zip(&values).map(|(number, &value)| Lit::variable(number).equals(value)).collect();
            let is_allowed = allowed(&values);
            assert_eq!(
                solver.solve(&cnf, &assumptions).unwrap() != Answer::Unsat,
                is_allowed,
                "{counting:?} {values:?}"
            );
            // The same must come out when some of the inputs are constants.
            let folded = posted(
                counting,
                count,
                |index| (bits + index).is_multiple_of(3).then(|| values[index]),
                &post,
            );
            assert_eq!(
                solve(&folded.assuming(&assumptions)) != Answer::Unsat,
                is_allowed,
                "{counting:?} {values:?}"
            );
        }
    }
}

fn ones(values: &[bool]) -> usize {
    values.iter().filter(|&&value| value).count()
}

#[test]
fn at_most_one() {
    for count in [0, 1, 2, 4, 5, 8, 9, 10] {
        truth_tables(
            &choices(true),
            count,
            |cnf, lits| cnf.at_most_one(NAME, lits.iter().copied()),
            |values| ones(values) <= 1,
        );
    }
}

/// Only with this many do the product and the commanders have several levels.
#[test]
fn at_most_one_of_many() {
    for counting in choices(true) {
        let cnf = posted(counting, 40, |_| None, |cnf, lits| cnf.at_most_one(NAME, lits.iter().copied()));
        let mut solver = Backend::Batsat.incremental(Run::unlimited(0, &Unwatched)).unwrap();
        for (one, other) in (1..=40).flat_map(|one| (1..=one).map(move |other| (one, other))) {
            let answer = solver.solve(&cnf, &[one, other].map(Lit::variable)).unwrap();
            assert_eq!(answer != Answer::Unsat, one == other, "{counting:?}");
        }
    }
}

#[test]
fn at_most() {
    for bound in 0..=7 {
        let post = |cnf: &mut Clauses, lits: &[Lit]| {
            let mut limit = AtMost::new(cnf, NAME, bound);
            lits.iter().for_each(|&lit| limit.add(cnf, lit));
            limit.finish(cnf);
        };
        truth_tables(&choices(false), 7, post, |values| ones(values) <= bound);
    }
}

#[test]
fn exactly_under_a_guard() {
    for count in 1..=8 {
        for wanted in 0..=count {
            truth_tables(
                &choices(false),
                count,
                |cnf, lits| cnf.exactly(NAME, lits[0], &lits[1..], wanted),
                |values| !values[0] || ones(&values[1..]) == wanted,
            );
        }
    }
}

#[test]
fn equal_sums() {
    let post = |cnf: &mut Clauses, lits: &[Lit]| {
        let (left, right) = (cnf.count(NAME.at(1), &lits[..3], 4), cnf.count(NAME.at(2), &lits[3..], 4));
        cnf.equal(&left, &right);
    };
    truth_tables(&choices(false), 9, post, |values| ones(&values[..3]) == ones(&values[3..]));
}

#[test]
fn parity() {
    let post = |cnf: &mut Clauses, lits: &[Lit]| {
        let odd = cnf.parity(NAME, lits.iter().copied());
        cnf.add([odd]);
    };
    truth_table(6, post, |values| ones(values) % 2 == 1);
}

#[test]
fn lexicographic_order() {
    truth_table(
        8,
        |cnf, lits| cnf.lex_leads(NAME, lits[..4].iter().copied().zip(lits[4..].iter().copied())),
        |values| values[..4] >= values[4..],
    );
}

#[test]
fn running_sums() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let weights: Vec<usize> = (0..8).map(|_| random.usize(..7)).collect();
        let (bound, group) = (random.usize(..14), random.usize(1..=3));
        let post = |cnf: &mut Clauses, lits: &[Lit]| {
            let mut sum = RunningSum::up_to(bound);
            let terms: Vec<(Lit, usize)> = lits.iter().copied().zip(weights.iter().copied()).collect();
            for (stage, terms) in terms.chunks(group).enumerate() {
                sum.add(cnf, NAME.at(stage), terms);
            }
        };
        let largest = |(values, weights): (&[bool], &[usize])| {
            values.iter().zip(weights).map(|(&value, weight)| usize::from(value) * weight).max().unwrap()
        };
        truth_table(8, post, |values| {
            values.chunks(group).zip(weights.chunks(group)).map(largest).sum::<usize>() <= bound
        });
    }
}

#[test]
fn same_count() {
    for (split, end) in [(0, 2), (1, 4), (3, 8), (5, 10), (6, 9)] {
        for most in 1..=3 {
            let post = |cnf: &mut Clauses, lits: &[Lit]| {
                cnf.same_count(
                    NAME,
                    [(NAME.at(1), &lits[..split]), (NAME.at(2), &lits[split..end])],
                    most,
                    lits[end],
                );
            };
            let allowed = |values: &[bool]| {
                let count = ones(&values[..split]);
                count == ones(&values[split..end]) && count <= most && values[end] == (count > 0)
            };
            truth_table(end + 1, post, allowed);
        }
    }
}

#[test]
fn at_least() {
    for wanted in 0..=7 {
        truth_tables(
            &choices(false),
            6,
            |cnf, lits| cnf.at_least(NAME, lits, wanted),
            |values| ones(values) >= wanted,
        );
    }
}
