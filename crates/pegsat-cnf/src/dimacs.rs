//! Reading and writing DIMACS CNF, and what WCNF shares with it.

use std::io::{self, BufRead, Write};

use crate::{Cnf, Lit};

/// No line that is read may be longer.
const LINE_BYTES: u64 = 64 << 20;

/// A formula may have this many literals for each clause that its limit allows.
const LITERALS: u64 = 5;

/// A comment, without its `c`.
#[derive(Clone, Copy, Debug)]
pub struct Comment<'a> {
    /// Its line, counted from 1.
    pub line: usize,
    /// Its text.
    pub text: &'a str,
    /// Whether it stands before the header and the clauses.
    pub leading: bool,
}

/// Is shown each comment, and may find fault with it.
pub type CommentReader<'a> = &'a mut dyn FnMut(Comment<'_>) -> Result<(), DimacsError>;

/// Why a file is not DIMACS.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct DimacsError {
    /// The line at fault, counted from 1.
    pub line: usize,
    /// The fault.
    pub message: String,
}

/// Writes the header and the clauses, one to a line. Comments go before this.
pub fn write(cnf: &Cnf, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "p cnf {} {}", cnf.variables(), cnf.clause_count())?;
    write_clauses("", cnf.clauses(), out)
}

/// Writes clauses, one to a line, each after this prefix.
pub fn write_clauses<'a>(
    prefix: &str,
    clauses: impl Iterator<Item = &'a [Lit]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut text = Vec::new();
    let mut digits = itoa::Buffer::new();
    for clause in clauses {
        text.extend_from_slice(prefix.as_bytes());
        for lit in clause {
            text.extend_from_slice(digits.format(lit.to_dimacs()).as_bytes());
            text.push(b' ');
        }
        text.extend_from_slice(b"0\n");
        if text.len() >= 1 << 16 {
            out.write_all(&text)?;
            text.clear();
        }
    }
    out.write_all(&text)
}

/// Gives each comment to `comments`, and each other line that is not blank to `take`. Gives back the number of
/// the last line. A line of `%` ends a file, as in SATLIB.
pub(crate) fn read_lines(
    input: &mut dyn BufRead,
    comments: CommentReader<'_>,
    mut take: impl FnMut(&str) -> Result<(), String>,
) -> Result<usize, DimacsError> {
    let (mut leading, mut bytes, mut line) = (true, Vec::new(), 1);
    loop {
        let fail = |message: String| DimacsError { line, message };
        if !pegsat_io::read_line(&mut *input, LINE_BYTES, &mut bytes)
            .map_err(|error| fail(error.to_string()))?
        {
            return Ok((line - 1).max(1));
        }
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}').trim();
        match text.strip_prefix('c') {
            Some(text) => comments(Comment { line, text: text.trim(), leading })?,
            None if text == "%" => return Ok(line),
            None if text.is_empty() => {}
            None => {
                leading = false;
                take(text).map_err(fail)?;
            }
        }
        line += 1;
    }
}

/// Reads a formula of at most `most_clauses`.
pub fn read(input: &mut dyn BufRead, most_clauses: u64) -> Result<Cnf, DimacsError> {
    read_commented(input, most_clauses, &mut |_| Ok(()))
}

/// The same, with a look at its comments.
pub fn read_commented(
    input: &mut dyn BufRead,
    most_clauses: u64,
    comments: CommentReader<'_>,
) -> Result<Cnf, DimacsError> {
    let (mut formula, mut clause): (Option<(Cnf, usize)>, Vec<Lit>) = (None, Vec::new());
    let line = read_lines(input, comments, |text| {
        let Some((cnf, promised)) = &mut formula else {
            return header(text, most_clauses).map(|empty| formula = Some(empty));
        };
        for word in text.split_ascii_whitespace() {
            if word != "0" {
                let lit = word.parse().ok().and_then(|number| cnf.literal(number));
                clause.push(lit.ok_or_else(|| {
                    format!(
                        "expected a literal over {} variables, found {:?}",
                        cnf.variables(),
                        excerpt(word)
                    )
                })?);
            } else if cnf.clause_count() == *promised {
                return Err(format!("there are more clauses than the header's {promised}"));
            } else {
                cnf.add_verbatim(&clause);
                clause.clear();
            }
        }
        check_literals(cnf.literal_count() + clause.len(), most_clauses)
    })?;
    let message = match formula {
        Some((cnf, promised)) if cnf.clause_count() == promised && clause.is_empty() => return Ok(cnf),
        Some((cnf, promised)) => {
            format!(
                "the file is cut off: it has {} whole clauses of {promised}, if each ends in 0",
                cnf.clause_count()
            )
        }
        None => "the file ends with no `p cnf` header".to_owned(),
    };
    Err(DimacsError { line, message })
}

/// An empty formula with the header's variables, and the number of clauses to come.
fn header(text: &str, most_clauses: u64) -> Result<(Cnf, usize), String> {
    let counts = match text.split_ascii_whitespace().collect::<Vec<_>>()[..] {
        ["p", "cnf", variables, clauses] => variables.parse::<u64>().ok().zip(clauses.parse::<u64>().ok()),
        _ => None,
    };
    match counts {
        None => Err(format!("expected `p cnf VARIABLES CLAUSES`, found {:?}", excerpt(text))),
        Some((variables, clauses)) if variables.max(clauses) > most_clauses => Err(too_large(most_clauses)),
        Some((variables, clauses)) => Ok((Cnf::with_variables(variables as usize), clauses as usize)),
    }
}

pub(crate) fn check_literals(literals: usize, most_clauses: u64) -> Result<(), String> {
    let most = most_clauses.saturating_mul(LITERALS).min(u32::MAX.into());
    if literals as u64 > most { Err(format!("the formula has more than {most} literals")) } else { Ok(()) }
}

pub(crate) fn too_large(most_clauses: u64) -> String {
    format!("the formula is larger than the limit of {most_clauses} variables or clauses")
}

/// The start of a text, for a message.
pub fn excerpt(text: &str) -> String {
    text.chars().take(80).collect()
}
