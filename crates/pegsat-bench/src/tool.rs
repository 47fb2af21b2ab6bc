//! The programs that are measured, and how each one's answer is read and verified.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_solvers::Backend;
use serde_json::{Value, json};

use crate::Result;
use crate::process::measure;
use crate::progress::Progress;
use crate::record::{Record, Status};
use crate::suite::{Config, Job, Tool};

/// A run of an anytime group keeps its best plan in this file. It ends itself at the limit, and has so many seconds for that.
const BEST: &str = "best.json";
const OVERTIME: f64 = 5.0;
const PROOF: &str = "proof";

impl Tool {
    /// The format that it reads, and its command. A planner's is completed by its files.
    fn peer(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Solve | Self::Prove | Self::Sat | Self::Search | Self::Encode => None,
            Self::Cadical => Some(("cnf", "cadical model.cnf")),
            Self::Cbc => Some(("lp", "cbc model.lp solve solution answer")),
            Self::Gecode => Some(("minizinc", "minizinc --solver gecode model.mzn")),
            Self::LamaFirst => Some(("pddl", "python3 DRIVER --alias lama-first PROBLEM")),
            Self::Symk => Some(("pddl", "python3 DRIVER PROBLEM --search sym_bd()")),
        }
    }

    /// A planner's Python package, and its script within that.
    fn package(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::LamaFirst => Some(("up_fast_downward", "downward/fast-downward.py")),
            Self::Symk => Some(("up_symk", "symk/fast-downward.py")),
            _ => None,
        }
    }

    fn driver(self) -> Option<PathBuf> {
        let (package, script) = self.package()?;
        let find = format!(
            "import importlib.util as u; print(u.find_spec('{package}').submodule_search_locations[0])"
        );
        let found = Command::new("python3")
            .args(["-c", &find])
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        Some(Path::new(String::from_utf8_lossy(&found.stdout).trim()).join(script))
    }
}

impl Config {
    /// The solvers and other programs that it runs: each by its command's first word, or by its Python package.
    pub fn programs(&self) -> Vec<String> {
        let command = self.tool.peer().map(|(_, command)| command).or(self.solver.as_deref());
        let names = match (self.tool.package(), command, self.tool) {
            (Some((package, _)), ..) => return vec![package.replace('_', "-")],
            (_, Some(command), _) => command.split(' ').take(1).collect(),
            (_, _, Tool::Solve | Tool::Prove) => vec!["batsat", "tandem"],
            (_, _, Tool::Sat) => vec!["tandem"],
            _ => Vec::new(),
        };
        names.into_iter().map(str::to_owned).collect()
    }

    /// The program that it needs, if that is not installed.
    pub fn missing(&self) -> Option<String> {
        let program = self.programs().pop()?;
        if self.tool.package().is_some() {
            return self.tool.driver().is_none().then(|| format!("the Python package {program}"));
        }
        let is_bundled = Backend::BUNDLED.iter().any(|(name, ..)| *name == program);
        let on_path =
            std::env::split_paths(&std::env::var_os("PATH")?).any(|folder| folder.join(&program).is_file());
        (!is_bundled && !on_path && !Path::new(&program).is_file()).then_some(program)
    }

    /// What kind of run it is, in a few words.
    pub fn label(&self) -> String {
        match self.tool {
            Tool::Sat | Tool::Cadical => format!("one formula, {}", self.programs().concat()),
            Tool::Solve | Tool::Prove => "`solve`, all threads".to_owned(),
            Tool::Search => "`search`".to_owned(),
            Tool::Encode => "`encode`".to_owned(),
            Tool::Cbc | Tool::Gecode | Tool::LamaFirst | Tool::Symk => "a peer".to_owned(),
        }
    }
}

pub struct Bench {
    pub pegsat: String,
    pub commit: String,
    pub interrupted: Arc<AtomicBool>,
}

impl Bench {
    pub fn new(pegsat: &Path, commit: &str) -> Result<Self> {
        let interrupted = Arc::default();
        let hangup = (!pegsat_io::ignores_hangup()).then_some(&signal_hook::consts::SIGHUP);
        for &signal in signal_hook::consts::TERM_SIGNALS.iter().chain(hangup) {
            signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
        }
        Ok(Self {
            pegsat: std::path::absolute(pegsat)?.display().to_string(),
            commit: commit.to_owned(),
            interrupted,
        })
    }

    /// Runs pegsat where its time does not count, and gives its JSON.
    pub fn helper(&self, folder: &Path, words: &[&str], more: &[String]) -> Result<Value> {
        let output = Command::new(&self.pegsat).args(words).args(more).current_dir(folder).output()?;
        if output.status.code() == Some(2) {
            return Err(String::from_utf8_lossy(&output.stderr).trim().into());
        }
        Ok(serde_json::from_slice(&output.stdout).unwrap_or_default())
    }

    pub fn run(&self, job: &Job<'_>) -> Result<Record> {
        let (scratch, tool) = (tempfile::tempdir()?, job.config.tool);
        let (folder, problem) = (scratch.path(), job.instance.words()?);
        if tool == Tool::Sat {
            return self.run_formula(job, folder);
        }
        let model = match tool {
            Tool::Cbc => "model.lp",
            Tool::Gecode => "model.mzn",
            Tool::LamaFirst | Tool::Symk => "model.pddl",
            _ => "model.cnf",
        };
        let command = self.command(job, folder, model, &job.arguments()?)?;
        let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap_or_default();
        let mut progress = Progress::default();
        let mut look = || progress.add(&serde_json::from_str(&read(BEST)).unwrap_or_default());
        let limit = job.group.timeout + if job.group.anytime { OVERTIME } else { 0.0 };
        let measured = measure(&command, (folder, folder), limit, &self.interrupted, &mut look)?;
        look();
        let printed: Value = serde_json::from_str(&read("out")).unwrap_or_default();
        let record = Record { progress, ..Record::new(job, &measured, &self.commit) };
        let record = match tool {
            Tool::Encode | Tool::Cadical => record.with_formula(&read(model), &read("out")),
            _ => record.with_stats(&printed["stats"]),
        };
        if measured.timed_out {
            return Ok(record);
        }
        let complaint = read("err").lines().last().unwrap_or_default().to_owned();
        let result = match (tool, measured.code) {
            (Tool::Solve | Tool::Prove | Tool::Search | Tool::Encode, Some(2)) => {
                return Ok(record.with_error(&complaint));
            }
            (Tool::Encode, Some(0)) => {
                return Ok(Record {
                    status: Status::Written,
                    note: complaint.replace("note: ", ""),
                    ..record
                });
            }
            (Tool::Solve | Tool::Prove | Tool::Search, _) => printed,
            (Tool::LamaFirst | Tool::Symk, Some(0)) => {
                self.helper(folder, &["verify", "--json", "--plan", "sas_plan"], &problem)?
            }
            (Tool::LamaFirst | Tool::Symk, Some(10 | 11)) => json!({"status": "unsolvable"}),
            (Tool::LamaFirst | Tool::Symk, _) => json!({"status": "unknown"}),
            _ => self.helper(
                folder,
                &["decode", "--json", model, if tool == Tool::Cbc { "answer" } else { "out" }],
                &[],
            )?,
        };
        let mut result = self.verified(result, folder, job)?;
        // SymK's plans are optimal, and on these problems their cost is their moves.
        if tool == Tool::Symk && read("sas_plan").contains("general cost") {
            (result["optimal"], result["lower_bound"]) = (json!(true), result["moves"].clone());
        }
        let record = record.with_result(&result, &complaint);
        if tool == Tool::Prove && record.is_decided() { self.check(record, folder) } else { Ok(record) }
    }

    /// A result, with the status that `verify` gives its plan.
    pub fn verified(&self, mut result: Value, folder: &Path, job: &Job<'_>) -> Result<Value> {
        if result["status"] == "solved" {
            std::fs::write(folder.join("plan.json"), result.to_string())?;
            let words = ["verify", "--json", "--plan", "plan.json"];
            result["status"] = self.helper(folder, &words, &job.instance.words()?)?["status"].take();
        }
        Ok(result)
    }

    /// Measures the check of a run's proof. The run has failed unless that proves its result.
    fn check(&self, record: Record, folder: &Path) -> Result<Record> {
        let mut bytes = 0;
        for entry in std::fs::read_dir(folder.join(PROOF))? {
            bytes += entry?.metadata()?.len();
        }
        let command = [self.pegsat.as_str(), "check", "--json", PROOF].map(String::from);
        let measured = measure(&command, (folder, folder), record.timeout, &self.interrupted, || {})?;
        let verdict: Value = serde_json::from_slice(&std::fs::read(folder.join("out"))?).unwrap_or_default();
        if verdict["status"] != "valid"
            || verdict["lower_bound"].as_u64().or(verdict["upper_bound"].as_u64()) != record.cost
        {
            let note = format!("its proof does not pass: {}", verdict["reason"]["message"]);
            return Ok(Record { status: Status::Failed, note, ..record });
        }
        let check_seconds = Some((measured.seconds * 1e4).round() / 1e4);
        Ok(Record { proof_bytes: Some(bytes), check_seconds, ..record })
    }

    /// The command to measure. A peer's model is written first.
    fn command(
        &self,
        job: &Job<'_>,
        folder: &Path,
        model: &str,
        arguments: &[String],
    ) -> Result<Vec<String>> {
        let (tool, seed, timeout) = (job.config.tool, job.seed.to_string(), job.group.timeout.to_string());
        let Some((format, command)) = tool.peer() else {
            let mut words = match tool {
                Tool::Search => vec![self.pegsat.as_str(), "search", "--json"],
                Tool::Encode => vec![self.pegsat.as_str(), "encode", "-o", model],
                Tool::Prove => {
                    vec![self.pegsat.as_str(), "solve", "--json", "--seed", &seed, "--proof", PROOF]
                }
                _ => vec![self.pegsat.as_str(), "solve", "--json", "--seed", &seed],
            };
            if job.group.anytime && tool == Tool::Solve {
                words.extend(["--timeout", &timeout, "--save-best", BEST]);
            }
            words.extend(job.config.solver.iter().flat_map(|solver| ["--solver", solver]));
            return Ok(words.into_iter().map(str::to_owned).chain(arguments.iter().cloned()).collect());
        };
        // A planner gets a PDDL instance as it is, and finds the domain beside it.
        let own = job
            .instance
            .file
            .as_ref()
            .filter(|file| format == "pddl" && file.extension().is_some_and(|ending| ending == "pddl"));
        if own.is_none() {
            self.helper(folder, &["encode", "--format", format, "-o", model], arguments)?;
        }
        let word = |word: &str| match word {
            "DRIVER" => tool.driver().unwrap_or_default().display().to_string(),
            "PROBLEM" => own.map_or(model, |_| &arguments[0]).to_owned(),
            _ => word.to_owned(),
        };
        Ok(command.split(' ').map(word).collect())
    }
}
