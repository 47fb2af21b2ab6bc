//! What a solver answers, and how solvers print it.

use crate::dimacs::excerpt;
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
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum AnswerError {
    #[error("the output is empty")]
    Empty,
    #[error("the output has no verdict such as `s SATISFIABLE`; its last line is {0:?}")]
    NoVerdict(String),
    #[error("line {0}: this contradicts the verdict before it")]
    TwoVerdicts(usize),
    #[error(
        "the output says satisfiable, but has no model (minisat writes its model to a file, its second argument)"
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
    #[error("the model makes clause {0} false, so it is wrong, cut off, or for another formula")]
    Falsified(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Sat,
    Unsat,
    Unknown,
}

impl Answer {
    /// The model, if there is one.
    pub fn model(&self) -> Option<&Model> {
        if let Self::Sat(model) = self { Some(model) } else { None }
    }

    /// The most bytes of output that are read for a formula: its model, and a very long log.
    pub fn most_bytes(cnf: &Cnf) -> u64 {
        (64 << 20) + 16 * cnf.variables() as u64
    }

    /// Reads a solver's output, and checks any model against the formula.
    ///
    /// It may be in the competition's form (`s` and `v` lines), minisat's result file, or z3's.
    pub fn parse(output: &str, cnf: &Cnf) -> Result<Self, AnswerError> {
        let mut verdict = None;
        let mut values = Values { model: Model::new(cnf.variables(), []), given: 0, closed: false };
        for (line, text) in (1..).zip(output.lines().map(|text| text.trim_start_matches('\u{feff}').trim())) {
            if let Some(said) = verdict_in(text) {
                if verdict.replace(said).is_some_and(|earlier| earlier != said && earlier != Verdict::Unknown)
                {
                    return Err(AnswerError::TwoVerdicts(line));
                }
            } else if let Some(lits) = text.strip_prefix('v').filter(|rest| rest.starts_with([' ', '\t'])) {
                values.read(lits, line)?;
            } else if verdict == Some(Verdict::Sat)
                && !values.closed
                && text.starts_with(|c: char| c == '-' || c.is_ascii_digit())
            {
                values.read(text, line)?;
            } else if let Some((variables, clauses)) = header_in(text)
                && (variables, clauses) != (cnf.variables(), cnf.clause_count())
            {
                return Err(AnswerError::OtherHeader(line, variables, clauses));
            } else if let Some(variables) = variables_in(text)
                && variables != cnf.variables()
                && variables != cnf.clauses().flatten().map(|lit| lit.number()).max().unwrap_or(0)
            {
                return Err(AnswerError::OtherSize(line, variables));
            }
        }
        match verdict {
            Some(Verdict::Sat) => values.finish(cnf).map(Self::Sat),
            Some(Verdict::Unsat) if values.given > 0 => Err(AnswerError::TwoVerdicts(output.lines().count())),
            Some(Verdict::Unsat) => Ok(Self::Unsat),
            Some(Verdict::Unknown) => Ok(Self::Unknown),
            None => Err(output
                .lines()
                .rfind(|line| !line.trim().is_empty())
                .map_or(AnswerError::Empty, |last| AnswerError::NoVerdict(excerpt(last)))),
        }
    }
}

fn verdict_in(line: &str) -> Option<Verdict> {
    let word = line.strip_prefix("s ").unwrap_or(line).trim();
    match word {
        "SATISFIABLE" | "SAT" | "sat" => Some(Verdict::Sat),
        "UNSATISFIABLE" | "UNSAT" | "unsat" => Some(Verdict::Unsat),
        "UNKNOWN" | "unknown" | "INDETERMINATE" | "INDET" | "timeout" | "c UNKNOWN" => Some(Verdict::Unknown),
        _ => None,
    }
}

/// The size of the formula, where a solver's log repeats the header. An UNSAT has no other trace of
/// what it refutes.
fn header_in(line: &str) -> Option<(usize, usize)> {
    let (_, rest) = line.split_once("p cnf ")?;
    let mut numbers = rest.split([' ', '\'']).map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}

/// The number of variables in the log of minisat or glucose, which count up to the highest one in a
/// clause, or in that of cryptominisat.
fn variables_in(line: &str) -> Option<usize> {
    let (_, rest) =
        ["Number of variables:", "header says num vars:"].iter().find_map(|label| line.split_once(label))?;
    rest.split_ascii_whitespace().next()?.parse().ok()
}

/// A model while it is being read.
struct Values {
    model: Model,
    given: usize,
    closed: bool,
}

impl Values {
    fn read(&mut self, text: &str, line: usize) -> Result<(), AnswerError> {
        for word in text.split_ascii_whitespace() {
            if word == "0" {
                self.closed = true;
                continue;
            }
            let lit = word
                .parse()
                .ok()
                .and_then(Lit::from_dimacs)
                .ok_or_else(|| AnswerError::BadLiteral(line, excerpt(word)))?;
            let value =
                self.model.0.get_mut(lit.number()).ok_or(AnswerError::UnknownVariable(line, lit.number()))?;
            match value.replace(lit.is_positive()) {
                None => self.given += 1,
                Some(earlier) if earlier == lit.is_positive() => {}
                Some(_) => return Err(AnswerError::BothValues(line, lit.number())),
            }
        }
        Ok(())
    }

    fn finish(self, cnf: &Cnf) -> Result<Model, AnswerError> {
        if !self.closed && self.given < cnf.variables() {
            return Err(if self.given == 0 {
                AnswerError::NoModel
            } else {
                AnswerError::CutOff(self.given, cnf.variables())
            });
        }
        self.model.check(cnf).map(|()| self.model)
    }
}
