//! What a formula's variables are called, and which family each clause is in.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use crate::{Cnf, Lit};

/// The names of a formula's variables, and the families of its clauses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Legend {
    names: BTreeMap<usize, String>,
    /// The runs of clauses, by the number of each run's first clause.
    runs: BTreeMap<usize, ClauseRun>,
}

/// Consecutive clauses that are in one family.
#[derive(Clone, Debug, PartialEq, Eq)]
struct ClauseRun {
    /// The number of the last clause.
    last: usize,
    family: String,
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
        let first = *clauses.start();
        let last = *clauses.end();
        if let Some(latest) = self.runs.values_mut().next_back()
            && latest.last + 1 == first
            && latest.family == family
        {
            latest.last = last;
        } else {
            self.runs.insert(first, ClauseRun { last, family: family.to_owned() });
        }
    }

    /// Puts all the clauses after the last run into a family.
    pub fn cover(&mut self, cnf: &Cnf, family: &str) {
        let covered = self.runs.values().next_back().map_or(0, |run| run.last);
        for (number, clause) in (covered + 1..).zip(cnf.clauses_from(covered)) {
            // If a unit clause's variable has no name, `Cnf::add` made it to stand for an empty clause.
            if let [lit] = clause {
                self.names.entry(lit.number()).or_insert_with(|| format!("contradiction({})", lit.number()));
            }
            self.set_family(number..=number, family);
        }
    }

    /// A variable's name.
    pub fn name(&self, variable: usize) -> String {
        match self.names.get(&variable) {
            Some(name) => name.clone(),
            None => format!("{}({variable})", Self::UNNAMED),
        }
    }

    /// A literal's name, with a minus sign if it is negated.
    pub fn literal(&self, lit: Lit) -> String {
        let sign = if lit.is_positive() { "" } else { "-" };
        format!("{sign}{}", self.name(lit.number()))
    }

    /// The family of the clause with this number.
    pub fn family(&self, clause: usize) -> &str {
        match self.runs.range(..=clause).next_back() {
            Some((_, run)) if clause <= run.last => &run.family,
            _ => Self::UNNAMED,
        }
    }

    /// A variable's family is its name without the indices.
    fn variable_family(&self, variable: usize) -> &str {
        let Some(name) = self.names.get(&variable) else {
            return Self::UNNAMED;
        };
        match name.split_once('(') {
            Some((family, _indices)) => family,
            None => name,
        }
    }

    /// Each run of clauses in one family, in order.
    pub fn runs(&self) -> impl Iterator<Item = (RangeInclusive<usize>, &str)> {
        self.runs.iter().map(|(&first, run)| (first..=run.last, run.family.as_str()))
    }

    /// The size of each family, in the order of the families' first members. Variables come before clauses.
    pub fn sizes(&self, cnf: &Cnf) -> Vec<FamilySize> {
        let mut table = SizeTable::default();
        for variable in 1..=cnf.variables() {
            table.row(self.variable_family(variable)).variables += 1;
        }
        for clause in 1..=cnf.clause_count() {
            table.row(self.family(clause)).clauses += 1;
        }
        table.rows
    }

    /// The legend of the formula that [`Cnf::rearranged`] makes with the same arguments.
    pub fn rearranged(&self, order: &[u32], renumber: impl Fn(Lit) -> Lit) -> Self {
        let mut legend = Self::default();
        for (&variable, name) in &self.names {
            legend.set_name(renumber(Lit::variable(variable)).number(), name.clone());
        }
        for (new_number, &old_index) in (1..).zip(order) {
            legend.set_family(new_number..=new_number, self.family(old_index as usize + 1));
        }
        legend
    }
}

/// The sizes of families, in the order in which the families were met.
#[derive(Default)]
struct SizeTable<'a> {
    rows: Vec<FamilySize>,
    index_by_family: HashMap<&'a str, usize>,
}

impl<'a> SizeTable<'a> {
    /// The row of a family, which is added if the family is new.
    fn row(&mut self, family: &'a str) -> &mut FamilySize {
        let next_index = self.rows.len();
        let index = *self.index_by_family.entry(family).or_insert(next_index);
        if index == next_index {
            self.rows.push(FamilySize { name: family.to_owned(), variables: 0, clauses: 0 });
        }
        &mut self.rows[index]
    }
}
