//! Each constraint against its whole truth table.

use pegsat_sat::{Answer, Backend, Cnf, Lit, Run, RunningSum, Unwatched};

/// Checks that `post` allows just the values of `count` inputs that `allowed` does.
fn truth_table(count: usize, post: impl Fn(&mut Cnf, &[Lit]), allowed: impl Fn(&[bool]) -> bool) {
    let mut cnf = Cnf::default();
    let inputs = cnf.fresh_row(count);
    post(&mut cnf, &inputs);
    let mut solver = Backend::Batsat.incremental(Run::unlimited(0, &Unwatched)).unwrap();
    for bits in 0..1_u32 << count {
        let values: Vec<bool> = (0..count).map(|index| bits >> index & 1 == 1).collect();
        let assumptions: Vec<Lit> =
            inputs.iter().zip(&values).map(|(lit, &value)| lit.equals(value)).collect();
        assert_eq!(
            solver.solve(&cnf, &assumptions).unwrap() != Answer::Unsat,
            allowed(&values),
            "{values:?}"
        );

        // The same must come out when some of the inputs are constants.
        let mut folded = Cnf::with_variables(count);
        let mixed: Vec<Lit> = (0..count)
            .map(|index| {
                if (bits as usize + index).is_multiple_of(3) {
                    Lit::constant(values[index])
                } else {
                    inputs[index]
                }
            })
            .collect();
        post(&mut folded, &mixed);
        for &lit in &assumptions {
            folded.add([lit]);
        }
        assert_eq!(
            Backend::Batsat.solve(&folded, Run::unlimited(0, &Unwatched)).unwrap() != Answer::Unsat,
            allowed(&values),
            "{values:?}"
        );
    }
}

fn ones(values: &[bool]) -> usize {
    values.iter().filter(|&&value| value).count()
}

#[test]
fn at_most_one() {
    for count in [0, 1, 2, 8, 9, 10] {
        truth_table(count, |cnf, lits| cnf.at_most_one(lits.iter().copied()), |values| ones(values) <= 1);
    }
}

#[test]
fn exactly_under_a_guard() {
    for count in 1..=8 {
        for wanted in 0..=count {
            truth_table(
                count,
                |cnf, lits| cnf.exactly(lits[0], &lits[1..], wanted),
                |values| !values[0] || ones(&values[1..]) == wanted,
            );
        }
    }
}

#[test]
fn equal_sums() {
    let post = |cnf: &mut Cnf, lits: &[Lit]| {
        let (left, right) = (cnf.totalizer(&lits[..3], 4), cnf.totalizer(&lits[3..], 4));
        cnf.equal(&left, &right);
    };
    truth_table(9, post, |values| ones(&values[..3]) == ones(&values[3..]));
}

#[test]
fn parity() {
    let post = |cnf: &mut Cnf, lits: &[Lit]| {
        let odd = cnf.parity(lits.iter().copied());
        cnf.add([odd]);
    };
    truth_table(6, post, |values| ones(values) % 2 == 1);
}

#[test]
fn lexicographic_order() {
    truth_table(
        8,
        |cnf, lits| cnf.lex_leads(lits[..4].iter().copied().zip(lits[4..].iter().copied())),
        |values| values[..4] >= values[4..],
    );
}

#[test]
fn running_sums() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let weights: Vec<usize> = (0..8).map(|_| random.usize(..7)).collect();
        let (bound, group) = (random.usize(..14), random.usize(1..=3));
        let post = |cnf: &mut Cnf, lits: &[Lit]| {
            let mut sum = RunningSum::up_to(bound);
            for terms in lits.iter().copied().zip(weights.iter().copied()).collect::<Vec<_>>().chunks(group) {
                sum.add(cnf, terms);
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
            let post = |cnf: &mut Cnf, lits: &[Lit]| {
                cnf.same_count(&lits[..split], &lits[split..end], most, lits[end]);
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
        truth_table(6, |cnf, lits| cnf.at_least(lits, wanted), |values| ones(values) >= wanted);
    }
}
