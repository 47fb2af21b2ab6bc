//! The worker that runs each case's complete formula, and so makes sure of a verdict.

use pegsat_sat::{Answer, Backend, Run};

use super::portfolio::{Event, Portfolio};
use crate::crew::Post;
use crate::work::Lender;
use crate::{CaseProof, Doubt, Effort, SolveError};

/// The hunter first gets this much work for each clause of the complete formula, so that a plan that
/// is easy to find does not wait for that to be built.
const HEAD_START: u64 = 100;
/// For formulas of more than `HEAD_START` times this many clauses it grows with their size, as they also cost memory.
const LARGE: u64 = 5000;

pub(super) fn work(portfolio: &Portfolio, worker: usize, post: &Post<Event>) -> Result<(), SolveError> {
    let settings = &portfolio.settings;
    let lender = Lender::new(portfolio.hunter(worker, post), post);
    while let Some(case) = portfolio.take().filter(|_| post.wanted()) {
        let task = &portfolio.cases[case].task;
        let Some(pruning) = portfolio.open(case, post) else {
            continue;
        };
        let recipe = settings.recipe(task, pruning.clone());
        let size = recipe.size(task);
        if !lender.lend(size.saturating_mul(HEAD_START.max(size / LARGE))) {
            break;
        }
        let formula = recipe.build(task)?;
        // Alone, it shares evenly. Otherwise there are other hunters, and it lends a third of its time.
        lender.set_rate(formula.cnf.clause_count() as u64 / if settings.threads() == 1 { 1 } else { 2 });
        let backend = settings.backend(Backend::Batsat);
        let file = settings.proof_file();
        let answer = backend
            .solve(&formula.cnf, Run { proof: file.as_deref(), ..Run::unlimited(settings.seed, &lender) })?;
        let effort = Effort::new(recipe.encoding.name, Some(backend.name()), &formula.cnf);
        let proof = match answer {
            Answer::Sat(model) => {
                post.send(Event::Found(formula.reading.jumps(task, &model), effort));
                return Ok(());
            }
            Answer::Unsat => formula.unsatisfiable().ok_or(Doubt::Incomplete(recipe.horizon)),
            Answer::Unknown if lender.lend(0) => Err(Doubt::GaveUp),
            Answer::Unknown => break,
        };
        let parts = file.into_iter().map(|file| (Vec::new(), file)).collect();
        let proof = proof.map(|refuted| CaseProof::by_formula(task.clone(), recipe, Some(refuted), parts));
        portfolio.close(case, proof, Some(effort), post);
    }
    lender.finish()
}
