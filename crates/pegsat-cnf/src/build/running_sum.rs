//! A weighted sum with an upper bound, as a running unary counter (the sequential weight counter of
//! Hölldobler, Manthey and Steinke, 2012).

use super::{Clauses, Name};
use crate::Lit;

/// A sum to which terms are added one after another, and which may not pass its bound.
#[derive(Clone, Debug)]
pub struct RunningSum {
    /// The literal at i is true if the sum so far is at least i. It may be true otherwise.
    at_least: Vec<Lit>,
}

impl RunningSum {
    /// The sum 0, which may grow to `bound`.
    pub fn up_to(bound: usize) -> Self {
        let mut at_least = vec![Lit::FALSE; bound + 1];
        at_least[0] = Lit::TRUE;
        Self { at_least }
    }

    /// Adds the largest weight among the true literals. `name(k)` is true if the sum is then k or more.
    pub fn add(&mut self, cnf: &mut Clauses, name: Name, terms: &[(Lit, usize)]) {
        let bound = self.at_least.len() - 1;
        let mut terms = terms.to_vec();
        terms.retain(|&(lit, weight)| {
            if weight > bound {
                cnf.add([!lit]);
            }
            lit != Lit::FALSE && (1..=bound).contains(&weight)
        });
        let Some(heaviest) = terms.iter().map(|&(_, weight)| weight).max() else {
            return;
        };
        let before = self.at_least.clone();
        for amount in 1..=bound {
            if before[amount.saturating_sub(heaviest)] == Lit::FALSE {
                break;
            }
            // Where two amounts have the same causes, as between multiples of a weight, one variable serves.
            let same = |weight: usize| {
                before[amount.saturating_sub(weight)] == before[(amount - 1).saturating_sub(weight)]
            };
            if same(0) && terms.iter().all(|&(_, weight)| same(weight)) {
                self.at_least[amount] = self.at_least[amount - 1];
                continue;
            }
            let reached = cnf.fresh(name.at(amount));
            cnf.add([!before[amount], reached]);
            for &(lit, weight) in &terms {
                cnf.add([!lit, !before[amount.saturating_sub(weight)], reached]);
            }
            self.at_least[amount] = reached;
        }
        for &(lit, weight) in &terms {
            cnf.add([!lit, !before[bound + 1 - weight]]);
        }
    }
}
