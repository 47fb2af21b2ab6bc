//! The prover for `--encoder`: the user's formula for each number of jumps that a plan can have, the cheapest first.

use pegsat_encode::encoder::EncoderError;
use pegsat_game::{Plan, Problem, Variant};
use pegsat_io::Program;

use super::one_formula;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proof};
use crate::{Bound, Evidence, Finding, PlanSource, Reason, Settings, SolveError, UnknownReason};

pub(crate) struct OwnEncoder {
    encoder: Program,
    /// The horizons that are left, as `--horizon` would give them, the next one last.
    horizons: Vec<usize>,
}

impl OwnEncoder {
    pub(crate) fn new(encoder: &Program, problem: &Problem, settings: &Settings) -> Self {
        let counted = if problem.variant == Variant::Standard { 0 } else { problem.prefix.len() };
        let mut horizons: Vec<usize> = match settings.horizon {
            Some(horizon) => vec![horizon],
            None => problem.task().jump_range().into_iter().flatten().map(|jumps| counted + jumps).collect(),
        };
        if problem.variant != Variant::FewestPegs {
            horizons.reverse();
        }
        Self { encoder: encoder.clone(), horizons }
    }
}

impl Worker<Context> for OwnEncoder {
    const NAME: &'static str = "encoder";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let Context { problem, settings, .. } = context;
        let Some(horizon) = self.horizons.pop() else {
            slice.reports.push(Proof::Unsolvable(Reason::Count, None));
            return Ok(Status::Done);
        };
        let request = crate::request(problem, &Settings { horizon: Some(horizon), ..settings.clone() })?;
        let asked = || request.file(problem, &self.encoder, false, &|| !context.is_stopped());
        let Some(file) = context.encoding(asked)? else {
            return Ok(Status::Done);
        };
        let (mut finding, stats) = one_formula::solve(&file, context)?;
        match &finding {
            Finding::Found(jumps) => {
                let replayed = Plan::after_prefix(problem, jumps).map_err(|error| error.to_string());
                let fault = if jumps.len() == request.horizon {
                    replayed.err()
                } else {
                    Some(format!(
                        "its `c jump` comments make {} jumps true, not {}",
                        jumps.len(),
                        request.horizon
                    ))
                };
                if let Some(fault) = fault {
                    let cause =
                        format!("a model of its formula is no plan: {fault}; try `pegsat test-encoder`");
                    return Err(EncoderError::of(&self.encoder, cause).into());
                }
            }
            Finding::Open(UnknownReason::Incomplete(_)) if settings.horizon.is_none() => {
                if !self.horizons.is_empty() {
                    let pegs = problem.start.count() - horizon.min(problem.start.count());
                    let cost = if problem.variant == Variant::FewestPegs { pegs } else { horizon };
                    // The cheaper costs have been refuted before, or no number of jumps has them.
                    let bound = Bound::up_to(cost, Evidence::Formula(request.task, None));
                    let minimises = problem.variant != Variant::Standard;
                    slice.reports.extend(minimises.then_some(Proof::Bound(bound, Some(stats))));
                    return Ok(Status::Running);
                }
                finding = Finding::Refuted(Reason::Exhausted);
            }
            _ => {}
        }
        slice.reports.push(Proof::of(finding, PlanSource::Sat, Some(stats)));
        Ok(Status::Done)
    }
}
