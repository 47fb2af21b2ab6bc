//! How solvers print their answers.

mod lines;
mod models;
mod verdict;

use self::lines::{lines, lines_after};
use self::models::ModelLists;
use self::verdict::{Verdict, size_misfit};
use crate::dimacs::excerpt;
use crate::wcnf::Soft;
use crate::{Answer, AnswerError, Cnf, Lit, Model};

/// The room that an output gets for the solver's log.
const MOST_LOG_BYTES: u64 = 64 << 20;
/// The room that an output gets for each variable of a model.
const BYTES_PER_VARIABLE: u64 = 16;

/// One answer in what a solver has printed.
/// Nothing checks an UNSAT or an optimum: they are the solver's claims.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// The answer for the hard clauses.
    pub answer: Answer,
    /// What the model pays for the soft clauses, if the solver says that no model pays less.
    pub optimum: Option<u64>,
    /// Why the model does not fit the formula exactly. If this is `None`, the model has been checked.
    pub misfit: Option<AnswerError>,
}

impl From<Answer> for Output {
    fn from(answer: Answer) -> Self {
        Self { answer, optimum: None, misfit: None }
    }
}

impl Output {
    /// The most bytes of output that are read for a formula: enough for its model and a very long log.
    pub fn most_bytes(cnf: &Cnf) -> u64 {
        MOST_LOG_BYTES + BYTES_PER_VARIABLE * cnf.variables() as u64
    }

    /// The best answer in a solver's output. It is an error if that answer does not fit the formula.
    pub fn parse(output: &str, cnf: &Cnf, soft: &[Soft]) -> Result<Self, AnswerError> {
        let best = Printout::read(output, cnf, soft)?.best()?;
        match best.misfit {
            Some(misfit) => Err(misfit),
            None => Ok(best),
        }
    }
}

/// All that a solver has printed for a formula.
pub struct Printout<'a> {
    cnf: &'a Cnf,
    soft: &'a [Soft],
    verdict: Option<Verdict>,
    /// Set if the log shows that the solver read another formula. This explains any other fault, so it is
    /// reported in its place.
    size_misfit: Option<AnswerError>,
    lists: ModelLists,
    least_cost: Option<ClaimedCost>,
}

/// The cost that an `o` line gives.
#[derive(Clone, Copy)]
struct ClaimedCost {
    cost: u64,
    line: usize,
}

impl<'a> Printout<'a> {
    /// Reads `s`, `v` and `o` lines; the bare words and literals of minisat, glucose and z3; or a list from
    /// Python.
    pub fn read(output: &str, cnf: &'a Cnf, soft: &'a [Soft]) -> Result<Self, AnswerError> {
        let mut verdict = Verdict::in_output(output)?;
        let size_misfit = size_misfit(output, cnf);
        let lists = read_lists(output, verdict, cnf, soft)?;
        if verdict == Some(Verdict::Unsat) && lists.count() > 0 {
            return Err(AnswerError::TwoVerdicts { line: lines(output).count() });
        }
        if verdict.is_none() && lists.count() == 0 {
            let Some(last_line) = lines(output).filter(|line| !line.text.is_empty()).last() else {
                return Err(AnswerError::Empty);
            };
            // A Max-SAT solver that is out of time may print only its log.
            let ends_in_log = last_line.after('c').is_some() || last_line.after('o').is_some();
            if soft.is_empty() || !ends_in_log {
                return Err(size_misfit.unwrap_or(AnswerError::NoVerdict(excerpt(last_line.text))));
            }
            verdict = Some(Verdict::Unknown);
        }
        Ok(Self { cnf, soft, verdict, size_misfit, lists, least_cost: least_claimed_cost(output) })
    }

    /// The number of its models.
    pub fn models(&self) -> usize {
        self.lists.count()
    }

    /// The literals of one of its models, as they were printed.
    pub fn literals(&self, index: usize) -> &[Lit] {
        self.lists.get(index)
    }

    /// One of its models.
    pub fn model(&self, index: usize) -> Result<Output, AnswerError> {
        let compared = self.lists.compare(index, self.cnf).map_err(|fault| self.explain(fault))?;
        let misfit = self.size_misfit.clone().or(compared.misfit);
        Ok(Output { answer: Answer::Sat(compared.model), optimum: None, misfit })
    }

    /// Its verdict, with its last model, or with its first model if that is cheaper.
    pub fn best(&self) -> Result<Output, AnswerError> {
        let mut best = match self.verdict {
            Some(Verdict::Unsat) => return self.without_model(Answer::Unsat),
            // A solver that is stopped may still give the best model that it has.
            Some(Verdict::Unknown) => match self.last_model() {
                Some(Ok(output)) if output.misfit.is_none() => output,
                _ => return self.without_model(Answer::Unknown),
            },
            Some(Verdict::Sat | Verdict::Optimum) | None => match self.last_model() {
                Some(output) => output?,
                None => self.empty_model()?,
            },
        };
        if self.soft.is_empty() {
            return Ok(best);
        }
        if self.models() > 1 {
            let first = self.model(0)?;
            if self.cost_of(&first) < self.cost_of(&best) {
                best = first;
            }
        }
        if self.verdict == Some(Verdict::Optimum) && best.misfit.is_none() {
            best.optimum = Some(self.confirmed_cost_of(&best)?);
        }
        Ok(best)
    }

    fn last_model(&self) -> Option<Result<Output, AnswerError>> {
        let last = self.models().checked_sub(1)?;
        Some(self.model(last))
    }

    /// The model that gives no variable a value. Only a formula without clauses may be answered so.
    fn empty_model(&self) -> Result<Output, AnswerError> {
        if self.cnf.clause_count() > 0 {
            return Err(self.explain(AnswerError::NoModel));
        }
        Ok(Answer::Sat(Model::new(self.cnf.variables(), [])).into())
    }

    /// An answer that has no model, unless the solver read another formula.
    fn without_model(&self, answer: Answer) -> Result<Output, AnswerError> {
        match &self.size_misfit {
            Some(misfit) => Err(misfit.clone()),
            None => Ok(answer.into()),
        }
    }

    /// The error to report for a fault: the fault itself, unless the solver read another formula.
    fn explain(&self, fault: AnswerError) -> AnswerError {
        self.size_misfit.clone().unwrap_or(fault)
    }

    /// The weight of the soft clauses that an output's model makes false.
    fn cost_of(&self, output: &Output) -> u64 {
        let Some(model) = output.answer.model() else {
            return 0;
        };
        let falsified = self.soft.iter().filter(|soft| !model.holds(soft.lit));
        falsified.map(|soft| u64::from(soft.weight)).sum()
    }

    /// The cost of an optimal model. It is an error if the solver gives another cost.
    fn confirmed_cost_of(&self, output: &Output) -> Result<u64, AnswerError> {
        let actual = self.cost_of(output);
        if let Some(ClaimedCost { cost, line }) = self.least_cost
            && cost != actual
        {
            return Err(AnswerError::OtherCost { line, claimed: cost, actual });
        }
        Ok(actual)
    }
}

/// Reads the models in whichever form the solver prints them.
fn read_lists(
    output: &str,
    verdict: Option<Verdict>,
    cnf: &Cnf,
    soft: &[Soft],
) -> Result<ModelLists, AnswerError> {
    let has_value_lines = lines_after('v', output).next().is_some();
    if !has_value_lines {
        return match verdict {
            Some(Verdict::Sat | Verdict::Optimum) | None => ModelLists::from_bare_lines(output),
            Some(Verdict::Unsat | Verdict::Unknown) => Ok(ModelLists::default()),
        };
    }
    let is_bits = |text: &str| text.bytes().all(|byte| byte == b'0' || byte == b'1');
    if !soft.is_empty() && lines_after('v', output).all(|line| is_bits(line.text)) {
        Ok(ModelLists::from_bit_lines(output, cnf.variables()))
    } else {
        ModelLists::from_value_lines(output)
    }
}

/// The least cost in the `o` lines, with the first line that gives it.
fn least_claimed_cost(output: &str) -> Option<ClaimedCost> {
    let claims = lines_after('o', output).filter_map(|line| {
        let cost = line.text.parse().ok()?;
        Some(ClaimedCost { cost, line: line.number })
    });
    claims.min_by_key(|claim| claim.cost)
}
