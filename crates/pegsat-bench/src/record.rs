//! What is kept of a run, and what no two runs may disagree on.

use std::fmt;

use pegsat_cnf::Counts;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::process::Measured;
use crate::progress::Progress;
use crate::suite::Job;

/// The version of the CSV's columns. Version 1 ends with `note`, and version 2 with `check_seconds`.
pub const FORMAT: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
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

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// A row of the CSV.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    pub group: String,
    pub instance: String,
    pub config: String,
    pub seed: u64,
    pub timeout: f64,
    pub status: Status,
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
            status: Status::Timeout,
            cost: None,
            seconds: (measured.seconds * 1e4).round() / 1e4,
            megabytes: (measured.megabytes * 10.0).round() / 10.0,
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

    /// With pegsat's JSON for the run, and the run's last message in case it has failed.
    pub fn with_result(self, result: &Value, complaint: &str) -> Self {
        let status = match result["status"].as_str() {
            Some("solved") if result["optimal"] != false => Status::Solved,
            Some("unsolvable") => Status::Unsolvable,
            Some("solved" | "unknown") => Status::Unknown,
            _ => Status::Failed,
        };
        Self {
            status,
            cost: result["lower_bound"]
                .as_u64()
                .or(result["upper_bound"].as_u64())
                .filter(|_| result["optimal"] == true),
            note: if status == Status::Failed {
                format!("no valid result; {complaint}")
            } else {
                String::new()
            },
            ..self
        }
    }

    /// With the error that pegsat has ended with: the last line of its `complaints`.
    pub fn with_error(self, complaints: &str) -> Self {
        let last = complaints.lines().last().unwrap_or_default();
        let error: Value = serde_json::from_str(last).unwrap_or_default();
        let status = if error["kind"] == "unsupported" { Status::Refused } else { Status::Failed };
        Self { status, note: error["message"].as_str().unwrap_or(last).to_owned(), ..self }
    }

    /// With the sizes and the effort in pegsat's `stats`, which it also prints when it is stopped.
    pub fn with_stats(self, stats: &Value) -> Self {
        let size = |name: &str| stats[name].as_u64().filter(|&count| count > 0);
        let record =
            Self { variables: size("variables"), clauses: size("clauses"), nodes: size("nodes"), ..self };
        if record.nodes.is_some() {
            return record;
        }
        Self {
            conflicts: stats["conflicts"].as_u64(),
            decisions: stats["decisions"].as_u64(),
            propagations: stats["propagations"].as_u64(),
            sat_calls: stats["sat_calls"].as_u64(),
            encode_seconds: stats["encode_seconds"].as_f64(),
            solve_seconds: stats["solve_seconds"].as_f64(),
            ..record
        }
    }

    /// With the size of the one formula of its run, and the effort in its solver's log.
    pub fn with_formula(self, formula: &str, log: &str) -> Self {
        let header = formula.lines().find_map(|line| line.strip_prefix("p cnf ")?.split_once(' '));
        let (variables, clauses) =
            header.map_or((None, None), |sizes| (sizes.0.parse().ok(), sizes.1.parse().ok()));
        let Counts { conflicts, decisions, propagations } = Counts::read(log);
        Self { variables, clauses, conflicts, decisions, propagations, ..self }
    }

    /// A run that is not decided takes all of its time.
    pub fn time(&self) -> f64 {
        if self.is_decided() { self.seconds } else { self.timeout }
    }

    pub fn is_decided(&self) -> bool {
        matches!(self.status, Status::Solved | Status::Unsolvable | Status::Written)
    }

    /// The same, with a change to each text that may be a user's.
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

/// Each run that failed, and each two that disagree on an instance.
pub fn faults(records: &[Record]) -> impl Iterator<Item = String> {
    records.iter().enumerate().filter_map(|(index, record)| {
        if record.status == Status::Failed {
            return Some(format!("{} failed on {}: {}", record.config, record.instance, record.note));
        }
        let has_verdict = |record: &Record| matches!(record.status, Status::Solved | Status::Unsolvable);
        let differs = |other: &&Record| {
            other.status != record.status || other.cost.zip(record.cost).is_some_and(|(one, two)| one != two)
        };
        let same_instance = records[..index]
            .iter()
            .filter(|other| (&other.group, &other.instance) == (&record.group, &record.instance));
        let other = same_instance.filter(|other| has_verdict(other) && has_verdict(record)).find(differs)?;
        Some(format!("{} and {} disagree on {}", other.config, record.config, record.instance))
    })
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
        assert_eq!(faults(&records).count(), 0, "a time-out disagrees with nothing");
        records[1].cost = Some(11);
        assert_eq!(faults(&records).collect::<Vec<_>>(), ["trail and hops disagree on =a1"]);
        records[1] = Record { status: Status::Unsolvable, cost: None, ..records[1].clone() };
        assert_eq!(faults(&records).count(), 1);
        records[1] = records[1].clone().with_result(&serde_json::json!({"status": "invalid"}), "");
        assert!(faults(&records).all(|fault| fault.starts_with("hops failed")));
    }

    #[test]
    fn each_format_reads_whole() {
        assert!(stored().iter().all(|record| record.format == 1 && record.progress.0.is_empty()));
        let second = &read(include_str!("runs-2.csv"))[0];
        assert_eq!(second.progress.0.iter().map(|point| point.moves).collect::<Vec<_>>(), [30, 17]);
        let text = include_str!("runs-3.csv");
        let records = read(text);
        assert_eq!((second.conflicts, records[0].conflicts), (None, Some(1200)));
        let mut writer = csv::Writer::from_writer(Vec::new());
        records.iter().for_each(|record| writer.serialize(record).unwrap());
        assert_eq!(writer.into_inner().unwrap(), text.as_bytes());
    }

    #[test]
    fn a_name_is_no_formula() {
        assert_eq!(stored()[0].with_texts(pegsat_io::text_field).instance, "'=a1");
    }
}
