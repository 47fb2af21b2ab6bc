//! A problem for a classical planner, in PDDL.

use std::path::{Path, PathBuf};

use pegsat_formats::pddl::{self, PddlFiles};
use pegsat_game::Problem;
use pegsat_io::Compression;
use pegsat_planner::{Pagodas, Settings, Symmetries};

use crate::files::cannot_write;
use crate::{Destination, Error};

/// The texts of PDDL's two files.
pub(super) struct Pddl {
    pub(super) domain: String,
    pub(super) problem: String,
}

impl Pddl {
    pub(super) fn of(problem: &Problem, settings: &Settings) -> Result<Self, Error> {
        let has_pagodas = settings.pagodas.is_some_and(|pagodas| pagodas != Pagodas::None);
        let has_symmetries =
            settings.symmetries.is_some_and(|symmetries| symmetries != Symmetries::default());
        if has_pagodas || has_symmetries || settings.encoding.is_some() || settings.horizon.is_some() {
            return Err(Error::unsupported(
                "PDDL cannot take --encoding, --horizon, --pagoda or --symmetry: it states the problem, and leaves the rest to the planner",
            ));
        }
        let PddlFiles { domain, problem } = pddl::export(problem).map_err(Error::unsupported)?;
        Ok(Self { domain, problem })
    }

    /// Writes both files, and gives a note of where the domain has gone. `output` is the problem's file, or a folder.
    pub(super) fn save(&self, output: &Destination) -> Result<String, Error> {
        let path = &output.path;
        let is_folder = path.is_dir() || path.to_string_lossy().ends_with('/');
        let files = if is_folder {
            std::fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))?;
            [output.moved_to(path.join("domain.pddl")), output.moved_to(path.join("problem.pddl"))]
        } else {
            [output.moved_to(domain_beside(path)), output.clone()]
        };
        Destination::check_all(&files)?;
        let [domain_file, problem_file] = files;
        domain_file.write(|out| out.write_all(self.domain.as_bytes()))?;
        problem_file.write(|out| out.write_all(self.problem.as_bytes()))?;
        Ok(format!("the domain is in {}", domain_file.path.display()))
    }
}

/// The domain's path for a problem's file, with the same compression: `p.pddl.gz` gives `p-domain.pddl.gz`.
fn domain_beside(problem: &Path) -> PathBuf {
    let (compression, uncompressed) = Compression::of(problem);
    let stem = uncompressed.file_stem().unwrap_or_default();
    let domain = problem.with_file_name(format!("{}-domain.pddl", stem.display()));
    match problem.extension() {
        Some(ending) if compression != Compression::None => domain.with_added_extension(ending),
        _ => domain,
    }
}
