//! A variant's cost in a formula: as soft clauses, or as a literal to assume for each limit on it.

use std::ops::RangeInclusive;

use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Clauses, Lit, Name, Supervisor, counter_size};
use pegsat_game::{Problem, Task, Variant, cost};

use crate::lemma::Draft;
use crate::unrolling::{Step, Unrolling, free_steps};
use crate::{EncodeError, EncodingConfig, Formula, StepKind, Variables};

/// What the cost counts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Counted {
    Jumps,
    Moves,
    LastPegs,
    FirstPegs,
}

impl Counted {
    fn of(variant: Variant) -> Self {
        match variant {
            Variant::Standard | Variant::Fools | Variant::FewestJumps | Variant::LongestLastMove => {
                Self::Jumps
            }
            Variant::LongHop => Self::Moves,
            Variant::FewestPegs => Self::LastPegs,
            Variant::SmallestArmy => Self::FirstPegs,
        }
    }
}

/// A plan's cost, as a sum.
struct CostTerms {
    /// What every plan pays.
    fixed: usize,
    /// Each of these literals costs 1 if it is true.
    charges: Vec<Lit>,
}

impl EncodingConfig {
    /// The formula of a problem's task, and soft clauses whose least cost is the problem's, prefix included.
    pub fn build_weighted(
        &self,
        problem: &Problem,
        task: &Task,
    ) -> Result<(Formula, Vec<Soft>), EncodeError> {
        let encoding = self.encoding;
        if encoding.step == StepKind::Bag {
            return Err(encoding.unsupported("WCNF", "its cheapest model may be no plan"));
        }
        if Counted::of(problem.variant) == Counted::Jumps && encoding.variables == Variables::States {
            return Err(encoding.unsupported("a cost in jumps as WCNF", "it has no jump variables to count"));
        }
        let add_objective = |Draft { cnf, unrolling, .. }: &mut Draft<'_>| {
            let cnf = cnf.family("cost");
            let terms = cost_terms(cnf, problem, task, encoding.step, unrolling);
            soft_clauses(cnf, terms)
        };
        self.checked_specification(task)?.build_with(task, self.named, None, add_objective)
    }

    /// The formula of a problem's task, and for each of these costs a literal which says that the plan costs at most
    /// that, prefix included.
    pub fn build_with_limits(
        &self,
        problem: &Problem,
        task: &Task,
        costs: RangeInclusive<usize>,
        supervisor: Option<&Supervisor>,
    ) -> Result<(Formula, Vec<Lit>), EncodeError> {
        let encoding = self.encoding;
        if encoding.step == StepKind::Bag {
            return Err(
                encoding.unsupported("one formula for all costs", "its cheapest model may be no plan")
            );
        }
        let counts_jumps = Counted::of(problem.variant) == Counted::Jumps;
        if counts_jumps && encoding.variables == Variables::States && task.choice.pegs().is_none() {
            let why = "it has no jump variables to count, and the start's number of pegs is open";
            return Err(encoding.unsupported("one formula for all costs", why));
        }
        let add_limits = |Draft { cnf, unrolling, .. }: &mut Draft<'_>| {
            let cnf = cnf.family("cost");
            let highest = cost::ceiling(problem).min(*costs.end());
            let total = Totaller { config: self, problem, task, unrolling, highest }.total(cnf)?;
            Ok(costs.map(|cost| total.limit(cnf, cost)).collect())
        };
        let (formula, limits) =
            self.checked_specification(task)?.build_with(task, self.named, supervisor, add_limits)?;
        Ok((formula, limits?))
    }
}

/// What it takes to count the cost of a formula's plan.
struct Totaller<'a> {
    config: &'a EncodingConfig,
    problem: &'a Problem,
    task: &'a Task,
    unrolling: &'a Unrolling,
    /// The count goes as far as is needed to tell whether the cost is above this.
    highest: usize,
}

impl Totaller<'_> {
    fn total(&self, cnf: &mut Clauses) -> Result<Total, EncodeError> {
        let counts_jumps = Counted::of(self.problem.variant) == Counted::Jumps;
        let Some(chosen) = self.task.choice.pegs().filter(|_| counts_jumps) else {
            return self.by_charges(cnf);
        };
        let total = self.by_last_state(cnf, self.task.start.count() + chosen)?;
        let encoding = self.config.encoding;
        if encoding.step == StepKind::Jump && encoding.variables != Variables::States {
            let by_steps = self.by_charges(cnf)?;
            cnf.equal(&total.above, &by_steps.above);
        }
        Ok(total)
    }

    fn by_charges(&self, cnf: &mut Clauses) -> Result<Total, EncodeError> {
        let CostTerms { fixed, charges } =
            cost_terms(cnf, self.problem, self.task, self.config.encoding.step, self.unrolling);
        let above = self.count(cnf, "cost", &charges, self.highest.saturating_sub(fixed) + 1)?;
        Ok(Total { fixed, above })
    }

    /// Each jump takes one peg away. A solver cannot see that for itself, and a goal may depend on it. This counts the
    /// last state's empty holes, or its pegs if that takes a smaller counter.
    fn by_last_state(&self, cnf: &mut Clauses, pegs_at_start: usize) -> Result<Total, EncodeError> {
        let fixed = cost::floor(self.problem);
        let jumps_to_count = self.highest.saturating_sub(fixed) + 1;
        let empty_at_start = self.task.board.size() - pegs_at_start;
        let has_peg = self.unrolling.last_state().lits();
        if pegs_at_start + 1 < empty_at_start + jumps_to_count {
            let mut pegs = self.count(cnf, "left", has_peg, pegs_at_start + 1)?;
            for more_than_at_start in pegs.split_off(pegs_at_start) {
                cnf.add([!more_than_at_start]);
            }
            let above = pegs.into_iter().rev().map(|so_many| !so_many).take(jumps_to_count).collect();
            return Ok(Total { fixed, above });
        }
        let is_empty: Vec<Lit> = has_peg.iter().map(|&peg| !peg).collect();
        let mut empty = self.count(cnf, "empty", &is_empty, empty_at_start + jumps_to_count)?;
        let above = empty.split_off(empty_at_start);
        for as_at_start in empty {
            cnf.add([as_at_start]);
        }
        Ok(Total { fixed, above })
    }

    /// The number of true `lits` up to `cap`, unless counting them makes the formula too large.
    fn count(
        &self,
        cnf: &mut Clauses,
        name: &'static str,
        lits: &[Lit],
        cap: usize,
    ) -> Result<Vec<Lit>, EncodeError> {
        let unknown = lits.iter().filter(|lit| lit.known().is_none()).count();
        self.config.check_size_with(self.task, counter_size(unknown, cap))?;
        Ok(cnf.count(Name::of(name), lits, cap))
    }
}

/// A plan's cost, as a number.
struct Total {
    /// What every plan pays.
    fixed: usize,
    /// The literal at index i is true if the plan pays more than i on top of that.
    above: Vec<Lit>,
}

impl Total {
    /// A new variable that is true exactly when the cost is at most this.
    fn limit(&self, cnf: &mut Clauses, cost: usize) -> Lit {
        let is_above = match cost.checked_sub(self.fixed) {
            Some(on_top) => self.above.get(on_top).copied().unwrap_or(Lit::FALSE),
            None => Lit::TRUE,
        };
        let within = cnf.fresh(Name::of("within").at(cost));
        cnf.equal(&[within], &[!is_above]);
        within
    }
}

fn cost_terms(
    cnf: &mut Clauses,
    problem: &Problem,
    task: &Task,
    kind: StepKind,
    unrolling: &Unrolling,
) -> CostTerms {
    match Counted::of(problem.variant) {
        Counted::Jumps => CostTerms { fixed: cost::floor(problem), charges: jumps(cnf, kind, unrolling) },
        Counted::Moves => CostTerms { fixed: cost::floor(problem), charges: new_moves(cnf, task, unrolling) },
        Counted::LastPegs => CostTerms { fixed: 0, charges: unrolling.last_state().lits().to_vec() },
        Counted::FirstPegs => CostTerms { fixed: problem.start.count(), charges: unrolling.open_pegs() },
    }
}

fn soft_clauses(cnf: &mut Clauses, terms: CostTerms) -> Vec<Soft> {
    let mut fixed = terms.fixed;
    let mut soft = Vec::new();
    for charge in terms.charges {
        match charge.known() {
            Some(true) => fixed += 1,
            Some(false) => {}
            None => soft.push(Soft { weight: 1, lit: !charge }),
        }
    }
    // The fixed cost is put on a variable that is always false. It is the last variable, so it also tells a reader of
    // the file how many there are.
    let never = cnf.fresh(Name::of("never"));
    cnf.add([!never]);
    if fixed > 0 {
        soft.push(Soft { weight: fixed as u32, lit: never });
    } else {
        // This one costs nothing. A weighted formula needs at least one soft clause.
        soft.push(Soft { weight: 1, lit: !never });
    }
    soft
}

/// For each step, the literal that it plays a jump.
fn busy(cnf: &mut Clauses, steps: &[Step]) -> Vec<Lit> {
    steps.iter().map(|step| cnf.or(step.name("played"), step.lits())).collect()
}

/// Literals of which one is true for each jump. A step of a single jump needs only one literal.
fn jumps(cnf: &mut Clauses, kind: StepKind, unrolling: &Unrolling) -> Vec<Lit> {
    let single_jump_steps = if kind == StepKind::Jump { unrolling.opening() } else { &[] };
    let mut charges = busy(cnf, single_jump_steps);
    for step in &unrolling.steps[single_jump_steps.len()..] {
        charges.extend(step.lits());
    }
    charges
}

/// Literals of which one is true for each move after the prefix.
fn new_moves(cnf: &mut Clauses, task: &Task, unrolling: &Unrolling) -> Vec<Lit> {
    let steps_are_moves = unrolling.continues.is_empty();
    if steps_are_moves {
        return unrolling.moves.iter().skip(free_steps(task)).map(|moved| moved.busy).collect();
    }
    let busy = busy(cnf, &unrolling.steps);
    let mut charges = Vec::new();
    for (index, &goes_on) in unrolling.continues.iter().enumerate() {
        charges.push(cnf.and(unrolling.steps[index].name("charged"), [busy[index], !goes_on]));
    }
    charges
}
