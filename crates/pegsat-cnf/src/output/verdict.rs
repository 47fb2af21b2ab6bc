//! What a solver's output says apart from its models: the verdict, and the size of the formula that it read.

use std::cell::LazyCell;

use super::lines::{Line, lines};
use crate::{AnswerError, Cnf};

/// In a solver's log, the number of variables follows one of these labels.
const VARIABLE_COUNT_LABELS: [&str; 3] = [
    "Number of variables:",  // minisat and glucose
    "header says num vars:", // cryptominisat
    "declared #vars",        // sat4j
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Sat,
    Optimum,
    Unsat,
    Unknown,
}

impl Verdict {
    /// The verdict that a line states, with or without an `s` before it.
    #[allow(clippy::match_same_arms)]
    pub(super) fn in_line(line: Line<'_>) -> Option<Self> {
        match line.after('s').unwrap_or(line).text {
            "SATISFIABLE" | "SAT" | "sat" => Some(Self::Sat),
            "OPTIMUM FOUND" => Some(Self::Optimum),
            "UNSATISFIABLE" | "UNSAT" | "unsat" => Some(Self::Unsat),
            "UNKNOWN" | "unknown" | "INDETERMINATE" | "INDET" | "timeout" => Some(Self::Unknown),
            // At a limit, CaDiCaL prints only this comment.
            "c UNKNOWN" => Some(Self::Unknown),
            _ => None,
        }
    }

    /// The verdict of a whole output, if it states any. It is an error if two lines contradict each other.
    pub(super) fn in_output(output: &str) -> Result<Option<Self>, AnswerError> {
        let mut verdict = None;
        let mut has_model = false;
        for line in lines(output) {
            has_model |= line.after('v').is_some();
            let Some(stated) = Self::in_line(line) else {
                continue;
            };
            match (verdict, stated) {
                (None | Some(Self::Unknown), _) | (Some(Self::Sat), Self::Optimum) => verdict = Some(stated),
                // An enumerator ends with UNSAT once it has no more models.
                (Some(Self::Sat), Self::Unsat) if has_model => {}
                (Some(earlier), _) if earlier == stated => {}
                _ => return Err(AnswerError::TwoVerdicts { line: line.number }),
            }
        }
        Ok(verdict)
    }
}

/// Finds the first line that shows that the solver read a formula of another size than `cnf`.
/// Nothing else in an UNSAT answer tells which formula it refutes.
pub(super) fn size_misfit(output: &str, cnf: &Cnf) -> Option<AnswerError> {
    // Some solvers count only up to the highest variable in a clause.
    let highest_used = LazyCell::new(|| cnf.clauses().flatten().map(|lit| lit.number()).max().unwrap_or(0));
    for Line { number: line, text } in lines(output) {
        if let Some(Header { variables, clauses }) = quoted_header(text)
            && (variables != cnf.variables() || clauses != cnf.clause_count())
        {
            return Some(AnswerError::OtherHeader { line, variables, clauses });
        }
        if let Some(variables) = stated_variable_count(text)
            && variables != cnf.variables()
            && variables != *highest_used
        {
            return Some(AnswerError::OtherSize { line, variables });
        }
    }
    None
}

/// The numbers in a DIMACS header.
struct Header {
    variables: usize,
    clauses: usize,
}

/// The header in a line such as `c found 'p cnf 4 2' header`.
fn quoted_header(text: &str) -> Option<Header> {
    let (_, rest) = text.split_once("p cnf ")?;
    let mut words = rest.split([' ', '\'']);
    let variables = words.next()?.parse().ok()?;
    let clauses = words.next()?.parse().ok()?;
    Some(Header { variables, clauses })
}

fn stated_variable_count(text: &str) -> Option<usize> {
    let (_, rest) = VARIABLE_COUNT_LABELS.iter().find_map(|label| text.split_once(label))?;
    let word = rest.split_ascii_whitespace().next()?;
    word.parse().ok()
}
