//! Writing a folder of cubes.

use std::path::Path;

use pegsat_encode::file::FormulaFile;
use pegsat_sat::{Lit, dimacs};

use super::{FORMAT, FORMULA, MANIFEST, Manifest, Part, checksum_of};
use crate::FolderError;
use crate::folder::Folder;

/// Fills an empty folder. `stop` is asked before each part.
pub fn write(
    path: &Path,
    file: &FormulaFile,
    cubes: &[Vec<Lit>],
    stop: &dyn Fn() -> bool,
) -> Result<(), FolderError> {
    let (folder, cnf) = (Folder(path), &file.formula.cnf);
    let part = |(number, cube): (usize, &Vec<Lit>)| Part {
        name: format!("cube-{number:05}"),
        cube: cube.iter().map(|lit| lit.to_dimacs()).collect(),
    };
    let manifest =
        Manifest { format: FORMAT, formula: checksum_of(cnf), parts: (1..).zip(cubes).map(part).collect() };
    folder.write(FORMULA, |out| file.write(out))?;
    folder.write("formula.icnf", |out| {
        writeln!(out, "p inccnf")?;
        dimacs::write_clauses(cnf.clauses(), out)?;
        cubes.iter().try_for_each(|cube| {
            write!(out, "a ").and_then(|()| dimacs::write_clauses([&cube[..]].into_iter(), out))
        })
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
    for (name, script) in scripts {
        folder.write_text(name, &script.replace("@PARTS@", &cubes.len().to_string()))?;
        #[cfg(unix)]
        std::fs::set_permissions(path.join(name), std::os::unix::fs::PermissionsExt::from_mode(0o755))
            .map_err(|error| folder.error(name, error))?;
    }
    folder.write_manifest(MANIFEST, &manifest)
}
