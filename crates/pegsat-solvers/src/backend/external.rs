//! Any other solver: the formula goes into a file, and the answer is read from the output.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitStatus;

use tempfile::TempDir;

use super::error::SolverError;
use super::proof;
use super::run::Run;
use pegsat_cnf::{Answer, AnswerError, Call, Cnf, Counts, Monitor, Output, dimacs};
use pegsat_io::{Finished, Program, ProgramError, Stopwatch};

/// In a command, this stands for the formula's file.
const FORMULA: &str = "{cnf}";
/// In a command, this stands for a file that the solver writes its answer to.
const ANSWER: &str = "{out}";
/// In a command, this stands for a file that the solver writes its proof to.
const PROOF: &str = "{proof}";
/// In a command, this stands for the run's seed.
const SEED: &str = "{seed}";

pub(super) fn solve(program: &Program, cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let name = program.to_string();
    let folder = temporary_folder()?;
    let formula_path = folder.path().join("formula.cnf");
    let answer_path = folder.path().join("answer.txt");
    let raw_proof_path = folder.path().join("proof.drat");

    let written = write_formula(cnf, &formula_path, run.monitor);
    // A stop makes the writing fail, and that is no error.
    if !run.monitor.proceed(0) {
        return Ok(Answer::Unknown);
    }
    written.map_err(|error| SolverError::writing(&formula_path, error))?;

    let wanted_proof = if run.proof.is_some() { Some(raw_proof_path.as_path()) } else { None };
    let command = complete_command(program, &formula_path, &answer_path, wanted_proof, run.seed);
    let most_bytes = Output::most_bytes(cnf);
    let mut finished = execute(&name, &command, most_bytes, run)?;
    let Some(status) = finished.status else {
        return Ok(Answer::Unknown);
    };
    let answer_file = read_answer_file(&answer_path, most_bytes)
        .map_err(|error| SolverError::failed(&name, format!("cannot read its answer: {error}")))?;
    if let Some(text) = answer_file {
        finished.stdout = text;
    }

    let answer = interpret(&name, &finished, status, cnf)?;
    if answer == Answer::Unsat
        && let Some(target) = run.proof
    {
        proof::adopt(&name, &raw_proof_path, target, cnf)?;
    }
    Ok(answer)
}

fn temporary_folder() -> Result<TempDir, SolverError> {
    let folder = tempfile::Builder::new().prefix("pegsat-").tempdir();
    folder.map_err(|error| SolverError::Write(format!("in {}", std::env::temp_dir().display()), error))
}

/// Writes a DIMACS file. It fails as soon as the monitor says stop.
fn write_formula(cnf: &Cnf, path: &Path, monitor: &dyn Monitor) -> io::Result<()> {
    let file = File::create(path)?;
    dimacs::write(cnf, &mut StoppableFile { file, monitor })
}

/// A file whose writes fail once the run is stopped.
struct StoppableFile<'a> {
    file: File,
    monitor: &'a dyn Monitor,
}

impl Write for StoppableFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.monitor.proceed(0) {
            return Err(io::Error::other("the run is over"));
        }
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Runs the solver until it ends or the run is over, and reports its effort to the monitor.
fn execute(name: &str, command: &Program, most_bytes: u64, run: Run<'_>) -> Result<Finished, SolverError> {
    let started = Stopwatch::start();
    let is_in_time = || run.time_limit().is_none_or(|limit| started.elapsed() <= limit);
    let proceed = || run.monitor.proceed(0) && is_in_time();
    let finished = command.run(Vec::new(), most_bytes, &proceed).map_err(|error| match error {
        ProgramError::Start { executable, cause } => SolverError::Start { executable, cause },
        ProgramError::Failed(cause) => SolverError::failed(name, cause),
    })?;
    let log = [&finished.stdout[..], &finished.stderr[..]].concat();
    let counts = Counts::read(&String::from_utf8_lossy(&log));
    run.monitor.spent(Call { solver: name, counts, time: started.elapsed() });
    Ok(finished)
}

/// The contents of the answer's file, if the solver has written anything there.
fn read_answer_file(path: &Path, most_bytes: u64) -> io::Result<Option<Vec<u8>>> {
    let Ok(file) = File::open(path) else {
        return Ok(None);
    };
    let text = pegsat_io::read_all(file, most_bytes)?;
    // glucose-syrup makes the file, and writes nothing there.
    Ok(if text.trim_ascii().is_empty() { None } else { Some(text) })
}

/// The answer of a solver that has ended by itself.
/// Exit codes differ from solver to solver, so the text decides.
fn interpret(name: &str, finished: &Finished, status: ExitStatus, cnf: &Cnf) -> Result<Answer, SolverError> {
    let was_ended_by_signal = status.code().is_none();
    if was_ended_by_signal {
        return Err(SolverError::failed(name, finished.describe_exit(status)));
    }
    match Output::parse(&String::from_utf8_lossy(&finished.stdout), cnf, &[]) {
        Ok(output) => Ok(output.answer),
        Err(fault @ (AnswerError::Empty | AnswerError::NoVerdict(_))) => {
            Err(SolverError::failed(name, format!("{}; {fault}", finished.describe_exit(status))))
        }
        Err(fault) => Err(SolverError::Answer { solver: name.to_owned(), fault }),
    }
}

/// The words of a solver's command, with the files for the formula, the answer and any proof, and with the
/// seed.
pub fn solver_command(
    program: &Program,
    formula: &Path,
    answer: &Path,
    proof: Option<&Path>,
    seed: u64,
) -> Vec<String> {
    complete_command(program, formula, answer, proof, seed).words().cloned().collect()
}

/// Adds the arguments that a command needs, and replaces its placeholders.
fn complete_command(
    program: &Program,
    formula: &Path,
    answer: &Path,
    proof: Option<&Path>,
    seed: u64,
) -> Program {
    let mut command = with_missing_arguments(program, proof.is_some());
    // A command may have a place for a proof although none is wanted.
    let unwanted_proof = answer.with_extension("drat");
    let proof = proof.unwrap_or(&unwanted_proof);
    for argument in &mut command.arguments {
        *argument = argument
            .replace(SEED, &seed.to_string())
            .replace(FORMULA, &formula.to_string_lossy())
            .replace(ANSWER, &answer.to_string_lossy())
            .replace(PROOF, &proof.to_string_lossy());
    }
    command
}

/// Whether a command has a place for a proof, or can be given one.
pub(super) fn can_prove(program: &Program) -> bool {
    with_missing_arguments(program, true).words().any(|word| word.contains(PROOF))
}

/// Whether a command has a place for a seed.
pub(super) fn takes_seed(program: &Program) -> bool {
    program.words().any(|word| word.contains(SEED))
}

/// Appends the placeholders and flags that a command lacks, as far as it is known how the solver takes them.
fn with_missing_arguments(program: &Program, wants_proof: bool) -> Program {
    let file_name = Path::new(&program.executable).file_name().unwrap_or_default();
    let solver = file_name.to_string_lossy().to_lowercase();
    let mut needed = vec![FORMULA];
    if solver.starts_with("minisat") {
        needed.push(ANSWER);
    } else if solver.starts_with("glucose") {
        needed.extend([ANSWER, "-model"]);
    } else if wants_proof && (solver.starts_with("cadical") || solver.starts_with("kissat")) {
        needed.push(PROOF);
    }
    let mut command = program.clone();
    for word in needed {
        if !program.arguments.iter().any(|argument| argument.contains(word)) {
            command.arguments.push(word.to_owned());
        }
    }
    command
}
