//! Reading a formula's file, of any version.

use std::collections::HashMap;
use std::io::{self, BufRead};
use std::str::FromStr;

use pegsat_cnf::dimacs::{self, Comment, DimacsError};
use pegsat_cnf::wcnf;
use pegsat_game::{Problem, ProblemRecord, limits};

use super::comments::{Meanings, fault, split, unfolded};
use super::{CLAIMS, FormulaFile, KINDS, VERSION, checksum};
use crate::{Forks, Formula};

/// The comments that stand once, besides the claims.
const FACTS: [&str; 4] = ["pegsat", "checksum", "part", "cubes"];
/// The kinds of file in format 1.
const OLD_KINDS: [&str; 2] = ["cnf", "wcnf"];
/// No file has more settings.
const SETTINGS: usize = 64;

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
}

/// What the comments before the header have said so far.
struct Header {
    /// The first of each fact and claim, with its line.
    facts: HashMap<&'static str, (usize, String)>,
    version: Option<u32>,
    problem: Option<Problem>,
    settings: Vec<(String, String)>,
    meanings: Meanings,
}

impl Header {
    fn take(&mut self, comment: Comment<'_>) -> Result<(), DimacsError> {
        let (line, (key, rest)) = (comment.line, split(comment.text));
        let fact = FACTS.iter().chain(&CLAIMS).find(|&&fact| fact == key && !self.facts.contains_key(fact));
        match (key, fact) {
            _ if !comment.leading => return self.meanings.pass_over(comment),
            ("pegsat", Some(_)) => match split(rest) {
                (kind, version) if KINDS.contains(&kind) || OLD_KINDS.contains(&kind) => {
                    let message =
                        format!("it is in format {version}, and this pegsat reads formats up to {VERSION}");
                    let known = version.parse().ok().filter(|version| (1..=VERSION).contains(version));
                    self.version = Some(known.ok_or(DimacsError { line, message })?);
                }
                _ => return self.meanings.pass_over(comment),
            },
            ("problem", Some(_)) if self.version.is_some() => {
                let record: ProblemRecord =
                    serde_json::from_str(rest).map_err(|error| fault(line, key, &error))?;
                let problem = record.problem().map_err(|error| fault(line, key, &error))?;
                self.meanings.set_board(&problem.board);
                self.problem = Some(problem);
            }
            ("setting", _) if self.settings.len() < SETTINGS => {
                let (name, value) = split(rest);
                self.settings.push((name.to_owned(), value.to_owned()));
            }
            (_, Some(_)) => {}
            // Another program's comments may begin with any word.
            _ if self.version.is_none() => return self.meanings.pass_over(comment),
            _ => return self.meanings.take(comment),
        }
        self.facts.extend(fact.map(|&fact| (fact, (line, rest.to_owned()))));
        Ok(())
    }

    fn text(&self, key: &'static str) -> Result<&str, FileError> {
        self.facts.get(key).map(|(_, text)| text.as_str()).ok_or(FileError::Missing(key))
    }

    fn value<T: FromStr<Err: std::fmt::Display>>(&self, key: &'static str) -> Result<T, FileError> {
        Ok(self.text(key)?.parse().map_err(|error| fault(self.facts[key].0, key, &error))?)
    }
}

impl FormulaFile {
    /// Reads a file, without its legend.
    pub fn read(input: &mut dyn BufRead) -> Result<Self, FileError> {
        Self::read_with(input, false)
    }

    /// Reads a file. If it is to be `named`, it gets a legend, which is empty unless the file has one.
    pub fn read_with(input: &mut dyn BufRead, named: bool) -> Result<Self, FileError> {
        let (start, mut input) = pegsat_io::peek(input, 4096)?;
        // A weighted formula needs no header, so only a comment at its top tells it from another.
        let marks = [KINDS[1], OLD_KINDS[1]].map(|kind| format!("c pegsat {kind} "));
        let is_weighted = marks.iter().any(|mark| String::from_utf8_lossy(&start).contains(mark));
        let (facts, settings, meanings) = (HashMap::new(), Vec::new(), Meanings::new(named));
        let mut header = Header { facts, version: None, problem: None, settings, meanings };
        let (cnf, soft) = unfolded(&mut |comment| header.take(comment), |comments| {
            if is_weighted {
                return wcnf::read(&mut input, 2 * limits::CLAUSES, comments);
            }
            dimacs::read_commented(&mut input, 2 * limits::CLAUSES, comments).map(|cnf| (cnf, Vec::new()))
        })?;
        let version = header.version.ok_or(FileError::Foreign)?;
        let claims = CLAIMS.iter().map(|key| header.text(key)).collect::<Result<Vec<_>, _>>()?;
        let intact = header.text("checksum")? == checksum(&claims[usize::from(version == 1)..], &cnf, &soft);
        let (encoding, horizon) = (header.value::<String>("encoding")?, header.value("horizon")?);
        let complete = header.value::<bool>("complete")? && intact;
        let (part, cubes) = (header.value("part").ok(), header.value("cubes").ok());
        let problem = header.problem.ok_or(FileError::Missing("problem"))?;
        let (variable_map, legend) = header.meanings.finish(&cnf)?;
        let formula = Formula { cnf, legend, variable_map, complete, forks: Forks::default() };
        let settings = header.settings;
        Ok(Self { settings, soft, intact, part, cubes, ..Self::new(problem, &encoding, horizon, formula) })
    }
}
