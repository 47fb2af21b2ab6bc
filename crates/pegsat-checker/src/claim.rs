//! Checking that a claim's evidence covers it, and that each piece of that holds.

use pegsat_encode::{Encoding, Weights};
use pegsat_game::{Ends, Plan, Problem, Task, Variant, cost};
use pegsat_io::Clock;

use crate::refutations::{self, Pending};
use crate::{Case, Claim, Evidence, Flaw, Folder, Horizon, arithmetic};

/// What a valid proof has shown, beside its claim.
#[derive(Clone, Copy, Debug)]
pub struct Proved {
    /// The cost of its plan, if it has one.
    pub cost: Option<usize>,
    /// The number of refutations that were checked.
    pub refutations: usize,
}

/// Checks a claim. `plan` is asked for the folder's jumps if it has any, and they are replayed. Each refutation
/// is also written to `lrat`, if that is given. It gives up once the clock halts.
pub fn check(
    (problem, claim): (&Problem, &Claim),
    plan: impl Fn() -> Result<Vec<Ends>, Flaw>,
    folder: Folder<'_>,
    lrat: Option<Folder<'_>>,
    clock: &Clock,
) -> Result<Proved, Flaw> {
    let replay = || {
        Plan::replay(problem, &plan()?)
            .map(|plan| plan.cost(problem.variant))
            .map_err(|error| format!("the plan: {error}"))
    };
    let mut checker = Checker { problem, pending: Vec::new() };
    let cost = match claim {
        Claim::Unsolvable(evidence) => checker.refutes(&problem.task(), evidence, None).map(|_| None)?,
        Claim::Solved => Some(replay()?),
        Claim::AtLeast { .. } if problem.variant == Variant::Standard => {
            return Err("a standard problem has no cost to bound".to_owned());
        }
        Claim::AtLeast { cost, plan, horizons } => {
            let found = plan.then(replay).transpose()?;
            if let Some(found) = found.filter(|found| found < cost) {
                return Err(format!("the plan costs {found}, which is below the claimed bound of {cost}"));
            }
            checker.bound(*cost, horizons)?;
            found
        }
    };
    refutations::on_all_cores(&checker.pending, |pending| pending.check(folder, lrat, clock))?;
    Ok(Proved { cost, refutations: checker.pending.len() })
}

struct Checker<'a> {
    problem: &'a Problem,
    /// The refutations are left for last, as they take the time.
    pending: Vec<Pending>,
}

impl Checker<'_> {
    /// Every cost below `least` has its horizon. In Long-hop and the cumulative variants, one may stand for all below it.
    fn bound(&mut self, least: usize, horizons: &[Horizon]) -> Result<(), Flaw> {
        let (floor, by_moves) = (cost::floor(self.problem), self.problem.variant == Variant::LongHop);
        for cost in (floor..least).rev() {
            let horizon = horizons.iter().find(|horizon| horizon.cost == cost);
            let horizon = horizon.ok_or_else(|| format!("the horizon for a cost of {cost} is missing"))?;
            let and_fewer = self
                .refutes(
                    &cost::at_cost(self.problem, cost),
                    &horizon.evidence,
                    by_moves.then_some(cost - floor),
                )
                .map_err(|flaw| format!("at a cost of {cost}: {flaw}"))?;
            if by_moves && and_fewer || self.problem.variant.is_cumulative() {
                break;
            }
        }
        Ok(())
    }

    /// Checks that a task has no plan; or, if `moves` is given, none of so many new moves. Says whether
    /// the evidence also rules out those of fewer.
    fn refutes(&mut self, task: &Task, evidence: &Evidence, moves: Option<usize>) -> Result<bool, Flaw> {
        match evidence {
            Evidence::Count if task.jump_range().is_none() => Ok(true),
            Evidence::Count => Err("the number of pegs does not rule the goal out".to_owned()),
            Evidence::Conflict => task
                .conflict()
                .map(|_| true)
                .ok_or_else(|| "the conditions are in no plain conflict".to_owned()),
            Evidence::Class(colourings) => arithmetic::class(task, colourings).map(|()| true),
            Evidence::Cases(cases) => {
                let tasks = arithmetic::cases(
                    task,
                    &cases.iter().map(|case| case.finishes.as_ref()).collect::<Vec<_>>(),
                )?;
                tasks
                    .iter()
                    .zip(cases)
                    .try_fold(true, |so_far, (task, case)| Ok(self.case(task, case, moves)? && so_far))
            }
        }
    }

    fn case(&mut self, task: &Task, case: &Case, moves: Option<usize>) -> Result<bool, Flaw> {
        if !case.branches.is_empty() {
            return arithmetic::branches(task, &case.branches).map(|()| true);
        }
        let Some(formula) = &case.formula else {
            let refutes = Weights::chain(task, &case.pagodas)?.refutes();
            return refutes.then_some(true).ok_or_else(|| "the pagodas do not rule the goal out".to_owned());
        };
        let (base, missing) = (
            &formula.specification.base,
            "a horizon is missing: the formula does not hold every plan that it is to refute",
        );
        let counts_moves = Encoding::named(&base.encoding).is_some_and(|encoding| encoding.counts_moves);
        if base.horizon > *task.peg_range().end() {
            return Err("the horizon is longer than any plan".to_owned());
        } else if moves.is_some_and(|moves| !counts_moves || base.horizon != moves) {
            return Err(missing.to_owned());
        }
        let built = formula.specification.build(task).map_err(|error| error.to_string())?;
        if moves.is_none() && built.unsatisfiable().is_none() {
            return Err(missing.to_owned());
        }
        self.pending.extend(refutations::parts(built.cnf, &formula.parts, self.pending.len())?);
        Ok(!base.exactly)
    }
}
