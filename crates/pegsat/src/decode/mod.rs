//! Turning a solver's output into an answer.

mod folder;
mod formula;
mod meaning;
mod model;

use std::io::BufRead;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_encode::file::FormulaFile;
use pegsat_formats::models::Language;
use pegsat_io::Stopwatch;
use pegsat_planner::{Outcome, Verdict};
use pegsat_report::{Body, Report};

use self::meaning::{notes_on, outcome_of_output};
use crate::{Answer, Error, Source};

/// The language of a file shows within this many bytes of its start.
const PEEKED_BYTES: u64 = 32;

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
    /// A decoder for a CNF, WCNF, iCNF, LP or `MiniZinc` file, or for a folder of cubes.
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

    /// Reads the formula and the output, and gives the answer.
    pub fn decode(&self) -> Result<Answer, Error> {
        let started = Stopwatch::start();
        if let Some(folder) = self.folder() {
            return self.decode_cubes(folder);
        }
        if self.proof.is_some() || self.plan.is_some() {
            return Err(Error::input(
                "--proof is for a folder of cubes: `encode --cubes 1` makes one of a single formula, and --refutation checks a solver's proof",
            ));
        }
        let (start, mut input) = pegsat_io::peek(self.formula.stream()?, PEEKED_BYTES)
            .map_err(|error| self.formula.fault(error))?;
        let mut notes = Vec::new();
        let (problem, outcome) = match Language::of(&start) {
            None => {
                let file = FormulaFile::read(&mut input).map_err(|error| self.formula.fault(error))?;
                let outcome = self.decode_clauses(&file, &mut notes)?;
                (file.problem, outcome)
            }
            Some(_) if self.refutation.is_some() => return Err(Error::at("--refutation", "it is for CNF")),
            Some(language) => {
                model::decode(language, input, &self.formula.to_string(), self.required_output()?)?
            }
        };
        Ok(Answer::new(Report::new(problem, Body::Outcome(outcome), started), notes))
    }

    /// An answer for each model in the output, or else the one answer that says why there is none.
    pub fn decode_all(&self) -> Result<impl Iterator<Item = Answer> + use<>, Error> {
        if self.folder().is_some() || self.refutation.is_some() || self.proof.is_some() {
            return Err(Error::at("--all", "it is for one CNF or WCNF file"));
        }
        let started = Stopwatch::start();
        let file =
            FormulaFile::read(&mut self.formula.stream()?).map_err(|error| self.formula.fault(error))?;
        let (overall, plans) = formula::decode_all(&file, self.required_output()?)?;
        let mut verdicts: Vec<Verdict> = plans.into_iter().map(Verdict::Solved).collect();
        if verdicts.is_empty() {
            verdicts.push(overall.verdict.clone());
        }
        let answer_of = move |verdict| {
            let body = Body::Outcome(Outcome { verdict, ..overall.clone() });
            Answer::new(Report::new(file.problem.clone(), body, started), Vec::new())
        };
        Ok(verdicts.into_iter().map(answer_of))
    }

    /// The formula's path, if that is a folder of cubes.
    fn folder(&self) -> Option<&Path> {
        self.formula.path().filter(|path| path.is_dir())
    }

    fn required_output(&self) -> Result<&Source, Error> {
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
    let file = FormulaFile::read(&mut formula).map_err(|error| Error::at("the formula", error))?;
    let (printout, best) = file.printout(output).map_err(|error| Error::at("the solver's output", error))?;
    let notes = notes_on(&printout, &best);
    let outcome = outcome_of_output(&file, &best, output).map_err(Error::input)?;
    Ok(Answer::new(Report::new(file.problem, Body::Outcome(outcome), started), notes))
}
