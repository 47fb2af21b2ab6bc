//! What a formula's variables are called, and which family each clause is in.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use crate::{Cnf, Lit};

/// The names of a formula's variables, and the families of its clauses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Legend {
    names: BTreeMap<usize, String>,
    /// Runs of clauses in one family, by their first numbers: each with its last, and the family.
    runs: BTreeMap<usize, (usize, String)>,
}

/// How much of a formula one family is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct FamilySize {
    pub name: String,
    pub variables: usize,
    pub clauses: usize,
}

impl Legend {
    /// The family of a variable that has no name, and of a clause that has no family.
    pub const UNNAMED: &str = "unnamed";

    /// Whether it names nothing.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty() && self.runs.is_empty()
    }

    /// Names a variable.
    pub fn set_name(&mut self, variable: usize, name: String) {
        self.names.insert(variable, name);
    }

    /// Whether a variable has a name.
    pub fn has_name(&self, variable: usize) -> bool {
        self.names.contains_key(&variable)
    }

    /// Puts some clauses, which are numbered from 1, into a family.
    pub fn set_family(&mut self, clauses: RangeInclusive<usize>, family: &str) {
        match self.runs.values_mut().next_back() {
            Some((last, same)) if *last + 1 == *clauses.start() && same == family => *last = *clauses.end(),
            _ => _ = self.runs.insert(*clauses.start(), (*clauses.end(), family.to_owned())),
        }
    }

    /// Puts the clauses that a formula has gained into a family. A variable that came with them is one
    /// that [`Cnf::add`] has made for an empty clause.
    pub fn cover(&mut self, cnf: &Cnf, family: &str) {
        let covered = self.runs.values().next_back().map_or(0, |(last, _)| *last);
        for (number, clause) in (covered + 1..).zip(cnf.clauses_from(covered)) {
            if let [lit] = clause {
                self.names.entry(lit.number()).or_insert_with(|| format!("contradiction({})", lit.number()));
            }
            self.set_family(number..=number, family);
        }
    }

    /// A variable's name.
    pub fn name(&self, variable: usize) -> String {
        self.names.get(&variable).cloned().unwrap_or_else(|| format!("{}({variable})", Self::UNNAMED))
    }

    /// A literal's name, with a minus sign if it is negated.
    pub fn literal(&self, lit: Lit) -> String {
        format!("{}{}", if lit.is_positive() { "" } else { "-" }, self.name(lit.number()))
    }

    /// The family of the clause with this number.
    pub fn family(&self, clause: usize) -> &str {
        let run = self.runs.range(..=clause).next_back().filter(|(_, (last, _))| clause <= *last);
        run.map_or(Self::UNNAMED, |(_, (_, family))| family)
    }

    /// Each run of clauses in one family, in order.
    pub fn runs(&self) -> impl Iterator<Item = (RangeInclusive<usize>, &str)> {
        self.runs.iter().map(|(&first, (last, family))| (first..=*last, family.as_str()))
    }

    /// The families of a formula's variables and then those of its clauses, each in the order of its first member.
    pub fn sizes(&self, cnf: &Cnf) -> Vec<FamilySize> {
        let variables = (1..=cnf.variables()).map(|variable| {
            let name = self.names.get(&variable).and_then(|name| name.split('(').next());
            (name.unwrap_or(Self::UNNAMED), 1, 0)
        });
        let clauses = (1..=cnf.clause_count()).map(|clause| (self.family(clause), 0, 1));
        let (mut sizes, mut places) = (Vec::new(), HashMap::new());
        for (name, variables, clauses) in variables.chain(clauses) {
            let place = *places.entry(name).or_insert_with(|| {
                sizes.push(FamilySize { name: name.to_owned(), variables: 0, clauses: 0 });
                sizes.len() - 1
            });
            sizes[place].variables += variables;
            sizes[place].clauses += clauses;
        }
        sizes
    }

    /// The legend of the formula that [`Cnf::rearranged`] makes with the same arguments.
    pub fn rearranged(&self, order: &[u32], renumber: impl Fn(Lit) -> Lit) -> Self {
        let moved = |(&old, name): (&usize, &String)| (renumber(Lit::variable(old)).number(), name.clone());
        let mut legend = Self { names: self.names.iter().map(moved).collect(), runs: BTreeMap::new() };
        for (number, &index) in (1..).zip(order) {
            legend.set_family(number..=number, self.family(index as usize + 1));
        }
        legend
    }
}
