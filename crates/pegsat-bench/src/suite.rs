//! Suites: groups of instances, and the configurations that run on each. `benchmarks/README.md` has the format.

use std::path::{Path, PathBuf};

use pegsat_formats::{choose, diagram};
use pegsat_game::Variant;
use serde::Deserialize;

use crate::options::Options;
use crate::{Result, drawn};

const SOLVERS: &str = "batsat,varisat,splr,tandem,cadical,minisat,picosat -v,cryptominisat5";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Suite {
    pub title: String,
    #[serde(rename = "group")]
    pub groups: Vec<Group>,
    /// What was left out, and why.
    #[serde(skip)]
    pub notes: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub name: String,
    pub title: String,
    pub timeout: f64,
    pub seeds: u64,
    /// Whether its table has a row for each instance.
    #[serde(default)]
    pub by_instance: bool,
    /// Whether each run goes on to its limit, and what counts is its best plan and bound over time.
    #[serde(default)]
    pub anytime: bool,
    /// Whether its first configuration is held against the best of the others.
    #[serde(default)]
    pub against_best: bool,
    /// Seeded problems of each kind that are instances.
    drawn: Option<Drawn>,
    /// A folder whose every puzzle is an instance.
    folder: Option<String>,
    /// Files of that folder that are not.
    #[serde(default)]
    except: Vec<String>,
    #[serde(default)]
    pub instances: Vec<Instance>,
    pub configs: Vec<Config>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Drawn {
    variant: String,
    /// About how many jumps a plan has.
    jumps: Vec<usize>,
}

impl Drawn {
    /// Writes the problems into a folder beside pegsat, where they stay.
    fn instances(&self, options: &Options) -> Result<Vec<Instance>> {
        let (variant, folder) = (
            choose("variant", &self.variant, &Variant::ALL, Variant::name)?,
            options.pegsat.with_file_name("drawn"),
        );
        if self.jumps.iter().any(|jumps| !(8..=500).contains(jumps)) {
            return Err("a drawn problem has from 8 to 500 jumps".into());
        }
        std::fs::create_dir_all(&folder)?;
        let mut all = Vec::new();
        for (name, problem) in drawn::problems(variant, &self.jumps, options.seed)? {
            let file = folder.join(format!("{}-{name}.txt", variant.name()));
            std::fs::write(&file, diagram::draw_problem(&problem))?;
            all.push(Instance { name, file: Some(file), ..Instance::default() });
        }
        Ok(all)
    }
}

#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Instance {
    pub name: String,
    /// The arguments that name the problem.
    #[serde(default)]
    args: String,
    pub file: Option<PathBuf>,
    /// The value of `--horizon`.
    pub horizon: Option<usize>,
    /// What has been published for it.
    pub paper: Option<String>,
    /// The fewest moves that others have published.
    pub best_known: Option<u64>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Config {
    pub name: String,
    #[serde(default)]
    pub tool: Tool,
    /// Further arguments for pegsat.
    #[serde(default)]
    pub args: String,
    /// The value of `--solver`.
    pub solver: Option<String>,
    /// The value of `--encoder`.
    pub encoder: Option<String>,
}

/// One run.
pub struct Job<'a> {
    pub group: &'a Group,
    pub instance: &'a Instance,
    pub config: &'a Config,
    pub seed: u64,
}

impl Job<'_> {
    /// The arguments that name the problem, and shape its formula.
    pub fn arguments(&self) -> Result<Vec<String>> {
        let mut words = self.instance.words()?;
        words.extend(shell_words::split(&self.config.args.replace("{seed}", &self.seed.to_string()))?);
        words.extend(self.instance.horizon.map(|horizon| format!("--horizon={horizon}")));
        words.extend(self.config.encoder.iter().map(|encoder| format!("--encoder={encoder}")));
        Ok(words)
    }
}

impl Instance {
    /// The arguments that name the problem, from any folder.
    pub fn words(&self) -> Result<Vec<String>> {
        let file = self.file.as_deref().map(std::path::absolute).transpose()?;
        Ok(file
            .map(|file| file.display().to_string())
            .into_iter()
            .chain(shell_words::split(&self.args)?)
            .collect())
    }
}

impl Suite {
    /// Reads a suite, and lets the options have their say.
    pub fn read(path: &Path, options: &Options) -> Result<Self> {
        let mut suite: Self = toml::from_str(&std::fs::read_to_string(path)?)?;
        let or =
            |given: &str, usual: &str| if given.is_empty() { usual.to_owned() } else { given.to_owned() };
        let all: Vec<&str> = pegsat_encode::ENCODINGS.iter().map(|encoding| encoding.name).collect();
        // A model of `counts` may be no plan, so it is only compared with the others if it is named.
        let usual: Vec<&str> =
            all.iter().copied().filter(|&name| name != pegsat_encode::Encoding::COUNTS.name).collect();
        let encodings = or(&options.encodings, &usual.join(",")).replace(' ', ",");
        if let Some(unknown) = encodings.split(',').find(|name| !name.is_empty() && !all.contains(name)) {
            return Err(
                format!("ENCODINGS: there is no encoding {unknown}; there are {}", all.join(", ")).into()
            );
        }
        // "batsat varisat" is two solvers, and "cadical --sat" is one.
        let solvers = or(&options.solvers, SOLVERS);
        let solvers = if solvers.contains([',', '-', '/']) { solvers } else { solvers.replace(' ', ",") };
        let amos = pegsat_cnf::Amo::NAMED.map(|(name, _)| name).join(",");
        let counts = pegsat_cnf::Cardinality::NAMED.map(|(name, _)| name).join(",");
        if !options.instances.is_empty() {
            suite.groups.truncate(1);
        }
        for group in &mut suite.groups {
            let timeout = or(&options.timeout, &group.timeout.to_string())
                .parse()
                .ok()
                .filter(|seconds| (0.001..1e9).contains(seconds));
            group.timeout = timeout.ok_or("TIMEOUT must be a number of seconds")?;
            group.seeds = or(&options.seeds, &group.seeds.to_string())
                .parse()
                .ok()
                .filter(|&seeds| seeds > 0)
                .ok_or("SEEDS must be a number from 1")?;
            group.configs = with_encoder(&group.configs, &options.encoder);
            for (placeholder, values) in [
                ("{encoding}", &encodings),
                ("{solver}", &solvers),
                ("{amo}", &amos),
                ("{cardinality}", &counts),
            ] {
                group.configs = expanded(&group.configs, placeholder, values);
            }
            if !options.instances.is_empty() {
                (group.title, group.except) = ("Your instances".to_owned(), Vec::new());
                group.instances = puzzles(&options.instances, &[])
                    .map_err(|error| format!("INSTANCES: {}: {error}", options.instances))?;
            } else if let Some(drawn) = &group.drawn {
                group.instances.extend(drawn.instances(options)?);
            } else if let Some(folder) =
                group.folder.as_ref().map(|folder| folder.replace("{ipc}", &options.ipc))
            {
                match puzzles(&folder, &group.except) {
                    Ok(found) => group.instances.extend(found),
                    Err(error) => suite.notes.push(format!(
                        "`{}` is left out: its folder {folder:?} cannot be read: {error}",
                        group.name
                    )),
                }
            }
        }
        suite.groups.retain(|group| !group.instances.is_empty());
        if !options.encoder.is_empty() {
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

    /// Leaves out each configuration for which `missing` names a program, with a note.
    pub fn leave_out_missing(&mut self, missing: impl Fn(&Config) -> Option<String>) {
        for group in &mut self.groups {
            group.configs.retain(|config| {
                let note = missing(config)
                    .map(|program| format!("`{}` is left out: {program} is not installed", config.name));
                self.notes.extend(note.clone().filter(|note| !self.notes.contains(note)));
                note.is_none()
            });
        }
    }

    /// Every run. Those on one instance are next to one another, so that they share the machine's mood.
    pub fn jobs(&self) -> impl Iterator<Item = Job<'_>> {
        self.groups.iter().flat_map(|group| {
            group.instances.iter().flat_map(move |instance| {
                group.configs.iter().flat_map(move |config| {
                    let seeds = if matches!(config.tool, Tool::Solve | Tool::Prove | Tool::Sat) {
                        group.seeds
                    } else {
                        1
                    };
                    (1..=seeds).map(move |seed| Job { group, instance, config, seed })
                })
            })
        })
    }
}

/// The configurations, with one for the user's encoder after each that stands for all of our encodings.
fn with_encoder(configs: &[Config], command: &str) -> Vec<Config> {
    let own = |config: &Config| {
        (!command.is_empty() && config.tool == Tool::Sat && config.name.contains("{encoding}")).then(|| {
            Config {
                name: config.name.replace("{encoding}", "your encoder"),
                args: config.args.replace("--encoding {encoding}", ""),
                encoder: Some(command.to_owned()),
                ..config.clone()
            }
        })
    };
    configs.iter().flat_map(|config| [config.clone()].into_iter().chain(own(config))).collect()
}

/// Each configuration that has the placeholder, once for each of the values.
fn expanded(configs: &[Config], placeholder: &str, values: &str) -> Vec<Config> {
    let each = |config: &Config| -> Vec<Config> {
        if !config.name.contains(placeholder) {
            return vec![config.clone()];
        }
        let with = |value: &str| Config {
            name: config.name.replace(placeholder, value),
            args: config.args.replace(placeholder, value),
            solver: config.solver.as_ref().map(|solver| solver.replace(placeholder, value)),
            ..config.clone()
        };
        values.split(',').map(str::trim).filter(|value| !value.is_empty()).map(with).collect()
    };
    configs.iter().flat_map(each).collect()
}

fn puzzles(folder: &str, except: &[String]) -> Result<Vec<Instance>> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let other = name.starts_with('.')
            || name.contains("domain")
            || path.extension().is_some_and(|ending| ending == "md" || ending == "tsv");
        if path.is_file() && !other && !except.contains(&name) {
            found.push(Instance { name, file: Some(path), ..Instance::default() });
        }
    }
    found.sort_by(|left, right| left.name.cmp(&right.name));
    if found.is_empty() { Err("there is no puzzle in it".into()) } else { Ok(found) }
}

/// What a configuration runs.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tool {
    #[default]
    Solve,
    /// Solves with `--proof`, and then checks that.
    Prove,
    /// Writes one formula, and times one solver on it.
    Sat,
    Search,
    /// Only writes the formula.
    Encode,
    Cadical,
    Cbc,
    Gecode,
    LamaFirst,
    Symk,
}
