//! One problem, put to an encoder and to exhaustive search.

use std::sync::Arc;
use std::time::Duration;

use pegsat_cnf::{Answer, Lit, Monitor};
use pegsat_encode::encoder::{EncoderError, Request};
use pegsat_game::{JumpId, Plan, PlanError, Problem};
use pegsat_io::Program;
use pegsat_io::Stopwatch;
use pegsat_oracle as oracle;
use pegsat_solvers::{Backend, Run};

use crate::error::Kind;
use crate::{Error, Planner};

/// This many of a formula's models are replayed.
const MODELS: usize = 30;

pub(super) struct Trial<'a> {
    pub(super) encoder: &'a Program,
    pub(super) timeout: Duration,
    pub(super) planner: &'a Planner,
}

pub(super) enum Failure {
    /// The formula has no model, and this is a plan.
    Lost(Vec<JumpId>),
    /// A model plays these jumps, which have this fault.
    Illegal(Vec<JumpId>, String),
    Crashed(EncoderError),
}

/// The time for one problem.
struct Allowance<'a> {
    started: Stopwatch,
    timeout: Duration,
    planner: &'a Planner,
}

impl Allowance<'_> {
    /// Why `what` has not ended.
    fn undecided(&self, what: &str, request: &Request) -> Error {
        Kind::Undecided.because(if self.planner.is_interrupted() {
            "interrupted".to_owned()
        } else {
            format!(
                "the time ran out: {what} took over {} s on {}",
                self.timeout.as_secs_f64(),
                request.json()
            )
        })
    }
}

impl Monitor for Allowance<'_> {
    fn proceed(&self, _conflicts: u64) -> bool {
        !self.planner.is_interrupted() && self.started.elapsed() < self.timeout
    }
}

impl Trial<'_> {
    /// How the encoder fails on a problem, if it does.
    pub(super) fn judge(&self, request: &Request) -> Result<Option<Failure>, Error> {
        let time = Allowance { started: Stopwatch::start(), timeout: self.timeout, planner: self.planner };
        let Request { task, horizon } = request;
        let mut formula = match request.put_to(self.encoder, false, &|| time.proceed(0)) {
            Ok(formula) => formula.ok_or_else(|| time.undecided("the encoder", request))?,
            Err(error) => return Ok(Some(Failure::Crashed(error))),
        };
        let problem = Problem::new(Arc::clone(&task.board), task.start.clone(), task.goal.clone());
        let played: Vec<Lit> =
            formula.variable_map.jump_lits().flatten().map(|&(_, played)| played).collect();
        for models in 0..MODELS {
            let model = match Backend::Batsat.solve(&formula.cnf, Run::unlimited(models as u64, &time))? {
                Answer::Sat(model) => model,
                Answer::Unsat if models == 0 => return Ok(oracle::plan_of(task, *horizon).map(Failure::Lost)),
                Answer::Unsat => break,
                Answer::Unknown => return Err(time.undecided("solving its formula", request)),
            };
            let jumps = formula.variable_map.jumps(task, &model);
            let fault = match Plan::after_prefix(&problem, &jumps) {
                Err(error @ PlanError::Illegal { .. }) => Some(error.to_string()),
                _ if jumps.len() != *horizon && played.is_empty() && !task.board.jumps().is_empty() => {
                    Some("it has printed no `c jump` comment".to_owned())
                }
                _ if jumps.len() != *horizon => Some(format!("the horizon asks for exactly {horizon}")),
                replayed => replayed.err().map(|error| error.to_string()),
            };
            if let Some(fault) = fault {
                return Ok(Some(Failure::Illegal(jumps, fault)));
            }
            formula.cnf.add(played.iter().map(|&lit| lit.equals(!model.holds(lit))));
        }
        Ok(None)
    }
}
