//! Reading and writing DIMACS CNF.

use std::io::{self, BufRead, Read, Write};

use crate::{Cnf, Lit};

/// No line that is read may be longer.
const LINE_BYTES: u64 = 64 << 20;
/// How files from gzip, xz, bzip2 and zstd begin.
const COMPRESSED: [&[u8]; 4] = [b"\x1f\x8b", b"\xfd7zXZ", b"BZh", b"\x28\xb5\x2f\xfd"];

/// Why a file is not DIMACS CNF.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum DimacsError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("line {line}: {message}")]
    Syntax { line: usize, message: String },
}

/// Writes the header and the clauses, one to a line. Comments go before this.
pub fn write(cnf: &Cnf, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "p cnf {} {}", cnf.variables(), cnf.clause_count())?;
    write_clauses(cnf.clauses(), out)
}

/// Writes clauses, one to a line.
pub fn write_clauses<'a>(clauses: impl Iterator<Item = &'a [Lit]>, out: &mut dyn Write) -> io::Result<()> {
    let mut text = Vec::new();
    let mut digits = itoa::Buffer::new();
    for clause in clauses {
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

/// Reads a formula of at most `most_clauses`, and the comments before its header with their line numbers.
pub fn read(input: &mut dyn BufRead, most_clauses: u64) -> Result<(Cnf, Vec<(usize, String)>), DimacsError> {
    let mut comments = Vec::new();
    let mut formula: Option<(Cnf, usize)> = None;
    let mut clause = Vec::new();
    let (mut bytes, mut line) = (Vec::new(), 0);
    while input.take(LINE_BYTES).read_until(b'\n', &mut bytes)? > 0 {
        line += 1;
        let fail = |message: String| DimacsError::Syntax { line, message };
        if bytes.len() as u64 == LINE_BYTES {
            return Err(fail(format!("the line is longer than the limit of {LINE_BYTES} bytes")));
        }
        if line == 1 && COMPRESSED.iter().any(|magic| bytes.starts_with(magic)) {
            return Err(fail("the file is compressed: unpack it first".to_owned()));
        }
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}').trim();
        match (text.strip_prefix('c'), &mut formula) {
            (Some(comment), None) => comments.push((line, comment.trim().to_owned())),
            (None, None) if !text.is_empty() => formula = Some(header(text, most_clauses).map_err(fail)?),
            (None, Some((cnf, promised))) => {
                for word in text.split_ascii_whitespace() {
                    if word == "0" {
                        if cnf.clause_count() == *promised {
                            return Err(fail(format!("there are more clauses than the header's {promised}")));
                        }
                        cnf.add_verbatim(&clause);
                        clause.clear();
                    } else {
                        let lit = word.parse().ok().and_then(|number| cnf.literal(number));
                        clause.push(lit.ok_or_else(|| {
                            fail(format!(
                                "expected a literal over {} variables, found {:?}",
                                cnf.variables(),
                                excerpt(word)
                            ))
                        })?);
                    }
                }
            }
            _ => {}
        }
        bytes.clear();
    }
    let message = match formula {
        Some((cnf, promised)) if cnf.clause_count() == promised && clause.is_empty() => {
            return Ok((cnf, comments));
        }
        Some((cnf, promised)) => {
            format!("the file is cut off: it has {} whole clauses of {promised}", cnf.clause_count())
        }
        None => "the file ends with no `p cnf` header".to_owned(),
    };
    Err(DimacsError::Syntax { line: line.max(1), message })
}

/// An empty formula with the header's variables, and the number of clauses to come.
fn header(text: &str, most_clauses: u64) -> Result<(Cnf, usize), String> {
    let counts = match text.split_ascii_whitespace().collect::<Vec<_>>()[..] {
        ["p", "cnf", variables, clauses] => variables.parse::<u64>().ok().zip(clauses.parse::<u64>().ok()),
        _ => None,
    };
    match counts {
        None => Err(format!("expected `p cnf VARIABLES CLAUSES`, found {:?}", excerpt(text))),
        Some((variables, clauses)) if variables.max(clauses) > most_clauses => {
            Err(format!("the formula is larger than the limit of {most_clauses} variables or clauses"))
        }
        Some((variables, clauses)) => Ok((Cnf::with_variables(variables as usize), clauses as usize)),
    }
}

/// The start of a text, for a message.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(80).collect()
}
