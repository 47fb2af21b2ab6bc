//! Writing a folder of cubes.

use std::path::Path;

use pegsat_checker::Folder;
use pegsat_cnf::drat::Log;
use pegsat_cnf::{Lit, dimacs};
use pegsat_encode::file::FormulaFile;
use pegsat_game::Variant;
use pegsat_planner::Formulation;
use pegsat_solvers::cubes::Split;

use super::{DERIVED, FORMAT, FORMULA, MANIFEST, Manifest, Origin, Part, checksum_of};
use crate::FolderError;

/// The most tasks in an array that Slurm allows, unless it is configured otherwise.
const ARRAY: usize = 1000;

/// Fills an empty folder, whose files will then be moved to `home`. `stop` is asked before each part.
pub fn write(
    (path, home): (&Path, &Path),
    (question, file): (&Formulation, &FormulaFile),
    Split { cubes, derived }: &Split,
    stop: &dyn Fn() -> bool,
) -> Result<(), FolderError> {
    let (folder, cnf) = (Folder(path), &file.formula.cnf);
    let part = |(number, cube): (usize, &Vec<Lit>)| Part {
        name: format!("cube-{number:05}"),
        cube: cube.iter().map(|lit| lit.to_dimacs()).collect(),
    };
    let Formulation { task, config, hopeless, .. } = question;
    // Only a question about the whole task can be evidence about it.
    let origin =
        (matches!(file.problem.variant, Variant::Standard | Variant::LongHop) && !hopeless).then(|| Origin {
            finishes: (task.goal != file.problem.goal).then(|| task.goal.empty.complement().numbers()),
            specification: config.specification(task),
        });
    let mut log = Log::create(&path.join(DERIVED)).map_err(|error| folder.error(DERIVED, error))?;
    derived.iter().for_each(|(clause, _)| log.step(false, clause.iter().copied()));
    derived.iter().filter(|(_, kept)| !kept).for_each(|(clause, _)| log.step(true, clause.iter().copied()));
    log.close().map_err(|error| folder.error(DERIVED, error))?;
    let manifest = Manifest {
        format: FORMAT,
        formula: checksum_of(cnf),
        parts: (1..).zip(cubes).map(part).collect(),
        origin,
    };
    folder.write(FORMULA, |out| file.write(out))?;
    folder.write("formula.icnf", |out| {
        writeln!(out, "p inccnf")?;
        dimacs::write_clauses("", cnf.clauses(), out)?;
        dimacs::write_clauses("a ", cubes.iter().map(Vec::as_slice), out)
    })?;
    for (part, cube) in manifest.parts.iter().zip(cubes) {
        if stop() {
            return Err(folder.error("", "interrupted"));
        }
        // The whole formula's comments let a model of a part be decoded alone. Their checksum does not
        // fit the part, so its UNSAT never passes for the whole's.
        folder.write(&format!("{}.cnf", part.name), |out| {
            writeln!(out, "{}", part.tag(&manifest.formula))?;
            file.write_comments(out)?;
            dimacs::write(&cnf.assuming(cube), out)
        })?;
    }
    let scripts = [
        ("solve-cube.sh", include_str!("solve-cube.sh")),
        ("parallel.sh", include_str!("parallel.sh")),
        ("slurm.sbatch", include_str!("slurm.sbatch")),
    ];
    let tags = manifest.parts.iter().flat_map(|part| part.tag(&manifest.formula).into_bytes());
    let values = [
        ("@PARTS@", cubes.len().to_string()),
        ("@TASKS@", cubes.len().min(ARRAY).to_string()),
        ("@CHECKSUM@", pegsat_game::checksum(tags.map(u64::from))),
        ("@HOME@", shell_words::quote(&home.to_string_lossy()).into_owned()),
    ];
    for (name, script) in scripts {
        folder.write_text(
            name,
            &values.iter().fold(script.to_owned(), |text, (key, value)| text.replace(key, value)),
        )?;
        #[cfg(unix)]
        std::fs::set_permissions(path.join(name), std::os::unix::fs::PermissionsExt::from_mode(0o755))
            .map_err(|error| folder.error(name, error))?;
    }
    folder.write_manifest(MANIFEST, &manifest)
}
