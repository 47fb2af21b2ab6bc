//! Reading and writing DIMACS CNF, and what WCNF and iCNF share with it.

use std::io::{self, BufRead, Write};

use crate::{Cnf, Lit};

/// A longer line is refused.
const MOST_LINE_BYTES: u64 = 64 << 20;
/// The limit on a formula's literals is this multiple of the limit on its clauses.
const LITERALS_PER_CLAUSE: u64 = 5;
/// Clauses are gathered into pieces of about this size before they are written.
const WRITE_BUFFER_BYTES: usize = 1 << 16;
/// A message quotes at most so many characters of the input.
const EXCERPT_CHARACTERS: usize = 80;
/// Some editors on Windows put this at the start of a file.
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// The fault of a file that has nothing but comments.
pub(crate) const NO_HEADER: &str = "the file ends with no `p cnf` header";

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

/// A function that is called with each comment. Its error ends the reading.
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
        if text.len() >= WRITE_BUFFER_BYTES {
            out.write_all(&text)?;
            text.clear();
        }
    }
    out.write_all(&text)
}

/// Passes each comment to `comments`, and each other line that is not blank to `read_content`.
/// Returns the number of the last line. A line of `%` ends a file, as in SATLIB.
pub(crate) fn read_lines(
    input: &mut dyn BufRead,
    comments: CommentReader<'_>,
    mut read_content: impl FnMut(&str) -> Result<(), String>,
) -> Result<usize, DimacsError> {
    let mut leading = true;
    let mut bytes = Vec::new();
    let mut line = 1;
    loop {
        let has_line = pegsat_io::read_line(&mut *input, MOST_LINE_BYTES, &mut bytes)
            .map_err(|error| DimacsError { line, message: error.to_string() })?;
        if !has_line {
            return Ok((line - 1).max(1));
        }
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches(BYTE_ORDER_MARK).trim();
        if let Some(comment) = text.strip_prefix('c') {
            comments(Comment { line, text: comment.trim(), leading })?;
        } else if text == "%" {
            return Ok(line);
        } else if !text.is_empty() {
            leading = false;
            read_content(text).map_err(|message| DimacsError { line, message })?;
        }
        line += 1;
    }
}

/// Reads a formula of at most `most_clauses`.
pub fn read(input: &mut dyn BufRead, most_clauses: u64) -> Result<Cnf, DimacsError> {
    read_commented(input, most_clauses, &mut |_| Ok(()))
}

/// Like [`read`], and passes each comment to `comments`.
pub fn read_commented(
    input: &mut dyn BufRead,
    most_clauses: u64,
    comments: CommentReader<'_>,
) -> Result<Cnf, DimacsError> {
    let mut reader: Option<ClauseReader> = None;
    let last_line = read_lines(input, comments, |text| {
        match &mut reader {
            None => reader = Some(ClauseReader::from_header(text, most_clauses)?),
            Some(reader) => reader.read_line(text)?,
        }
        Ok(())
    })?;
    let cnf = match reader {
        Some(reader) => reader.finish(),
        None => Err(NO_HEADER.to_owned()),
    };
    cnf.map_err(|message| DimacsError { line: last_line, message })
}

/// Reads the clauses after a header. A clause may span lines, and a line may have several clauses.
pub(crate) struct ClauseReader {
    cnf: Cnf,
    /// The number of clauses that the header announces.
    announced: usize,
    most_clauses: u64,
    /// The literals of the clause whose closing 0 is still to come.
    open_clause: Vec<Lit>,
}

impl ClauseReader {
    pub(crate) fn from_header(text: &str, most_clauses: u64) -> Result<Self, String> {
        let malformed = || format!("expected `p cnf VARIABLES CLAUSES`, found {:?}", excerpt(text));
        let words: Vec<&str> = text.split_ascii_whitespace().collect();
        let ["p", "cnf", variables, clauses] = words[..] else {
            return Err(malformed());
        };
        let variables: u64 = variables.parse().map_err(|_| malformed())?;
        let clauses: u64 = clauses.parse().map_err(|_| malformed())?;
        if variables > most_clauses || clauses > most_clauses {
            return Err(too_large(most_clauses));
        }
        Ok(Self {
            cnf: Cnf::with_variables(variables as usize),
            announced: clauses as usize,
            most_clauses,
            open_clause: Vec::new(),
        })
    }

    pub(crate) fn read_line(&mut self, text: &str) -> Result<(), String> {
        for word in text.split_ascii_whitespace() {
            if word == "0" {
                self.close_clause()?;
            } else {
                self.open_clause.push(self.parse_literal(word)?);
            }
        }
        check_literal_count(self.cnf.literal_count() + self.open_clause.len(), self.most_clauses)
    }

    fn parse_literal(&self, word: &str) -> Result<Lit, String> {
        if let Ok(number) = word.parse()
            && let Some(lit) = self.cnf.literal(number)
        {
            return Ok(lit);
        }
        Err(format!("expected a literal over {} variables, found {:?}", self.cnf.variables(), excerpt(word)))
    }

    fn close_clause(&mut self) -> Result<(), String> {
        if self.cnf.clause_count() == self.announced {
            return Err(format!("there are more clauses than the header's {}", self.announced));
        }
        self.cnf.add_verbatim(&self.open_clause);
        self.open_clause.clear();
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Cnf, String> {
        let whole = self.cnf.clause_count();
        if whole == self.announced && self.open_clause.is_empty() {
            return Ok(self.cnf);
        }
        Err(format!(
            "the file is cut off: it has {whole} whole clauses of {}, if each ends in 0",
            self.announced
        ))
    }
}

/// Checks the number of a formula's literals against the limit that follows from `most_clauses`.
pub(crate) fn check_literal_count(literals: usize, most_clauses: u64) -> Result<(), String> {
    let most = most_clauses.saturating_mul(LITERALS_PER_CLAUSE).min(u32::MAX.into());
    if literals as u64 > most { Err(format!("the formula has more than {most} literals")) } else { Ok(()) }
}

/// The message for a formula with too many variables or clauses.
pub(crate) fn too_large(most_clauses: u64) -> String {
    format!("the formula is larger than the limit of {most_clauses} variables or clauses")
}

/// The start of a text, for a message.
pub fn excerpt(text: &str) -> String {
    text.chars().take(EXCERPT_CHARACTERS).collect()
}
