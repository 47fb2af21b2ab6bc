//! A group's section of the results, in Markdown.

use crate::markdown::Table;
use crate::numbers::{MEGABYTE, median, time_text};
use crate::progress::ProgressPoint;
use crate::record::{Record, RunStatus, median_time};
use crate::suite::{Config, Group, Instance, Tool};
use crate::summary::{median_time_cell, summary};

/// A configuration is slow on an instance if it takes more than this many times the best other one, plus the allowance.
const SLOW_FACTOR: f64 = 3.0;
/// In seconds. It keeps the noise of very short runs from counting as slow.
const SLOW_ALLOWANCE: f64 = 0.05;

/// A group's heading and its tables. `records` has that group's runs.
pub fn section(group: &Group, records: &[&Record]) -> String {
    let seeds = if group.seeds > 1 { format!(", {} seeds", group.seeds) } else { String::new() };
    let mut text = format!(
        "\n## {}\n\nInstances: {}. Limit: {} s a run{seeds}.\n\n",
        group.title,
        group.instances.len(),
        group.timeout
    );
    if group.anytime {
        text += &anytime(group, records);
    } else {
        text += &summary(group, records);
    }
    if group.by_instance {
        text += &format!("\n{}", by_instance(group, records));
    }
    if group.against_best {
        text += &against_best(group, records);
    }
    for config in &group.configs {
        if config.tool == Tool::Prove {
            text += &format!("\n{}", proofs(group, config, records));
        }
    }
    text
}

/// The runs of one configuration on one instance.
fn runs_of<'a>(records: &[&'a Record], instance: &Instance, config: &Config) -> Vec<&'a Record> {
    records.iter().copied().filter(|run| run.instance == instance.name && run.config == config.name).collect()
}

/// A cell that is empty if there is no number.
fn optional_cell(number: Option<u64>) -> String {
    number.map_or_else(String::new, |number| number.to_string())
}

/// A sentence that lists the instances on which the first configuration is slow.
fn against_best(group: &Group, records: &[&Record]) -> String {
    let slow: Vec<String> =
        group.instances.iter().filter_map(|instance| slowness(group, instance, records)).collect();
    let list = if slow.is_empty() { "none".to_owned() } else { slow.join("; ") };
    format!(
        "\nInstances on which the first column is above {SLOW_FACTOR} times the best other one plus {}: {list}.\n",
        time_text(SLOW_ALLOWANCE)
    )
}

/// If the first configuration is slow on an instance, gives the instance's name and the times that show it.
fn slowness(group: &Group, instance: &Instance, records: &[&Record]) -> Option<String> {
    let seconds = |config: &Config| median_time(&runs_of(records, instance, config)).unwrap_or(group.timeout);
    let (first, others) = group.configs.split_first()?;
    let best = others.iter().min_by(|one, other| seconds(one).total_cmp(&seconds(other)))?;
    if seconds(first) <= SLOW_FACTOR * seconds(best) + SLOW_ALLOWANCE {
        return None;
    }
    let first_time = time_text(seconds(first));
    let best_time = time_text(seconds(best));
    Some(format!("{} ({first_time}, against {best_time} for {})", instance.name, best.name))
}

/// For each instance and configuration, the median run's moves, the time when it found them, and its bound.
fn anytime(group: &Group, records: &[&Record]) -> String {
    let mut header = vec![String::new(), "best known".to_owned()];
    for config in &group.configs {
        header.extend([format!("{}: moves", config.name), "found after".to_owned(), "bound".to_owned()]);
    }
    let mut table = Table::new(header);
    for instance in &group.instances {
        let mut row = vec![instance.name.clone(), optional_cell(instance.best_known)];
        for config in &group.configs {
            row.extend(match median_result(&runs_of(records, instance, config)) {
                Some(result) => {
                    [result.moves.to_string(), time_text(result.seconds), result.bound.to_string()]
                }
                None => ["none".to_owned(), String::new(), String::new()],
            });
        }
        table.add_row(row);
    }
    table.text()
}

/// The result of the median run, when runs are ranked by their moves and then by their time.
/// Runs without a plan rank last, and the result is `None` if the median run is one of them.
fn median_result(runs: &[&Record]) -> Option<ProgressPoint> {
    let mut results: Vec<ProgressPoint> = runs.iter().filter_map(|run| run.progress.best()).collect();
    results.sort_by(|one, other| one.moves.cmp(&other.moves).then(one.seconds.total_cmp(&other.seconds)));
    results.get(runs.len() / 2).copied()
}

/// What it takes to write and to check a proof.
#[derive(Default)]
struct ProofEffort {
    solve_seconds: f64,
    bytes: f64,
    check_seconds: f64,
}

impl ProofEffort {
    /// `None` if the run has no proof that was checked.
    fn of(run: &Record) -> Option<Self> {
        Some(Self {
            solve_seconds: run.seconds,
            bytes: run.proof_bytes? as f64,
            check_seconds: run.check_seconds?,
        })
    }

    /// The median of each figure, over the runs that have a proof.
    fn median(runs: &[&Record]) -> Option<Self> {
        let efforts: Vec<Self> = runs.iter().filter_map(|run| Self::of(run)).collect();
        Some(Self {
            solve_seconds: median(efforts.iter().map(|effort| effort.solve_seconds))?,
            bytes: median(efforts.iter().map(|effort| effort.bytes))?,
            check_seconds: median(efforts.iter().map(|effort| effort.check_seconds))?,
        })
    }

    fn add(&mut self, other: &Self) {
        self.solve_seconds += other.solve_seconds;
        self.bytes += other.bytes;
        self.check_seconds += other.check_seconds;
    }

    fn row(&self, name: &str, optimum: Option<u64>) -> [String; 5] {
        [
            name.to_owned(),
            optional_cell(optimum),
            time_text(self.solve_seconds),
            format!("{:.1} MB", self.bytes / MEGABYTE),
            time_text(self.check_seconds),
        ]
    }
}

/// For each instance, the medians of one configuration's proofs. The last row has their totals.
fn proofs(group: &Group, config: &Config, records: &[&Record]) -> String {
    let mut table = Table::new(["", "optimum", "to solve", "size", "to check"]);
    let mut total = ProofEffort::default();
    for instance in &group.instances {
        let runs = runs_of(records, instance, config);
        if let Some(effort) = ProofEffort::median(&runs) {
            total.add(&effort);
            let optimum = runs.iter().find_map(|run| run.cost);
            table.add_row(effort.row(&instance.name, optimum));
        } else {
            table.add_row([instance.name.as_str(), "no proof", "", "", ""]);
        }
    }
    table.add_row(total.row("in all", None));
    table.text()
}

/// For each instance, its result and each configuration's median time.
fn by_instance(group: &Group, records: &[&Record]) -> String {
    let has_published = group.instances.iter().any(|instance| instance.paper.is_some());
    let mut header = vec!["", "result"];
    header.extend(group.configs.iter().map(|config| config.name.as_str()));
    if has_published {
        header.push("published");
    }
    let mut table = Table::new(header);
    for instance in &group.instances {
        let mut row = vec![instance.name.clone(), result_cell(instance, records)];
        for config in &group.configs {
            let mut runs = runs_of(records, instance, config);
            runs.retain(|run| run.status != RunStatus::Refused);
            row.push(median_time_cell(&runs, group).unwrap_or_else(|| "refused".to_owned()));
        }
        if has_published {
            row.push(instance.paper.clone().unwrap_or_default());
        }
        table.add_row(row);
    }
    table.text()
}

/// What the runs have found of an instance: its optimum if one has proved that, or else a verdict.
fn result_cell(instance: &Instance, records: &[&Record]) -> String {
    let decided = records.iter().filter(|run| run.instance == instance.name && run.is_decided());
    let Some(run) = decided.max_by_key(|run| run.cost) else {
        return String::new();
    };
    match run.cost {
        Some(cost) => cost.to_string(),
        None if run.status == RunStatus::Written => run.note.clone(),
        None => run.status.to_string(),
    }
}
