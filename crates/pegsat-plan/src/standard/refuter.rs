//! The worker that runs each case's complete formula, and so makes sure of a verdict.
//!
//! It lends part of its time to a hunter of its own, from inside the solver's callback. That is how
//! one thread does both, in an order that depends on counts of conflicts and never on the clock.

use std::cell::{Cell, RefCell};

use pegsat_sat::{Answer, Monitor, Run};

use super::Hunter;
use super::portfolio::{Event, Portfolio};
use crate::crew::Post;
use crate::{CaseProof, Doubt, Effort, SolveError};

/// The hunter first gets this much work for each clause of the complete formula, so that a plan that
/// is easy to find does not wait for that to be built.
const HEAD_START: u64 = 100;
/// For formulas of more than `HEAD_START` times this many clauses it grows with their size, as they also cost memory.
const LARGE: u64 = 5000;

pub(super) fn work(portfolio: &Portfolio, worker: usize, post: &Post<Event>) -> Result<(), SolveError> {
    let settings = &portfolio.settings;
    let lender = Lender {
        portfolio,
        post,
        hunter: RefCell::new(settings.hunts().then(|| Ok(portfolio.hunter(worker)))),
        lent: Cell::new(0),
        rate: Cell::new(0),
    };
    while let Some(case) = portfolio.take().filter(|_| post.wanted()) {
        let task = &portfolio.cases[case].task;
        let Some(pruning) = portfolio.open(case, post) else {
            continue;
        };
        let recipe = settings.recipe(task, pruning.clone());
        let size = recipe.size();
        if !lender.lend(size.saturating_mul(HEAD_START.max(size / LARGE))) {
            break;
        }
        let formula = recipe.build(task)?;
        // Alone, it shares evenly. Otherwise there are other hunters, and it lends a third of its time.
        lender.rate.set(formula.cnf.clause_count() as u64 / if settings.threads() == 1 { 1 } else { 2 });
        let backend = settings.backend();
        let answer = backend.solve(&formula.cnf, Run::unlimited(settings.seed, &lender))?;
        let effort = Effort::new(recipe.encoding.name, Some(backend.name()), &formula);
        let proof = match answer {
            Answer::Sat(model) => {
                return {
                    post.send(Event::Found(formula.reading.jumps(&model), effort));
                    Ok(())
                };
            }
            Answer::Unsat => formula.unsatisfiable().ok_or(Doubt::Incomplete),
            Answer::Unknown if lender.lend(0) => Err(Doubt::GaveUp),
            Answer::Unknown => break,
        };
        let proof = proof.map(|refuted| CaseProof {
            task: task.clone(),
            pruning: recipe.pruning,
            formula: Some(refuted),
        });
        portfolio.close(case, proof, Some(effort), post);
    }
    lender.lend(u64::MAX);
    lender.hunter.into_inner().transpose().map(drop)
}

/// Runs a hunter for as much work as it has been lent.
struct Lender<'a> {
    portfolio: &'a Portfolio,
    post: &'a Post<Event>,
    /// The hunter while it has work to do, or the error that ended it.
    hunter: RefCell<Option<Result<Hunter, SolveError>>>,
    lent: Cell<u64>,
    /// The work that is lent for each conflict.
    rate: Cell<u64>,
}

impl Lender<'_> {
    /// Lends more work, and says whether the refutation should go on.
    fn lend(&self, work: u64) -> bool {
        self.lent.set(self.lent.get().saturating_add(work));
        let mut slot = self.hunter.borrow_mut();
        while let Some(Ok(hunter)) = &mut *slot
            && hunter.work < self.lent.get()
        {
            match self.portfolio.attempt(hunter, self.post) {
                Ok(true) => {}
                Ok(false) => *slot = None,
                Err(error) => *slot = Some(Err(error)),
            }
        }
        self.post.wanted() && !matches!(*slot, Some(Err(_)))
    }
}

impl Monitor for Lender<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.lend(conflicts * self.rate.get())
    }
}
