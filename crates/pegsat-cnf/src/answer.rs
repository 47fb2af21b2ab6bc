//! What a solver answers.

use crate::{Cnf, Lit};

/// Values of variables. A solver may leave out those that do not matter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(Vec<Option<bool>>);

impl Model {
    /// The model of a formula with so many variables in which these literals are true.
    pub fn new(variables: usize, lits: impl IntoIterator<Item = Lit>) -> Self {
        let mut values = vec![None; variables + 1];
        for lit in lits.into_iter().filter(|lit| lit.number() <= variables) {
            values[lit.number()] = Some(lit.is_positive());
        }
        values[0] = Some(true);
        Self(values)
    }

    /// Whether a literal is true. A variable without a value counts as false.
    pub fn holds(&self, lit: Lit) -> bool {
        self.0.get(lit.number()).copied().flatten().unwrap_or(false) == lit.is_positive()
    }

    /// Makes a literal of the formula true. Gives what it was, if it had a value.
    pub(crate) fn set(&mut self, lit: Lit) -> Option<bool> {
        self.0[lit.number()].replace(lit.is_positive()).map(|earlier| earlier == lit.is_positive())
    }

    /// Checks that the model makes every clause true.
    pub fn check(&self, cnf: &Cnf) -> Result<(), AnswerError> {
        let is_true = |lit: &Lit| self.0.get(lit.number()) == Some(&Some(lit.is_positive()));
        match cnf.clauses().position(|clause| !clause.iter().any(is_true)) {
            Some(index) => Err(AnswerError::Falsified(index + 1)),
            None => Ok(()),
        }
    }
}

/// A solver's verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The formula has this model.
    Sat(Model),
    /// It has none.
    Unsat,
    /// The solver stopped first.
    Unknown,
}

/// Why a solver's output is no answer to a formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum AnswerError {
    #[error("the output is empty")]
    Empty,
    #[error("the output has no verdict such as `s SATISFIABLE`; its last line is {0:?}")]
    NoVerdict(String),
    #[error("line {0}: this contradicts the verdict before it")]
    TwoVerdicts(usize),
    #[error(
        "the output says satisfiable, but has no model (minisat writes its model to a file, its second argument; glucose needs -model, and RC2 -vv)"
    )]
    NoModel,
    #[error("the model is cut off: it stops after {0} of {1} variables, with no closing 0")]
    CutOff(usize, usize),
    #[error("line {0}: expected a literal, found {1:?}")]
    BadLiteral(usize, String),
    #[error("line {0}: variable {1} is both true and false")]
    BothValues(usize, usize),
    #[error("line {0}: the answer is to another formula: this one has no variable {1}")]
    UnknownVariable(usize, usize),
    #[error("line {0}: the answer is to another formula: the solver read `p cnf {1} {2}`")]
    OtherHeader(usize, usize, usize),
    #[error("line {0}: the answer is to another formula: the solver read {1} variables")]
    OtherSize(usize, usize),
    #[error(
        "line {0}: the answer is to a part of a divided formula, and not to this file: decode the folder"
    )]
    OtherPart(usize),
    #[error(
        "line {0}: the answer is to another formula, or to a cut-off copy: the solver read {1} cubes of {2}"
    )]
    OtherCubes(usize, usize, usize),
    #[error(
        "line {0}: the answer is to another formula: it gives the cost {1}, and here its model costs {2}"
    )]
    OtherCost(usize, u64, u64),
    #[error("the model makes clause {0} false, so it is wrong, cut off, or for another formula")]
    Falsified(usize),
}

impl Answer {
    /// The model, if there is one.
    pub fn model(&self) -> Option<&Model> {
        if let Self::Sat(model) = self { Some(model) } else { None }
    }
}
