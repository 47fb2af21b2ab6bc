//! The settings as a formula's header names them: each by its flag, with the value that was in force.

use pegsat_cnf::{Amo, Cardinality, Counting};
use pegsat_encode::Rules;

use super::{Pagodas, Settings, Symmetries};

/// The value of a choice that is left to each constraint.
const USUAL: &str = "default";

fn name_of<T: PartialEq>(named: &[(&str, T)], value: Option<&T>) -> String {
    named.iter().find(|(_, known)| Some(known) == value).map_or(USUAL, |(name, _)| name).to_owned()
}

fn value_of<T: Copy>(named: &[(&str, T)], name: &str) -> Option<T> {
    named.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

impl Settings {
    /// Those that have shaped a formula with these rules, but for its encoding and its horizon.
    pub(crate) fn header(&self, Rules { independent, board, sequence, .. }: Rules) -> Vec<(String, String)> {
        let header = [
            ("plain", self.plain.to_string()),
            ("pagoda", name_of(&Pagodas::NAMED, Some(&self.pagodas()))),
            ("symmetry", Symmetries { independent, board, sequence }.to_string()),
            ("amo", name_of(&Amo::NAMED, self.counting.amo.as_ref())),
            ("cardinality", name_of(&Cardinality::NAMED, self.counting.cardinality.as_ref())),
            ("countable", self.counting.defined.to_string()),
            ("seed", self.seed.to_string()),
        ];
        header.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
    }

    /// Reads them back. One that is missing is as it would be with no flag.
    pub(crate) fn from_header(header: &[(String, String)]) -> Option<Self> {
        let value =
            |wanted: &str| header.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str());
        Some(Self {
            plain: value("plain") == Some("true"),
            pagodas: value("pagoda").and_then(|name| value_of(&Pagodas::NAMED, name)),
            symmetries: value("symmetry").map_or(Ok(None), Symmetries::parse).ok()?,
            counting: Counting {
                amo: value("amo").and_then(|name| value_of(&Amo::NAMED, name)),
                cardinality: value("cardinality").and_then(|name| value_of(&Cardinality::NAMED, name)),
                defined: value("countable") == Some("true"),
            },
            seed: value("seed").map_or(Ok(0), str::parse).ok()?,
            ..Self::default()
        })
    }
}
