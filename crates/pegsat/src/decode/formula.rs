//! A CNF or WCNF file, with a solver's output, its refutation, or both.

use pegsat_cnf::{Answer, AnswerError, Output, drat};
use pegsat_encode::file::FormulaFile;
use pegsat_game::{Plan, limits};
use pegsat_planner::{Outcome, SolveError, Verdict};

use super::{Decoder, outcome, partial, several};
use crate::{Error, Source};

impl Decoder {
    /// What the solver's output and its refutation come to.
    pub(super) fn clauses(&self, file: &FormulaFile, notes: &mut Vec<String>) -> Result<Outcome, Error> {
        if let Some(refutation) = &self.refutation {
            if !file.soft.is_empty() {
                return Err(Error::of("--refutation", "it is for CNF"));
            } else if self.output.as_ref().is_none_or(Source::is_piped) {
                // A whole refutation needs no output. One that is not may still be being written by the solver in a pipe.
                let can_wait = refutation.path().is_some_and(|path| path.is_file() || !path.exists());
                match self.refute(file, refutation, notes) {
                    Err(_) if can_wait && self.output.is_some() => {}
                    refuted => return Ok(outcome(file, &refuted?, "", true)?),
                }
            }
        }
        let printed = self.printed()?;
        let log = printed.output(Output::most_bytes(&file.formula.cnf))?;
        let mut output = match file.printout(&log) {
            Ok((printout, output)) => {
                notes.extend(several(printout.models()).into_iter().chain(partial(&output)));
                output
            }
            Err(AnswerError::Empty) if self.refutation.is_some() => Answer::Unknown.into(),
            Err(error) => return Err(printed.fault(error)),
        };
        match &self.refutation {
            Some(refutation) if output.answer.model().is_none() => {
                output = self.refute(file, refutation, notes)?;
            }
            Some(_) => notes.push("there is a model, so the refutation is not read".to_owned()),
            None => {}
        }
        Ok(outcome(file, &output, &log, self.refutation.is_some())?)
    }

    fn refute(
        &self,
        file: &FormulaFile,
        refutation: &Source,
        notes: &mut Vec<String>,
    ) -> Result<Output, Error> {
        let flawed = |error| refutation.fault(format!("this does not refute {}: {error}", self.formula));
        drat::verify(&file.formula.cnf, refutation.stream()?).map_err(flawed)?;
        notes.push("every step of the refutation has been checked".to_owned());
        Ok(Answer::Unsat.into())
    }
}

/// What a solver's output comes to, and the plan of each of its models.
pub(super) fn decode_all(file: &FormulaFile, answer: &Source) -> Result<(Outcome, Vec<Plan>), Error> {
    let (log, place) = (answer.output(limits::MODEL_BYTES)?, answer.to_string());
    let (printout, best) = file.printout(&log).map_err(|error| Error::of(&place, error))?;
    let (whole, task) = (outcome(file, &best, &log, false)?, file.problem.task());
    let plan = |index: usize| -> Result<Option<Plan>, Error> {
        let output = printout.model(index).and_then(|output| file.accepted(output));
        let output = output.map_err(|error| Error::of(&place, format!("model {}: {error}", index + 1)))?;
        let jumps = output.answer.model().map(|model| file.formula.variable_map.jumps(&task, model));
        // A bag of jumps that cannot be ordered is a model, but no plan.
        let jumps = jumps.filter(|jumps| !file.formula.variable_map.is_bag() || task.accepts(jumps));
        Ok(jumps
            .map(|jumps| Plan::after_prefix(&file.problem, &jumps))
            .transpose()
            .map_err(SolveError::from)?)
    };
    let models = if matches!(whole.verdict, Verdict::Solved(_)) { printout.models() } else { 0 };
    Ok((whole, (0..models).map(plan).filter_map(Result::transpose).collect::<Result<_, _>>()?))
}
