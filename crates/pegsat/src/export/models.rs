//! The paper's other models: model A as an LP file, and model C in `MiniZinc`.

use pegsat_encode::Encoding;
use pegsat_formats::models::{Claims, Language, Model, Moves};
use pegsat_game::{Pagoda, Problem, Sequences, Variant};
use pegsat_planner::{Formulation, Settings, Symmetries};

use super::formula::refutation_note;
use crate::Error;

/// The heaviest weight of a pagoda in a model. Solvers of integer programs work in floating point, and Gecode in 32 bits.
const HEAVIEST_WEIGHT: i64 = 10_000;
/// The most pagodas that a model gets beside the paper's.
const MOST_FOUND_PAGODAS: usize = 8;

/// The model of a problem in one of the two languages.
pub(super) fn build(
    problem: &Problem,
    mut settings: Settings,
    language: Language,
    notes: &mut Vec<String>,
) -> Result<Model, Error> {
    check_supported(problem, &settings, language)?;
    if language == Language::Lp {
        // Model A breaks no symmetry, not even by default.
        settings.symmetries = Some(Symmetries::default());
    }
    let is_long_hop = problem.variant == Variant::LongHop;
    let minimises = is_long_hop && settings.horizon.is_none();
    // These two encodings have the same steps as the models, and take the same constraints.
    settings.encoding = Encoding::named(if is_long_hop { "hops" } else { "operator" });
    if minimises {
        // No plan has more moves than the start has pegs.
        settings.horizon = Some(problem.start.count());
    }
    let formulation = Formulation::ask(problem, &settings)?;
    notes.extend(refutation_note(problem, &formulation));
    let pagodas = pagodas_of(&formulation);
    let Formulation { task, config, horizon, hopeless, complete, .. } = formulation;
    let moves = if !is_long_hop {
        Moves::Uncounted
    } else if minimises {
        Moves::Fewest
    } else if hopeless {
        Moves::Impossible
    } else {
        Moves::AtMost(config.horizon)
    };
    Ok(Model {
        claims: Claims { problem: problem.clone(), horizon, complete, minimises },
        steps: if is_long_hop { task.most_jumps() } else { config.horizon },
        moves,
        jumps: config.pruning.jumps().to_vec(),
        pagodas,
        independent: config.rules.independent,
        board: config.rules.board,
        sequences: Sequences::to_depth(&task.for_any_plan(), config.rules.sequence)?,
        task,
    })
}

/// Refuses a problem or a setting that the language's model cannot state.
fn check_supported(problem: &Problem, settings: &Settings, language: Language) -> Result<(), Error> {
    let name = match language {
        Language::Lp => "model A",
        Language::MiniZinc => "model C",
    };
    problem.check_bare(name).map_err(Error::unsupported)?;
    if problem.variant.is_cumulative() {
        return Err(Error::unsupported(format!("{name} cannot take --variant {}", problem.variant.name())));
    }
    if settings.encoding.is_some() {
        return Err(Error::unsupported("--encoding is for CNF: lp is always model A, and minizinc model C"));
    }
    if language == Language::Lp && problem.variant == Variant::LongHop {
        return Err(Error::unsupported(
            "model A cannot take --variant long-hop, as it does not count moves: use --format minizinc or pddl",
        ));
    }
    if language == Language::Lp && settings.symmetries.is_some_and(|chosen| chosen != Symmetries::default()) {
        return Err(Error::unsupported(
            "model A cannot take --symmetry, which the paper states on model C's moves: use --format minizinc",
        ));
    }
    Ok(())
}

/// The paper's pagodas if they are asked for, and then the first few of pegsat's own that are light enough.
fn pagodas_of(formulation: &Formulation) -> Vec<Pagoda> {
    let config = &formulation.config;
    let mut pagodas = Vec::new();
    if config.rules.paper {
        pagodas = Pagoda::of_paper(&formulation.task.board).unwrap_or_default();
    }
    let is_light = |pagoda: &&Pagoda| pagoda.weights().iter().all(|weight| weight.abs() <= HEAVIEST_WEIGHT);
    pagodas.extend(config.pruning.budgets().iter().filter(is_light).take(MOST_FOUND_PAGODAS).cloned());
    pagodas
}
