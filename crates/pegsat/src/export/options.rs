//! What is to be exported.

use std::path::Path;

use pegsat_planner::Settings;

use super::format::Format;
use crate::named::look_up;
use crate::{Error, Planner};

/// What [`Planner::export`] is to make: by default, CNF. Each method is the flag of `pegsat encode` of the same name.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Export {
    pub(super) format: Format,
    pub(super) names: bool,
    pub(super) stats: bool,
    pub(super) countable: bool,
    pub(super) shuffle: Option<u64>,
}

impl Export {
    /// This format: see [`Setting::Format`](crate::Setting::Format).
    pub fn format(self, name: &str) -> Result<Self, Error> {
        Ok(Self { format: look_up("format", name, &Format::NAMED)?, ..self })
    }

    /// The format that a file's ending stands for.
    pub fn format_of(self, file: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { format: Format::of(file.as_ref())?, ..self })
    }

    /// Whether comments name every variable, and give each family's clauses.
    pub fn names(self, names: bool) -> Self {
        Self { names, ..self }
    }

    /// Whether [`Exported::sizes`](crate::Exported::sizes) is wanted.
    pub fn stats(self, stats: bool) -> Self {
        Self { stats, ..self }
    }

    /// Whether the formula has one model for each solution.
    pub fn countable(self, countable: bool) -> Self {
        Self { countable, ..self }
    }

    /// Permutes the variables and the clauses.
    pub fn shuffle(self, seed: u64) -> Self {
        Self { shuffle: Some(seed), ..self }
    }

    /// A planner's settings for this export. It is an error if the format cannot honour one of them.
    pub(super) fn settings(self, planner: &Planner) -> Result<Settings, Error> {
        let mut settings = Settings { named: self.names || self.stats, ..planner.settings.clone() };
        settings.counting.countable = self.countable;
        let is_cnf = self.format == Format::Cnf;
        let has_clauses = matches!(self.format, Format::Cnf | Format::Wcnf { .. } | Format::Icnf);
        if self.countable && !is_cnf {
            return Err(Error::unsupported("--countable is for CNF"));
        }
        if settings.encoder.is_some() && !is_cnf && self.format != Format::Json {
            return Err(Error::unsupported("--encoder is for CNF"));
        }
        if settings.named && !has_clauses {
            return Err(Error::unsupported("--names and --stats are for CNF, WCNF and iCNF"));
        }
        if self.shuffle.is_some() && !has_clauses {
            return Err(Error::unsupported("--shuffle is for CNF, WCNF and iCNF"));
        }
        if !settings.counting.is_usual() && !has_clauses {
            return Err(Error::unsupported("--amo and --cardinality are for CNF, WCNF and iCNF"));
        }
        Ok(settings)
    }
}
