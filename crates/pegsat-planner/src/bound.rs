//! Lower bounds. None can be made without its evidence.

use std::ops::RangeInclusive;

use pegsat_encode::FinishList;
use pegsat_game::{Problem, Regions, Task, cost};

use crate::{CaseProof, CubeProof, Logged, Reason};

/// That no plan has any of some costs.
#[derive(Clone, Debug)]
pub struct Bound {
    costs: RangeInclusive<usize>,
    evidence: Evidence,
}

/// Why that is so.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant)]
pub enum Evidence {
    /// The task of a plan with that cost is refuted.
    Refuted(Reason),
    /// The formula for a task's plans of that cost has no model. Its proofs are kept if they were asked for.
    Formula(Task, Option<Logged>),
    /// A move must begin in each of these regions.
    Regions(Regions),
    /// A plan of that cost could end only in a few positions, and each is out of reach. The proofs are kept if they were
    /// asked for.
    Finishes(Option<FinishesProof>),
}

/// The proof that a plan reaches none of the positions in which it could end.
#[derive(Clone, Debug)]
pub struct FinishesProof {
    /// The positions.
    pub list: FinishList,
    /// The proof that there is no other.
    pub no_other: Vec<CubeProof>,
    /// The refutation of each position in turn.
    pub cases: Vec<CaseProof>,
}

/// What has proved a bound or a refutation. Where several have, the last of these stands for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BoundSource {
    /// Counting, the class, pagodas or regions.
    Arithmetic,
    /// A solver, on a formula or on another model.
    Sat,
    /// An exhaustive search.
    Search,
}

impl BoundSource {
    /// Its name in the JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Arithmetic => "arithmetic",
            Self::Sat => "sat",
            Self::Search => "search",
        }
    }
}

impl Bound {
    /// No plan has just this cost.
    pub fn at(cost: usize, evidence: Evidence) -> Self {
        Self { costs: cost..=cost, evidence }
    }

    /// No plan has this cost or less.
    pub fn up_to(cost: usize, evidence: Evidence) -> Self {
        Self { costs: 0..=cost, evidence }
    }

    /// The same for all the lower costs too.
    pub fn and_below(self) -> Self {
        Self::up_to(self.cost(), self.evidence)
    }

    /// The bound that counting regions gives in Long-hop, if it gives any.
    pub fn by_regions(problem: &Problem, regions: Regions) -> Option<Self> {
        let highest = (cost::prefix_moves(problem) + regions.owed()).checked_sub(1)?;
        Some(Self::up_to(highest, Evidence::Regions(regions)))
    }

    /// Whether it rules out this cost.
    pub fn covers(&self, cost: usize) -> bool {
        self.costs.contains(&cost)
    }

    /// The highest cost that it rules out.
    pub fn cost(&self) -> usize {
        *self.costs.end()
    }

    /// What has proved it.
    pub fn source(&self) -> BoundSource {
        match &self.evidence {
            Evidence::Refuted(reason) => reason.source(),
            Evidence::Formula(..) | Evidence::Finishes(_) => BoundSource::Sat,
            Evidence::Regions(_) => BoundSource::Arithmetic,
        }
    }

    /// Its evidence.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }
}
