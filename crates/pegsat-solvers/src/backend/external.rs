//! Any other solver: the formula goes into a file, and the answer is read from the output.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use pegsat_io::Stopwatch;

use super::{Monitor, Run, SolverError, proof};
use pegsat_cnf::{Answer, AnswerError, Call, Cnf, Counts, Output, dimacs};
use pegsat_io::{Program, ProgramError};

/// In a command, these stand for the formula's file, and for files that the solver writes its answer and its proof to.
const FORMULA: &str = "{cnf}";
const ANSWER: &str = "{out}";
const PROOF: &str = "{proof}";
/// In a command, this stands for the run's seed.
const SEED: &str = "{seed}";

/// A writer that fails once the run is stopped.
struct Watched<'a, W>(W, &'a dyn Monitor);

impl<W: Write> Write for Watched<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.1.proceed(0) { self.0.write(bytes) } else { Err(io::Error::other("the run is over")) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub(super) fn solve(program: &Program, cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let name = program.to_string();
    let failed = |cause: String| SolverError::Failed(name.clone(), cause);
    let folder = tempfile::Builder::new().prefix("pegsat-").tempdir();
    let folder = folder
        .map_err(|error| SolverError::Write(format!("in {}", std::env::temp_dir().display()), error))?;
    let [formula, answer, theirs] =
        ["formula.cnf", "answer.txt", "proof.drat"].map(|name| folder.path().join(name));
    let written = File::create(&formula).and_then(|file| dimacs::write(cnf, &mut Watched(file, run.monitor)));
    if !run.monitor.proceed(0) {
        return Ok(Answer::Unknown);
    }
    written.map_err(|error| SolverError::Write(formula.display().to_string(), error))?;

    let command =
        Program(solver_command(program, [&formula, &answer], run.proof.map(|_| &*theirs), run.seed));
    let (most_bytes, started) = (Output::most_bytes(cnf), Stopwatch::start());
    let proceed =
        || run.monitor.proceed(0) && run.time_limit().is_none_or(|limit| started.elapsed() <= limit);
    let mut finished = command.run(Vec::new(), most_bytes, &proceed).map_err(|error| match error {
        ProgramError::Start(program, error) => SolverError::Start(program, error),
        ProgramError::Failed(cause) => failed(cause),
    })?;
    let counts =
        Counts::read(&String::from_utf8_lossy(&[&finished.output[..], &finished.complaints].concat()));
    run.monitor.spent(Call { solver: &name, counts, time: started.elapsed() });
    let Some(status) = finished.status else {
        return Ok(Answer::Unknown);
    };
    if let Ok(file) = File::open(&answer) {
        let read = pegsat_io::read_all(file, most_bytes)
            .map_err(|error| failed(format!("cannot read its answer: {error}")))?;
        // glucose-syrup makes the file, and writes nothing there.
        if !read.trim_ascii().is_empty() {
            finished.output = read;
        }
    }
    // Exit codes differ from solver to solver, so the text decides. But one that a signal ended is not believed.
    let parsed =
        Output::parse(&String::from_utf8_lossy(&finished.output), cnf, &[]).map(|output| output.answer);
    match parsed {
        _ if status.code().is_none() => Err(failed(finished.ending(status))),
        Err(error @ (AnswerError::Empty | AnswerError::NoVerdict(_))) => {
            Err(failed(format!("{}; {error}", finished.ending(status))))
        }
        Ok(Answer::Unsat) if let Some(ours) = run.proof => {
            proof::adopt(&name, &theirs, ours, cnf).map(|()| Answer::Unsat)
        }
        _ => parsed.map_err(|error| SolverError::Answer(name, error)),
    }
}

/// Its words as a solver's command: with the files for the formula and the answer, any proof's, and a seed.
pub fn solver_command(
    program: &Program,
    [formula, answer]: [&Path; 2],
    proof: Option<&Path>,
    seed: u64,
) -> Vec<String> {
    let mut words = with_placeholders(program, proof.is_some());
    for word in &mut words[1..] {
        *word = word
            .replace(SEED, &seed.to_string())
            .replace(FORMULA, &formula.to_string_lossy())
            .replace(ANSWER, &answer.to_string_lossy())
            .replace(PROOF, &proof.unwrap_or(&answer.with_extension("drat")).to_string_lossy());
    }
    words
}

/// Whether it has a place for a proof.
pub(super) fn proves(program: &Program) -> bool {
    with_placeholders(program, true).iter().any(|word| word.contains(PROOF))
}

/// Whether it has a place for a seed.
pub(super) fn takes_seed(program: &Program) -> bool {
    program.0.iter().any(|word| word.contains(SEED))
}

/// Adds the files and the flags that it does not mention, where it is known how the program takes them.
fn with_placeholders(program: &Program, proving: bool) -> Vec<String> {
    let words = &program.0;
    let program = Path::new(&words[0]).file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_one_of = |families: &[&str]| families.iter().any(|family| program.starts_with(family));
    let files = [
        (FORMULA, true),
        (ANSWER, is_one_of(&["minisat", "glucose"])),
        ("-model", is_one_of(&["glucose"])),
        (PROOF, proving && is_one_of(&["cadical", "kissat"])),
    ];
    let missing = files
        .into_iter()
        .filter(|&(placeholder, wanted)| wanted && !words[1..].iter().any(|word| word.contains(placeholder)));
    words.iter().cloned().chain(missing.map(|(placeholder, _)| placeholder.to_owned())).collect()
}
