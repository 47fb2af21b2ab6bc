//! The paper's other models: LP, `MiniZinc` and PDDL.

use pegsat_encode::Encoding;
use pegsat_formats::models::{Claims, Language, Model, Moves};
use pegsat_formats::pddl;
use pegsat_game::{Pagoda, Problem, Sequences, Variant};
use pegsat_io::Compression;
use pegsat_planner::{Formulation, Settings, Symmetries};

use super::{Content, noted};
use crate::error::Kind;
use crate::files::folders::cannot_write;
use crate::{Destination, Error};

/// Solvers of integer programs work in floating point, and Gecode in 32 bits.
const HEAVIEST_WEIGHT: i64 = 10_000;

pub(super) fn model(
    problem: &Problem,
    mut settings: Settings,
    language: Language,
    notes: &mut Vec<String>,
) -> Result<Content, Error> {
    let (linear, long_hop) = (language == Language::Lp, problem.variant == Variant::LongHop);
    let name = if linear { "model A" } else { "model C" };
    problem.check_bare(name).map_err(|why| Kind::Unsupported.because(why))?;
    if problem.variant.is_cumulative() {
        return Err(
            Kind::Unsupported.because(format!("{name} cannot take --variant {}", problem.variant.name()))
        );
    } else if settings.encoding.is_some() {
        return Err(
            Kind::Unsupported.because("--encoding is for CNF: lp is always model A, and minizinc model C")
        );
    } else if linear && long_hop {
        return Err(Kind::Unsupported.because(
            "model A cannot take --variant long-hop, as it does not count moves: use --format minizinc or pddl",
        ));
    } else if linear && *settings.symmetries.get_or_insert_default() != Symmetries::default() {
        return Err(Kind::Unsupported.because(
            "model A cannot take --symmetry, which the paper states on model C's moves: use --format minizinc",
        ));
    }
    let minimises = long_hop && settings.horizon.is_none();
    // These two encodings have the same steps as the models, and take the same constraints.
    settings.encoding = Encoding::named(if long_hop { "hops" } else { "operator" });
    settings.horizon = settings.horizon.or(minimises.then_some(problem.start.count()));
    let Formulation { task, config, horizon, hopeless, complete, .. } =
        noted(problem, Formulation::ask(problem, &settings)?, notes);
    let mut pagodas = Pagoda::of_paper(&task.board).filter(|_| config.rules.paper).unwrap_or_default();
    pagodas.extend(
        config
            .pruning
            .budgets()
            .iter()
            .filter(|pagoda| pagoda.weights().iter().all(|weight| weight.abs() <= HEAVIEST_WEIGHT))
            .take(8)
            .cloned(),
    );
    let claims = Claims { problem: problem.clone(), horizon, complete, minimises };
    let model = Model {
        claims,
        steps: if long_hop { task.most_jumps() } else { config.horizon },
        moves: match (long_hop, minimises) {
            (false, _) => Moves::Uncounted,
            (_, true) => Moves::Fewest,
            _ => Moves::AtMost(if hopeless { -1 } else { config.horizon as isize }),
        },
        jumps: config.pruning.jumps().to_vec(),
        pagodas,
        independent: config.rules.independent,
        board: config.rules.board,
        sequences: Sequences::to_depth(&task.for_any_plan(), config.rules.sequence)?,
        task,
    };
    Ok(Content::File(Box::new(move |out| model.write(language, out))))
}

pub(super) fn planning(problem: &Problem, settings: &Settings) -> Result<Content, Error> {
    let shaped = settings.pagodas.is_some_and(|pagodas| pagodas != pegsat_planner::Pagodas::None)
        || settings.symmetries.is_some_and(|symmetries| symmetries != Symmetries::default());
    if shaped || settings.encoding.is_some() || settings.horizon.is_some() {
        return Err(Kind::Unsupported.because(
            "PDDL cannot take --encoding, --horizon, --pagoda or --symmetry: it states the problem, and leaves the rest to the planner",
        ));
    }
    pddl::export(problem).map(Content::Pddl).map_err(|error| Kind::Unsupported.because(error))
}

/// Writes PDDL's domain and its problem, and gives a note of where the first has gone.
pub(super) fn save_pddl(texts: &[String; 2], file: &Destination) -> Result<String, Error> {
    let output = &file.path;
    let paths = if output.is_dir() || output.to_string_lossy().ends_with('/') {
        std::fs::create_dir_all(output).map_err(|error| cannot_write(output, &error))?;
        [output.join("domain.pddl"), output.join("problem.pddl")]
    } else {
        let (compression, plain) = Compression::of(output);
        let domain =
            output.with_file_name(format!("{}-domain.pddl", plain.file_stem().unwrap_or_default().display()));
        let ending = output.extension().filter(|_| compression != Compression::None);
        [domain.with_added_extension(ending.unwrap_or_default()), output.to_owned()]
    };
    let files = paths.map(|path| file.moved_to(path));
    Destination::check_all(&files)?;
    files.iter().zip(texts).try_for_each(|(file, text)| file.write(|out| out.write_all(text.as_bytes())))?;
    Ok(format!("the domain is in {}", files[0].path.display()))
}
