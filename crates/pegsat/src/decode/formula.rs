//! A CNF, WCNF or iCNF file, with a solver's output, its refutation, or both.

use pegsat_cnf::{Answer, AnswerError, Output, drat};
use pegsat_encode::file::{FormulaFile, Kind};
use pegsat_game::{Plan, Task, limits};
use pegsat_planner::{Outcome, SolveError, Verdict};

use super::Decoder;
use super::meaning::{notes_on, outcome_of_output, outcome_of_refutation};
use crate::{Error, Source};

impl Decoder {
    /// The outcome of the solver's output and of its refutation.
    pub(super) fn decode_clauses(
        &self,
        file: &FormulaFile,
        notes: &mut Vec<String>,
    ) -> Result<Outcome, Error> {
        if let Some(refutation) = &self.refutation {
            if file.kind() != Kind::Plain {
                return Err(Error::at("--refutation", "it is for CNF"));
            }
            if self.is_refuted_without_output(file, refutation, notes)? {
                return Ok(outcome_of_refutation(file, "")?);
            }
        }
        let source = self.required_output()?;
        let log = source.solver_output(Output::most_bytes(&file.formula.cnf))?;
        let output = match file.printout(&log) {
            Ok((printout, output)) => {
                notes.extend(notes_on(&printout, &output));
                output
            }
            Err(AnswerError::Empty) if self.refutation.is_some() => Answer::Unknown.into(),
            Err(error) => return Err(source.fault(error)),
        };
        if let Some(refutation) = &self.refutation {
            if output.answer.model().is_none() {
                self.check_refutation(file, refutation, notes)?;
                return Ok(outcome_of_refutation(file, &log)?);
            }
            notes.push("there is a model, so the refutation is not read".to_owned());
        }
        Ok(outcome_of_output(file, &output, &log)?)
    }

    /// Checks the refutation first, unless the user has named an output. A whole refutation needs no output.
    /// This gives `false` if the output has to be read.
    fn is_refuted_without_output(
        &self,
        file: &FormulaFile,
        refutation: &Source,
        notes: &mut Vec<String>,
    ) -> Result<bool, Error> {
        if self.output.as_ref().is_some_and(|output| !output.is_piped()) {
            return Ok(false);
        }
        let can_be_read_again = refutation.path().is_some_and(|path| path.is_file() || !path.exists());
        match self.check_refutation(file, refutation, notes) {
            Ok(()) => Ok(true),
            // The solver at the other end of the pipe may still be writing the refutation.
            Err(_) if can_be_read_again && self.output.is_some() => Ok(false),
            Err(error) => Err(error),
        }
    }

    fn check_refutation(
        &self,
        file: &FormulaFile,
        refutation: &Source,
        notes: &mut Vec<String>,
    ) -> Result<(), Error> {
        let flawed = |error| refutation.fault(format!("this does not refute {}: {error}", self.formula));
        drat::verify(&file.formula.cnf, refutation.stream()?).map_err(flawed)?;
        notes.push("every step of the refutation has been checked".to_owned());
        Ok(())
    }
}

/// The outcome of a solver's output as a whole, and the plan of each of its models.
pub(super) fn decode_all(file: &FormulaFile, source: &Source) -> Result<(Outcome, Vec<Plan>), Error> {
    let log = source.solver_output(limits::MODEL_BYTES)?;
    let (printout, best) = file.printout(&log).map_err(|error| source.fault(error))?;
    let overall = outcome_of_output(file, &best, &log)?;
    let mut plans = Vec::new();
    if matches!(overall.verdict, Verdict::Solved(_)) {
        let task = file.problem.task();
        for index in 0..printout.models() {
            let output = printout.model(index).and_then(|output| file.accepted(output));
            let output = output.map_err(|error| source.fault(format!("model {}: {error}", index + 1)))?;
            plans.extend(plan_of(file, &task, &output)?);
        }
    }
    Ok((overall, plans))
}

/// The plan of an output's model. A bag of jumps that cannot be ordered is a model, but gives no plan.
fn plan_of(file: &FormulaFile, task: &Task, output: &Output) -> Result<Option<Plan>, SolveError> {
    let Some(model) = output.answer.model() else { return Ok(None) };
    let variable_map = &file.formula.variable_map;
    let jumps = variable_map.jumps(task, model);
    if variable_map.is_bag() && !task.accepts(&jumps) {
        return Ok(None);
    }
    Ok(Some(Plan::after_prefix(&file.problem, &jumps)?))
}
