//! A finished formula, and what an answer to it proves.

use pegsat_cnf::{Cnf, Legend, Lit};

use crate::{Forks, VariableMap};

/// Clauses, and how to read their models.
#[derive(Clone, Debug)]
pub struct Formula {
    /// The clauses.
    pub cnf: Cnf,
    /// The variables' names and the clauses' families, if they were asked for.
    pub legend: Option<Legend>,
    /// Which variables are which jumps.
    pub variable_map: VariableMap,
    /// Whether it has a model whenever the task has a plan.
    pub(crate) complete: bool,
    /// Where it divides well.
    pub forks: Forks,
}

/// Evidence that a complete formula has no model. Only [`Formula::unsatisfiable`] makes it, so the
/// UNSAT of an incomplete formula cannot become a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refuted(());

impl Formula {
    /// The same formula, with no claim to be complete.
    pub fn incomplete(self) -> Self {
        Self { complete: false, ..self }
    }

    /// Puts the clauses that have been added since it was built into a family.
    pub fn cover(&mut self, family: &str) {
        self.legend.iter_mut().for_each(|legend| legend.cover(&self.cnf, family));
    }

    /// Drops each clause that has a literal and its negation.
    pub fn drop_tautologies(&mut self) {
        let kept = self.cnf.proper_clauses();
        if kept.len() < self.cnf.clause_count() {
            self.rearrange(&kept, |lit| lit);
        }
    }

    /// Keeps the clauses at these places, in this order, and gives the variables other numbers.
    pub(crate) fn rearrange(&mut self, order: &[u32], renumber: impl Fn(Lit) -> Lit + Copy) {
        self.cnf = self.cnf.rearranged(order, renumber);
        self.legend = self.legend.as_ref().map(|legend| legend.rearranged(order, renumber));
        let forks = self.forks.even.iter_mut().chain([&mut self.forks.frugal]);
        self.variable_map.lits_mut().chain(forks).for_each(|lit| *lit = renumber(*lit));
    }

    /// What it proves that this formula has no model: that there is no plan, or nothing.
    pub fn unsatisfiable(&self) -> Option<Refuted> {
        self.complete.then_some(Refuted(()))
    }
}
