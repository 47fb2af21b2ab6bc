//! Formulas in conjunctive normal form.

use fastrand::Rng;

use crate::Lit;

/// Variables and clauses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    variables: usize,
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

    /// Makes sure that it has the variables up to this one.
    pub(crate) fn declare(&mut self, variable: usize) {
        self.variables = self.variables.max(variable);
    }

    /// A new variable. An encoding gets its own from a [`Builder`](crate::Builder), with a name.
    pub(crate) fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::variable(self.variables)
    }

    /// Adds a clause. It is left out if it holds [`Lit::TRUE`], and any [`Lit::FALSE`] is left out of it.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let start = self.literals.len();
        for lit in clause {
            match lit {
                Lit::TRUE => return self.literals.truncate(start),
                Lit::FALSE => {}
                _ => self.literals.push(lit),
            }
        }
        if self.literals.len() == start {
            // Not every solver and checker copes with the empty clause.
            let contradiction = self.fresh();
            self.add([contradiction]);
            self.literals.push(!contradiction);
        }
        self.ends.push(self.literals.len() as u32);
    }

    /// Adds a clause of variables just as it is, even an empty one.
    pub(crate) fn add_verbatim(&mut self, clause: &[Lit]) {
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len() as u32);
    }

    /// A copy in which these literals are true.
    pub fn assuming(&self, cube: &[Lit]) -> Self {
        let mut copy = self.clone();
        for &lit in cube {
            copy.add([lit]);
        }
        copy
    }

    /// The places of the clauses that are no tautologies. Competitions refuse a file with one.
    pub fn proper_clauses(&self) -> Vec<u32> {
        let mut seen = vec![u32::MAX; 2 * self.variables + 2];
        let mut is_proper = |(index, clause): (u32, &[Lit])| {
            clause.iter().for_each(|lit| seen[lit.code()] = index);
            clause.iter().all(|&lit| seen[(!lit).code()] != index).then_some(index)
        };
        (0..).zip(self.clauses()).filter_map(&mut is_proper).collect()
    }

    /// The places of all clauses, in a random order.
    pub fn random_order(&self, random: &mut Rng) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.clause_count() as u32).collect();
        random.shuffle(&mut order);
        order
    }

    /// The formula of the clauses at these places, with other numbers for its variables.
    pub fn rearranged(&self, order: &[u32], renumber: impl Fn(Lit) -> Lit) -> Self {
        let mut new = Self::with_variables(self.variables);
        for &index in order {
            new.literals.extend(self.clause(index as usize).iter().map(|&lit| renumber(lit)));
            new.ends.push(new.literals.len() as u32);
        }
        new
    }

    /// The clause at this place, counted from 0.
    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.literals[self.start(index)..self.ends[index] as usize]
    }

    fn start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |last| self.ends[last] as usize)
    }

    /// The number of literals in all clauses.
    pub(crate) fn literal_count(&self) -> usize {
        self.literals.len()
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    /// The clauses, in the order in which they were added.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.clauses_from(0)
    }

    /// The clauses after the first `skipped`.
    pub fn clauses_from(&self, skipped: usize) -> impl Iterator<Item = &[Lit]> {
        self.ends[skipped..].iter().scan(self.start(skipped), |start, &end| {
            Some(&self.literals[std::mem::replace(start, end as usize)..end as usize])
        })
    }
}
