//! Turning a solver's output into an answer.

mod folder;
mod formula;
mod model;

use std::io::BufRead;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_cnf::{Counts, Effort, Output};
use pegsat_encode::file::FormulaFile;
use pegsat_formats::models::Language;
use pegsat_io::Stopwatch;
use pegsat_planner::{Outcome, SolveError, Verdict};
use pegsat_report::{Body, Report};

use crate::{Answer, Error, Source};

/// Turns what other programs have made of an [export](crate::Planner::export) into an answer. Each method is the
/// argument or the flag of `pegsat decode` of the same name.
#[derive(Clone, Debug)]
#[must_use]
pub struct Decoder {
    formula: Source,
    output: Option<Source>,
    refutation: Option<Source>,
    proof: Option<PathBuf>,
    plan: Option<Source>,
    stop: Arc<AtomicBool>,
}

impl Decoder {
    /// A decoder for a CNF, WCNF, LP or `MiniZinc` file, or for a folder of cubes.
    pub fn new(formula: Source) -> Self {
        Self { formula, output: None, refutation: None, proof: None, plan: None, stop: Arc::default() }
    }

    /// What the solver printed.
    pub fn output(self, output: Source) -> Self {
        Self { output: Some(output), ..self }
    }

    /// The solver's proof of an UNSAT, to be checked.
    pub fn refutation(self, refutation: Source) -> Self {
        Self { refutation: Some(refutation), ..self }
    }

    /// Checks the proofs in a folder of cubes, and writes them to this folder for [`check`](crate::check).
    pub fn proof(self, folder: impl Into<PathBuf>) -> Self {
        Self { proof: Some(folder.into()), ..self }
    }

    /// A plan to put into that proof beside its bound.
    pub fn plan(self, plan: Source) -> Self {
        Self { plan: Some(plan), ..self }
    }

    /// Gives up on that proof once this flag is set.
    pub fn stop_flag(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop, ..self }
    }

    /// The answer.
    pub fn decode(&self) -> Result<Answer, Error> {
        let (started, mut notes) = (Stopwatch::start(), Vec::new());
        if let Some(folder) = self.formula.path().filter(|path| path.is_dir()) {
            return self.folder(folder);
        } else if self.proof.is_some() || self.plan.is_some() {
            return Err(Error::input(
                "--proof is for a folder of cubes: `encode --cubes 1` makes one of a single formula, and --refutation checks a solver's proof",
            ));
        }
        let peeked = pegsat_io::peek(self.formula.stream()?, 32);
        let (start, mut input) = peeked.map_err(|error| self.formula.fault(error))?;
        let (problem, outcome) = match Language::of(&start) {
            None => {
                let file = FormulaFile::read(&mut input).map_err(|error| self.formula.fault(error))?;
                let outcome = self.clauses(&file, &mut notes)?;
                (file.problem, outcome)
            }
            Some(_) if self.refutation.is_some() => return Err(Error::of("--refutation", "it is for CNF")),
            Some(language) => model::decode(language, input, &self.formula.to_string(), self.printed()?)?,
        };
        Ok(Answer::of(Report::new(problem, Body::Outcome(outcome), started), notes))
    }

    /// An answer for each model in the output, or else the one answer that says why there is none.
    pub fn decode_all(&self) -> Result<impl Iterator<Item = Answer> + use<>, Error> {
        if self.formula.path().is_some_and(std::path::Path::is_dir)
            || self.refutation.is_some()
            || self.proof.is_some()
        {
            return Err(Error::of("--all", "it is for one CNF or WCNF file"));
        }
        let (started, file) = (Stopwatch::start(), FormulaFile::read(&mut self.formula.stream()?));
        let file = file.map_err(|error| self.formula.fault(error))?;
        let (whole, plans) = formula::decode_all(&file, self.printed()?)?;
        let only = plans.is_empty().then(|| whole.verdict.clone());
        let answer = move |verdict| {
            let body = Body::Outcome(Outcome { verdict, ..whole.clone() });
            Answer::of(Report::new(file.problem.clone(), body, started), Vec::new())
        };
        Ok(plans.into_iter().map(Verdict::Solved).chain(only).map(answer))
    }

    fn printed(&self) -> Result<&Source, Error> {
        self.output.as_ref().ok_or_else(|| Error::input("there is no solver's output to decode"))
    }
}

/// Turns what a solver printed for a formula from [`Planner::encode`](crate::Planner::encode) into an answer.
///
/// An UNSAT gets a short second opinion: see [`Answer::checked`]. It is an error if that finds a plan.
///
/// ```
/// let puzzle = pegsat::Puzzle::builder().text("X.X").build()?;
/// let mut formula = Vec::new();
/// assert!(pegsat::Planner::new().encode(&puzzle, &mut formula)?.complete);
/// let answer = pegsat::decode(&formula[..], "s UNSATISFIABLE")?;
/// assert_eq!((answer.status(), answer.checked()), (pegsat::Status::Unsolvable, Some(true)));
/// # Ok::<(), pegsat::Error>(())
/// ```
pub fn decode(mut formula: impl BufRead, output: &str) -> Result<Answer, Error> {
    let started = Stopwatch::start();
    let file = FormulaFile::read(&mut formula).map_err(|error| Error::of("the formula", error))?;
    let (printout, best) = file.printout(output).map_err(|error| Error::of("the solver's output", error))?;
    let notes = several(printout.models()).into_iter().chain(partial(&best)).collect();
    let outcome = outcome(&file, &best, output, false).map_err(Error::input)?;
    Ok(Answer::of(Report::new(file.problem, Body::Outcome(outcome), started), notes))
}

/// What an answer comes to, with the effort that the solver's `log` tells of.
fn outcome(file: &FormulaFile, answer: &Output, log: &str, proved: bool) -> Result<Outcome, SolveError> {
    let effort = Effort { counts: Counts::read(log), ..Effort::default() };
    Ok(Outcome { effort, ..pegsat_planner::decode(file, answer, proved)? })
}

/// The note on an output with more models than the one that is shown.
fn several(models: usize) -> Option<String> {
    (models > 1).then(|| {
        format!("the output has {models} models, and this is one of them: `decode --all` gives each")
    })
}

/// The note on a model that only its replay vouches for.
fn partial(output: &Output) -> Option<String> {
    let note = "the model does not have just this formula's variables, but its jumps are a plan";
    output.misfit.as_ref().map(|_| note.to_owned())
}
