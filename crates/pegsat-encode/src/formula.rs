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
    /// Whether the formula has a model whenever the task has a plan.
    pub(crate) complete: bool,
    /// The literals on which to divide the formula into parts.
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

    /// Whether the formula has a model whenever the task has a plan.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// Tells the legend that the clauses which were added after the formula was built are of this family.
    pub fn cover(&mut self, family: &str) {
        if let Some(legend) = &mut self.legend {
            legend.cover(&self.cnf, family);
        }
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
        self.variable_map.renumber(renumber);
        self.forks.renumber(renumber);
    }

    /// Call this once a solver has found no model. It gives the evidence that the task has no plan, or `None` if the
    /// formula is not complete.
    pub fn unsatisfiable(&self) -> Option<Refuted> {
        self.complete.then_some(Refuted(()))
    }
}
