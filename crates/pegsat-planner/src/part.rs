//! Leaving out the holes that no peg can reach, so that a problem's cost does not depend on the size of its board.

use std::sync::Arc;

use pegsat_game::{Crop, JumpId, Plan, Problem, Reduction, Task};

use crate::{CaseProof, Outcome, Reason, Settings, SolveError, Verdict, arithmetic};

/// A problem on as much of its board as matters.
pub struct Part {
    /// The problem to solve.
    pub problem: Problem,
    /// How it was cut, and the same problem under the whole board's names.
    crop: Option<(Crop, Arc<Problem>)>,
}

impl Part {
    /// A board of at most `small` holes stays whole.
    /// A formula that the user has chosen or will check is about the whole board, and so is a reason that arithmetic gives.
    pub fn of(whole: &Problem, settings: &Settings, small: usize) -> Self {
        let board = &whole.board;
        let task = whole.unplayed();
        let may_crop = task.allows(Reduction::Trim)
            && !settings.plain
            && settings.proofs.is_none()
            && settings.encoder.is_none()
            && settings.horizon.is_none();
        let is_sparse = board.size() > small && 2 * whole.start.count() < board.size();
        let crop = (may_crop && is_sparse).then(|| Crop::within_reach(&task));
        let is_worthwhile = |crop: &Crop| {
            2 * crop.task.board.size() <= board.size() && arithmetic::narrow(&whole.task()).is_ok()
        };
        let Some(crop) = crop.filter(is_worthwhile) else {
            return Self { problem: whole.clone(), crop: None };
        };
        let problem = Problem {
            prefix: crop.cropped_jumps(&whole.prefix),
            variant: whole.variant,
            ..Problem::of_task(crop.task.clone())
        };
        let named = Arc::new(Problem { board: Arc::new(crop.in_place(board)), ..problem.clone() });
        Self { problem, crop: Some((crop, named)) }
    }

    /// Some jumps of the whole board, as its own.
    pub fn cropped_jumps(&self, jumps: Vec<JumpId>) -> Vec<JumpId> {
        self.crop.as_ref().map(|(crop, _)| crop.cropped_jumps(&jumps)).unwrap_or(jumps)
    }

    /// An outcome on it, as one for a problem on the whole board. A plan is replayed there.
    pub fn whole_outcome(&self, whole: &Problem, mut outcome: Outcome) -> Result<Outcome, SolveError> {
        let Some((crop, named)) = &self.crop else { return Ok(outcome) };
        match &mut outcome.verdict {
            Verdict::Solved(plan) => {
                let jumps: Vec<JumpId> =
                    plan.jumps().iter().filter_map(|&jump| named.board.id_of(jump)).collect();
                *plan = Plan::after_prefix(whole, &crop.whole_jumps(&jumps[whole.prefix.len()..]))?;
            }
            Verdict::Unsolvable(reason) => {
                if let Reason::Cases(cases) = reason {
                    let renamed = |case: &CaseProof| CaseProof {
                        task: Task { board: Arc::clone(&named.board), ..case.task.clone() },
                        ..case.clone()
                    };
                    *cases = cases.iter().map(renamed).collect();
                }
                outcome.within = Some(Arc::clone(named));
            }
            Verdict::Unknown(_) => {}
        }
        Ok(outcome)
    }
}
