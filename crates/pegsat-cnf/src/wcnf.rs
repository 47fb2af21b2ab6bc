//! Weighted formulas, in the format that the Max-SAT Evaluations have had since 2022, and in the classic one.

use std::io::{self, BufRead, Write};

use crate::dimacs::{self, CommentReader, DimacsError, excerpt};
use crate::{Cnf, Lit};

/// A soft clause of one literal. A model in which the literal is false pays the weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Soft {
    pub weight: u32,
    pub lit: Lit,
}

/// The word that begins a hard clause in the format of 2022.
const HARD_MARK: &str = "h";

/// Writes the hard clauses and the soft ones. Comments go before this.
///
/// The `classic` format marks a hard clause by a weight above the sum of the soft ones, which its header
/// gives.
pub fn write(hard: &Cnf, soft: &[Soft], classic: bool, out: &mut dyn Write) -> io::Result<()> {
    let hard_mark = if classic {
        let top = 1 + soft.iter().map(|soft| u64::from(soft.weight)).sum::<u64>();
        writeln!(out, "p wcnf {} {} {top}", hard.variables(), hard.clause_count() + soft.len())?;
        top.to_string()
    } else {
        HARD_MARK.to_owned()
    };
    dimacs::write_clauses(&format!("{hard_mark} "), hard.clauses(), out)?;
    for Soft { weight, lit } in soft {
        writeln!(out, "{weight} {lit} 0")?;
    }
    Ok(())
}

/// Reads the hard and the soft clauses of a formula of at most `most_clauses`, in either format.
/// The formula gets the variables up to the highest that a clause mentions.
pub fn read(
    input: &mut dyn BufRead,
    most_clauses: u64,
    comments: CommentReader<'_>,
) -> Result<(Cnf, Vec<Soft>), DimacsError> {
    let mut reader =
        WcnfReader { hard: Cnf::default(), soft: Vec::new(), hard_mark: HARD_MARK.to_owned(), most_clauses };
    dimacs::read_lines(input, comments, |text| reader.read_line(text))?;
    Ok((reader.hard, reader.soft))
}

/// Reads a weighted formula, in which each clause has a line of its own.
struct WcnfReader {
    hard: Cnf,
    soft: Vec<Soft>,
    /// The word that begins a hard clause.
    hard_mark: String,
    most_clauses: u64,
}

impl WcnfReader {
    fn read_line(&mut self, text: &str) -> Result<(), String> {
        let words: Vec<&str> = text.split_ascii_whitespace().collect();
        match words[..] {
            ["p", "wcnf", _, _, top] if self.hard.variables() == 0 => {
                top.clone_into(&mut self.hard_mark);
                Ok(())
            }
            [weight, ref lits @ .., "0"] => self.read_clause(weight, lits, text),
            _ => Err(self.malformed(text)),
        }
    }

    /// Adds a hard or a soft clause. `text` is its whole line, for messages.
    fn read_clause(&mut self, weight: &str, lits: &[&str], text: &str) -> Result<(), String> {
        let clause: Option<Vec<Lit>> = lits.iter().map(|word| Lit::from_dimacs(word.parse().ok()?)).collect();
        let clause = clause.ok_or_else(|| self.malformed(text))?;
        let highest_variable = clause.iter().map(|lit| lit.number()).max().unwrap_or(0);
        let clauses_so_far = self.hard.clause_count() + self.soft.len();
        if highest_variable.max(clauses_so_far) as u64 > self.most_clauses {
            return Err(dimacs::too_large(self.most_clauses));
        }
        self.hard.declare(highest_variable);
        if weight == self.hard_mark {
            self.hard.add_verbatim(&clause);
        } else if let Ok(weight) = weight.parse()
            && let [lit] = clause[..]
        {
            self.soft.push(Soft { weight, lit });
        } else {
            return Err(self.malformed(text));
        }
        dimacs::check_literal_count(self.hard.literal_count(), self.most_clauses)
    }

    fn malformed(&self, text: &str) -> String {
        format!("expected `{} LITERALS 0` or `WEIGHT LITERAL 0`, found {:?}", self.hard_mark, excerpt(text))
    }
}
