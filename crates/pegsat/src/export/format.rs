//! The formats that `encode` writes, and the endings that stand for them.

use std::path::Path;

use pegsat_formats::models::Language;
use pegsat_io::Compression;

use crate::Error;

/// The endings of formats and of compressions that pegsat does not write.
const UNSUPPORTED_ENDINGS: [&str; 19] = [
    "opb", "wbo", "pb", "smt", "smt2", "gcnf", "qdimacs", "aig", "aag", "fzn", "mps", "sas", "bz2", "zst",
    "zstd", "lzma", "lz4", "zip", "7z",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Format {
    #[default]
    Cnf,
    Wcnf {
        /// Whether it is the older dialect, with a header.
        classic: bool,
    },
    Icnf,
    /// What an encoder reads.
    Json,
    Model(Language),
    Pddl,
}

impl Format {
    pub(crate) const NAMED: [(&str, Self); 9] = [
        ("cnf", Self::Cnf),
        ("dimacs", Self::Cnf),
        ("wcnf", Self::Wcnf { classic: false }),
        ("wcnf-classic", Self::Wcnf { classic: true }),
        ("icnf", Self::Icnf),
        ("json", Self::Json),
        ("lp", Self::Model(Language::Lp)),
        ("minizinc", Self::Model(Language::MiniZinc)),
        ("pddl", Self::Pddl),
    ];

    /// The format that a file's ending stands for.
    pub(crate) fn of(path: &Path) -> Result<Self, Error> {
        let (_, uncompressed) = Compression::of(path);
        let Some(ending) = uncompressed.extension() else { return Ok(Self::Cnf) };
        Ok(match ending.to_string_lossy().to_lowercase().as_str() {
            "wcnf" => Self::Wcnf { classic: false },
            "icnf" => Self::Icnf,
            "json" => Self::Json,
            "lp" => Self::Model(Language::Lp),
            "mzn" => Self::Model(Language::MiniZinc),
            "pddl" => Self::Pddl,
            other if UNSUPPORTED_ENDINGS.contains(&other) => {
                return Err(Error::at(
                    &path.display().to_string(),
                    format!(
                        "pegsat does not write .{other}: end the name in .cnf, .wcnf, .icnf, .lp, .mzn or .pddl, and then in .gz or .xz if you like; or give --format to write that under this name"
                    ),
                ));
            }
            _ => Self::Cnf,
        })
    }
}
