//! Gathering the answers in a folder of cubes.

use std::path::Path;

use pegsat_checker::Folder;
use pegsat_cnf::{Answer, AnswerError, Cnf, Output, cover, dimacs};
use pegsat_encode::file::{FormulaFile, PART};
use pegsat_formats::text;
use pegsat_game::limits;

use super::{FORMAT, FORMULA, MANIFEST, Manifest, Part, checksum_of};
use crate::FolderError;

/// What the answers so far come to.
#[derive(Debug)]
pub struct Gathered {
    /// The whole formula.
    pub file: FormulaFile,
    /// A model of any part; UNSAT if every part is refuted; and otherwise unknown.
    pub answer: Answer,
    /// The parts that have no answer yet, if that leaves it unknown.
    pub missing: Vec<String>,
}

/// Reads every answer. A bad one is an error, unless another part has a model.
pub fn gather(path: &Path) -> Result<Gathered, FolderError> {
    let folder = Folder(path);
    let manifest: Manifest = folder.manifest(MANIFEST, FORMAT)?;
    let file = FormulaFile::read(&mut folder.open(FORMULA)?).map_err(|error| folder.error(FORMULA, error))?;
    let whole = &file.formula.cnf;
    if manifest.formula != checksum_of(whole) {
        return Err(folder.error(MANIFEST, format!("it is for another formula than {FORMULA}")));
    }
    let cubes = cover(whole, manifest.parts.iter().map(|part| &part.cube[..]))
        .map_err(|flaw| folder.error(MANIFEST, flaw))?;
    let mut names: Vec<&String> = manifest.parts.iter().map(|part| &part.name).collect();
    names.sort();
    if names.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(folder
            .error(MANIFEST, "two of its parts have one name, so their answers do not cover the formula"));
    }
    let (mut missing, mut fault) = (Vec::new(), None);
    for (part, cube) in manifest.parts.iter().zip(&cubes) {
        match answer(folder, part, &manifest.formula, &whole.assuming(cube)) {
            Ok(answer @ Answer::Sat(_)) => return Ok(Gathered { file, answer, missing: Vec::new() }),
            Ok(Answer::Unsat) => {}
            Ok(Answer::Unknown) => missing.push(part.name.clone()),
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    fault.map_or(
        Ok(Gathered {
            file,
            answer: if missing.is_empty() { Answer::Unsat } else { Answer::Unknown },
            missing,
        }),
        Err,
    )
}

fn answer(folder: Folder<'_>, part: &Part, formula: &str, cnf: &Cnf) -> Result<Answer, FolderError> {
    let [name, cnf_name] = ["out", "cnf"].map(|ending| format!("{}.{ending}", part.name));
    if !folder.0.join(&name).exists() {
        return Ok(Answer::Unknown);
    }
    let bad = |cause: &dyn std::fmt::Display| {
        folder.error(&name, format!("{cause}; delete it and run that part again"))
    };
    let output =
        text::read_up_to(folder.open(&name)?, Output::most_bytes(cnf)).map_err(|error| bad(&error))?;
    // The job script tags an answer, and some solvers name the file that they read.
    let foreign = |line: &str| {
        (line.starts_with(PART) && line.trim() != part.tag(formula))
            || (line.contains("cube-") && line.contains(".cnf") && !line.contains(&cnf_name))
    };
    if output.lines().any(foreign) {
        return Err(bad(&"the answer is to another formula"));
    }
    let answer = match Output::parse(&output, cnf, &[]) {
        Err(AnswerError::Empty | AnswerError::NoVerdict(_)) => Answer::Unknown,
        parsed => parsed.map_err(|error| bad(&error))?.answer,
    };
    // A part's file may have been deleted to save room, but not changed.
    if answer == Answer::Unsat && folder.0.join(&cnf_name).exists() {
        let stored = dimacs::read(&mut folder.open(&cnf_name)?, 2 * limits::CLAUSES)
            .map_err(|error| folder.error(&cnf_name, error))?;
        if stored != *cnf {
            return Err(folder.error(
                &cnf_name,
                "it is not the part that the manifest gives, so its UNSAT proves nothing",
            ));
        }
    }
    Ok(answer)
}
