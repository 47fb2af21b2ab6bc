//! CNF, WCNF and iCNF files that carry, in their comments, all that decoding needs. `docs/formulas.md` has the format.

pub(crate) mod comments;
pub(crate) mod folding;
mod read;
mod write;

use fastrand::Rng;
use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Answer, AnswerError, Cnf, Lit, Output, Printout};
use pegsat_game::{Plan, Problem, cost, limits};

pub use self::read::FileError;
use crate::Formula;

/// The newest format.
const VERSION: u32 = 2;
/// What the first comment calls a CNF file. Format 1 had `cnf`, which drat-trim takes for the start of a header.
const PLAIN_KIND: &str = "formula";
/// What the first comment calls a WCNF file.
const WEIGHTED_KIND: &str = "weighted";
/// What the first comment calls an iCNF file.
const INCREMENTAL_KIND: &str = "incremental";
/// How the first line of a part of a divided formula begins. The job script copies it into the answer.
pub const PART: &str = "c part ";
/// The most clauses that are read from a file that pegsat has written. The limit on a formula is checked on an
/// estimate, so a file may have more.
pub const MOST_CLAUSES: u64 = 2 * limits::CLAUSES;
/// The comments on which the meaning of an UNSAT rests. The checksum covers them.
const CLAIMS: [&str; 4] = ["encoding", "problem", "horizon", "complete"];

/// What a file has beside its clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Nothing: it is CNF.
    Plain,
    /// Soft clauses: it is WCNF.
    Weighted,
    /// A cube for each cost: it is iCNF.
    Incremental,
}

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
    /// If it is iCNF, its cubes. Each limits the cost, from the least that there can be up to the horizon.
    pub limits: Vec<Vec<Lit>>,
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
            limits: Vec::new(),
            classic: false,
            countable: false,
            intact: true,
            part: None,
            cubes: None,
        }
    }

    /// What it has beside its clauses.
    pub fn kind(&self) -> Kind {
        if !self.limits.is_empty() {
            Kind::Incremental
        } else if !self.soft.is_empty() {
            Kind::Weighted
        } else {
            Kind::Plain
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
        for lit in self.limits.iter_mut().flatten() {
            *lit = renumber(*lit);
        }
        self.settings.push(("shuffle".to_owned(), seed.to_string()));
    }

    /// Reads a solver's output for this formula, and gives its best answer too.
    pub fn printout(&self, text: &str) -> Result<(Printout<'_>, Output), AnswerError> {
        let printout = Printout::read(text, &self.formula.cnf, &self.soft)?;
        let mut output = self.accepted(printout.best()?)?;
        if self.kind() == Kind::Incremental {
            self.check_has_read_all_limits(text)?;
            if text.lines().any(leaves_cubes_open) {
                output.optimum = None;
            }
        } else if output.answer == Answer::Unsat {
            self.check_is_about_all_of_it(text)?;
        }
        Ok((printout, output))
    }

    /// Checks that a solver's log is not about another iCNF file, or about a copy with fewer cubes.
    fn check_has_read_all_limits(&self, output: &str) -> Result<(), AnswerError> {
        for (number, line) in (1..).zip(output.lines()) {
            if let Some(parsed) = parsed(line, "cubes")
                && parsed != self.limits.len()
            {
                return Err(AnswerError::OtherCubes(number, parsed, self.limits.len()));
            }
            // CaDiCaL counts no clauses in iCNF, and says 0.
            if let Some(clauses @ 1..) = parsed(line, "clauses")
                && clauses != self.formula.cnf.clause_count()
            {
                return Err(AnswerError::OtherClauses { line: number, clauses });
            }
            if line.contains("'p cnf ") {
                return Err(AnswerError::NotIncremental(number));
            }
        }
        Ok(())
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
            if let Some(parsed) = parsed(line, "cubes")
                && let Some(all) = self.cubes
                && parsed != all
            {
                return Err(AnswerError::OtherCubes(number, parsed, all));
            }
        }
        Ok(())
    }

    /// Gives back an answer that can be used. A model that does not fit this formula can be used only if it gives a
    /// plan all the same. For iCNF that is not enough, since the model also says that the cheaper cubes have none.
    pub fn accepted(&self, output: Output) -> Result<Output, AnswerError> {
        let is_incremental = self.kind() == Kind::Incremental;
        if let Some(misfit) = &output.misfit
            && (is_incremental || !self.gives_plan(&output.answer))
        {
            return Err(misfit.clone());
        }
        let Some(model) = output.answer.model().filter(|_| is_incremental) else {
            return Ok(output);
        };
        let first_cube = self.limits.iter().position(|cube| cube.iter().all(|&lit| model.holds(lit)));
        let cost = cost::floor(&self.problem) + first_cube.ok_or(AnswerError::NoCube)?;
        Ok(Output { optimum: Some(cost as u64), ..output })
    }

    fn gives_plan(&self, answer: &Answer) -> bool {
        let Some(model) = answer.model() else {
            return false;
        };
        let jumps = self.formula.variable_map.jumps(&self.problem.task(), model);
        Plan::after_prefix(&self.problem, &jumps).is_ok()
    }
}

/// The number in a solver's line such as `c parsed 12 cubes`, if the line counts these things.
fn parsed(line: &str, things: &str) -> Option<usize> {
    let (number, rest) = line.strip_prefix("c parsed ")?.split_once(' ')?;
    // One thing has no `s`.
    rest.starts_with(things.trim_end_matches('s')).then_some(number.parse().ok()?)
}

/// Whether a line says that the solver has given up on some cubes, as `c 2 cubes inconclusive` does. Under a limit on
/// its conflicts, cadical then goes on to the next cube.
fn leaves_cubes_open(line: &str) -> bool {
    let words: Vec<&str> = line.split_ascii_whitespace().collect();
    matches!(words[..], ["c", count, "cube" | "cubes", "inconclusive", ..] if count != "0")
}

/// The checksum of the claims' bytes and the numbers of the clauses and the cubes.
fn checksum(claims: &[&str], cnf: &Cnf, soft: &[Soft], cubes: &[Vec<Lit>]) -> String {
    /// No literal has this number, so a cube never counts as a clause with the same literals.
    const CUBE_END: i32 = i32::MIN;
    let claim_bytes = claims.iter().flat_map(|claim| claim.bytes().chain([b'\n']));
    let hard_numbers = cnf.clauses().flat_map(|clause| clause.iter().map(|lit| lit.to_dimacs()).chain([0]));
    let cube_numbers = cubes.iter().flat_map(|cube| cube.iter().map(|lit| lit.to_dimacs()).chain([CUBE_END]));
    let soft_numbers = soft.iter().flat_map(|soft| [soft.weight as i32, soft.lit.to_dimacs()]);
    let numbers = hard_numbers.chain(cube_numbers).chain(soft_numbers).map(|number| u64::from(number as u32));
    pegsat_game::checksum(claim_bytes.map(u64::from).chain(numbers))
}
