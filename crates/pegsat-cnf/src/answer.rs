//! What a solver answers.

use crate::{Cnf, Lit};

/// Values of variables. A solver may leave out those that do not matter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// By variable number. Variable 0 is true, which gives the constants their values.
    values: Vec<Option<bool>>,
}

impl Model {
    /// The model in which these literals are true. Literals beyond the formula's `variables` are ignored.
    pub fn new(variables: usize, lits: impl IntoIterator<Item = Lit>) -> Self {
        let mut values = vec![None; variables + 1];
        for lit in lits {
            if lit.number() <= variables {
                values[lit.number()] = Some(lit.is_positive());
            }
        }
        values[0] = Some(true);
        Self { values }
    }

    /// The value of a variable, if it has one.
    #[inline]
    pub(crate) fn value(&self, variable: usize) -> Option<bool> {
        *self.values.get(variable)?
    }

    /// Whether a literal is true. A variable without a value counts as false.
    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.value(lit.number()).unwrap_or(false) == lit.is_positive()
    }

    /// Makes a literal of the formula true.
    pub(crate) fn set(&mut self, lit: Lit) {
        self.values[lit.number()] = Some(lit.is_positive());
    }

    /// Checks that the model makes every clause true. A variable without a value satisfies no clause.
    pub fn check(&self, cnf: &Cnf) -> Result<(), AnswerError> {
        let is_true = |lit: &Lit| self.value(lit.number()) == Some(lit.is_positive());
        for (number, clause) in (1..).zip(cnf.clauses()) {
            if !clause.iter().any(is_true) {
                return Err(AnswerError::Falsified(number));
            }
        }
        Ok(())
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

impl Answer {
    /// The model, if there is one.
    pub fn model(&self) -> Option<&Model> {
        match self {
            Self::Sat(model) => Some(model),
            Self::Unsat | Self::Unknown => None,
        }
    }
}

/// Why a solver's output is no answer to a formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum AnswerError {
    #[error("the output is empty")]
    Empty,
    #[error("the output has no verdict such as `s SATISFIABLE`; its last line is {0:?}")]
    NoVerdict(String),
    #[error("line {line}: this contradicts the verdict before it")]
    TwoVerdicts { line: usize },
    #[error(
        "the output says satisfiable, but has no model (minisat writes its model to a file, its second argument; glucose needs -model, and RC2 -vv)"
    )]
    NoModel,
    #[error("the model is cut off: it stops after {given} of {variables} variables, with no closing 0")]
    CutOff { given: usize, variables: usize },
    #[error("line {line}: expected a literal, found {found:?}")]
    BadLiteral { line: usize, found: String },
    #[error("line {line}: variable {variable} is both true and false")]
    BothValues { line: usize, variable: usize },
    #[error("line {line}: the answer is to another formula: this one has no variable {variable}")]
    UnknownVariable { line: usize, variable: usize },
    #[error("line {line}: the answer is to another formula: the solver read `p cnf {variables} {clauses}`")]
    OtherHeader { line: usize, variables: usize, clauses: usize },
    #[error("line {line}: the answer is to another formula: the solver read {variables} variables")]
    OtherSize { line: usize, variables: usize },
    #[error(
        "line {0}: the answer is to a part of a divided formula, and not to this file: decode the folder"
    )]
    OtherPart(usize),
    #[error(
        "line {0}: the answer is to another formula, or to a cut-off copy: the solver read {1} cubes of {2}"
    )]
    OtherCubes(usize, usize, usize),
    #[error(
        "line {line}: the answer is to another formula: it gives the cost {claimed}, and here its model costs {actual}"
    )]
    OtherCost { line: usize, claimed: u64, actual: u64 },
    #[error(
        "line {line}: the answer is to another formula, or to a cut-off copy: the solver read {clauses} clauses"
    )]
    OtherClauses { line: usize, clauses: usize },
    #[error("line {0}: the answer is to another formula: the solver read plain CNF, and this file is iCNF")]
    NotIncremental(usize),
    #[error("the model is in none of the cubes, so it is wrong, cut off, or for another formula")]
    NoCube,
    #[error("the model makes clause {0} false, so it is wrong, cut off, or for another formula")]
    Falsified(usize),
}
