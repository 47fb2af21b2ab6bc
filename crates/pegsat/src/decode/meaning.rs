//! What a solver's output for a CNF or WCNF file means.

use pegsat_cnf::{Answer, Counts, Effort, Output, Printout};
use pegsat_encode::file::FormulaFile;
use pegsat_planner::{Outcome, SolveError};

/// The outcome of an output that comes with no proof. The effort is read from the solver's `log`.
pub(super) fn outcome_of_output(
    file: &FormulaFile,
    output: &Output,
    log: &str,
) -> Result<Outcome, SolveError> {
    let is_proved = false;
    Ok(with_effort(pegsat_planner::decode(file, output, is_proved)?, log))
}

/// The outcome of a formula whose refutation has been checked. The effort is read from the solver's `log`.
pub(super) fn outcome_of_refutation(file: &FormulaFile, log: &str) -> Result<Outcome, SolveError> {
    let is_proved = true;
    Ok(with_effort(pegsat_planner::decode(file, &Answer::Unsat.into(), is_proved)?, log))
}

fn with_effort(outcome: Outcome, log: &str) -> Outcome {
    let effort = Effort { counts: Counts::read(log), ..Effort::default() };
    Outcome { effort, ..outcome }
}

/// What the user should know of a solver's printout, and of the one answer in it that is `shown`.
pub(super) fn notes_on(printout: &Printout<'_>, shown: &Output) -> Vec<String> {
    let mut notes = Vec::new();
    let models = printout.models();
    if models > 1 {
        notes.push(format!(
            "the output has {models} models, and this is one of them: `decode --all` gives each"
        ));
    }
    if shown.misfit.is_some() {
        notes.push(
            "the model does not have just this formula's variables, but its jumps are a plan".to_owned(),
        );
    }
    notes
}
