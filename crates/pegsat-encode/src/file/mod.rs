//! CNF and WCNF files that carry, in their comments, all that decoding needs. `docs/formulas.md` has the format.

pub(crate) mod comments;
pub(crate) mod folding;
mod read;
mod write;

use fastrand::Rng;
use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Answer, AnswerError, Cnf, Lit, Output, Printout};
use pegsat_game::{Plan, Problem, limits};

pub use self::read::FileError;
use crate::Formula;

/// The newest format.
const VERSION: u32 = 2;
/// What the first comment calls a CNF file. Format 1 had `cnf`, which drat-trim takes for the start of a header.
const PLAIN_KIND: &str = "formula";
/// What the first comment calls a WCNF file.
const WEIGHTED_KIND: &str = "weighted";
/// How the first line of a part of a divided formula begins. The job script copies it into the answer.
pub const PART: &str = "c part ";
/// The most clauses that are read from a file that pegsat has written. The limit on a formula is checked on an
/// estimate, so a file may have more.
pub const MOST_CLAUSES: u64 = 2 * limits::CLAUSES;
/// The comments on which the meaning of an UNSAT rests. The checksum covers them.
const CLAIMS: [&str; 4] = ["encoding", "problem", "horizon", "complete"];

/// A formula, and what it is a formula of.
#[derive(Clone, Debug)]
pub struct FormulaFile {
    /// The whole problem, with its prefix.
    pub problem: Problem,
    /// The encoding's name. Decoding does not depend on it.
    pub encoding: String,
    /// The horizon, as `--horizon` gives it.
    pub horizon: usize,
    /// The other choices that shaped it, each with its flag's name and value.
    pub settings: Vec<(String, String)>,
    /// A line for each lemma. These are written for people, and are not read back.
    pub lemmas: Vec<String>,
    /// The formula. It does not count as complete if the file was edited.
    pub formula: Formula,
    /// Its soft clauses, if it is weighted.
    pub soft: Vec<Soft>,
    /// Whether the soft clauses are written in the classic format.
    pub classic: bool,
    /// Whether it shows its jump variables to a model counter.
    pub countable: bool,
    /// Whether the clauses, and what the comments claim of them, are as they were written.
    pub intact: bool,
    /// The rest of its [`PART`] line, if it is a part of a divided formula.
    pub part: Option<String>,
    /// The number of its cubes, if it is the whole of a divided formula.
    pub cubes: Option<usize>,
}

impl FormulaFile {
    /// A CNF file with no other settings.
    pub fn new(problem: Problem, encoding: &str, horizon: usize, formula: Formula) -> Self {
        Self {
            problem,
            encoding: encoding.to_owned(),
            horizon,
            settings: Vec::new(),
            lemmas: Vec::new(),
            formula,
            soft: Vec::new(),
            classic: false,
            countable: false,
            intact: true,
            part: None,
            cubes: None,
        }
    }

    /// Permutes the variables and the clauses.
    pub fn shuffle(&mut self, seed: u64) {
        let mut random = Rng::with_seed(seed).fork();
        // The number 0 is that of the constants, and stays as it is.
        let mut numbers: Vec<usize> = (0..=self.formula.cnf.variables()).collect();
        random.shuffle(&mut numbers[1..]);
        let clause_order = self.formula.cnf.random_order(&mut random);

        let renumber = |lit: Lit| Lit::variable(numbers[lit.number()]).equals(lit.is_positive());
        self.formula.rearrange(&clause_order, renumber);
        for soft in &mut self.soft {
            soft.lit = renumber(soft.lit);
        }
        self.settings.push(("shuffle".to_owned(), seed.to_string()));
    }

    /// Reads a solver's output for this formula, and gives its best answer too.
    pub fn printout(&self, text: &str) -> Result<(Printout<'_>, Output), AnswerError> {
        let printout = Printout::read(text, &self.formula.cnf, &self.soft)?;
        let output = self.accepted(printout.best()?)?;
        if output.answer == Answer::Unsat {
            self.check_is_about_all_of_it(text)?;
        }
        Ok((printout, output))
    }

    /// Checks that a solver's output is not about another part, or about only some of the cubes. A model of those would
    /// be a model of the whole formula, but their UNSAT says nothing of it.
    fn check_is_about_all_of_it(&self, output: &str) -> Result<(), AnswerError> {
        for (number, line) in (1..).zip(output.lines()) {
            if let Some(part) = line.strip_prefix(PART)
                && self.part.as_deref() != Some(part.trim())
            {
                return Err(AnswerError::OtherPart(number));
            }
            if let Some(parsed) = parsed_cubes(line)
                && let Some(all) = self.cubes
                && parsed != all
            {
                return Err(AnswerError::OtherCubes(number, parsed, all));
            }
        }
        Ok(())
    }

    /// Gives back an answer that can be used. A model that does not fit this formula can be used only if it gives a
    /// plan all the same.
    pub fn accepted(&self, output: Output) -> Result<Output, AnswerError> {
        match &output.misfit {
            Some(misfit) if !self.gives_plan(&output.answer) => Err(misfit.clone()),
            Some(_) | None => Ok(output),
        }
    }

    fn gives_plan(&self, answer: &Answer) -> bool {
        let Some(model) = answer.model() else {
            return false;
        };
        let jumps = self.formula.variable_map.jumps(&self.problem.task(), model);
        Plan::after_prefix(&self.problem, &jumps).is_ok()
    }
}

/// The number in a solver's line such as `c parsed 12 cubes`.
fn parsed_cubes(line: &str) -> Option<usize> {
    let rest = line.strip_prefix("c parsed ")?;
    let (number, _) = rest.split_once(" cubes")?;
    number.parse().ok()
}

/// The checksum of the claims' bytes and the clauses' numbers.
fn checksum(claims: &[&str], cnf: &Cnf, soft: &[Soft]) -> String {
    let claim_bytes = claims.iter().flat_map(|claim| claim.bytes().chain([b'\n']));
    let hard_numbers = cnf.clauses().flat_map(|clause| clause.iter().map(|lit| lit.to_dimacs()).chain([0]));
    let soft_numbers = soft.iter().flat_map(|soft| [soft.weight as i32, soft.lit.to_dimacs()]);
    let numbers = hard_numbers.chain(soft_numbers).map(|number| u64::from(number as u32));
    pegsat_game::checksum(claim_bytes.map(u64::from).chain(numbers))
}
