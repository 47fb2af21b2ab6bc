//! The fair comparison: `encode` writes one formula, one solver works on it, and `decode` reads the answer.
//! Only the solver's process is timed.

use std::path::Path;

use pegsat_bench::Result;
use pegsat_solvers::{Backend, solver_command};
use serde_json::{Value, json};

use crate::bench::Bench;
use crate::numbers::rounded_seconds;
use crate::process::{Invocation, Measured, STDERR_FILE, STDOUT_FILE, read_output};
use crate::programs::{ANSWER_FILE, FORMULA_FILE};
use crate::record::Record;
use crate::suite::{Job, Tool};

/// Writing a formula may take this many seconds more than the limit for solving it.
const EXTRA_SECONDS_TO_ENCODE: f64 = 60.0;

impl Bench {
    /// Runs a job whose tool is `sat` or `icnf`.
    pub fn run_formula(&self, job: &Job<'_>, scratch: &Path) -> Result<Record> {
        let timeout = job.group.timeout;
        let encode = self.encode_command(job, scratch)?;
        let encoding = self.measure_here(&encode, scratch, timeout + EXTRA_SECONDS_TO_ENCODE)?;
        if encoding.code != Some(0) {
            let mut record = Record::new(job, &encoding, &self.commit);
            record.seconds = encoding.seconds.min(timeout);
            if !encoding.timed_out {
                record.set_error(&read_output(scratch, STDERR_FILE));
            }
            return Ok(record);
        }

        let solving = self.measure_here(&self.solve_command(job, scratch)?, scratch, timeout)?;
        let mut record = Record::new(job, &solving, &self.commit);
        record.set_formula(&read_output(scratch, FORMULA_FILE), &read_output(scratch, STDOUT_FILE));
        record.sat_calls = Some(1);
        record.encode_seconds = Some(rounded_seconds(encoding.seconds));
        record.solve_seconds = Some(record.seconds);
        if !solving.timed_out {
            match self.formula_result(job, scratch) {
                Ok(result) => record.set_result(&result, ""),
                Err(error) => record.set_failed(error.to_string()),
            }
        }
        Ok(record)
    }

    /// Measures a command in the runner's own folder, because the user's commands may name files from there.
    fn measure_here(&self, command: &[String], scratch: &Path, timeout: f64) -> Result<Measured> {
        let invocation = Invocation { command, working_folder: Path::new("."), scratch, timeout };
        invocation.measure(&self.interrupted, || {})
    }

    fn encode_command(&self, job: &Job<'_>, scratch: &Path) -> Result<Vec<String>> {
        let formula = scratch.join(FORMULA_FILE).display().to_string();
        let seed = job.seed.to_string();
        let mut command =
            [&self.pegsat, "encode", "--seed", &seed, "-o", &formula].map(String::from).to_vec();
        command.extend(job.arguments()?);
        Ok(command)
    }

    /// An outside solver's own command, or else `pegsat sat` with a bundled solver.
    fn solve_command(&self, job: &Job<'_>, scratch: &Path) -> Result<Vec<String>> {
        let formula = scratch.join(FORMULA_FILE);
        let backend = match &job.config.solver {
            Some(solver) => Backend::parse(solver)?,
            None => Backend::Tandem,
        };
        if let Backend::External(program) = &backend {
            return Ok(solver_command(program, &formula, &scratch.join(ANSWER_FILE), None, job.seed));
        }
        let formula = formula.display().to_string();
        let seed = job.seed.to_string();
        Ok([&self.pegsat, "sat", &formula, "--solver", &backend.name(), "--seed", &seed]
            .map(String::from)
            .to_vec())
    }

    /// Decodes the solver's answer, and verifies any plan.
    ///
    /// For iCNF the result is the optimum. Otherwise it is about the formula: a model or an UNSAT decides it, whatever they leave open of its problem.
    fn formula_result(&self, job: &Job<'_>, scratch: &Path) -> Result<Value> {
        let has_answer_file = !read_output(scratch, ANSWER_FILE).trim().is_empty();
        let answer_file = if has_answer_file { ANSWER_FILE } else { STDOUT_FILE };
        let mut result = self.decode(scratch, FORMULA_FILE, answer_file)?;
        if job.config.tool == Tool::Icnf {
            return self.verified(result, scratch, job);
        }
        result["optimal"] = Value::Null;
        if result["reason"]["kind"] == "incomplete" {
            result["status"] = json!("unsolvable");
        }
        self.verified(result, scratch, job)
    }
}
