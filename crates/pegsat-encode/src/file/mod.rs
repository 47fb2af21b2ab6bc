//! CNF and WCNF files that carry, in their comments, all that decoding needs. `docs/formulas.md` has the format.

pub(crate) mod comments;
mod folding;
mod read;
mod write;

use fastrand::Rng;
use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Answer, AnswerError, Cnf, Lit, Output, Printout};
use pegsat_game::{Plan, Problem};

pub use self::read::FileError;
use crate::Formula;

const VERSION: u32 = 2;
/// What the first comment calls a CNF file and a WCNF file. Format 1 has `cnf` and `wcnf`, and drat-trim takes
/// the first of those and the version for a header.
const KINDS: [&str; 2] = ["formula", "weighted"];
/// How the first line of a part of a divided formula begins. The job script copies it into the answer.
pub const PART: &str = "c part ";
/// The comments on which the meaning of an UNSAT rests. In format 1 the encoding is not among them.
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
    /// Its lemmas, each in a line. They are only written.
    pub lemmas: Vec<String>,
    /// The formula. It is not complete if the file was edited.
    pub formula: Formula,
    /// Its soft clauses, if it is weighted.
    pub soft: Vec<Soft>,
    /// Whether those are written in the classic format.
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

    /// Permutes its variables and its clauses.
    pub fn shuffle(&mut self, seed: u64) {
        let (random, cnf) = (&mut Rng::with_seed(seed).fork(), &self.formula.cnf);
        // The constants stay as they are.
        let mut numbers: Vec<usize> = (0..=cnf.variables()).collect();
        random.shuffle(&mut numbers[1..]);
        let renumber = |lit: Lit| Lit::variable(numbers[lit.number()]).equals(lit.is_positive());
        self.formula.rearrange(&cnf.random_order(random), renumber);
        self.soft.iter_mut().for_each(|soft| soft.lit = renumber(soft.lit));
        self.settings.push(("shuffle".to_owned(), seed.to_string()));
    }

    /// Reads a solver's output for this formula, and gives its best answer too. A model of a part or of some cubes
    /// is one of the whole, but their UNSAT is not.
    pub fn printout(&self, text: &str) -> Result<(Printout<'_>, Output), AnswerError> {
        let printout = Printout::read(text, &self.formula.cnf, &self.soft)?;
        let output = self.accepted(printout.best()?)?;
        for (line, text) in (1..).zip(text.lines()).filter(|_| output.answer == Answer::Unsat) {
            let cubes = || text.strip_prefix("c parsed ")?.split_once(" cubes")?.0.parse().ok();
            if text.strip_prefix(PART).is_some_and(|part| Some(part.trim()) != self.part.as_deref()) {
                return Err(AnswerError::OtherPart(line));
            } else if let Some((read, all)) = cubes().zip(self.cubes).filter(|(read, all)| read != all) {
                return Err(AnswerError::OtherCubes(line, read, all));
            }
        }
        Ok((printout, output))
    }

    /// An answer, unless its model is not one of just this formula and gives no plan either.
    pub fn accepted(&self, output: Output) -> Result<Output, AnswerError> {
        let jumps = |model| self.formula.variable_map.jumps(&self.problem.task(), model);
        let is_plan = |model| Plan::after_prefix(&self.problem, &jumps(model)).is_ok();
        output.misfit.clone().filter(|_| !output.answer.model().is_some_and(is_plan)).map_or(Ok(output), Err)
    }
}

/// The checksum of the claims' bytes and the clauses' numbers.
fn checksum(claims: &[&str], cnf: &Cnf, soft: &[Soft]) -> String {
    let text = claims.iter().flat_map(|claim| claim.bytes().chain([b'\n'])).map(u64::from);
    let clauses = cnf
        .clauses()
        .flat_map(|clause| clause.iter().map(|lit| lit.to_dimacs()).chain([0]))
        .chain(soft.iter().flat_map(|soft| [soft.weight as i32, soft.lit.to_dimacs()]))
        .map(|number| u64::from(number as u32));
    pegsat_game::checksum(text.chain(clauses))
}
