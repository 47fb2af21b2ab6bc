//! Writing a folder of cubes.

use std::io;
use std::path::Path;

use pegsat_checker::Folder;
use pegsat_cnf::drat::Log;
use pegsat_cnf::{dimacs, icnf};
use pegsat_encode::file::FormulaFile;
use pegsat_game::{Problem, Variant};
use pegsat_planner::Formulation;
use pegsat_solvers::cubes::Split;

use super::{
    CubesManifest, DERIVED, FORMAT, FORMULA, FormulaPart, MANIFEST, Origin, checksum_of, interrupted,
};
use crate::FolderError;

/// The most tasks in an array that Slurm allows, unless it is configured otherwise.
const MOST_SLURM_TASKS: usize = 1000;
/// The permissions of a script: anyone may read and run it, and its owner may change it.
#[cfg(unix)]
const SCRIPT_MODE: u32 = 0o755;
/// The name and the template of each job script.
const SCRIPTS: [(&str, &str); 3] = [
    ("solve-cube.sh", include_str!("solve-cube.sh")),
    ("parallel.sh", include_str!("parallel.sh")),
    ("slurm.sbatch", include_str!("slurm.sbatch")),
];

/// Fills the empty folder at `path`, whose files will then be moved to `home`. `stop` is asked before each part.
pub fn write(
    path: &Path,
    home: &Path,
    formulation: &Formulation,
    file: &FormulaFile,
    split: &Split,
    stop: &dyn Fn() -> bool,
) -> Result<(), FolderError> {
    let folder = Folder::new(path);
    let cnf = &file.formula.cnf;
    let manifest = CubesManifest {
        format: FORMAT,
        formula: checksum_of(cnf),
        parts: parts_of(split),
        origin: origin_of(formulation, &file.problem),
    };
    write_derived(&folder.path_of(DERIVED), split).map_err(|error| folder.error(DERIVED, error))?;
    folder.write(FORMULA, |out| file.write(out))?;
    folder.write("formula.icnf", |out| icnf::write(cnf, &split.cubes, out))?;
    for (part, cube) in manifest.parts.iter().zip(&split.cubes) {
        if stop() {
            return Err(interrupted(folder));
        }
        // With the whole formula's comments, a model of a part can be decoded alone. The checksum in those comments
        // does not fit the part, so the part's UNSAT never passes for the whole formula's.
        folder.write(&part.cnf_file(), |out| {
            writeln!(out, "{}", part.tag(&manifest.formula))?;
            file.write_comments(out)?;
            dimacs::write(&cnf.assuming(cube), out)
        })?;
    }
    write_scripts(folder, home, &manifest)?;
    folder.write_manifest(MANIFEST, &manifest)
}

fn parts_of(split: &Split) -> Vec<FormulaPart> {
    let mut parts = Vec::new();
    for (number, cube) in (1..).zip(&split.cubes) {
        let cube = cube.iter().map(|lit| lit.to_dimacs()).collect();
        parts.push(FormulaPart { name: format!("cube-{number:05}"), cube });
    }
    parts
}

/// How the formula was made, if refuting it can be evidence. That needs a formula about the problem's whole task.
fn origin_of(formulation: &Formulation, problem: &Problem) -> Option<Origin> {
    let is_about_whole_task = matches!(problem.variant, Variant::Standard | Variant::LongHop);
    if !is_about_whole_task || formulation.hopeless {
        return None;
    }
    let task = &formulation.task;
    Some(Origin {
        finishes: crate::narrowed_finishes(&problem.goal, &task.goal),
        specification: formulation.config.specification(task),
    })
}

/// Writes the DRAT steps that add every clause that the splitter has derived, and then delete those that it has not
/// kept.
fn write_derived(path: &Path, split: &Split) -> io::Result<()> {
    let mut log = Log::create(path)?;
    for learnt in &split.derived {
        log.add(learnt.clause.iter().copied());
    }
    for learnt in split.derived.iter().filter(|learnt| !learnt.is_kept) {
        log.delete(learnt.clause.iter().copied());
    }
    log.close()
}

/// Writes the job scripts, with this folder's values for their placeholders.
fn write_scripts(folder: Folder<'_>, home: &Path, manifest: &CubesManifest) -> Result<(), FolderError> {
    let part_count = manifest.parts.len();
    let tags: String = manifest.parts.iter().map(|part| part.tag(&manifest.formula)).collect();
    let checksum = pegsat_game::checksum(tags.bytes().map(u64::from));
    for (name, template) in SCRIPTS {
        let script = template
            .replace("@PARTS@", &part_count.to_string())
            .replace("@TASKS@", &part_count.min(MOST_SLURM_TASKS).to_string())
            .replace("@CHECKSUM@", &checksum)
            .replace("@HOME@", &shell_words::quote(&home.to_string_lossy()));
        folder.write_text(name, &script)?;
        #[cfg(unix)]
        std::fs::set_permissions(
            folder.path_of(name),
            std::os::unix::fs::PermissionsExt::from_mode(SCRIPT_MODE),
        )
        .map_err(|error| folder.error(name, error))?;
    }
    Ok(())
}
