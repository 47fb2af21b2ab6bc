//! Reading a suite's file: applying the options, filling in the placeholders, and finding the instances.

use std::ops::{Range, RangeInclusive};
use std::path::Path;

use pegsat_bench::Result;
use pegsat_cnf::{Amo, Cardinality};
use pegsat_encode::{ENCODINGS, Encoding};
use pegsat_formats::{choose, diagram};
use pegsat_game::Variant;

use crate::drawn;
use crate::options::{RunnerOptions, given};
use crate::suite::{Config, Drawn, Group, Instance, Suite, Tool};

/// What `{solver}` stands for unless the options say otherwise: the bundled solvers, and Debian's.
const USUAL_SOLVERS: &str = "batsat,varisat,splr,tandem,cadical,minisat,picosat -v,cryptominisat5";
/// What `{icnf-solver}` stands for unless the options say otherwise.
const ICNF_SOLVERS: &str = "tandem,batsat,varisat,cadical";
/// The time limits that a group may have, in seconds.
const VALID_TIMEOUTS: Range<f64> = 0.001..1e9;
/// The lengths of plan for which problems can be drawn.
const DRAWABLE_JUMPS: RangeInclusive<usize> = 8..=500;

/// A word in braces. A configuration that has it in its name stands for one configuration for each of its values.
struct Placeholder {
    word: &'static str,
    values: Vec<String>,
}

/// Reads the suite that the options name, and applies the other options to it.
pub fn suite(options: &RunnerOptions) -> Result<Suite> {
    let mut suite: Suite = toml::from_str(&std::fs::read_to_string(&options.suite)?)?;
    let placeholders = placeholders(options)?;
    let encoder = given(&options.encoder);
    if given(&options.instances).is_some() {
        suite.groups.truncate(1);
    }
    for group in &mut suite.groups {
        set_limits(group, options)?;
        if let Some(command) = encoder {
            group.configs = with_encoder(&group.configs, command);
        }
        for placeholder in &placeholders {
            group.configs = placeholder.expand(&group.configs);
        }
        add_instances(group, options, &mut suite.notes)?;
    }
    suite.groups.retain(|group| !group.instances.is_empty());
    if encoder.is_some() {
        suite.groups.retain(|group| group.configs.iter().any(|config| config.encoder.is_some()));
        if suite.groups.is_empty() {
            return Err(
                "ENCODER: this suite compares no encodings: use `make bench` or `make bench-encodings`"
                    .into(),
            );
        }
    }
    Ok(suite)
}

/// Replaces a group's time limit and its number of seeds with any that the options give, and checks both.
fn set_limits(group: &mut Group, options: &RunnerOptions) -> Result<()> {
    const BAD_TIMEOUT: &str = "TIMEOUT must be a number of seconds";
    const BAD_SEEDS: &str = "SEEDS must be a number from 1";
    if let Some(timeout) = given(&options.timeout) {
        group.timeout = timeout.parse().map_err(|_| BAD_TIMEOUT)?;
    }
    if !VALID_TIMEOUTS.contains(&group.timeout) {
        return Err(BAD_TIMEOUT.into());
    }
    if let Some(seeds) = given(&options.seeds) {
        group.seeds = seeds.parse().map_err(|_| BAD_SEEDS)?;
    }
    if group.seeds == 0 {
        return Err(BAD_SEEDS.into());
    }
    Ok(())
}

fn placeholders(options: &RunnerOptions) -> Result<[Placeholder; 5]> {
    let amos = Amo::ALL.map(Amo::name);
    let cardinalities = Cardinality::ALL.map(Cardinality::name);
    Ok([
        Placeholder::new("{encoding}", encodings(options)?),
        Placeholder::new("{solver}", solvers(options, USUAL_SOLVERS)),
        Placeholder::new("{icnf-solver}", solvers(options, ICNF_SOLVERS)),
        Placeholder::new("{amo}", amos),
        Placeholder::new("{cardinality}", cardinalities),
    ])
}

/// The names of the encodings to compare.
fn encodings(options: &RunnerOptions) -> Result<Vec<&str>> {
    let all: Vec<&str> = ENCODINGS.iter().map(|encoding| encoding.name).collect();
    let Some(list) = given(&options.encodings) else {
        // A model of `counts` may be no plan, so it is only compared with the others if it is named.
        return Ok(all.into_iter().filter(|&name| name != Encoding::COUNTS.name).collect());
    };
    let chosen: Vec<&str> = list.split([',', ' ']).filter(|name| !name.is_empty()).collect();
    if let Some(unknown) = chosen.iter().find(|name| !all.contains(name)) {
        return Err(format!("ENCODINGS: there is no encoding {unknown}; there are {}", all.join(", ")).into());
    }
    Ok(chosen)
}

/// The names or commands of the solvers to compare.
fn solvers<'a>(options: &'a RunnerOptions, usual: &'a str) -> Vec<&'a str> {
    let list = given(&options.solvers).unwrap_or(usual);
    // "batsat varisat" is two solvers, and "cadical --sat" is one.
    let separator = if list.contains([',', '-', '/']) { ',' } else { ' ' };
    list.split(separator).map(str::trim).filter(|solver| !solver.is_empty()).collect()
}

impl Placeholder {
    fn new<'a>(word: &'static str, values: impl IntoIterator<Item = &'a str>) -> Self {
        Self { word, values: values.into_iter().map(str::to_owned).collect() }
    }

    /// The configurations, with each that has this placeholder replaced by one for each value.
    fn expand(&self, configs: &[Config]) -> Vec<Config> {
        let mut expanded = Vec::new();
        for config in configs {
            if config.name.contains(self.word) {
                expanded.extend(self.values.iter().map(|value| self.fill_in(config, value)));
            } else {
                expanded.push(config.clone());
            }
        }
        expanded
    }

    fn fill_in(&self, config: &Config, value: &str) -> Config {
        Config {
            name: config.name.replace(self.word, value),
            args: config.args.replace(self.word, value),
            solver: config.solver.as_ref().map(|solver| solver.replace(self.word, value)),
            ..config.clone()
        }
    }
}

/// The configurations, with one for the user's encoder after each that compares the encodings on one formula.
fn with_encoder(configs: &[Config], command: &str) -> Vec<Config> {
    let mut extended = Vec::new();
    for config in configs {
        extended.push(config.clone());
        if config.tool == Tool::Sat && config.name.contains("{encoding}") {
            extended.push(Config {
                name: config.name.replace("{encoding}", "your encoder"),
                args: config.args.replace("--encoding {encoding}", ""),
                encoder: Some(command.to_owned()),
                ..config.clone()
            });
        }
    }
    extended
}

/// Gives a group the user's instances, or else adds those that it draws or finds in a folder.
/// If the group's own folder cannot be read, that is only a note.
fn add_instances(group: &mut Group, options: &RunnerOptions, notes: &mut Vec<String>) -> Result<()> {
    if let Some(folder) = given(&options.instances) {
        "Your instances".clone_into(&mut group.title);
        group.instances = puzzles_in(folder, &[]).map_err(|error| format!("INSTANCES: {folder}: {error}"))?;
    } else if let Some(drawn) = &group.drawn {
        group.instances.extend(drawn_instances(drawn, options)?);
    } else if let Some(folder) = &group.folder {
        let folder = folder.replace("{ipc}", &options.ipc);
        match puzzles_in(&folder, &group.except) {
            Ok(found) => group.instances.extend(found),
            Err(error) => {
                notes.push(format!(
                    "`{}` is left out: its folder {folder:?} cannot be read: {error}",
                    group.name
                ));
            }
        }
    }
    Ok(())
}

/// Draws the problems, and writes them into a folder beside pegsat, where they stay.
fn drawn_instances(drawn: &Drawn, options: &RunnerOptions) -> Result<Vec<Instance>> {
    let variant = choose("variant", &drawn.variant, &Variant::ALL, Variant::name)?;
    if drawn.jumps.iter().any(|jumps| !DRAWABLE_JUMPS.contains(jumps)) {
        let message =
            format!("a drawn problem has from {} to {} jumps", DRAWABLE_JUMPS.start(), DRAWABLE_JUMPS.end());
        return Err(message.into());
    }
    let folder = options.pegsat.with_file_name("drawn");
    std::fs::create_dir_all(&folder)?;
    let mut instances = Vec::new();
    for named in drawn::problems(variant, &drawn.jumps, options.seed)? {
        let file = folder.join(format!("{}-{}.txt", variant.name(), named.name));
        std::fs::write(&file, diagram::draw_problem(&named.problem))?;
        instances.push(Instance::in_file(named.name, file));
    }
    Ok(instances)
}

/// An instance for each puzzle in a folder, in the order of their names.
fn puzzles_in(folder: &str, except: &[String]) -> Result<Vec<Instance>> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if is_puzzle(&path, &name) && !except.contains(&name) {
            found.push(Instance::in_file(name, path));
        }
    }
    found.sort_by(|left, right| left.name.cmp(&right.name));
    if found.is_empty() { Err("there is no puzzle in it".into()) } else { Ok(found) }
}

/// Every file is taken for a puzzle, except hidden files, PDDL domains, notes and tables.
fn is_puzzle(path: &Path, name: &str) -> bool {
    let is_hidden = name.starts_with('.');
    let is_domain = name.contains("domain");
    let is_document = path.extension().is_some_and(|ending| ending == "md" || ending == "tsv");
    path.is_file() && !is_hidden && !is_domain && !is_document
}
