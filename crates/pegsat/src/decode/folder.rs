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
    pub(super) fn folder(&self, folder: &Path) -> Result<Answer, Error> {
        if self.output.as_ref().is_some_and(|output| !output.is_piped()) {
            return Err(Error::input("a folder of cubes holds its own answers: give no OUTPUT"));
        } else if self.refutation.is_some() {
            return Err(Error::input("a folder of cubes holds its own refutations: --proof DIR checks them"));
        }
        let (started, mut notes) = (Stopwatch::start(), Vec::new());
        let Gathered { file, answer, missing } = cubes::gather(folder)?;
        let given = self.plan.as_ref().map(|plan| read_plan(plan, &file.problem, &mut notes)).transpose()?;
        // The proofs are checked below, or else the whole fails.
        let is_proved = self.proof.is_some() && answer == pegsat_cnf::Answer::Unsat;
        let mut outcome = pegsat_planner::decode(&file, &answer.into(), is_proved)?;
        if !missing.is_empty() {
            outcome.verdict = Verdict::Unknown(UnknownReason::Missing(missing.len()));
        }
        if let Some(target) = &self.proof {
            let mut proof = ProofFolder::begin(target, &file.problem, None)?;
            if is_proved {
                let stop = || self.stop.load(Ordering::Relaxed);
                let certified = cubes::certify(folder, &file.problem, &proof.scratch(), &stop);
                let certified = certified.map_err(|error| Error::from(error).or_interrupted(&self.stop))?;
                outcome = Outcome { stats: outcome.stats.take(), ..certified };
            }
            if let Some(plan) = given.filter(|_| is_proved) {
                if outcome.lower_bound.is_none_or(|bound| plan.cost(file.problem.variant) < bound) {
                    return Err(Error::input(
                        "the plan is one that the cubes refute, which is a bug in pegsat",
                    ));
                }
                outcome.verdict = Verdict::Solved(plan);
            }
            notes.extend(proof.keep(&outcome)?);
        }
        Ok(Answer::of(
            Report { missing, ..Report::new(file.problem, Body::Outcome(outcome), started) },
            notes,
        ))
    }
}

fn read_plan(plan: &Source, problem: &Problem, notes: &mut Vec<String>) -> Result<Plan, Error> {
    let moves = moves::read_plan(&plan.text()?, problem).map_err(|error| error.in_file(&plan.to_string()))?;
    notes.extend(moves.assumed);
    Plan::replay(problem, &moves.jumps).map_err(|error| plan.fault(error))
}
