//! One problem, put to an encoder and to exhaustive search.

use std::sync::Arc;
use std::time::Duration;

use pegsat_cnf::{Answer, Lit, Monitor};
use pegsat_encode::encoder::{EncoderError, Request};
use pegsat_game::{JumpId, Plan, PlanError, Problem};
use pegsat_io::{Program, Stopwatch};
use pegsat_oracle as oracle;
use pegsat_solvers::{Backend, Run};

use crate::{Error, Planner};

/// The most models of one formula that are replayed.
const MOST_MODELS: u64 = 30;

/// An encoder under test.
pub(super) struct Trial<'a> {
    pub(super) encoder: &'a Program,
    /// The time for each problem.
    pub(super) timeout: Duration,
    pub(super) planner: &'a Planner,
}

/// What an encoder has got wrong.
pub(super) enum Mistake {
    /// The formula has no model, but this is a plan.
    LostPlan(Vec<JumpId>),
    /// A model plays these jumps, which have this fault.
    IllegalPlan {
        jumps: Vec<JumpId>,
        fault: String,
    },
    Crash(EncoderError),
}

impl Mistake {
    /// The plan that was lost or let in. A crash has none.
    pub(super) fn jumps(&self) -> &[JumpId] {
        match self {
            Self::LostPlan(jumps) | Self::IllegalPlan { jumps, .. } => jumps,
            Self::Crash(_) => &[],
        }
    }
}

/// A problem, and the encoder's mistake on it.
pub(super) struct Counterexample {
    pub(super) request: Request,
    pub(super) mistake: Mistake,
}

/// The time for one problem.
struct Deadline<'a> {
    started: Stopwatch,
    timeout: Duration,
    planner: &'a Planner,
}

impl Deadline<'_> {
    /// The error for `what`, which was interrupted or has passed the deadline.
    fn undecided(&self, what: &str, request: &Request) -> Error {
        if self.planner.is_interrupted() {
            return Error::interrupted();
        }
        let seconds = self.timeout.as_secs_f64();
        Error::undecided(format!("the time ran out: {what} took over {seconds} s on {}", request.json()))
    }
}

impl Monitor for Deadline<'_> {
    fn proceed(&self, _conflicts: u64) -> bool {
        !self.planner.is_interrupted() && self.started.elapsed() < self.timeout
    }
}

impl Trial<'_> {
    /// The encoder's mistake on a problem, if it makes one.
    pub(super) fn judge(&self, request: &Request) -> Result<Option<Mistake>, Error> {
        let deadline = Deadline { started: Stopwatch::start(), timeout: self.timeout, planner: self.planner };
        let task = &request.task;
        let mut formula = match request.put_to(self.encoder, false, &|| deadline.proceed(0)) {
            Ok(Some(formula)) => formula,
            Ok(None) => return Err(deadline.undecided("the encoder", request)),
            Err(error) => return Ok(Some(Mistake::Crash(error))),
        };
        let jump_lits: Vec<Lit> = formula.variable_map.jump_lits().flatten().map(|&(_, lit)| lit).collect();
        for models_seen in 0..MOST_MODELS {
            let run = Run::unlimited(models_seen, &deadline);
            let model = match Backend::Batsat.solve(&formula.cnf, run)? {
                Answer::Sat(model) => model,
                Answer::Unsat if models_seen == 0 => {
                    return Ok(oracle::plan_of(task, request.horizon).map(Mistake::LostPlan));
                }
                Answer::Unsat => break,
                Answer::Unknown => return Err(deadline.undecided("solving its formula", request)),
            };
            let jumps = formula.variable_map.jumps(task, &model);
            if let Some(fault) = fault_in(&jumps, request, &jump_lits) {
                return Ok(Some(Mistake::IllegalPlan { jumps, fault }));
            }
            // The next model must differ from this one in some jump.
            formula.cnf.add(jump_lits.iter().map(|&lit| lit.equals(!model.holds(lit))));
        }
        Ok(None)
    }
}

/// Why a model's jumps are no plan for a request. `jump_lits` are the literals of the encoder's `c jump` comments.
fn fault_in(jumps: &[JumpId], request: &Request, jump_lits: &[Lit]) -> Option<String> {
    let Request { task, horizon } = request;
    let problem = Problem::new(Arc::clone(&task.board), task.start.clone(), task.goal.clone());
    let replay_error = Plan::after_prefix(&problem, jumps).err();
    // A wrong number of jumps says more than a missed goal, and less than an illegal jump.
    let has_illegal_jump = matches!(replay_error, Some(PlanError::Illegal { .. }));
    if has_illegal_jump || jumps.len() == *horizon {
        replay_error.map(|error| error.to_string())
    } else if jump_lits.is_empty() && !task.board.jumps().is_empty() {
        Some("it has printed no `c jump` comment".to_owned())
    } else {
        Some(format!("the horizon asks for exactly {horizon}"))
    }
}
