//! How solvers print their answers.

mod models;

use self::models::Lists;
use crate::dimacs::excerpt;
use crate::wcnf::Soft;
use crate::{Answer, AnswerError, Cnf, Lit, Model};

/// After these, the logs of minisat and glucose, of cryptominisat and of sat4j give the number of variables.
const VARIABLES: [&str; 3] = ["Number of variables:", "header says num vars:", "declared #vars"];

/// One answer in what a solver has printed. An UNSAT and an optimum are only its word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// Its answer for the hard clauses.
    pub answer: Answer,
    /// The least that a model pays for the soft ones, if the solver says that none pays less.
    pub optimum: Option<u64>,
    /// Why its model is not one of just this formula, if it is not. Any other model has been checked.
    pub misfit: Option<AnswerError>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Sat,
    Optimum,
    Unsat,
    Unknown,
}

impl From<Answer> for Output {
    fn from(answer: Answer) -> Self {
        Self { answer, optimum: None, misfit: None }
    }
}

impl Output {
    /// The most bytes that are read for a formula: its model, and a very long log.
    pub fn most_bytes(cnf: &Cnf) -> u64 {
        (64 << 20) + 16 * cnf.variables() as u64
    }

    /// The best answer in a solver's output, which must fit the formula.
    pub fn parse(output: &str, cnf: &Cnf, soft: &[Soft]) -> Result<Self, AnswerError> {
        let mut output = Printout::read(output, cnf, soft)?.best()?;
        output.misfit.take().map_or(Ok(output), Err)
    }
}

/// All that a solver has printed for a formula.
pub struct Printout<'a> {
    cnf: &'a Cnf,
    soft: &'a [Soft],
    verdict: Option<Verdict>,
    /// Where the log speaks of another formula.
    misfit: Option<AnswerError>,
    lists: Lists,
    /// The least cost that it gives, and that one's line.
    cost: Option<(u64, usize)>,
}

impl<'a> Printout<'a> {
    /// Reads `s`, `v` and `o` lines; the bare words and literals of minisat, glucose and z3; or a list from Python.
    pub fn read(output: &str, cnf: &'a Cnf, soft: &'a [Soft]) -> Result<Self, AnswerError> {
        let lines = || (1..).zip(output.lines().map(|text| text.trim_start_matches('\u{feff}').trim()));
        let (verdict, misfit) = verdict(lines(), cnf)?;
        let marked = || lines().filter_map(|(line, text)| Some((line, after(text, 'v')?)));
        let mut lists = Lists::default();
        if !soft.is_empty() && marked().all(|(_, text)| text.bytes().all(|digit| b"01".contains(&digit))) {
            marked().for_each(|(line, digits)| lists.read_digits(digits, line, cnf.variables()));
        } else {
            marked().try_for_each(|(line, lits)| lists.read(lits, line))?;
        }
        if marked().next().is_none() && matches!(verdict, None | Some(Verdict::Sat | Verdict::Optimum)) {
            let is_bare = |text: &str| {
                text.bytes().all(|byte| b"-0123456789, \t[]".contains(&byte))
                    && text.bytes().any(|byte| byte.is_ascii_digit() || byte == b']')
            };
            let bare = || lines().filter(|(_, text)| is_bare(text));
            // A number before the verdict is part of a log, unless there is none after it.
            let said = lines().find(|(_, text)| verdict_in(text).is_some()).map_or(0, |(line, _)| line);
            let first = if bare().any(|(line, _)| line > said) { said } else { 0 };
            bare().filter(|&(line, _)| line > first).try_for_each(|(line, lits)| lists.read(lits, line))?;
        }
        let last = lines().map(|(_, text)| text).filter(|text| !text.is_empty()).last();
        let verdict = match (verdict, lists.count(), last) {
            (Some(Verdict::Unsat), 1.., _) => return Err(AnswerError::TwoVerdicts(lines().count())),
            (None, 0, None) => return Err(AnswerError::Empty),
            // A Max-SAT solver that is out of time may print only its log.
            (None, 0, Some(last)) if !soft.is_empty() && after(last, 'c').or(after(last, 'o')).is_some() => {
                Some(Verdict::Unknown)
            }
            (None, 0, Some(last)) => return Err(misfit.unwrap_or(AnswerError::NoVerdict(excerpt(last)))),
            _ => verdict,
        };
        let cost = lines().filter_map(|(line, text)| Some((after(text, 'o')?.parse().ok()?, line))).min();
        Ok(Self { cnf, soft, verdict, misfit, lists, cost })
    }

    /// The number of its models.
    pub fn models(&self) -> usize {
        self.lists.count()
    }

    /// The literals of one of its models, as they were printed.
    pub fn literals(&self, index: usize) -> &[Lit] {
        self.lists.get(index)
    }

    /// Its verdict, with its last model, or with its first if that is cheaper.
    pub fn best(&self) -> Result<Output, AnswerError> {
        let last = self.models().checked_sub(1).map(|last| self.model(last));
        let mut best = match (self.verdict, last) {
            // A solver that is stopped may still give the best model that it has.
            (Some(Verdict::Unknown), Some(Ok(whole @ Output { misfit: None, .. }))) => whole,
            (Some(Verdict::Unknown), _) => {
                return self.misfit.clone().map_or(Ok(Answer::Unknown.into()), Err);
            }
            (Some(Verdict::Unsat), _) => return self.misfit.clone().map_or(Ok(Answer::Unsat.into()), Err),
            (_, Some(last)) => last?,
            (_, None) if self.cnf.clause_count() == 0 => {
                Answer::Sat(Model::new(self.cnf.variables(), [])).into()
            }
            (_, None) => return Err(self.misfit.clone().unwrap_or(AnswerError::NoModel)),
        };
        if self.models() > 1 && !self.soft.is_empty() {
            best = std::cmp::min_by_key(best, self.model(0)?, |output| self.cost_of(output));
        }
        if self.verdict == Some(Verdict::Optimum) && !self.soft.is_empty() && best.misfit.is_none() {
            let cost = self.cost_of(&best);
            match self.cost {
                Some((said, line)) if said != cost => return Err(AnswerError::OtherCost(line, said, cost)),
                _ => best.optimum = Some(cost),
            }
        }
        Ok(best)
    }

    /// One of its models.
    pub fn model(&self, index: usize) -> Result<Output, AnswerError> {
        let (model, misfit) =
            self.lists.model(index, self.cnf).map_err(|fault| self.misfit.clone().unwrap_or(fault))?;
        Ok(Output { misfit: self.misfit.clone().or(misfit), ..Answer::Sat(model).into() })
    }

    fn cost_of(&self, output: &Output) -> u64 {
        let is_paid = |soft: &&Soft| output.answer.model().is_some_and(|model| !model.holds(soft.lit));
        self.soft.iter().filter(is_paid).map(|soft| u64::from(soft.weight)).sum()
    }
}

/// The rest of a line whose first word is this letter.
fn after(line: &str, letter: char) -> Option<&str> {
    line.strip_prefix(letter).filter(|rest| rest.starts_with([' ', '\t'])).map(str::trim)
}

/// The verdict, if all agree; and the first place where the log does not fit the formula. An UNSAT has no
/// other trace of what it refutes.
fn verdict<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    cnf: &Cnf,
) -> Result<(Option<Verdict>, Option<AnswerError>), AnswerError> {
    let (mut verdict, mut misfit, mut models) = (None, None, 0);
    // Some solvers count only up to the highest variable in a clause.
    let highest =
        std::cell::LazyCell::new(|| cnf.clauses().flatten().map(|lit| lit.number()).max().unwrap_or(0));
    for (line, text) in lines {
        models += usize::from(after(text, 'v').is_some());
        if let Some(said) = verdict_in(text) {
            verdict = match (verdict, said) {
                (None | Some(Verdict::Unknown), _) | (Some(Verdict::Sat), Verdict::Optimum) => Some(said),
                // An enumerator says so once it has no more models.
                (Some(Verdict::Sat), Verdict::Unsat) if models > 0 => verdict,
                (Some(earlier), _) if earlier == said => verdict,
                _ => return Err(AnswerError::TwoVerdicts(line)),
            };
        } else if let Some((variables, clauses)) = header_in(text)
            && (variables, clauses) != (cnf.variables(), cnf.clause_count())
        {
            misfit.get_or_insert(AnswerError::OtherHeader(line, variables, clauses));
        } else if let Some(variables) = variables_in(text)
            && variables != cnf.variables()
            && variables != *highest
        {
            misfit.get_or_insert(AnswerError::OtherSize(line, variables));
        }
    }
    Ok((verdict, misfit))
}

fn verdict_in(line: &str) -> Option<Verdict> {
    match after(line, 's').unwrap_or(line) {
        "SATISFIABLE" | "SAT" | "sat" => Some(Verdict::Sat),
        "OPTIMUM FOUND" => Some(Verdict::Optimum),
        "UNSATISFIABLE" | "UNSAT" | "unsat" => Some(Verdict::Unsat),
        "UNKNOWN" | "unknown" | "INDETERMINATE" | "INDET" | "timeout" | "c UNKNOWN" => Some(Verdict::Unknown),
        _ => None,
    }
}

fn header_in(line: &str) -> Option<(usize, usize)> {
    let (_, rest) = line.split_once("p cnf ")?;
    let mut numbers = rest.split([' ', '\'']).map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}

fn variables_in(line: &str) -> Option<usize> {
    let (_, rest) = VARIABLES.iter().find_map(|label| line.split_once(label))?;
    rest.split_ascii_whitespace().next()?.parse().ok()
}
