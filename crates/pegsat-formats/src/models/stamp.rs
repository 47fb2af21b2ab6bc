//! The comments at the top of a model, which carry all that decoding needs; and the mark that ties an answer to it.

use std::io;

use pegsat_game::{Problem, ProblemRecord, checksum};
use serde::{Deserialize, Serialize};

use super::language::Language;
use crate::error::ReadError;
use crate::text::numbered_lines;

const VERSION: u32 = 1;
/// The characters of the claims on one line. LP readers choke on long lines.
const CLAIMS_PER_LINE: usize = 200;
/// A variable of every model. A checksum is put after its name, so an answer that lists it says what it answers.
pub(super) const MARK: &str = "pegsat_";
/// The hexadecimal digits of a checksum.
const CHECKSUM_DIGITS: usize = 16;

/// A model's problem, and what its solver's verdict proves.
#[derive(Clone, Debug)]
pub struct Claims {
    /// The whole problem.
    pub problem: Problem,
    /// The horizon, as `--horizon` gives it.
    pub horizon: usize,
    /// Whether the model has a solution whenever the problem has a plan.
    pub complete: bool,
    /// Whether its objective is the number of moves.
    pub minimises: bool,
}

/// The claims as they are stored, in JSON.
#[derive(Serialize, Deserialize)]
struct ClaimsRecord {
    horizon: usize,
    complete: bool,
    minimises: bool,
    problem: ProblemRecord,
}

impl Claims {
    /// The whole file for a model: these claims and a checksum as comments, and then the body with its mark.
    pub(super) fn stamp(&self, language: Language, body: &str) -> io::Result<String> {
        let Self { horizon, complete, minimises, .. } = *self;
        let problem = ProblemRecord::of(&self.problem);
        let record = serde_json::to_string(&ClaimsRecord { horizon, complete, minimises, problem })?;
        let body = body.replace(MARK, &format!("{MARK}{}", checksum_of(&record, body.lines())));

        let comment = language.comment_mark();
        let mut file = format!("{}{VERSION}\n", language.signature());
        let characters: Vec<char> = record.chars().collect();
        for chunk in characters.chunks(CLAIMS_PER_LINE) {
            file += &format!("{comment} claims {}\n", String::from_iter(chunk));
        }
        file += &format!("{comment} checksum {}\n", checksum_of(&record, body.lines()));
        Ok(file + &body)
    }

    /// Reads a model's claims, and whether they and the model are as they were written.
    pub fn read(language: Language, text: &str) -> Result<(Self, bool), ReadError> {
        let mut lines = text.lines();
        check_version(lines.next().unwrap_or_default(), language)?;
        let mut record = String::new();
        let stated_checksum = loop {
            match lines.next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()[..] {
                [_, "claims", chunk] => record += chunk,
                [_, "checksum", stated] => break stated,
                _ => return Err(ReadError::new("the comments at its top are not whole")),
            }
        };
        let fault = |cause: &dyn std::fmt::Display| ReadError::at(2, format!("in the claims: {cause}"));
        let ClaimsRecord { horizon, complete, minimises, problem } =
            serde_json::from_str(&record).map_err(|error| fault(&error))?;
        let problem = problem.problem().map_err(|error| fault(&error))?;
        let is_intact = stated_checksum == checksum_of(&record, lines);
        Ok((Self { problem, horizon, complete, minimises }, is_intact))
    }
}

fn check_version(first_line: &str, language: Language) -> Result<(), ReadError> {
    let version = first_line.strip_prefix(&language.signature()).unwrap_or_default().trim();
    if version.parse().is_ok_and(|version| (1..=VERSION).contains(&version)) {
        return Ok(());
    }
    Err(ReadError::at(1, format!("it is in format {version}, and this pegsat reads formats up to {VERSION}")))
}

/// Fails if an output has the mark of another model.
pub(super) fn check_mark(output: &str, model: &str) -> Result<(), ReadError> {
    let comment_marks = [Language::Lp, Language::MiniZinc].map(Language::comment_mark);
    let own = model.lines().filter(|line| !line.starts_with(comment_marks)).find_map(checksum_in_mark);
    for line in numbered_lines(output) {
        let found = checksum_in_mark(line.text);
        if found.is_some() && found != own {
            return Err(ReadError::at(line.number, "the answer is to another model"));
        }
    }
    Ok(())
}

/// The checksum after a line's first mark.
fn checksum_in_mark(line: &str) -> Option<&str> {
    let (_, rest) = line.split_once(MARK)?;
    let digits = rest.get(..CHECKSUM_DIGITS)?;
    digits.bytes().all(|digit| digit.is_ascii_hexdigit()).then_some(digits)
}

/// The checksum of the claims and the body. It ignores the ends of lines, which an editor may change.
fn checksum_of<'a>(record: &'a str, body: impl Iterator<Item = &'a str>) -> String {
    let lines = std::iter::once(record).chain(body);
    let bytes = lines.flat_map(|line| line.trim_end().bytes().chain([b'\n']));
    checksum(bytes.map(u64::from))
}
