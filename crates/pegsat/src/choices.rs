//! The names that the settings take.

use pegsat_cnf::{Amo, Cardinality};
use pegsat_encode::ENCODINGS;
use pegsat_game::catalog::{FAMILIES, NAMED};
use pegsat_game::{Lattice, Variant};
use pegsat_planner::{Pagodas, Prover};
use pegsat_search::baseline::Preference;
use pegsat_solvers::Backend;

use crate::export::Format;
use crate::style::NOTATIONS;

/// A setting that takes a name. Each is the method and the flag of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Setting {
    Amo,
    Board,
    Cardinality,
    Encoding,
    Format,
    Lattice,
    Notation,
    Order,
    Pagoda,
    Prover,
    Solver,
    Variant,
}

impl Setting {
    /// Each name that it takes, and a line about that choice, which may be empty.
    ///
    /// ```
    /// assert_eq!(pegsat::Setting::Board.choices()[0].0, "english");
    /// ```
    pub fn choices(self) -> Vec<(&'static str, String)> {
        let bare = |names: &[&'static str]| names.iter().map(|&name| (name, String::new())).collect();
        match self {
            Self::Amo => bare(&Amo::NAMED.map(|named| named.0)),
            Self::Board => NAMED
                .iter()
                .map(|named| (named.name, format!("{} (also {})", named.summary, named.aliases.join(", "))))
                .chain(FAMILIES.map(|(form, summary)| (form, summary.to_owned())))
                .collect(),
            Self::Cardinality => bare(&Cardinality::NAMED.map(|named| named.0)),
            Self::Encoding => ENCODINGS.iter().map(|one| (one.name, one.summary.to_owned())).collect(),
            Self::Format => bare(&Format::NAMED.map(|named| named.0)),
            Self::Lattice => bare(&Lattice::ALL.map(Lattice::name)),
            Self::Notation => bare(&NOTATIONS.map(|named| named.0)),
            Self::Order => Preference::NAMED.map(|(_, name, summary)| (name, summary.to_owned())).into(),
            Self::Pagoda => bare(&Pagodas::NAMED.map(|named| named.0)),
            Self::Prover => bare(&Prover::NAMED.map(|named| named.0)),
            Self::Solver => Backend::BUNDLED.map(|(name, _, summary)| (name, summary.to_owned())).into(),
            Self::Variant => bare(&Variant::ALL.map(Variant::name)),
        }
    }
}
