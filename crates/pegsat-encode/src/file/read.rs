//! Reading a formula's file, of any version.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, BufRead};
use std::str::FromStr;

use pegsat_cnf::dimacs::{self, Comment, DimacsError};
use pegsat_cnf::icnf::{self, Icnf};
use pegsat_cnf::wcnf::{self, Soft};
use pegsat_game::{Problem, ProblemRecord};

use super::comments::{Meanings, comment_error, split_first_word};
use super::folding::read_unfolded;
use super::{
    CLAIMS, FormulaFile, INCREMENTAL_KIND, Kind, MOST_CLAUSES, PLAIN_KIND, VERSION, WEIGHTED_KIND, checksum,
};
use crate::{Forks, Formula};

/// The comments, besides the claims, that a file has at most once.
const OTHER_FIELDS: [&str; 4] = ["pegsat", "checksum", "part", "cubes"];
/// What format 1 calls a CNF file.
const OLD_PLAIN_KIND: &str = "cnf";
/// What format 1 calls a WCNF file.
const OLD_WEIGHTED_KIND: &str = "wcnf";
/// No file has more settings.
const MOST_SETTINGS: usize = 64;
/// The comment that marks a file as WCNF or iCNF must be within this many bytes of its start.
const PEEKED_BYTES: u64 = 4096;

/// Why a file cannot be decoded.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum FileError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Dimacs(#[from] DimacsError),
    #[error(
        "it has no `c pegsat` comment: only a formula from `pegsat encode`, with its comments, can be read"
    )]
    Foreign,
    #[error("its `c {0}` comment is missing")]
    Missing(&'static str),
    #[error("it is cut off: it has no cube")]
    NoCube,
}

/// A comment that a file has at most once. If it comes again, the first one counts.
struct Field {
    line: usize,
    /// The text after the key.
    text: String,
}

/// What the comments before the DIMACS header have said so far.
struct Preamble {
    fields: HashMap<&'static str, Field>,
    /// The format, once the `c pegsat` comment has come.
    version: Option<u32>,
    problem: Option<Problem>,
    settings: Vec<(String, String)>,
    meanings: Meanings,
}

impl Preamble {
    fn new(named: bool) -> Self {
        Self {
            fields: HashMap::new(),
            version: None,
            problem: None,
            settings: Vec::new(),
            meanings: Meanings::new(named),
        }
    }

    /// Takes in a comment, of any kind.
    fn take(&mut self, comment: Comment<'_>) -> Result<(), DimacsError> {
        if !comment.leading {
            return self.meanings.pass_over(comment);
        }
        let (key, rest) = split_first_word(comment.text);
        if let Some(key) = self.unseen_field(key) {
            return self.take_field(key, rest, comment);
        }
        if key == "setting" && self.settings.len() < MOST_SETTINGS {
            let (name, value) = split_first_word(rest);
            self.settings.push((name.to_owned(), value.to_owned()));
            return Ok(());
        }
        match self.version {
            Some(_) => self.meanings.take(comment),
            // Another program's comments may begin with any word.
            None => self.meanings.pass_over(comment),
        }
    }

    /// The key, if it is that of a field which has not come yet.
    fn unseen_field(&self, key: &str) -> Option<&'static str> {
        let field = OTHER_FIELDS.into_iter().chain(CLAIMS).find(|&field| field == key)?;
        if self.fields.contains_key(field) { None } else { Some(field) }
    }

    /// Takes in the comment of a field. `text` is what follows the key.
    fn take_field(&mut self, key: &'static str, text: &str, comment: Comment<'_>) -> Result<(), DimacsError> {
        let line = comment.line;
        if key == "pegsat" {
            let (kind, version) = split_first_word(text);
            if ![PLAIN_KIND, WEIGHTED_KIND, INCREMENTAL_KIND, OLD_PLAIN_KIND, OLD_WEIGHTED_KIND]
                .contains(&kind)
            {
                return self.meanings.pass_over(comment);
            }
            self.version = Some(known_version(version, line)?);
        } else if key == "problem" && self.version.is_some() {
            let record: ProblemRecord =
                serde_json::from_str(text).map_err(|error| comment_error(line, key, &error))?;
            let problem = record.problem().map_err(|error| comment_error(line, key, &error))?;
            self.meanings.set_board(&problem.board);
            self.problem = Some(problem);
        }
        self.fields.insert(key, Field { line, text: text.to_owned() });
        Ok(())
    }

    fn field(&self, key: &'static str) -> Result<&Field, FileError> {
        self.fields.get(key).ok_or(FileError::Missing(key))
    }

    fn value<T: FromStr<Err: Display>>(&self, key: &'static str) -> Result<T, FileError> {
        let field = self.field(key)?;
        field.text.parse().map_err(|error| comment_error(field.line, key, &error).into())
    }

    /// Whether the stored checksum is that of the claims and the clauses.
    fn is_intact(&self, hard: &Icnf, soft: &[Soft]) -> Result<bool, FileError> {
        let version = self.version.ok_or(FileError::Foreign)?;
        let mut claims = Vec::new();
        for key in CLAIMS {
            let field = self.field(key)?;
            // In format 1 the checksum does not cover the encoding.
            if version > 1 || key != "encoding" {
                claims.push(field.text.as_str());
            }
        }
        Ok(self.field("checksum")?.text == checksum(&claims, &hard.cnf, soft, &hard.cubes))
    }

    /// The file that these comments and these clauses make.
    fn into_file(self, hard: Icnf, soft: Vec<Soft>) -> Result<FormulaFile, FileError> {
        let intact = self.is_intact(&hard, &soft)?;
        let Icnf { cnf, cubes: limits } = hard;
        let encoding: String = self.value("encoding")?;
        let horizon = self.value("horizon")?;
        let claims_complete: bool = self.value("complete")?;
        let part = self.value("part").ok();
        let cubes = self.value("cubes").ok();
        let problem = self.problem.ok_or(FileError::Missing("problem"))?;
        let (variable_map, legend) = self.meanings.finish(&cnf)?;
        let complete = claims_complete && intact;
        let formula = Formula { cnf, legend, variable_map, complete, forks: Forks::default() };
        let file = FormulaFile::new(problem, &encoding, horizon, formula);
        Ok(FormulaFile { settings: self.settings, soft, limits, intact, part, cubes, ..file })
    }
}

/// The number of a format, if this pegsat reads it.
fn known_version(text: &str, line: usize) -> Result<u32, DimacsError> {
    if let Ok(version @ 1..=VERSION) = text.parse() {
        return Ok(version);
    }
    let message = format!("it is in format {text}, and this pegsat reads formats up to {VERSION}");
    Err(DimacsError { line, message })
}

/// The kind of a file that begins with these bytes. WCNF needs no header, so only a comment can tell.
fn kind_of(start: &[u8]) -> Kind {
    let start = String::from_utf8_lossy(start);
    let is_called = |kind: &str| start.contains(&format!("c pegsat {kind} "));
    if is_called(WEIGHTED_KIND) || is_called(OLD_WEIGHTED_KIND) {
        Kind::Weighted
    } else if is_called(INCREMENTAL_KIND) {
        Kind::Incremental
    } else {
        Kind::Plain
    }
}

impl FormulaFile {
    /// Reads a file, without its legend.
    pub fn read(input: &mut dyn BufRead) -> Result<Self, FileError> {
        Self::read_with(input, false)
    }

    /// Reads a file. If it is to be `named`, it gets a legend, which is empty unless the file has one.
    pub fn read_with(input: &mut dyn BufRead, named: bool) -> Result<Self, FileError> {
        let (start, mut input) = pegsat_io::peek(input, PEEKED_BYTES)?;
        let mut preamble = Preamble::new(named);
        let without_cubes = |cnf| Icnf { cnf, cubes: Vec::new() };
        let kind = kind_of(&start);
        let (hard, soft) = read_unfolded(&mut |comment| preamble.take(comment), |comments| {
            Ok(match kind {
                Kind::Plain => {
                    (without_cubes(dimacs::read_commented(&mut input, MOST_CLAUSES, comments)?), Vec::new())
                }
                Kind::Weighted => {
                    let (cnf, soft) = wcnf::read(&mut input, MOST_CLAUSES, comments)?;
                    (without_cubes(cnf), soft)
                }
                Kind::Incremental => (icnf::read(&mut input, MOST_CLAUSES, comments)?, Vec::new()),
            })
        })?;
        if kind == Kind::Incremental && hard.cubes.is_empty() {
            return Err(FileError::NoCube);
        }
        preamble.into_file(hard, soft)
    }
}
