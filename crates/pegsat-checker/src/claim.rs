//! Checking that a claim's evidence leaves no plan out, and that each piece of the evidence holds.

use pegsat_encode::Encoding;
use pegsat_game::{Ends, Plan, Problem, Task, Variant, cost};
use pegsat_io::Clock;

use crate::refutations::PendingRefutations;
use crate::{Case, Claim, Evidence, Finishes, Flaw, Folder, Horizon, Refutation, arithmetic};

/// The flaw of a formula that could be unsatisfiable although there is a plan.
const INCOMPLETE_FORMULA: &str =
    "a horizon is missing: the formula does not hold every plan that it is to refute";

/// The flaw of a bound in a variant that does not minimise.
const NO_COST: &str = "a standard problem has no cost to bound";

/// The costs that a valid horizon rules out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Its own.
    OneCost,
    /// Its own, and all below that.
    LowerCostsToo,
}

/// What a valid proof has shown, beside its claim.
#[derive(Clone, Copy, Debug)]
pub struct Proved {
    /// The cost of the proof's plan, if it has one.
    pub cost: Option<usize>,
    /// The number of DRAT proofs that were checked.
    pub refutations: usize,
}

/// Checks a claim, and gives the first flaw if it has one.
///
/// `read_plan` gives the jumps of the folder's plan, and is only called if the claim has a plan. If `lrat` names a
/// folder, each refutation is also written there. If it does not, the check gives up once the clock halts.
pub fn check(
    problem: &Problem,
    claim: &Claim,
    read_plan: impl Fn() -> Result<Vec<Ends>, Flaw>,
    folder: Folder<'_>,
    lrat: Option<Folder<'_>>,
    clock: &Clock,
) -> Result<Proved, Flaw> {
    let mut checker = Checker::default();
    let plan_cost = match claim {
        Claim::Unsolvable(evidence) => {
            checker.check_evidence(&problem.task(), evidence, Target::EveryPlan)?;
            None
        }
        Claim::Solved => Some(replayed_cost(problem, &read_plan()?)?),
        Claim::AtLeast { cost: bound, plan: has_plan, horizons } => {
            let plan_cost = if *has_plan { Some(replayed_cost(problem, &read_plan()?)?) } else { None };
            if let Some(cost) = plan_cost
                && cost < *bound
            {
                return Err(format!("the plan costs {cost}, which is below the claimed bound of {bound}"));
            }
            checker.check_bound(problem, *bound, horizons)?;
            plan_cost
        }
    };
    checker.pending.check_all(folder, lrat, clock)?;
    Ok(Proved { cost: plan_cost, refutations: checker.pending.count() })
}

/// Checks one horizon of a bound on its own, with its files.
pub fn check_horizon(
    problem: &Problem,
    horizon: &Horizon,
    folder: Folder<'_>,
    clock: &Clock,
) -> Result<Reach, Flaw> {
    if problem.variant == Variant::Standard {
        return Err(NO_COST.to_owned());
    }
    let mut checker = Checker::default();
    let reach = checker.check_horizon(problem, horizon)?;
    checker.pending.check_all(folder, None, clock)?;
    Ok(reach)
}

/// The cost of some jumps, if they are a plan of the problem.
fn replayed_cost(problem: &Problem, jumps: &[Ends]) -> Result<usize, Flaw> {
    let plan = Plan::replay(problem, jumps).map_err(|error| format!("the plan: {error}"))?;
    Ok(plan.cost(problem.variant))
}

/// The plans of a task that some evidence has to rule out.
#[derive(Clone, Copy)]
enum Target {
    /// All of them.
    EveryPlan,
    /// Those that have this many moves after the prefix.
    PlansOfMoves(usize),
}

/// The plans that some valid evidence has ruled out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RuledOut {
    /// Its target, and no more.
    TargetOnly,
    /// Its target, and every plan of the same task that has fewer moves.
    FewerMovesToo,
}

/// Goes through the evidence. Nothing is proved until the refutations that it has collected are checked too.
#[derive(Default)]
struct Checker {
    /// The DRAT proofs are left for last, because they take nearly all of the time.
    pending: PendingRefutations,
}

impl Checker {
    /// Checks that no plan costs less than `bound`.
    ///
    /// Every lower cost needs its horizon, from the highest down, until one horizon stands for all below it.
    fn check_bound(&mut self, problem: &Problem, bound: usize, horizons: &[Horizon]) -> Result<(), Flaw> {
        if problem.variant == Variant::Standard {
            return Err(NO_COST.to_owned());
        }
        for cost in (cost::floor(problem)..bound).rev() {
            let Some(horizon) = horizons.iter().find(|horizon| horizon.cost == cost) else {
                return Err(format!("the horizon for a cost of {cost} is missing"));
            };
            if self.check_horizon(problem, horizon)? == Reach::LowerCostsToo {
                break;
            }
        }
        Ok(())
    }

    /// Checks that no plan has a horizon's cost.
    fn check_horizon(&mut self, problem: &Problem, horizon: &Horizon) -> Result<Reach, Flaw> {
        let Horizon { cost, evidence } = horizon;
        let floor = cost::floor(problem);
        if !(floor..=problem.board.size()).contains(cost) {
            return Err(format!("no plan could cost {cost}"));
        }
        // Long-hop has one task for all costs. In every other variant, the cost is a part of the task.
        let task = cost::at_cost(problem, *cost);
        let target = if problem.variant == Variant::LongHop {
            Target::PlansOfMoves(cost - floor)
        } else {
            Target::EveryPlan
        };
        let ruled_out = self
            .check_evidence(&task, evidence, target)
            .map_err(|flaw| format!("at a cost of {cost}: {flaw}"))?;
        let stands_for_lower_costs = match target {
            Target::PlansOfMoves(_) => ruled_out == RuledOut::FewerMovesToo,
            // The task of a cumulative variant has the plans of every lower cost too.
            Target::EveryPlan => problem.variant.is_cumulative(),
        };
        Ok(if stands_for_lower_costs { Reach::LowerCostsToo } else { Reach::OneCost })
    }

    /// Checks that the evidence rules out the target. Arithmetic always rules out every plan of the task.
    fn check_evidence(&mut self, task: &Task, evidence: &Evidence, target: Target) -> Result<RuledOut, Flaw> {
        match evidence {
            Evidence::Count => arithmetic::check_count(task)?,
            Evidence::Conflict => arithmetic::check_conflict(task)?,
            Evidence::Class(colourings) => arithmetic::check_class(task, colourings)?,
            Evidence::Cases(cases) => return self.check_cases(task, cases, target),
            Evidence::Finishes(finishes) => self.check_finishes(task, finishes)?,
        }
        Ok(RuledOut::FewerMovesToo)
    }

    /// Checks that the list leaves no finish out, and that no plan at all reaches any of them.
    fn check_finishes(&mut self, task: &Task, finishes: &Finishes) -> Result<(), Flaw> {
        let Finishes { list, no_other, cases } = finishes;
        self.pending.add(list.formula_of_others(task)?, no_other)?;
        let case_tasks = list.cases(task)?;
        if cases.len() != case_tasks.len() || cases.iter().any(|case| case.finishes.is_some()) {
            return Err("the list of finishes does not have one whole case for each".to_owned());
        }
        for (case, case_task) in cases.iter().zip(&case_tasks) {
            self.check_case(case_task, case, Target::EveryPlan)?;
        }
        Ok(())
    }

    /// Checks that the cases make up the goal, and that each rules out the target. Together they rule out only as
    /// much as the weakest does.
    fn check_cases(&mut self, task: &Task, cases: &[Case], target: Target) -> Result<RuledOut, Flaw> {
        let case_tasks = arithmetic::tasks_of_cases(task, cases)?;
        let mut ruled_out = RuledOut::FewerMovesToo;
        for (case, case_task) in cases.iter().zip(&case_tasks) {
            if self.check_case(case_task, case, target)? == RuledOut::TargetOnly {
                ruled_out = RuledOut::TargetOnly;
            }
        }
        Ok(ruled_out)
    }

    fn check_case(&mut self, task: &Task, case: &Case, target: Target) -> Result<RuledOut, Flaw> {
        if !case.branches.is_empty() {
            arithmetic::check_branches(task, &case.branches)?;
            return Ok(RuledOut::FewerMovesToo);
        }
        if let Some(refutation) = &case.formula {
            return self.check_formula(task, refutation, target);
        }
        arithmetic::check_pagodas(task, &case.pagodas)?;
        Ok(RuledOut::FewerMovesToo)
    }

    /// Builds the formula, checks that it has a model if the target has a plan, and queues its DRAT proofs.
    fn check_formula(
        &mut self,
        task: &Task,
        refutation: &Refutation,
        target: Target,
    ) -> Result<RuledOut, Flaw> {
        let base = &refutation.specification.base;
        let most_pegs = *task.peg_range().end();
        if base.horizon > most_pegs {
            return Err("the horizon is longer than any plan".to_owned());
        }
        let build = || refutation.specification.build(task).map_err(|error| error.to_string());
        let formula = match target {
            Target::EveryPlan => {
                let formula = build()?;
                if !formula.is_complete() {
                    return Err(INCOMPLETE_FORMULA.to_owned());
                }
                formula
            }
            Target::PlansOfMoves(moves) => {
                let counts_moves =
                    Encoding::named(&base.encoding).is_some_and(|encoding| encoding.counts_moves);
                if !counts_moves || base.horizon != moves {
                    return Err(INCOMPLETE_FORMULA.to_owned());
                }
                build()?
            }
        };
        self.pending.add(formula.cnf, &refutation.parts)?;
        Ok(if base.exactly { RuledOut::TargetOnly } else { RuledOut::FewerMovesToo })
    }
}
