//! A weighted sum with an upper bound, as a running unary counter (the sequential weight counter of
//! Hölldobler, Manthey and Steinke, 2012).

use super::builder::Clauses;
use super::name::Name;
use crate::Lit;

/// A sum to which terms are added one after another, and which may not pass its bound.
#[derive(Clone, Debug)]
pub struct RunningSum {
    /// The literal at index i is forced true if the sum so far is at least i. Nothing forces it false.
    at_least: Vec<Lit>,
}

impl RunningSum {
    /// The sum 0, which may grow to `bound`.
    pub fn up_to(bound: usize) -> Self {
        let mut at_least = vec![Lit::FALSE; bound + 1];
        at_least[0] = Lit::TRUE;
        Self { at_least }
    }

    /// Adds one step to the sum: the largest weight among the `terms` whose literals are true.
    /// The new variable `name(k)` is true if the sum is then k or more.
    pub fn add(&mut self, cnf: &mut Clauses, name: Name, terms: &[(Lit, usize)]) {
        let bound = self.at_least.len() - 1;
        let mut counted = Vec::with_capacity(terms.len());
        for &(lit, weight) in terms {
            if weight > bound {
                cnf.add([!lit]);
            } else if weight > 0 && lit != Lit::FALSE {
                counted.push(Term { lit, weight });
            }
        }
        let Some(heaviest) = counted.iter().map(|term| term.weight).max() else {
            return;
        };
        let before = self.at_least.clone();
        // The literal for: the sum before this step, plus `weight`, is at least `amount`.
        let is_enough = |amount: usize, weight: usize| before[amount.saturating_sub(weight)];
        for amount in 1..=bound {
            if is_enough(amount, heaviest) == Lit::FALSE {
                break;
            }
            // Two amounts that have the same causes share a variable.
            // That happens between multiples of a weight.
            let has_same_causes_as_previous = before[amount] == before[amount - 1]
                && counted
                    .iter()
                    .all(|term| is_enough(amount, term.weight) == is_enough(amount - 1, term.weight));
            if has_same_causes_as_previous {
                self.at_least[amount] = self.at_least[amount - 1];
                continue;
            }
            let reached = cnf.fresh(name.at(amount));
            cnf.add([!before[amount], reached]);
            for term in &counted {
                cnf.add([!term.lit, !is_enough(amount, term.weight), reached]);
            }
            self.at_least[amount] = reached;
        }
        // No term may take the sum past its bound.
        for term in &counted {
            cnf.add([!term.lit, !is_enough(bound + 1, term.weight)]);
        }
    }
}

/// A weight that counts if its literal is true.
struct Term {
    lit: Lit,
    weight: usize,
}
