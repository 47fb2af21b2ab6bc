//! Suites: groups of instances, and the configurations that run on each. `benchmarks/README.md` has the format.

use std::path::PathBuf;

use pegsat_bench::Result;
use serde::Deserialize;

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

/// Some instances, and the configurations that are compared on them.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub name: String,
    pub title: String,
    /// The seconds that each run may take.
    pub timeout: f64,
    /// The number of runs of each configuration on each instance, if its tool takes a seed.
    pub seeds: u64,
    /// Whether the results have a table with a row for each instance.
    #[serde(default)]
    pub by_instance: bool,
    /// Whether each run goes on to its limit. The results then show its best plan and its bound over time.
    #[serde(default)]
    pub anytime: bool,
    /// Whether the results compare the first configuration with the best of the others.
    #[serde(default)]
    pub against_best: bool,
    /// Seeded random problems, to be added to the instances.
    pub drawn: Option<Drawn>,
    /// A folder of puzzles, to be added to the instances.
    pub folder: Option<String>,
    /// Files of that folder that are left out.
    #[serde(default)]
    pub except: Vec<String>,
    #[serde(default)]
    pub instances: Vec<Instance>,
    pub configs: Vec<Config>,
}

/// Which random problems a group draws: one of each kind for each length of plan.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Drawn {
    pub variant: String,
    /// The rough number of jumps in a plan, for each size of problem.
    pub jumps: Vec<usize>,
}

/// One problem.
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
    /// The least cost that others have published.
    pub best_known: Option<u64>,
}

/// One way to work on a problem.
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

/// What a configuration runs.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tool {
    /// Runs `pegsat solve`.
    #[default]
    Solve,
    /// Solves with `--proof`, and then checks that proof.
    Prove,
    /// Writes one formula, and times one solver on it.
    Sat,
    /// The same with iCNF, whose highest cost is the instance's `best_known`.
    Icnf,
    /// Runs `pegsat search`.
    Search,
    /// Only writes the formula.
    Encode,
    // The rest are peers: other people's programs, which get a model that pegsat has written.
    Cadical,
    Cbc,
    Gecode,
    LamaFirst,
    Madagascar,
    Symk,
}

impl Tool {
    fn takes_seed(self) -> bool {
        matches!(self, Self::Solve | Self::Prove | Self::Sat | Self::Icnf)
    }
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
        let mut arguments = self.instance.arguments()?;
        let config_arguments = self.config.args.replace("{seed}", &self.seed.to_string());
        arguments.extend(shell_words::split(&config_arguments)?);
        if let Some(horizon) = self.instance.horizon {
            arguments.push(format!("--horizon={horizon}"));
        }
        if self.config.tool == Tool::Icnf {
            arguments.push("--format=icnf".to_owned());
            arguments.extend(self.instance.best_known.map(|cost| format!("--horizon={cost}")));
        }
        if let Some(encoder) = &self.config.encoder {
            arguments.push(format!("--encoder={encoder}"));
        }
        Ok(arguments)
    }
}

impl Instance {
    /// The instance that is the puzzle in a file.
    pub fn in_file(name: String, file: PathBuf) -> Self {
        Self { name, file: Some(file), ..Self::default() }
    }

    /// The arguments that name the problem. Any file comes first, with an absolute path.
    pub fn arguments(&self) -> Result<Vec<String>> {
        let mut arguments = Vec::new();
        if let Some(file) = &self.file {
            arguments.push(std::path::absolute(file)?.display().to_string());
        }
        arguments.extend(shell_words::split(&self.args)?);
        Ok(arguments)
    }
}

impl Suite {
    /// Leaves out each configuration for which `missing` names a program, with a note.
    pub fn leave_out_missing(&mut self, missing: impl Fn(&Config) -> Option<String>) {
        for group in &mut self.groups {
            for config in std::mem::take(&mut group.configs) {
                let Some(program) = missing(&config) else {
                    group.configs.push(config);
                    continue;
                };
                let note = format!("`{}` is left out: {program} is not installed", config.name);
                if !self.notes.contains(&note) {
                    self.notes.push(note);
                }
            }
        }
        self.groups.retain(|group| !group.configs.is_empty());
    }

    /// Every run. The runs on one instance come together, so that a change in the machine's load affects them alike.
    pub fn jobs(&self) -> Vec<Job<'_>> {
        let mut jobs = Vec::new();
        for group in &self.groups {
            for instance in &group.instances {
                for config in &group.configs {
                    let seeds = if config.tool.takes_seed() { group.seeds } else { 1 };
                    jobs.extend((1..=seeds).map(|seed| Job { group, instance, config, seed }));
                }
            }
        }
        jobs
    }
}
