//! The effort that goes into each horizon: each cost that a SAT prover tries.

use std::ops::Range;
use std::sync::Arc;

use pegsat_cnf::{Answer, Effort, Tally};
use pegsat_game::{Problem, cost};

/// Whether some plan costs at most a horizon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum HorizonVerdict {
    Sat,
    Unsat,
    Unknown,
}

impl HorizonVerdict {
    /// Its name in the JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Unknown => "unknown",
        }
    }

    fn of(answer: &Answer) -> Self {
        match answer {
            Answer::Sat(_) => Self::Sat,
            Answer::Unsat => Self::Unsat,
            Answer::Unknown => Self::Unknown,
        }
    }
}

/// A horizon that was tried.
#[derive(Clone, Debug)]
pub struct HorizonStats {
    /// The cost [as users know it](cost::figure), or the value of `--horizon` if that names the one formula.
    pub horizon: usize,
    /// What is known of it at the end.
    pub verdict: HorizonVerdict,
    /// What its formulas and solvers took.
    pub effort: Effort,
}

/// The horizons of one question, in the order in which they were begun.
#[derive(Default)]
pub(super) struct Horizons {
    tried: Vec<Tried>,
}

struct Tried {
    cost: usize,
    /// The answer, if the horizon is just one formula. Any other's verdict follows from the plan and the bound.
    answer: Option<HorizonVerdict>,
    tally: Arc<Tally>,
}

impl Horizons {
    fn entry(&mut self, cost: usize) -> &mut Tried {
        let place = self.tried.iter().position(|tried| tried.cost == cost).unwrap_or(self.tried.len());
        if place == self.tried.len() {
            self.tried.push(Tried { cost, answer: None, tally: Arc::default() });
        }
        &mut self.tried[place]
    }

    /// What adds up the effort on a horizon.
    pub(super) fn tally(&mut self, cost: usize) -> Arc<Tally> {
        Arc::clone(&self.entry(cost).tally)
    }

    /// Records the answer to a horizon that is just one formula.
    pub(super) fn answer(&mut self, cost: usize, answer: &Answer) {
        self.entry(cost).answer = Some(HorizonVerdict::of(answer));
    }

    /// The figures so far, while these costs are open.
    pub(super) fn stats(&self, problem: &Problem, open: &Range<usize>) -> Vec<HorizonStats> {
        let stats = |tried: &Tried| {
            let known = if tried.cost < open.start {
                HorizonVerdict::Unsat
            } else if tried.cost >= open.end {
                HorizonVerdict::Sat
            } else {
                HorizonVerdict::Unknown
            };
            HorizonStats {
                horizon: cost::figure(problem, tried.cost),
                verdict: tried.answer.unwrap_or(known),
                effort: tried.tally.effort(),
            }
        };
        self.tried.iter().map(stats).collect()
    }
}
