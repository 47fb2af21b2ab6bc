//! The outcome that an answer to one formula gives.

use pegsat_cnf::{Answer, Output};
use pegsat_encode::encoder;
use pegsat_encode::file::{FormulaFile, Kind};
use pegsat_game::Pruning;

use crate::{CaseProof, Finding, FormulaStats, Outcome, Reason, SolveError, UnknownReason, second_opinion};

/// What a solver's output for a formula means. An UNSAT gets a second opinion, unless it is `proved` and
/// the encoding is ours.
pub fn decode(file: &FormulaFile, output: &Output, proved: bool) -> Result<Outcome, SolveError> {
    let mut outcome = finding(file, &output.answer).into_outcome(&file.problem)?;
    outcome.stats = Some(FormulaStats::new(&file.encoding, None, &file.formula.cnf));
    if let Some(cost) = output.optimum.filter(|_| file.intact) {
        outcome.lower_bound = Some(cost as usize);
    }
    if proved && file.encoding != encoder::NAME && output.answer == Answer::Unsat {
        return Ok(Outcome {
            checked: second_opinion::has_claim(&file.problem, &outcome).then_some(true),
            ..outcome
        });
    }
    second_opinion::confirm(&file.problem, outcome)
}

/// What an answer to a file's formula says of its problem, if the answer is taken at its word.
pub(crate) fn finding(file: &FormulaFile, answer: &Answer) -> Finding {
    let FormulaFile { problem, formula, .. } = file;
    let task = problem.task();
    match (answer, formula.unsatisfiable()) {
        (Answer::Sat(model), _) => {
            let jumps = formula.variable_map.jumps(&task, model);
            let is_unordered = formula.variable_map.is_bag() && !task.accepts(&jumps);
            if is_unordered { Finding::Open(UnknownReason::Unordered) } else { Finding::Found(jumps) }
        }
        (Answer::Unsat, Some(refuted)) => {
            let case = CaseProof::by_formula(&task, Pruning::none(&problem.board), refuted, None);
            Finding::Refuted(Reason::Cases([case].into()))
        }
        (Answer::Unsat, None) if file.part.is_some() => Finding::Open(UnknownReason::OnePart),
        (Answer::Unsat, None) if !file.intact => Finding::Open(UnknownReason::Edited),
        (Answer::Unsat, None) if file.kind() == Kind::Incremental => {
            Finding::Open(UnknownReason::CostsAbove(file.horizon))
        }
        (Answer::Unsat, None) => Finding::Open(UnknownReason::Incomplete(file.horizon)),
        (Answer::Unknown, _) => Finding::Open(UnknownReason::GaveUp),
    }
}
