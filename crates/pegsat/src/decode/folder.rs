//! A folder of cubes, and the proof that is made of it.

use std::path::Path;
use std::sync::atomic::Ordering;

use pegsat_formats::moves;
use pegsat_game::{Plan, Problem};
use pegsat_io::Stopwatch;
use pegsat_planner::{Outcome, UnknownReason, Verdict};
use pegsat_proof::cubes::{self, Gathered};
use pegsat_report::{Body, Report};

use super::Decoder;
use crate::keep::ProofFolder;
use crate::{Answer, Error, Source};

impl Decoder {
    /// Gathers the answers in a folder of cubes, and writes the proof if one is wanted.
    pub(super) fn decode_cubes(&self, folder: &Path) -> Result<Answer, Error> {
        if self.output.as_ref().is_some_and(|output| !output.is_piped()) {
            return Err(Error::input("a folder of cubes holds its own answers: give no OUTPUT"));
        }
        if self.refutation.is_some() {
            return Err(Error::input("a folder of cubes holds its own refutations: --proof DIR checks them"));
        }
        let started = Stopwatch::start();
        let mut notes = Vec::new();
        let Gathered { file, answer, missing } = cubes::gather(folder)?;
        let given_plan = match &self.plan {
            Some(plan) => Some(read_plan(plan, &file.problem, &mut notes)?),
            None => None,
        };
        // The cubes' proofs are checked below. If one of them is flawed, this function fails.
        let is_proved = self.proof.is_some() && answer == pegsat_cnf::Answer::Unsat;
        let mut outcome = pegsat_planner::decode(&file, &answer.into(), is_proved)?;
        if !missing.is_empty() {
            outcome.verdict = Verdict::Unknown(UnknownReason::Missing(missing.len()));
        }
        if let Some(target) = &self.proof {
            let mut proof = ProofFolder::begin(target, &file.problem)?;
            if is_proved {
                let certified = self.certify(folder, &file.problem, &proof.scratch())?;
                outcome = Outcome { stats: outcome.stats, ..certified };
                if let Some(plan) = given_plan {
                    add_plan(&mut outcome, plan, &file.problem)?;
                }
            }
            notes.extend(proof.keep(&outcome)?);
        }
        let report = Report { missing, ..Report::new(file.problem, Body::Outcome(outcome), started) };
        Ok(Answer::new(report, notes))
    }

    /// Checks the proof of each cube, and gives the outcome with its evidence in `scratch`.
    fn certify(&self, folder: &Path, problem: &Problem, scratch: &Path) -> Result<Outcome, Error> {
        let stop = || self.stop.load(Ordering::Relaxed);
        cubes::certify(folder, problem, scratch, &stop)
            .map_err(|error| Error::from(error).or_interrupted(&self.stop))
    }
}

/// Puts the user's plan beside the bound that the cubes prove.
fn add_plan(outcome: &mut Outcome, plan: Plan, problem: &Problem) -> Result<(), Error> {
    let is_ruled_out = outcome.lower_bound.is_none_or(|bound| plan.cost(problem.variant) < bound);
    if is_ruled_out {
        return Err(Error::input("the plan is one that the cubes refute, which is a bug in pegsat"));
    }
    outcome.verdict = Verdict::Solved(plan);
    Ok(())
}

/// Reads and replays the user's plan. The reader's guesses go into `notes`.
fn read_plan(plan: &Source, problem: &Problem, notes: &mut Vec<String>) -> Result<Plan, Error> {
    let moves = moves::read_plan(&plan.text()?, problem).map_err(|error| error.in_file(&plan.to_string()))?;
    notes.extend(moves.assumed);
    Plan::replay(problem, &moves.jumps).map_err(|error| plan.fault(error))
}
