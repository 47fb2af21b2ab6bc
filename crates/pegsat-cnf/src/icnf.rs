//! iCNF: `p inccnf`, the clauses, and then an `a` line for each cube. A solver tries the cubes in turn as assumptions,
//! and stops at the first that has a model.
//!
//! The header gives no sizes, so a file that is cut short would pass for a smaller one. A file of ours therefore has its
//! sizes in a comment.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufRead, Write};

use crate::dimacs::{self, Comment, CommentReader, DimacsError, excerpt};
use crate::{Cnf, Lit};

/// The words of the header.
const HEADER: [&str; 2] = ["p", "inccnf"];
/// The word that begins a cube.
const CUBE_MARK: &str = "a";

/// How much a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    variables: usize,
    clauses: usize,
    cubes: usize,
}

impl Sizes {
    /// Those of a formula with so many cubes.
    pub fn of(cnf: &Cnf, cubes: usize) -> Self {
        Self { variables: cnf.variables(), clauses: cnf.clause_count(), cubes }
    }

    /// Reads the text of a comment, if it is as [`Sizes`] are displayed.
    pub(crate) fn in_comment(text: &str) -> Option<Self> {
        let words: Vec<&str> = text.strip_prefix("sizes: ")?.split(' ').collect();
        let [variables, "variables,", clauses, "clauses,", cubes, "cubes"] = words[..] else {
            return None;
        };
        Some(Self {
            variables: variables.parse().ok()?,
            clauses: clauses.parse().ok()?,
            cubes: cubes.parse().ok()?,
        })
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "sizes: {} variables, {} clauses, {} cubes", self.variables, self.clauses, self.cubes)
    }
}

/// A formula, and the cubes to try on it.
#[derive(Clone, Debug)]
pub struct Icnf {
    /// The clauses.
    pub cnf: Cnf,
    /// The cubes, in order. A plain CNF file has none.
    pub cubes: Vec<Vec<Lit>>,
}

/// Writes the sizes, the header, the clauses and the cubes. Other comments go before this.
pub fn write(cnf: &Cnf, cubes: &[Vec<Lit>], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "c {}", Sizes::of(cnf, cubes.len()))?;
    writeln!(out, "{}", HEADER.join(" "))?;
    dimacs::write_clauses("", cnf.clauses(), out)?;
    dimacs::write_clauses(&format!("{CUBE_MARK} "), cubes.iter().map(Vec::as_slice), out)
}

/// Reads iCNF or plain CNF of at most `most_clauses`, whichever the header names. Passes each comment to `comments`.
pub fn read(
    input: &mut dyn BufRead,
    most_clauses: u64,
    comments: CommentReader<'_>,
) -> Result<Icnf, DimacsError> {
    let announced = Cell::new(None);
    let mut take_comment = |comment: Comment<'_>| {
        if let Some(sizes) = Sizes::in_comment(comment.text).filter(|_| comment.leading) {
            announced.set(Some(sizes));
        }
        comments(comment)
    };
    let mut reader = None;
    let last_line = dimacs::read_lines(input, &mut take_comment, |text| {
        match &mut reader {
            None => reader = Some(Reader::from_header(text, most_clauses)?),
            Some(Reader::Plain(reader)) => reader.read_line(text)?,
            Some(Reader::Incremental(reader)) => reader.read_line(text)?,
        }
        Ok(())
    })?;
    let formula = match reader {
        Some(Reader::Plain(reader)) => reader.finish().map(|cnf| Icnf { cnf, cubes: Vec::new() }),
        Some(Reader::Incremental(reader)) => reader.finish(announced.get()),
        None => Err(dimacs::NO_HEADER.to_owned()),
    };
    formula.map_err(|message| DimacsError { line: last_line, message })
}

/// Reads what follows a header.
enum Reader {
    Plain(dimacs::ClauseReader),
    Incremental(IcnfReader),
}

impl Reader {
    fn from_header(text: &str, most_clauses: u64) -> Result<Self, String> {
        if !text.split_ascii_whitespace().eq(HEADER) {
            return Ok(Self::Plain(dimacs::ClauseReader::from_header(text, most_clauses)?));
        }
        Ok(Self::Incremental(IcnfReader {
            formula: Icnf { cnf: Cnf::default(), cubes: Vec::new() },
            most_clauses,
            literals: 0,
            open: None,
            open_lits: Vec::new(),
        }))
    }
}

/// What a list of literals is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    Clause,
    Cube,
}

/// Reads clauses and then cubes. Each may span lines, and a line may have several.
struct IcnfReader {
    formula: Icnf,
    most_clauses: u64,
    /// The number of literals so far.
    literals: usize,
    /// The list whose closing 0 is still to come.
    open: Option<List>,
    open_lits: Vec<Lit>,
}

impl IcnfReader {
    fn read_line(&mut self, text: &str) -> Result<(), String> {
        for word in text.split_ascii_whitespace() {
            self.read_word(word)?;
        }
        dimacs::check_literal_count(self.literals, self.most_clauses)
    }

    fn read_word(&mut self, word: &str) -> Result<(), String> {
        match self.open {
            None if word == CUBE_MARK => {
                self.open = Some(List::Cube);
                return Ok(());
            }
            None if !self.formula.cubes.is_empty() => {
                return Err(format!(
                    "expected a cube, which begins with `a`, found {:?}: every clause must come before the first cube",
                    excerpt(word)
                ));
            }
            None => self.open = Some(List::Clause),
            Some(_) => {}
        }
        if word == "0" {
            return self.close_list();
        }
        let lit = word.parse().ok().and_then(Lit::from_dimacs);
        let lit =
            lit.ok_or_else(|| format!("expected a literal or a closing 0, found {:?}", excerpt(word)))?;
        if lit.number() as u64 > self.most_clauses {
            return Err(dimacs::too_large(self.most_clauses));
        }
        self.formula.cnf.declare(lit.number());
        self.open_lits.push(lit);
        self.literals += 1;
        Ok(())
    }

    fn close_list(&mut self) -> Result<(), String> {
        let Icnf { cnf, cubes } = &mut self.formula;
        if (cnf.clause_count() + cubes.len()) as u64 >= self.most_clauses {
            return Err(dimacs::too_large(self.most_clauses));
        }
        if self.open.take() == Some(List::Cube) {
            cubes.push(self.open_lits.clone());
        } else {
            cnf.add_verbatim(&self.open_lits);
        }
        self.open_lits.clear();
        Ok(())
    }

    fn finish(mut self, announced: Option<Sizes>) -> Result<Icnf, String> {
        if self.open.is_some() {
            return Err("the file is cut off: its last clause or cube has no closing 0".to_owned());
        }
        let Some(announced) = announced else { return Ok(self.formula) };
        let found = Sizes::of(&self.formula.cnf, self.formula.cubes.len());
        if found.clauses < announced.clauses || found.cubes < announced.cubes {
            return Err(format!(
                "the file is cut off: it has {} clauses of {}, and {} cubes of {}. If you have removed some, also remove the comment `c sizes`",
                found.clauses, announced.clauses, found.cubes, announced.cubes
            ));
        }
        if announced.variables as u64 > self.most_clauses {
            return Err(dimacs::too_large(self.most_clauses));
        }
        self.formula.cnf.declare(announced.variables);
        Ok(self.formula)
    }
}
