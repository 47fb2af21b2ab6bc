//! One formula for an outside solver, and the outcome that its answer gives.

use pegsat_encode::file::FormulaFile;
use pegsat_game::{Problem, Pruning};
use pegsat_sat::Answer;

use crate::outcome::{Decision, Finding};
use crate::{CaseProof, Doubt, Effort, Outcome, Reason, Settings, SolveError, analysis};

/// The formula for a problem, and the reason that it has no model if arithmetic already shows that.
pub fn encode(problem: &Problem, settings: &Settings) -> Result<(FormulaFile, Option<Reason>), SolveError> {
    settings.check(problem)?;
    let whole = problem.task();
    let unpruned = Pruning::none(&problem.board);
    settings.recipe(&whole, unpruned.clone()).check_size()?;
    let (task, mut reason) = match analysis::narrow(&whole) {
        Ok(narrowed) if !settings.plain => (narrowed, None),
        narrowed => (whole, narrowed.err()),
    };
    let mut pruning = settings.pruning(&task);
    // A refuting pagoda would leave no jump, and a formula that says nothing of the game.
    if pruning.refutes() {
        reason = reason.or(Some(analysis::by_pagoda(&task, std::mem::replace(&mut pruning, unpruned))));
    }
    let recipe = settings.recipe(&task, pruning);
    let formula = recipe.build(&task)?;
    Ok((
        FormulaFile {
            problem: problem.clone(),
            encoding: recipe.encoding.name.to_owned(),
            horizon: recipe.horizon,
            formula,
            intact: true,
        },
        reason,
    ))
}

/// What a solver's answer to a formula means. Any model must have been checked against the clauses.
pub fn decode(file: &FormulaFile, answer: &Answer) -> Result<Outcome, SolveError> {
    let FormulaFile { problem, formula, .. } = file;
    let finding = match (answer, formula.unsatisfiable()) {
        (Answer::Sat(model), _) => Finding::Found(formula.reading.jumps(model)),
        (Answer::Unsat, Some(refuted)) => Finding::Refuted(Reason::Cases(vec![CaseProof {
            task: problem.task(),
            pruning: Pruning::none(&problem.board),
            formula: Some(refuted),
        }])),
        (Answer::Unsat, None) => Finding::Open(if file.intact { Doubt::Incomplete } else { Doubt::Edited }),
        (Answer::Unknown, _) => Finding::Open(Doubt::GaveUp),
    };
    Decision { finding, effort: Some(Effort::new(&file.encoding, None, formula)) }.into_outcome(problem)
}
