//! The prover for `--encoder`: the user's formula for each number of jumps that a plan can have, the cheapest first.

use pegsat_encode::encoder::EncoderError;
use pegsat_game::{JumpId, Plan, Problem, Variant};
use pegsat_io::Program;

use super::one_formula;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Conclusion, Context};
use crate::{Bound, Evidence, Finding, PlanSource, Reason, Settings, SolveError, UnknownReason, formulation};

pub(crate) struct OwnEncoder {
    encoder: Program,
    /// The horizons that are left, as `--horizon` would give them, the next one last.
    horizons: Vec<usize>,
}

impl OwnEncoder {
    pub(crate) fn new(encoder: &Program, problem: &Problem, settings: &Settings) -> Self {
        let counted_prefix = if problem.variant == Variant::Standard { 0 } else { problem.prefix.len() };
        let mut horizons: Vec<usize> = match settings.horizon {
            Some(horizon) => vec![horizon],
            None => problem
                .task()
                .jump_range()
                .into_iter()
                .flatten()
                .map(|jumps| counted_prefix + jumps)
                .collect(),
        };
        // The fewest pegs come from the most jumps. In every other variant the fewest jumps go first.
        if problem.variant != Variant::FewestPegs {
            horizons.reverse();
        }
        Self { encoder: encoder.clone(), horizons }
    }

    /// Blames the encoder if a model's jumps are not a plan of the length that it was asked for.
    fn check_plan(&self, problem: &Problem, jumps: &[JumpId], wanted: usize) -> Result<(), SolveError> {
        let fault = if jumps.len() != wanted {
            format!("its `c jump` comments make {} jumps true, not {wanted}", jumps.len())
        } else if let Err(error) = Plan::after_prefix(problem, jumps) {
            error.to_string()
        } else {
            return Ok(());
        };
        let cause = format!("a model of its formula is no plan: {fault}; try `pegsat test-encoder`");
        Err(EncoderError::of(&self.encoder, cause).into())
    }
}

/// The cost of a plan with so many jumps.
fn cost_at(problem: &Problem, jumps: usize) -> usize {
    if problem.variant == Variant::FewestPegs { problem.start.count().saturating_sub(jumps) } else { jumps }
}

impl Worker<Context> for OwnEncoder {
    const NAME: &'static str = "encoder";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let Context { problem, settings, .. } = context;
        let Some(horizon) = self.horizons.pop() else {
            // The numbers of pegs left no horizon to begin with.
            slice.reports.push(Conclusion::Unsolvable(Reason::Count, None));
            return Ok(Status::Done);
        };
        let request =
            formulation::request(problem, &Settings { horizon: Some(horizon), ..settings.clone() })?;
        let run_encoder = || request.file(problem, &self.encoder, false, &|| !context.is_stopped());
        let Some(file) = context.timed_as_encoding(run_encoder)? else {
            return Ok(Status::Done);
        };
        let (finding, stats) = one_formula::solve(&file, context)?;
        if let Finding::Found(jumps) = &finding {
            self.check_plan(problem, jumps, request.horizon)?;
        }
        let is_unsat = matches!(finding, Finding::Open(UnknownReason::Incomplete(_)));
        if !is_unsat || settings.horizon.is_some() {
            slice.reports.push(Conclusion::of(finding, PlanSource::Sat, Some(stats)));
            return Ok(Status::Done);
        }
        if self.horizons.is_empty() {
            slice.reports.push(Conclusion::Unsolvable(Reason::Exhausted, Some(stats)));
            return Ok(Status::Done);
        }
        if problem.variant != Variant::Standard {
            // The cheaper costs have been refuted before, or no number of jumps has them.
            let bound = Bound::up_to(cost_at(problem, horizon), Evidence::Formula(request.task, None));
            slice.reports.push(Conclusion::Bound(bound, Some(stats)));
        }
        Ok(Status::Running)
    }
}
