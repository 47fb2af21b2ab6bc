//! Weighted formulas, in the format that the Max-SAT Evaluations have had since 2022, and in the classic one.

use std::io::{self, BufRead, Write};

use crate::dimacs::{self, CommentReader, DimacsError, excerpt};
use crate::{Cnf, Lit};

/// A soft clause of one literal: a model in which that is false pays the weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Soft {
    pub weight: u32,
    pub lit: Lit,
}

/// Writes the hard clauses and the soft ones. Comments go before this. In the `classic` format, a header gives
/// the weight that marks a clause as hard.
pub fn write(hard: &Cnf, soft: &[Soft], classic: bool, out: &mut dyn Write) -> io::Result<()> {
    let top = 1 + soft.iter().map(|soft| u64::from(soft.weight)).sum::<u64>();
    if classic {
        writeln!(out, "p wcnf {} {} {top}", hard.variables(), hard.clause_count() + soft.len())?;
    }
    dimacs::write_clauses(&if classic { format!("{top} ") } else { "h ".to_owned() }, hard.clauses(), out)?;
    soft.iter().try_for_each(|Soft { weight, lit }| writeln!(out, "{weight} {lit} 0"))
}

/// Reads a formula of at most `most_clauses` in either format, with the variables up to the highest that it mentions.
pub fn read(
    input: &mut dyn BufRead,
    most_clauses: u64,
    comments: CommentReader<'_>,
) -> Result<(Cnf, Vec<Soft>), DimacsError> {
    let (mut hard, mut soft, mut top) = (Cnf::default(), Vec::new(), "h".to_owned());
    dimacs::read_lines(input, comments, |text| {
        let words: Vec<&str> = text.split_ascii_whitespace().collect();
        if let (["p", "wcnf", _, _, weight], 0) = (&words[..], hard.variables()) {
            (*weight).clone_into(&mut top);
            return Ok(());
        }
        let unexpected =
            || format!("expected `{top} LITERALS 0` or `WEIGHT LITERAL 0`, found {:?}", excerpt(text));
        let [weight, lits @ .., "0"] = &words[..] else {
            return Err(unexpected());
        };
        let clause: Option<Vec<Lit>> = lits.iter().map(|word| Lit::from_dimacs(word.parse().ok()?)).collect();
        let clause = clause.ok_or_else(unexpected)?;
        let highest = clause.iter().map(|lit| lit.number()).max().unwrap_or(0);
        if highest.max(hard.clause_count() + soft.len()) as u64 > most_clauses {
            return Err(dimacs::too_large(most_clauses));
        }
        hard.declare(highest);
        match (weight.parse(), &clause[..]) {
            _ if *weight == top => hard.add_verbatim(&clause),
            (Ok(weight), &[lit]) => soft.push(Soft { weight, lit }),
            _ => return Err(unexpected()),
        }
        dimacs::check_literals(hard.literal_count(), most_clauses)
    })?;
    Ok((hard, soft))
}
