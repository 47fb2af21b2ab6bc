//! The prover for Fool's Solitaire: a dead end after no jump, after one, and so on (the paper's section 7).

use pegsat_encode::{Encoding, Growing, Recipe};
use pegsat_game::Pruning;
use pegsat_sat::{Answer, Backend, Cnf, Run};

use super::Standing;
use super::dead_ends::DeadEnds;
use crate::crew::Post;
use crate::work::{Lender, Sideline};
use crate::{CaseProof, Effort, Pagodas, Reason, SolveError, cost};

pub(super) fn prove(
    standing: &Standing,
    lender: &Lender<'_, impl Sideline>,
    post: &Post<()>,
) -> Result<(), SolveError> {
    let Standing { problem, settings, .. } = standing;
    let (whole, backend) = (problem.task(), settings.backend(Backend::Batsat));
    let usual = settings.recipe(&whole, Pruning::none(&problem.board));
    let run = Run::unlimited(settings.seed, lender);
    // A proof is of one formula, so each horizon then gets its own.
    let mut incremental = backend.incremental(run).filter(|_| {
        usual.encoding == Encoding::OPERATOR && Growing::takes(usual.rules) && settings.proofs.is_none()
    });
    let mut growing = Growing::new(&whole, usual.pruning.jumps(), usual.rules);
    while standing.is_open() && post.wanted() {
        let (jumps, _) = standing.bounds();
        let task = cost::at_cost(problem, jumps);
        let recipe = Recipe { horizon: task.most_jumps(), ..usual.clone() };
        recipe.check_size(&task)?;
        lender.set_rate(recipe.size(&task) / 8);
        let dead_ends = if settings.pagodas() == Pagodas::Auto {
            DeadEnds::list(&task, lender)?
        } else {
            DeadEnds::default()
        };
        if dead_ends.exhausted && settings.proofs.is_none() {
            standing.refute(jumps, None, None, post)?;
            continue;
        }
        let effort = |cnf: &Cnf| Effort::new(usual.encoding.name, Some(backend.name()), cnf);
        let (recipe, file) = (Recipe { excluded: dead_ends.excluded, ..recipe }, settings.proof_file());
        let (answer, plan, effort) = if let Some(solver) = &mut incremental {
            let asked = growing.ask(recipe.horizon, recipe.excluded.iter().map(|(position, _)| position));
            let answer = solver.solve(growing.cnf(), &[asked])?;
            let plan = answer.model().map(|model| growing.jumps(model));
            (answer, plan, effort(growing.cnf()))
        } else {
            let formula = recipe.build(&task)?;
            let answer = backend.solve(&formula.cnf, Run { proof: file.as_deref(), ..run })?;
            let plan = answer.model().map(|model| formula.reading.jumps(&task, model));
            (answer, plan, effort(&formula.cnf))
        };
        match plan {
            Some(plan) => drop(standing.offer(plan, effort, post)?),
            None if answer == Answer::Unsat => {
                let reason = file.map(|file| {
                    Reason::Cases(vec![CaseProof::by_formula(task, recipe, None, vec![(Vec::new(), file)])])
                });
                standing.refute(jumps, reason, Some(effort), post)?;
            }
            None => break,
        }
    }
    Ok(())
}
