//! What is kept of a run, and what no two runs may disagree on.

use std::fmt;
use std::io::Write;

use pegsat_bench::DimacsHeader;
use pegsat_cnf::Counts;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::numbers::{median, rounded, rounded_seconds};
use crate::process::Measured;
use crate::progress::Progress;
use crate::suite::{Config, Job};

/// The version of the CSV's columns. Version 1 ends with `note`, and version 2 with `check_seconds`.
pub const FORMAT: u32 = 3;

/// How a run has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RunStatus {
    Solved,
    Unsolvable,
    /// A formula was written, which was all that was asked.
    Written,
    Timeout,
    /// It ended in time, with no verdict or no proved optimum.
    Unknown,
    /// pegsat does not support this combination.
    Refused,
    /// It crashed, or its plan is not one.
    Failed,
}

impl fmt::Display for RunStatus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Solved => "solved",
            Self::Unsolvable => "unsolvable",
            Self::Written => "written",
            Self::Timeout => "timeout",
            Self::Unknown => "unknown",
            Self::Refused => "refused",
            Self::Failed => "failed",
        })
    }
}

/// A row of the CSV. `benchmarks/README.md` explains the columns.
///
/// The fields that have a default were added after version 1, so that older files still open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    pub group: String,
    pub instance: String,
    pub config: String,
    pub seed: u64,
    pub timeout: f64,
    pub status: RunStatus,
    /// The proved optimum.
    pub cost: Option<u64>,
    pub seconds: f64,
    pub megabytes: f64,
    pub variables: Option<u64>,
    pub clauses: Option<u64>,
    pub nodes: Option<u64>,
    pub note: String,
    #[serde(default)]
    pub progress: Progress,
    #[serde(default)]
    pub proof_bytes: Option<u64>,
    #[serde(default)]
    pub check_seconds: Option<f64>,
    #[serde(default)]
    pub conflicts: Option<u64>,
    #[serde(default)]
    pub decisions: Option<u64>,
    #[serde(default)]
    pub propagations: Option<u64>,
    #[serde(default)]
    pub sat_calls: Option<u64>,
    #[serde(default)]
    pub encode_seconds: Option<f64>,
    #[serde(default)]
    pub solve_seconds: Option<f64>,
    #[serde(default)]
    pub commit: String,
}

impl Record {
    /// A run that counts as timed out until its result is known.
    pub fn new(job: &Job<'_>, measured: &Measured, commit: &str) -> Self {
        Self {
            format: FORMAT,
            group: job.group.name.clone(),
            instance: job.instance.name.clone(),
            config: job.config.name.clone(),
            seed: job.seed,
            timeout: job.group.timeout,
            status: RunStatus::Timeout,
            cost: None,
            seconds: rounded_seconds(measured.seconds),
            megabytes: rounded(measured.megabytes, 1),
            variables: None,
            clauses: None,
            nodes: None,
            note: String::new(),
            progress: Progress::default(),
            proof_bytes: None,
            check_seconds: None,
            conflicts: None,
            decisions: None,
            propagations: None,
            sat_calls: None,
            encode_seconds: None,
            solve_seconds: None,
            commit: commit.to_owned(),
        }
    }

    /// Whether this is the record of a job, with the same seed and the same time limit.
    pub fn is_of(&self, job: &Job<'_>) -> bool {
        self.group == job.group.name
            && self.instance == job.instance.name
            && self.config == job.config.name
            && self.seed == job.seed
            && self.timeout.to_bits() == job.group.timeout.to_bits()
    }

    /// Takes the status and any optimum from pegsat's JSON. If that has no valid result, the note quotes `last_message`.
    pub fn set_result(&mut self, result: &Value, last_message: &str) {
        self.status = match result["status"].as_str() {
            Some("solved") if result["optimal"] != false => RunStatus::Solved,
            Some("unsolvable") => RunStatus::Unsolvable,
            Some("solved" | "unknown") => RunStatus::Unknown,
            _ => RunStatus::Failed,
        };
        self.cost = if result["optimal"] == true { proved_bound(result) } else { None };
        if self.status == RunStatus::Failed {
            self.note = format!("no valid result; {last_message}");
        }
    }

    /// Takes the status and the note from the error that pegsat has ended with, which is the last line of `stderr`.
    pub fn set_error(&mut self, stderr: &str) {
        let last_line = stderr.lines().last().unwrap_or_default();
        let error: Value = serde_json::from_str(last_line).unwrap_or_default();
        self.status = if error["kind"] == "unsupported" { RunStatus::Refused } else { RunStatus::Failed };
        error["message"].as_str().unwrap_or(last_line).clone_into(&mut self.note);
    }

    /// Marks the run as failed, for this cause.
    pub fn set_failed(&mut self, cause: String) {
        self.status = RunStatus::Failed;
        self.note = cause;
    }

    /// Takes the sizes and the effort from pegsat's `stats`, which it also prints when it is stopped.
    pub fn set_stats(&mut self, stats: &Value) {
        // pegsat gives 0 for the size of a formula that it never built.
        let size = |name: &str| stats[name].as_u64().filter(|&count| count > 0);
        self.variables = size("variables");
        self.clauses = size("clauses");
        self.nodes = size("nodes");
        // Only `search` counts nodes, and it calls no solver.
        if self.nodes.is_none() {
            self.conflicts = stats["conflicts"].as_u64();
            self.decisions = stats["decisions"].as_u64();
            self.propagations = stats["propagations"].as_u64();
            self.sat_calls = stats["sat_calls"].as_u64();
            self.encode_seconds = stats["encode_seconds"].as_f64();
            self.solve_seconds = stats["solve_seconds"].as_f64();
        }
    }

    /// Takes the sizes from the text of the run's one formula, and the effort from its solver's log.
    pub fn set_formula(&mut self, formula: &str, log: &str) {
        if let Some(header) = DimacsHeader::find(formula) {
            self.variables = header.variables.parse().ok();
            self.clauses = header.clauses.parse().ok();
        }
        let counts = Counts::read(log);
        self.conflicts = counts.conflicts;
        self.decisions = counts.decisions;
        self.propagations = counts.propagations;
    }

    /// The time that counts in a comparison. For a run that is not decided, that is its whole limit.
    pub fn counted_seconds(&self) -> f64 {
        if self.is_decided() { self.seconds } else { self.timeout }
    }

    /// Whether the run has done all that was asked of it.
    pub fn is_decided(&self) -> bool {
        matches!(self.status, RunStatus::Solved | RunStatus::Unsolvable | RunStatus::Written)
    }

    /// Whether two runs on the same instance give different verdicts or different optima.
    fn contradicts(&self, other: &Self) -> bool {
        if self.group != other.group || self.instance != other.instance {
            return false;
        }
        if !self.has_verdict() || !other.has_verdict() {
            return false;
        }
        let both_have_optimum = self.cost.is_some() && other.cost.is_some();
        self.status != other.status || (both_have_optimum && self.cost != other.cost)
    }

    fn has_verdict(&self) -> bool {
        matches!(self.status, RunStatus::Solved | RunStatus::Unsolvable)
    }

    /// Writes the record to a CSV file, so that no spreadsheet takes one of its texts for a formula.
    pub fn write_row(&self, writer: &mut csv::Writer<impl Write>) -> csv::Result<()> {
        writer.serialize(self.with_texts(pegsat_io::text_field))
    }

    /// A copy in which `change` has been applied to each text that may come from a user.
    pub fn with_texts(&self, change: fn(&str) -> String) -> Self {
        Self {
            group: change(&self.group),
            instance: change(&self.instance),
            config: change(&self.config),
            note: change(&self.note),
            ..self.clone()
        }
    }
}

/// The bound in pegsat's JSON: a lower one in a variant that minimises, and an upper one for the longest last move.
pub fn proved_bound(result: &Value) -> Option<u64> {
    result["lower_bound"].as_u64().or(result["upper_bound"].as_u64())
}

/// The runs of one configuration, without those that pegsat has refused.
pub fn accepted_runs<'a>(records: &[&'a Record], config: &Config) -> Vec<&'a Record> {
    records
        .iter()
        .copied()
        .filter(|run| run.config == config.name && run.status != RunStatus::Refused)
        .collect()
}

/// The median of the times that count. `None` if there is no run.
pub fn median_time(runs: &[&Record]) -> Option<f64> {
    median(runs.iter().map(|run| run.counted_seconds()))
}

/// A message for each run that has failed, and for each that contradicts an earlier one.
pub fn faults(records: &[Record]) -> Vec<String> {
    let mut faults = Vec::new();
    for (index, record) in records.iter().enumerate() {
        if record.status == RunStatus::Failed {
            faults.push(format!("{} failed on {}: {}", record.config, record.instance, record.note));
        } else if let Some(earlier) = records[..index].iter().find(|earlier| earlier.contradicts(record)) {
            faults.push(format!("{} and {} disagree on {}", earlier.config, record.config, record.instance));
        }
    }
    faults
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<Record> {
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    /// Runs as format 1 wrote them.
    fn stored() -> Vec<Record> {
        read(include_str!("runs-1.csv"))
    }

    #[test]
    fn runs_that_disagree_or_fail_are_faults() {
        let mut records = stored();
        assert!(faults(&records).is_empty(), "a time-out disagrees with nothing");
        records[1].cost = Some(11);
        assert_eq!(faults(&records), ["trail and hops disagree on =a1"]);
        records[1].status = RunStatus::Unsolvable;
        records[1].cost = None;
        assert_eq!(faults(&records), ["trail and hops disagree on =a1"]);
        records[1].set_result(&serde_json::json!({"status": "invalid"}), "oops");
        assert_eq!(faults(&records), ["hops failed on =a1: no valid result; oops"]);
    }

    #[test]
    fn format_1_reads_whole() {
        let records = stored();
        assert_eq!(records.len(), 3);
        assert!(records.iter().all(|record| record.format == 1 && record.progress.points.is_empty()));
    }

    #[test]
    fn format_2_reads_whole() {
        let record = &read(include_str!("runs-2.csv"))[0];
        let moves: Vec<u64> = record.progress.points.iter().map(|point| point.moves).collect();
        assert_eq!(moves, [30, 17]);
        assert_eq!(record.conflicts, None);
    }

    #[test]
    fn format_3_reads_whole_and_is_written_alike() {
        let text = include_str!("runs-3.csv");
        let records = read(text);
        assert_eq!(records[0].conflicts, Some(1200));
        let mut writer = csv::Writer::from_writer(Vec::new());
        for record in &records {
            writer.serialize(record).unwrap();
        }
        assert_eq!(writer.into_inner().unwrap(), text.as_bytes());
    }

    #[test]
    fn a_name_is_no_formula() {
        assert_eq!(stored()[0].with_texts(pegsat_io::text_field).instance, "'=a1");
    }
}
