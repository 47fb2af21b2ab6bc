//! Formulas, models and proofs in the variables' names.

use std::collections::HashMap;
use std::io::{self, Write};

use pegsat_cnf::{AnswerError, Cnf, Legend, Lit, Printout, dimacs, drat};
use pegsat_encode::file::FormulaFile;
use pegsat_formats::text;
use pegsat_game::limits;

use crate::dimacs::MOST_CLAUSES;
use crate::{Error, Source};

/// The kind of a file shows within this many bytes of its start.
const PEEKED_BYTES: u64 = 1 << 16;

/// What the file that is to be explained holds.
enum Subject {
    Nothing,
    /// A solver's output, or a bare list of literals.
    SolverOutput,
    /// A core, as DIMACS with a header.
    Core,
    /// A proof, or clauses with a 0 after each.
    Clauses,
}

impl Subject {
    /// Tells what a file holds from its first bytes.
    fn of(start: &[u8]) -> Self {
        let is_binary = start.contains(&0);
        if is_binary {
            return Self::Clauses;
        }
        let text = String::from_utf8_lossy(start);
        if text.trim().is_empty() {
            return Self::Nothing;
        }
        let is_content = |line: &&str| !line.is_empty() && !line.starts_with(['c', '%']);
        let Some(first) = text.lines().map(str::trim).find(is_content) else { return Self::SolverOutput };
        // A solver's line of values may end in 0 too. A list of literals with no 0 after it is a model.
        let is_clause = !first.starts_with(['v', 'o']) && first.split_whitespace().any(|word| word == "0");
        if first.starts_with("p ") {
            Self::Core
        } else if is_clause || first.starts_with("o proof") {
            Self::Clauses
        } else {
            Self::SolverOutput
        }
    }
}

/// Writes a CNF, WCNF or iCNF file of pegsat's in its variables' names. With a `subject`, it writes that in place of the
/// formula: a solver's output, a core as DIMACS, a proof in DRAT or LRAT, or clauses with a 0 after each.
pub fn explain(formula: &Source, subject: Option<&Source>, out: &mut dyn Write) -> Result<(), Error> {
    let formula = NamedFormula::read(formula)?;
    let Some(subject) = subject else { return Ok(formula.write_whole(out)?) };
    let (start, mut input) =
        pegsat_io::peek(subject.stream()?, PEEKED_BYTES).map_err(|error| subject.fault(error))?;
    match Subject::of(&start) {
        Subject::Nothing if subject.is_piped() => Ok(formula.write_whole(out)?),
        Subject::Nothing => Err(subject.fault("it is empty")),
        Subject::SolverOutput => {
            let place = subject.to_string();
            let log = text::read_up_to(input, limits::MODEL_BYTES).map_err(|error| error.in_file(&place))?;
            formula.write_models(&log, &place, out)
        }
        Subject::Core => {
            let core = dimacs::read(&mut input, MOST_CLAUSES).map_err(|error| subject.fault(error))?;
            let families = Families::of(&formula);
            for clause in core.clauses() {
                formula.write_clause(families.name_for(clause), clause, out)?;
            }
            Ok(())
        }
        Subject::Clauses => {
            let families = Families::of(&formula);
            let mut write_step = |deleted: bool, clause: &[Lit]| {
                let action = if deleted { "delete " } else { "" };
                formula.write_clause(&format!("{action}{}", families.name_for(clause)), clause, out)
            };
            match drat::list(formula.cnf(), input, &mut write_step) {
                Ok(()) => Ok(()),
                Err(drat::DratError::Write(error)) => Err(error.into()),
                Err(error) => Err(subject.fault(error)),
            }
        }
    }
}

/// A formula, with the names of its variables and of its families of clauses.
struct NamedFormula {
    file: FormulaFile,
    legend: Legend,
}

impl NamedFormula {
    /// Reads a formula. If its file has no names, they come from making the same formula again.
    fn read(formula: &Source) -> Result<Self, Error> {
        let mut file =
            FormulaFile::read_with(&mut formula.stream()?, true).map_err(|error| formula.fault(error))?;
        let legend = match file.formula.legend.take() {
            Some(legend) if !legend.is_empty() => legend,
            _ => pegsat_planner::legend(&file).ok_or_else(|| {
                formula.fault(
                    "it has no names, and this pegsat would not write the same clauses: encode it with --names",
                )
            })?,
        };
        Ok(Self { file, legend })
    }

    fn cnf(&self) -> &Cnf {
        &self.file.formula.cnf
    }

    fn write_clause(&self, label: &str, clause: &[Lit], out: &mut dyn Write) -> io::Result<()> {
        if clause.is_empty() {
            return writeln!(out, "{label}: (the empty clause)");
        }
        let names: Vec<String> = clause.iter().map(|&lit| self.legend.literal(lit)).collect();
        writeln!(out, "{label}: {}", names.join(" "))
    }

    /// Writes each of the formula's own clauses, and then any soft clauses or cubes.
    fn write_whole(&self, out: &mut dyn Write) -> io::Result<()> {
        for (number, clause) in (1..).zip(self.cnf().clauses()) {
            self.write_clause(self.legend.family(number), clause, out)?;
        }
        for soft in &self.file.soft {
            self.write_clause(&format!("soft {}", soft.weight), &[soft.lit], out)?;
        }
        for cube in &self.file.limits {
            self.write_clause("assume", cube, out)?;
        }
        Ok(())
    }

    /// Writes the true variables of each model in a solver's `log`. Errors call that log `place`.
    fn write_models(&self, log: &str, place: &str, out: &mut dyn Write) -> Result<(), Error> {
        let printout =
            Printout::read(log, self.cnf(), &self.file.soft).map_err(|error| Error::at(place, error))?;
        if printout.models() == 0 {
            return Err(Error::at(
                place,
                "this output has no model: give one that has, or a proof or a core",
            ));
        }
        for index in 0..printout.models() {
            self.check_model(&printout, index).map_err(|error| Error::at(place, error))?;
        }
        for index in 0..printout.models() {
            writeln!(out, "c the true variables of model {}", index + 1)?;
            for &lit in printout.literals(index) {
                if lit.is_positive() {
                    writeln!(out, "{}", self.legend.literal(lit))?;
                }
            }
        }
        Ok(())
    }

    /// Refuses a model of another formula. An assignment that only leaves a clause false can still be explained.
    fn check_model(&self, printout: &Printout<'_>, index: usize) -> Result<(), AnswerError> {
        let output = printout.model(index)?;
        if !matches!(output.misfit, Some(AnswerError::Falsified(_))) {
            self.file.accepted(output)?;
        }
        Ok(())
    }
}

/// Finds the family of a clause from its literals.
struct Families<'a> {
    /// For each set of literals, the number of the formula's first clause that has just those.
    numbers: HashMap<Vec<Lit>, usize>,
    legend: &'a Legend,
}

impl<'a> Families<'a> {
    fn of(formula: &'a NamedFormula) -> Self {
        let mut numbers = HashMap::with_capacity(formula.cnf().clause_count());
        for (number, clause) in (1..).zip(formula.cnf().clauses()) {
            numbers.entry(as_set(clause)).or_insert(number);
        }
        Self { numbers, legend: &formula.legend }
    }

    /// The name of a clause's family, or `learnt` if the formula does not have that clause.
    fn name_for(&self, clause: &[Lit]) -> &'a str {
        match self.numbers.get(&as_set(clause)) {
            Some(&number) => self.legend.family(number),
            None => "learnt",
        }
    }
}

fn as_set(clause: &[Lit]) -> Vec<Lit> {
    let mut lits = clause.to_vec();
    lits.sort_unstable();
    lits.dedup();
    lits
}
