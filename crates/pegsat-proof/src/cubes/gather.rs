//! Gathering the answers in a folder of cubes.

use std::collections::HashSet;
use std::fmt::Display;
use std::path::Path;

use pegsat_checker::Folder;
use pegsat_cnf::{Answer, AnswerError, Cnf, Output, dimacs};
use pegsat_encode::file::{FormulaFile, MOST_CLAUSES, PART};
use pegsat_formats::text;

use super::{CubesManifest, FORMAT, FORMULA, FormulaPart, MANIFEST, checksum_of, covering_cubes};
use crate::FolderError;

/// What the answers so far come to.
#[derive(Debug)]
pub struct Gathered {
    /// The whole formula.
    pub file: FormulaFile,
    /// A model if any part has one, UNSAT if every part is refuted, and otherwise unknown.
    pub answer: Answer,
    /// If the answer is unknown, the names of the parts that have no answer yet.
    pub missing: Vec<String>,
}

/// Reads every answer. A bad answer is an error, unless another part has a model.
pub fn gather(path: &Path) -> Result<Gathered, FolderError> {
    let folder = Folder::new(path);
    let manifest: CubesManifest = folder.read_manifest(MANIFEST, FORMAT)?;
    let file = FormulaFile::read(&mut folder.open(FORMULA)?).map_err(|error| folder.error(FORMULA, error))?;
    let whole = &file.formula.cnf;
    if manifest.formula != checksum_of(whole) {
        return Err(folder.error(MANIFEST, format!("it is for another formula than {FORMULA}")));
    }
    let cubes = covering_cubes(folder, whole, &manifest.parts)?;
    let names: HashSet<&String> = manifest.parts.iter().map(|part| &part.name).collect();
    if names.len() < manifest.parts.len() {
        let cause = "two of its parts have one name, so their answers do not cover the formula";
        return Err(folder.error(MANIFEST, cause));
    }

    let mut missing = Vec::new();
    let mut first_error = None;
    for (part, cube) in manifest.parts.iter().zip(&cubes) {
        match read_answer(folder, part, &manifest.formula, &whole.assuming(cube)) {
            Ok(answer @ Answer::Sat(_)) => return Ok(Gathered { file, answer, missing: Vec::new() }),
            Ok(Answer::Unsat) => {}
            Ok(Answer::Unknown) => missing.push(part.name.clone()),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    if let Some(error) = first_error {
        return Err(error);
    }
    let answer = if missing.is_empty() { Answer::Unsat } else { Answer::Unknown };
    Ok(Gathered { file, answer, missing })
}

/// The answer to a part, whose clauses are `cnf`. It is unknown if the solver has not run, or has not finished.
fn read_answer(
    folder: Folder<'_>,
    part: &FormulaPart,
    formula_checksum: &str,
    cnf: &Cnf,
) -> Result<Answer, FolderError> {
    let name = part.answer_file();
    if !folder.path_of(&name).exists() {
        return Ok(Answer::Unknown);
    }
    let bad_answer =
        |cause: &dyn Display| folder.error(&name, format!("{cause}; delete it and run that part again"));
    let file = folder.open(&name)?;
    let output = text::read_up_to(file, Output::most_bytes(cnf)).map_err(|error| bad_answer(&error))?;
    if names_another_part(&output, part, formula_checksum) {
        return Err(bad_answer(&"the answer is to another formula"));
    }
    let answer = match Output::parse(&output, cnf, &[]) {
        Ok(parsed) => parsed.answer,
        Err(AnswerError::Empty | AnswerError::NoVerdict(_)) => Answer::Unknown,
        Err(error) => return Err(bad_answer(&error)),
    };
    if answer == Answer::Unsat {
        check_cnf_is_unchanged(folder, part, cnf)?;
    }
    Ok(answer)
}

/// Whether a solver's output shows that it is about another part. The job script tags each answer, and some solvers
/// name the file that they have read.
fn names_another_part(output: &str, part: &FormulaPart, formula_checksum: &str) -> bool {
    let own_tag = part.tag(formula_checksum);
    let own_file = part.cnf_file();
    output.lines().any(|line| {
        let has_other_tag = line.starts_with(PART) && line.trim() != own_tag;
        let has_other_file = line.contains("cube-") && line.contains(".cnf") && !line.contains(&own_file);
        has_other_tag || has_other_file
    })
}

/// Checks that a part's file still has these clauses. The file may have been deleted, to save room.
fn check_cnf_is_unchanged(folder: Folder<'_>, part: &FormulaPart, cnf: &Cnf) -> Result<(), FolderError> {
    let name = part.cnf_file();
    if !folder.path_of(&name).exists() {
        return Ok(());
    }
    let stored =
        dimacs::read(&mut folder.open(&name)?, MOST_CLAUSES).map_err(|error| folder.error(&name, error))?;
    if stored != *cnf {
        return Err(
            folder.error(&name, "it is not the part that the manifest gives, so its UNSAT proves nothing")
        );
    }
    Ok(())
}
