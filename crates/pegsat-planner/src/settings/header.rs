//! The settings as a formula's header names them: each by its flag, with the value that was in force.

use pegsat_cnf::{Amo, Cardinality, Counting};
use pegsat_encode::Rules;

use super::{Pagodas, Settings, Symmetries};

/// The value of a choice that is left to each constraint.
const USUAL: &str = "default";

/// The choice with this name.
fn named<T: Copy>(all: &[T], name_of: fn(T) -> &'static str, name: Option<&str>) -> Option<T> {
    all.iter().copied().find(|&choice| Some(name_of(choice)) == name)
}

impl Settings {
    /// The settings that have shaped a formula with these rules. Its encoding and its horizon have lines of their own.
    pub(crate) fn header(&self, Rules { independent, board, sequence, .. }: Rules) -> Vec<(String, String)> {
        let header = [
            ("plain", self.plain.to_string()),
            ("pagoda", self.pagodas().name().to_owned()),
            ("symmetry", Symmetries { independent, board, sequence }.to_string()),
            ("amo", self.counting.amo.map_or(USUAL, Amo::name).to_owned()),
            ("cardinality", self.counting.cardinality.map_or(USUAL, Cardinality::name).to_owned()),
            ("countable", self.counting.countable.to_string()),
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
            pagodas: named(&Pagodas::ALL, Pagodas::name, value("pagoda")),
            symmetries: value("symmetry").map_or(Ok(None), Symmetries::parse).ok()?,
            counting: Counting {
                amo: named(&Amo::ALL, Amo::name, value("amo")),
                cardinality: named(&Cardinality::ALL, Cardinality::name, value("cardinality")),
                countable: value("countable") == Some("true"),
            },
            seed: value("seed").map_or(Ok(0), str::parse).ok()?,
            ..Self::default()
        })
    }
}
