//! The names that the settings take.

use pegsat_cnf::{Amo, Cardinality};
use pegsat_encode::ENCODINGS;
use pegsat_game::catalog::{FAMILIES, NAMED};
use pegsat_game::{Lattice, Variant};
use pegsat_planner::{HorizonOrder, Pagodas, Prover};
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
    Horizons,
}

impl Setting {
    /// Each name that the setting takes, with a summary of that choice. The summary may be empty.
    ///
    /// ```
    /// assert_eq!(pegsat::Setting::Board.choices()[0].0, "english");
    /// ```
    pub fn choices(self) -> Vec<(&'static str, String)> {
        match self {
            Self::Amo => without_summaries(Amo::ALL.map(Amo::name)),
            Self::Board => boards(),
            Self::Cardinality => without_summaries(Cardinality::ALL.map(Cardinality::name)),
            Self::Encoding => {
                ENCODINGS.iter().map(|encoding| (encoding.name, encoding.summary.to_owned())).collect()
            }
            Self::Format => names_of(&Format::NAMED),
            Self::Horizons => without_summaries(HorizonOrder::ALL.map(HorizonOrder::name)),
            Self::Lattice => without_summaries(Lattice::ALL.map(Lattice::name)),
            Self::Notation => names_of(&NOTATIONS),
            Self::Order => Preference::ALL.map(|order| (order.name(), order.summary().to_owned())).into(),
            Self::Pagoda => without_summaries(Pagodas::ALL.map(Pagodas::name)),
            Self::Prover => without_summaries(Prover::ALL.map(Prover::name)),
            Self::Solver => solvers(),
            Self::Variant => without_summaries(Variant::ALL.map(Variant::name)),
        }
    }
}

/// A name that a setting takes, and its summary.
type Choice = (&'static str, String);

/// The boards that have a name, and then the families of boards.
fn boards() -> Vec<Choice> {
    let mut choices = Vec::new();
    for board in &NAMED {
        choices.push((board.name, format!("{} (also {})", board.summary, board.aliases.join(", "))));
    }
    for (form, summary) in FAMILIES {
        choices.push((form, summary.to_owned()));
    }
    choices
}

fn solvers() -> Vec<Choice> {
    let choice = |backend: Backend| Some((backend.bundled_name()?, backend.summary().to_owned()));
    Backend::ALL.into_iter().filter_map(choice).collect()
}

fn names_of<T>(table: &[(&'static str, T)]) -> Vec<Choice> {
    without_summaries(table.iter().map(|&(name, _)| name))
}

fn without_summaries(names: impl IntoIterator<Item = &'static str>) -> Vec<Choice> {
    names.into_iter().map(|name| (name, String::new())).collect()
}
