//! Any other solver: the formula goes into a file, and the answer is read from the output.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::Command;

use super::process::{self, Cleanup};
use super::{Run, SolverError};
use crate::{Answer, AnswerError, Cnf, dimacs};

/// In a command, these stand for the formula's file and for a file that the solver writes its answer to.
const FORMULA: &str = "{cnf}";
const ANSWER: &str = "{out}";

pub(super) fn solve(words: &[String], cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let _cleanup = Cleanup::begin();
    if !run.monitor.proceed(0) {
        return Ok(Answer::Unknown);
    }
    let name = shell_words::join(words);
    let folder = tempfile::Builder::new().prefix("pegsat-").tempdir();
    let folder = folder
        .map_err(|error| SolverError::Write(format!("in {}", std::env::temp_dir().display()), error))?;
    let (formula, answer) = (folder.path().join("formula.cnf"), folder.path().join("answer.txt"));
    let written =
        File::create(&formula).and_then(|file| dimacs::write(cnf, &mut process::Watched(file, run.monitor)));
    if !run.monitor.proceed(0) {
        return Ok(Answer::Unknown);
    }
    written.map_err(|error| SolverError::Write(formula.display().to_string(), error))?;

    let words = with_placeholders(words);
    let mut command = Command::new(&words[0]);
    command.args(words[1..].iter().map(|word| {
        word.replace(FORMULA, &formula.to_string_lossy()).replace(ANSWER, &answer.to_string_lossy())
    }));
    let most_bytes = Answer::most_bytes(cnf);
    let Some(mut finished) = process::run(command, &name, run, most_bytes)? else {
        return Ok(Answer::Unknown);
    };
    if let Ok(file) = File::open(&answer) {
        finished.output.clear();
        let read = file.take(most_bytes).read_to_end(&mut finished.output);
        read.map_err(|error| SolverError::Failed(name.clone(), format!("cannot read its answer: {error}")))?;
    }
    // Exit codes differ from solver to solver, so the text decides. But one that a signal ended is not believed.
    let parsed = Answer::parse(&String::from_utf8_lossy(&finished.output), cnf);
    match parsed {
        _ if finished.status.code().is_none() => Err(SolverError::Failed(name, finished.ending())),
        Err(error @ (AnswerError::Empty | AnswerError::NoVerdict(_))) => {
            Err(SolverError::Failed(name, format!("{}; {error}", finished.ending())))
        }
        _ => parsed.map_err(|error| SolverError::Answer(name, error)),
    }
}

/// Adds the files that the command does not mention: the formula, and for Minisat's family the answer.
fn with_placeholders(words: &[String]) -> Vec<String> {
    let mentions = |placeholder: &str| words.iter().any(|word| word.contains(placeholder));
    let program = Path::new(&words[0]).file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut words_with_files = words.to_vec();
    if !mentions(FORMULA) {
        words_with_files.push(FORMULA.to_owned());
    }
    if !mentions(ANSWER) && ["minisat", "glucose"].iter().any(|family| program.starts_with(family)) {
        words_with_files.push(ANSWER.to_owned());
    }
    words_with_files
}
