//! Formulas, models and proofs in the variables' names.

use std::collections::HashMap;
use std::io::{self, Write};

use pegsat_cnf::{AnswerError, Cnf, Legend, Lit, Printout, dimacs, drat};
use pegsat_encode::file::FormulaFile;
use pegsat_formats::text;
use pegsat_game::limits;

use crate::{Error, Source};

/// A file's kind shows within this many bytes.
const START: u64 = 1 << 16;

/// What is to be explained.
enum Kind {
    Nothing,
    Output,
    Core,
    Clauses,
}

impl Kind {
    /// That of a file that begins so.
    fn of(start: &[u8]) -> Self {
        let text = String::from_utf8_lossy(start);
        let mut lines =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['c', '%']));
        match lines.next() {
            _ if start.contains(&0) => Self::Clauses,
            None if text.trim().is_empty() => Self::Nothing,
            Some(first) if first.starts_with("p ") => Self::Core,
            // A list of literals with no 0 after it is a model.
            Some(first)
                if first.starts_with("o proof") || first.split_whitespace().any(|word| word == "0") =>
            {
                if first.starts_with(['v', 'o']) && !first.starts_with("o proof") {
                    Self::Output
                } else {
                    Self::Clauses
                }
            }
            _ => Self::Output,
        }
    }
}

/// Writes a CNF or WCNF file of pegsat's in its variables' names. With a `subject`, it writes that in place of the
/// formula: a solver's output, a core as DIMACS, a proof in DRAT or LRAT, or clauses with a 0 after each.
pub fn explain(formula: &Source, subject: Option<&Source>, out: &mut dyn Write) -> Result<(), Error> {
    let (file, legend) = read(formula)?;
    let Some(subject) = subject else { return Ok(whole(&file, &legend, out)?) };
    let (start, mut input) =
        pegsat_io::peek(subject.stream()?, START).map_err(|error| subject.fault(error))?;
    match Kind::of(&start) {
        Kind::Nothing if subject.is_piped() => Ok(whole(&file, &legend, out)?),
        Kind::Nothing => Err(subject.fault("it is empty")),
        Kind::Output => {
            let (log, place) = (text::read_up_to(input, limits::MODEL_BYTES), subject.to_string());
            models(&file, &legend, &log.map_err(|error| error.in_file(&place))?, &place, out)
        }
        Kind::Core => {
            let core = dimacs::read(&mut input, 2 * limits::CLAUSES).map_err(|error| subject.fault(error))?;
            let originals = Originals::of(&file.formula.cnf, &legend);
            Ok(core.clauses().try_for_each(|clause| originals.write(false, clause, out))?)
        }
        Kind::Clauses => {
            let (cnf, originals) = (&file.formula.cnf, Originals::of(&file.formula.cnf, &legend));
            drat::list(cnf, input, &mut |deleted, clause| originals.write(deleted, clause, out)).map_err(
                |error| {
                    if let drat::DratError::Write(error) = error {
                        error.into()
                    } else {
                        subject.fault(error)
                    }
                },
            )
        }
    }
}

/// A formula, with its own legend or with that of the same formula made again.
fn read(formula: &Source) -> Result<(FormulaFile, Legend), Error> {
    let mut file =
        FormulaFile::read_with(&mut formula.stream()?, true).map_err(|error| formula.fault(error))?;
    let own = file.formula.legend.take().filter(|legend| !legend.is_empty());
    let legend = own.or_else(|| pegsat_planner::legend(&file)).ok_or_else(|| {
        formula.fault(
            "it has no names, and this pegsat would not write the same clauses: encode it with --names",
        )
    })?;
    Ok((file, legend))
}

fn write_clause(label: &str, clause: &[Lit], legend: &Legend, out: &mut dyn Write) -> io::Result<()> {
    let lits: Vec<String> = clause.iter().map(|&lit| legend.literal(lit)).collect();
    writeln!(
        out,
        "{label}: {}",
        if lits.is_empty() { "(the empty clause)".to_owned() } else { lits.join(" ") }
    )
}

fn whole(file: &FormulaFile, legend: &Legend, out: &mut dyn Write) -> io::Result<()> {
    for (number, clause) in (1..).zip(file.formula.cnf.clauses()) {
        write_clause(legend.family(number), clause, legend, out)?;
    }
    file.soft
        .iter()
        .try_for_each(|soft| write_clause(&format!("soft {}", soft.weight), &[soft.lit], legend, out))
}

/// Prints the true variables of each model.
fn models(
    file: &FormulaFile,
    legend: &Legend,
    log: &str,
    place: &str,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let printout =
        Printout::read(log, &file.formula.cnf, &file.soft).map_err(|error| Error::of(place, error))?;
    if printout.models() == 0 {
        return Err(Error::of(place, "this output has no model: give one that has, or a proof or a core"));
    }
    for index in 0..printout.models() {
        // Any part of an assignment can be explained, but not one for another formula.
        let fitting = printout.model(index).and_then(|output| match output.misfit {
            Some(AnswerError::Falsified(_)) => Ok(output),
            _ => file.accepted(output),
        });
        fitting.map_err(|error| Error::of(place, error))?;
    }
    for index in 0..printout.models() {
        writeln!(out, "c the true variables of model {}", index + 1)?;
        let mut lits = printout.literals(index).iter().filter(|lit| lit.is_positive());
        lits.try_for_each(|&lit| writeln!(out, "{}", legend.literal(lit)))?;
    }
    Ok(())
}

/// The numbers of a formula's clauses, by their sets of literals.
struct Originals<'a>(HashMap<Vec<Lit>, usize>, &'a Legend);

fn as_set(clause: &[Lit]) -> Vec<Lit> {
    let mut lits = clause.to_vec();
    lits.sort_unstable();
    lits.dedup();
    lits
}

impl<'a> Originals<'a> {
    fn of(cnf: &Cnf, legend: &'a Legend) -> Self {
        Self(
            (0..cnf.clause_count()).rev().map(|index| (as_set(cnf.clause(index)), index + 1)).collect(),
            legend,
        )
    }

    fn write(&self, deleted: bool, clause: &[Lit], out: &mut dyn Write) -> io::Result<()> {
        let family = self.0.get(&as_set(clause)).map_or("learnt", |&number| self.1.family(number));
        write_clause(&format!("{}{family}", if deleted { "delete " } else { "" }), clause, self.1, out)
    }
}
