//! A variant's cost as soft clauses.

use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::{Problem, Task, Variant, cost};

use crate::unrolling::{Step, Unrolling};
use crate::{EncodeError, EncodingConfig, Formula, Parts, StepKind};

impl EncodingConfig {
    /// The formula of a problem's task, and soft clauses whose least cost is the problem's, prefix included.
    pub fn build_weighted(
        &self,
        problem: &Problem,
        task: &Task,
    ) -> Result<(Formula, Vec<Soft>), EncodeError> {
        let refuse = |what, why| Err(EncodeError::Unsupported { encoding: self.encoding.name, what, why });
        if self.encoding.step == StepKind::Bag {
            return refuse("WCNF", "its cheapest model may be no plan");
        } else if problem.variant.unit() == "jump" && self.encoding.parts == Parts::States {
            return refuse("a cost in jumps as WCNF", "it has no jump variables to count");
        }
        let objective = |cnf: &mut Builder, unrolling: &Unrolling| {
            soft_clauses(cnf.family("cost"), problem, task, self.encoding.step, unrolling)
        };
        self.checked(task)?.build_with(task, self.named, None, objective)
    }
}

fn soft_clauses(
    cnf: &mut Clauses,
    problem: &Problem,
    task: &Task,
    kind: StepKind,
    unrolling: &Unrolling,
) -> Vec<Soft> {
    let (paid, charges) = match problem.variant {
        Variant::FewestPegs => (0, unrolling.last().0.clone()),
        Variant::LongHop => (cost::floor(problem), moves(cnf, task, unrolling)),
        Variant::SmallestArmy => {
            (problem.start.count(), unrolling.chosen.iter().map(|&(_, peg)| peg).collect())
        }
        _ => (cost::floor(problem), jumps(cnf, kind, unrolling)),
    };
    let paid = paid + charges.iter().filter(|&&charge| charge == Lit::TRUE).count();
    // What every plan pays is put on a variable that is false. As the last, it also tells a reader their number.
    let never = cnf.fresh(Name::of("never"));
    cnf.add([!never]);
    let open = charges.into_iter().filter(|charge| charge.known().is_none());
    let mut soft: Vec<Soft> = open.map(|charge| Soft { weight: 1, lit: !charge }).collect();
    // Without any soft clause it would not be a weighted formula.
    soft.push(if paid > 0 {
        Soft { weight: paid as u32, lit: never }
    } else {
        Soft { weight: 1, lit: !never }
    });
    soft
}

fn busy(cnf: &mut Clauses, steps: &[Step]) -> Vec<Lit> {
    steps.iter().map(|step| cnf.or(step.name("played"), step.lits())).collect()
}

/// Literals of which one is true for each jump.
fn jumps(cnf: &mut Clauses, kind: StepKind, unrolling: &Unrolling) -> Vec<Lit> {
    let single = if kind == StepKind::Jump { unrolling.opening() } else { &[] };
    busy(cnf, single).into_iter().chain(unrolling.steps[single.len()..].iter().flat_map(Step::lits)).collect()
}

/// Literals of which one is true for each new move.
fn moves(cnf: &mut Clauses, task: &Task, unrolling: &Unrolling) -> Vec<Lit> {
    if unrolling.continues.is_empty() {
        return unrolling.moves.iter().skip(task.moving.is_some().into()).map(|moved| moved.busy).collect();
    }
    let busy = busy(cnf, &unrolling.steps);
    let steps = unrolling.steps.iter().zip(busy).zip(&unrolling.continues);
    steps.map(|((step, busy), &goes_on)| cnf.and(step.name("charged"), [busy, !goes_on])).collect()
}
