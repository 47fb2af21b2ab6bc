//! Running one job: its command, and how its answer is read and verified.

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_bench::Result;
use serde_json::{Value, json};
use signal_hook::consts::{SIGHUP, TERM_SIGNALS};

use crate::numbers::rounded_seconds;
use crate::process::{Invocation, Measured, STDERR_FILE, STDOUT_FILE, read_output};
use crate::programs::{
    ANSWER_FILE, DOMAIN_WORD, DRIVER_WORD, FORMULA_FILE, PLANNER_PLAN_FILE, PROBLEM_WORD, Peer,
};
use crate::progress::Progress;
use crate::record::{Record, RunStatus, proved_bound};
use crate::suite::{Job, Tool};

/// The file in which a run of an anytime group keeps its best plan.
const BEST_PLAN_FILE: &str = "best.json";
/// A run of an anytime group ends itself at the limit, and gets this many more seconds to do so.
const OVERTIME: f64 = 5.0;
const PROOF_FOLDER: &str = "proof";
/// pegsat's exit code for an error.
const ERROR_CODE: i32 = 2;
/// A planner's exit code if its translator has found the problem unsolvable.
const TRANSLATOR_UNSOLVABLE: i32 = 10;
/// A planner's exit code if its search has found the problem unsolvable.
const SEARCH_UNSOLVABLE: i32 = 11;

/// What all the runs of a benchmark share.
pub struct Bench {
    /// The absolute path of the pegsat that is measured.
    pub pegsat: String,
    pub commit: String,
    /// Set once a signal has asked the runner to stop.
    pub interrupted: Arc<AtomicBool>,
}

/// A job whose command has ended.
struct MeasuredJob {
    measured: Measured,
    /// It has the run's progress and statistics, and no result yet.
    record: Record,
}

impl Bench {
    /// Also starts to catch the signals that end a benchmark.
    pub fn new(pegsat: &Path, commit: &str) -> Result<Self> {
        let interrupted = Arc::default();
        let mut signals = TERM_SIGNALS.to_vec();
        if !pegsat_io::ignores_hangup() {
            signals.push(SIGHUP);
        }
        for signal in signals {
            signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
        }
        let pegsat = std::path::absolute(pegsat)?.display().to_string();
        Ok(Self { pegsat, commit: commit.to_owned(), interrupted })
    }

    /// Runs a job in a scratch folder of its own.
    pub fn run(&self, job: &Job<'_>) -> Result<Record> {
        let scratch = tempfile::tempdir()?;
        if matches!(job.config.tool, Tool::Sat | Tool::Icnf) {
            self.run_formula(job, scratch.path())
        } else if let Some(peer) = job.config.tool.peer() {
            self.run_peer(job, peer, scratch.path())
        } else {
            self.run_pegsat(job, scratch.path())
        }
    }

    /// Measures one of pegsat's own commands.
    fn run_pegsat(&self, job: &Job<'_>, scratch: &Path) -> Result<Record> {
        let tool = job.config.tool;
        let MeasuredJob { measured, mut record } =
            self.measure_job(job, &self.pegsat_command(job)?, scratch)?;
        if measured.timed_out {
            return Ok(record);
        }
        let message = last_message(scratch);
        if measured.code == Some(ERROR_CODE) {
            record.set_error(&message);
            return Ok(record);
        }
        if tool == Tool::Encode && measured.code == Some(0) {
            record.status = RunStatus::Written;
            record.note = message.replace("note: ", "");
            return Ok(record);
        }
        let result = if tool == Tool::Encode {
            self.decode(scratch, FORMULA_FILE, STDOUT_FILE)?
        } else {
            read_json(scratch, STDOUT_FILE)
        };
        record.set_result(&self.verified(result, scratch, job)?, &message);
        if tool == Tool::Prove && record.is_decided() {
            self.check_proof(&mut record, scratch)?;
        }
        Ok(record)
    }

    fn pegsat_command(&self, job: &Job<'_>) -> Result<Vec<String>> {
        let tool = job.config.tool;
        let seed = job.seed.to_string();
        let timeout = job.group.timeout.to_string();
        let mut words = vec![self.pegsat.as_str()];
        if tool == Tool::Search {
            words.extend(["search", "--json"]);
        } else if tool == Tool::Encode {
            words.extend(["encode", "-o", FORMULA_FILE]);
        } else {
            words.extend(["solve", "--json", "--seed", &seed]);
        }
        if tool == Tool::Prove {
            words.extend(["--proof", PROOF_FOLDER]);
        }
        if tool == Tool::Solve && job.group.anytime {
            words.extend(["--timeout", &timeout, "--save-best", BEST_PLAN_FILE]);
        }
        if let Some(solver) = &job.config.solver {
            words.extend(["--solver", solver]);
        }
        let mut command: Vec<String> = words.into_iter().map(str::to_owned).collect();
        command.extend(job.arguments()?);
        Ok(command)
    }

    /// Measures the check of a run's proof. The run has failed unless the proof is valid and shows the run's optimum.
    fn check_proof(&self, record: &mut Record, scratch: &Path) -> Result<()> {
        let mut bytes = 0;
        for entry in std::fs::read_dir(scratch.join(PROOF_FOLDER))? {
            bytes += entry?.metadata()?.len();
        }
        let command = [self.pegsat.as_str(), "check", "--json", PROOF_FOLDER].map(String::from);
        let invocation =
            Invocation { command: &command, working_folder: scratch, scratch, timeout: record.timeout };
        let measured = invocation.measure(&self.interrupted, || {})?;
        let verdict = read_json(scratch, STDOUT_FILE);
        if verdict["status"] == "valid" && proved_bound(&verdict) == record.cost {
            record.proof_bytes = Some(bytes);
            record.check_seconds = Some(rounded_seconds(measured.seconds));
        } else {
            record.set_failed(format!("its proof does not pass: {}", verdict["reason"]["message"]));
        }
        Ok(())
    }

    /// Writes a peer's model, and measures the peer on it.
    fn run_peer(&self, job: &Job<'_>, peer: &Peer, scratch: &Path) -> Result<Record> {
        let tool = job.config.tool;
        let problem_file = self.write_model(job, peer, scratch)?;
        let mut command = Vec::new();
        for &word in peer.command {
            command.push(match word {
                DRIVER_WORD => peer.driver().unwrap_or_default().display().to_string(),
                DOMAIN_WORD => domain_beside(&problem_file),
                PROBLEM_WORD => problem_file.clone(),
                _ => word.to_owned(),
            });
        }
        let MeasuredJob { measured, mut record } = self.measure_job(job, &command, scratch)?;
        if measured.timed_out {
            return Ok(record);
        }
        let result = if peer.format == "pddl" {
            self.planner_result(job, measured.code, scratch)?
        } else {
            let answer_file = if tool == Tool::Cbc { ANSWER_FILE } else { STDOUT_FILE };
            self.decode(scratch, peer.model_file, answer_file)?
        };
        let mut result = self.verified(result, scratch, job)?;
        // SymK's plans are optimal, and on these problems their cost is their moves.
        if tool == Tool::Symk && read_output(scratch, PLANNER_PLAN_FILE).contains("general cost") {
            result["optimal"] = json!(true);
            result["lower_bound"] = result["moves"].clone();
        }
        record.set_result(&result, &last_message(scratch));
        Ok(record)
    }

    /// Writes the model for a peer, and gives the name of its file.
    /// A planner gets an instance that is already in PDDL as it is, and finds the domain beside it.
    fn write_model(&self, job: &Job<'_>, peer: &Peer, scratch: &Path) -> Result<String> {
        let arguments = job.arguments()?;
        if peer.format == "pddl"
            && let Some(file) = &job.instance.file
            && file.extension().is_some_and(|ending| ending == "pddl")
        {
            return Ok(std::path::absolute(file)?.display().to_string());
        }
        self.untimed(scratch, &["encode", "--format", peer.format, "-o", peer.model_file], &arguments)?;
        Ok(peer.model_file.to_owned())
    }

    /// What a planner has found, in the form of pegsat's JSON.
    fn planner_result(&self, job: &Job<'_>, exit_code: Option<i32>, scratch: &Path) -> Result<Value> {
        match exit_code {
            // Madagascar also exits with 0 when it has given up.
            Some(0) if scratch.join(PLANNER_PLAN_FILE).exists() => {
                self.verify(job, scratch, PLANNER_PLAN_FILE)
            }
            Some(TRANSLATOR_UNSOLVABLE | SEARCH_UNSOLVABLE) => Ok(json!({"status": "unsolvable"})),
            _ => Ok(json!({"status": "unknown"})),
        }
    }

    /// Runs a job's command, and follows its progress.
    fn measure_job(&self, job: &Job<'_>, command: &[String], scratch: &Path) -> Result<MeasuredJob> {
        let timeout = if job.group.anytime { job.group.timeout + OVERTIME } else { job.group.timeout };
        let mut progress = Progress::default();
        let mut note_progress = || progress.add(&read_json(scratch, BEST_PLAN_FILE));
        let invocation = Invocation { command, working_folder: scratch, scratch, timeout };
        let measured = invocation.measure(&self.interrupted, &mut note_progress)?;
        note_progress();

        let mut record = Record::new(job, &measured, &self.commit);
        record.progress = progress;
        if matches!(job.config.tool, Tool::Encode | Tool::Cadical) {
            record.set_formula(&read_output(scratch, FORMULA_FILE), &read_output(scratch, STDOUT_FILE));
        } else {
            record.set_stats(&read_json(scratch, STDOUT_FILE)["stats"]);
        }
        Ok(MeasuredJob { measured, record })
    }

    /// A result as it was, except that its status is "invalid" if it has a plan that `verify` rejects.
    pub fn verified(&self, mut result: Value, scratch: &Path, job: &Job<'_>) -> Result<Value> {
        const PLAN_FILE: &str = "plan.json";
        if result["status"] == "solved" {
            std::fs::write(scratch.join(PLAN_FILE), result.to_string())?;
            let mut verdict = self.verify(job, scratch, PLAN_FILE)?;
            result["status"] = verdict["status"].take();
        }
        Ok(result)
    }

    /// Gives the JSON of `pegsat verify`.
    fn verify(&self, job: &Job<'_>, scratch: &Path, plan_file: &str) -> Result<Value> {
        self.untimed(scratch, &["verify", "--json", "--plan", plan_file], &job.instance.arguments()?)
    }

    /// Gives the JSON of `pegsat decode`.
    pub fn decode(&self, scratch: &Path, model_file: &str, answer_file: &str) -> Result<Value> {
        self.untimed(scratch, &["decode", "--json", model_file, answer_file], &[])
    }

    /// Runs pegsat where its time does not count, and gives its JSON.
    fn untimed(&self, scratch: &Path, subcommand: &[&str], problem: &[String]) -> Result<Value> {
        let output =
            Command::new(&self.pegsat).args(subcommand).args(problem).current_dir(scratch).output()?;
        if output.status.code() == Some(ERROR_CODE) {
            return Err(String::from_utf8_lossy(&output.stderr).trim().into());
        }
        Ok(serde_json::from_slice(&output.stdout).unwrap_or_default())
    }
}

/// The domain of a PDDL problem: the one that `encode` has written beside it, or else its folder's.
fn domain_beside(problem_file: &str) -> String {
    let problem = Path::new(problem_file);
    if problem.is_absolute() {
        return problem.with_file_name("domain.pddl").display().to_string();
    }
    problem_file.replace(".pddl", "-domain.pddl")
}

/// The JSON in a file that a process may have written, or else `null`.
fn read_json(scratch: &Path, name: &str) -> Value {
    serde_json::from_str(&read_output(scratch, name)).unwrap_or_default()
}

/// The last line that the measured process wrote to standard error.
fn last_message(scratch: &Path) -> String {
    read_output(scratch, STDERR_FILE).lines().last().unwrap_or_default().to_owned()
}
