//! Formulas in conjunctive normal form.

use fastrand::Rng;

use crate::Lit;

/// Variables and clauses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    variables: usize,
    /// The literals of all clauses, one clause after another.
    literals: Vec<Lit>,
    /// Where each clause ends in `literals`.
    ends: Vec<u32>,
}

impl Cnf {
    /// The literal with this DIMACS number, if the formula has its variable.
    pub fn literal(&self, number: i64) -> Option<Lit> {
        Lit::from_dimacs(number).filter(|lit| lit.number() <= self.variables())
    }

    /// A formula with so many variables and no clause.
    pub fn with_variables(variables: usize) -> Self {
        Self { variables, ..Self::default() }
    }

    /// Makes sure that the formula has all the variables up to this one.
    pub(crate) fn declare(&mut self, variable: usize) {
        self.variables = self.variables.max(variable);
    }

    /// A new variable. An encoding gets its own from a [`Builder`](crate::Builder), with a name.
    #[inline]
    pub(crate) fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::variable(self.variables)
    }

    /// Adds a clause without its [`Lit::FALSE`] literals. A clause with [`Lit::TRUE`] is not added at all.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let start = self.literals.len();
        for lit in clause {
            match lit {
                Lit::TRUE => {
                    self.literals.truncate(start);
                    return;
                }
                Lit::FALSE => {}
                _ => self.literals.push(lit),
            }
        }
        if self.literals.len() == start {
            // Not every solver and checker copes with the empty clause.
            // Two unit clauses that contradict each other take its place.
            let contradiction = self.fresh();
            self.add([contradiction]);
            self.literals.push(!contradiction);
        }
        self.ends.push(self.literals.len() as u32);
    }

    /// Adds a clause just as it is, even an empty one. It must have no constant.
    pub(crate) fn add_verbatim(&mut self, clause: &[Lit]) {
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len() as u32);
    }

    /// Makes the clauses after the first `skipped` hold only if `guard` is true.
    pub(crate) fn guard_from(&mut self, skipped: usize, guard: Lit) {
        let first_literal = self.start(skipped);
        let literals = self.literals.split_off(first_literal);
        let mut start = 0;
        for end in &mut self.ends[skipped..] {
            let old_end = *end as usize - first_literal;
            self.literals.extend_from_slice(&literals[start..old_end]);
            self.literals.push(!guard);
            *end = self.literals.len() as u32;
            start = old_end;
        }
    }

    /// A copy in which these literals are true.
    pub fn assuming(&self, cube: &[Lit]) -> Self {
        let mut copy = self.clone();
        for &lit in cube {
            copy.add([lit]);
        }
        copy
    }

    /// The indices of the clauses that are not tautologies. Competitions refuse a file with a tautology.
    pub fn proper_clauses(&self) -> Vec<u32> {
        // For each literal, the latest clause that has it.
        let mut latest_clause = vec![None; Lit::code_count(self.variables)];
        let mut proper = Vec::new();
        for (index, clause) in (0..).zip(self.clauses()) {
            for lit in clause {
                latest_clause[lit.code()] = Some(index);
            }
            let is_tautology = clause.iter().any(|&lit| latest_clause[(!lit).code()] == Some(index));
            if !is_tautology {
                proper.push(index);
            }
        }
        proper
    }

    /// The indices of all clauses, in a random order.
    pub fn random_order(&self, random: &mut Rng) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.clause_count() as u32).collect();
        random.shuffle(&mut order);
        order
    }

    /// A formula of the clauses with these indices, in this order, with `renumber` applied to each literal.
    pub fn rearranged(&self, order: &[u32], renumber: impl Fn(Lit) -> Lit) -> Self {
        let mut new = Self::with_variables(self.variables);
        for &index in order {
            new.literals.extend(self.clause(index as usize).iter().map(|&lit| renumber(lit)));
            new.ends.push(new.literals.len() as u32);
        }
        new
    }

    /// The clause with this index, counted from 0.
    #[inline]
    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.literals[self.start(index)..self.ends[index] as usize]
    }

    /// Where the clause with this index begins in `literals`.
    #[inline]
    fn start(&self, index: usize) -> usize {
        if index == 0 { 0 } else { self.ends[index - 1] as usize }
    }

    /// The number of literals in all clauses.
    pub(crate) fn literal_count(&self) -> usize {
        self.literals.len()
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of clauses.
    #[inline]
    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    /// The clauses, in the order in which they were added.
    #[inline]
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.clauses_from(0)
    }

    /// The clauses after the first `skipped`.
    #[inline]
    pub fn clauses_from(&self, skipped: usize) -> impl Iterator<Item = &[Lit]> {
        let mut start = self.start(skipped);
        self.ends[skipped..].iter().map(move |&end| {
            let clause = &self.literals[start..end as usize];
            start = end as usize;
            clause
        })
    }
}
