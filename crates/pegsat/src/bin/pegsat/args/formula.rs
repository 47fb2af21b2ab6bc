//! The flags that shape a formula.

use pegsat::{Planner, Setting};

use super::{choice, taken_by, with_symmetry};
use crate::failure::Failure;

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "The formula")]
pub struct FormulaArgs {
    /// Use only this encoding
    #[arg(long, value_name = "NAME", value_parser = choice(Setting::Encoding))]
    encoding: Option<String>,
    /// Run your own encoder: a command that reads the problem as JSON, and prints DIMACS
    #[arg(long, value_name = "COMMAND", value_parser = taken_by(Planner::encoder))]
    pub encoder: Option<String>,
    /// The encoding's steps [default: enough for every plan]. For long-hop: at most N moves. For smallest-army: at most N pegs. For longest-last-move: at least N jumps in it. For the other variants and an encoder: exactly N jumps. For iCNF: the highest cost
    #[arg(long, value_name = "N")]
    horizon: Option<usize>,
    /// The pagoda functions [default: auto]
    #[arg(long, value_name = "WHICH", value_parser = choice(Setting::Pagoda))]
    pagoda: Option<String>,
    /// The symmetries to break: none, auto, or any of independent, board and sequence=K, with commas [default: auto]
    #[arg(long, value_name = "WHICH")]
    symmetry: Option<String>,
    /// The encoding of "at most one" [default: pairwise for a few literals, and else ladder]
    #[arg(long, value_name = "NAME", value_parser = choice(Setting::Amo))]
    amo: Option<String>,
    /// The encoding of other counts [default: totalizer, and sequential for an upper bound alone]
    #[arg(long, value_name = "NAME", value_parser = choice(Setting::Cardinality))]
    cardinality: Option<String>,
    /// The bare encoding: no shortcut, and no added constraint but those that are named
    #[arg(long)]
    plain: bool,
    /// Varies the order of a sweep, and the search. In a solver's command, {seed} stands for it
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl FormulaArgs {
    pub fn planner(&self) -> Result<Planner, Failure> {
        let mut planner = Planner::new().plain(self.plain).seed(self.seed);
        if let Some(horizon) = self.horizon {
            planner = planner.horizon(horizon);
        }
        if let Some(encoding) = &self.encoding {
            planner = planner.encoding(encoding)?;
        }
        if let Some(encoder) = &self.encoder {
            planner = planner.encoder(encoder)?;
        }
        if let Some(pagoda) = &self.pagoda {
            planner = planner.pagoda(pagoda)?;
        }
        if let Some(amo) = &self.amo {
            planner = planner.amo(amo)?;
        }
        if let Some(cardinality) = &self.cardinality {
            planner = planner.cardinality(cardinality)?;
        }
        with_symmetry(planner, self.symmetry.as_deref())
    }
}
