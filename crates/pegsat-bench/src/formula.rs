//! The fair comparison: `encode` writes one formula, one solver works on it, and `decode` reads the answer.
//! Only the solver's process is timed.

use std::path::Path;

use pegsat_solvers::{Backend, solver_command};
use serde_json::{Value, json};

use crate::Result;
use crate::process::measure;
use crate::record::{Record, Status};
use crate::suite::{Config, Job};
use crate::tool::Bench;

/// A formula has this many seconds to be written, beyond the limit for solving it.
const WRITING: f64 = 60.0;

impl Config {
    /// The solver of a comparison.
    pub fn backend(&self) -> Result<Backend> {
        Ok(self.solver.as_deref().map_or(Ok(Backend::Tandem), Backend::parse)?)
    }
}

impl Bench {
    pub fn run_formula(&self, job: &Job<'_>, folder: &Path) -> Result<Record> {
        let (formula, answer, limit) = (folder.join("model.cnf"), folder.join("answer"), job.group.timeout);
        let (path, seed) = (formula.display().to_string(), job.seed.to_string());
        let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap_or_default();
        // The user's commands may name files from where make runs.
        let run = |words: &[String], limit| {
            measure(words, (Path::new("."), folder), limit, &self.interrupted, || {})
        };
        let encode = [&self.pegsat, "encode", "--seed", &seed, "-o", &path].map(String::from);
        let written = run(&[&encode[..], &job.arguments()?].concat(), limit + WRITING)?;
        if written.code != Some(0) {
            let record =
                Record { seconds: written.seconds.min(limit), ..Record::new(job, &written, &self.commit) };
            return Ok(if written.timed_out { record } else { record.with_error(&read("err")) });
        }
        let command = match job.config.backend()? {
            Backend::External(program) => solver_command(&program, [&formula, &answer], None, job.seed),
            bundled => [&self.pegsat, "sat", &path, "--solver", &bundled.name(), "--seed", &seed]
                .map(String::from)
                .into(),
        };
        let solved = run(&command, limit)?;
        let record = Record::new(job, &solved, &self.commit).with_formula(&read("model.cnf"), &read("out"));
        let (encode_seconds, solve_seconds) =
            (Some((written.seconds * 1e4).round() / 1e4), Some(record.seconds));
        let record = Record { sat_calls: Some(1), encode_seconds, solve_seconds, ..record };
        if solved.timed_out {
            return Ok(record);
        }
        let output = if read("answer").trim().is_empty() { "out" } else { "answer" };
        let result = self.helper(folder, &["decode", "--json", "model.cnf", output], &[]);
        Ok(match result.and_then(|result| self.verified(verdict(result), folder, job)) {
            Ok(result) => record.with_result(&result, ""),
            Err(error) => Record { status: Status::Failed, note: error.to_string(), ..record },
        })
    }
}

/// A formula is decided by a model or an UNSAT, whatever those leave open of its problem.
fn verdict(mut result: Value) -> Value {
    result["optimal"] = Value::Null;
    if result["reason"]["kind"] == "incomplete" {
        result["status"] = json!("unsolvable");
    }
    result
}
