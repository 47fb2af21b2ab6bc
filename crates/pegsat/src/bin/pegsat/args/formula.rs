//! The flags that shape a formula.

use pegsat_encode::{ENCODINGS, Encoding};
use pegsat_plan::{Pagodas, Settings, Symmetries};

use super::choice;
use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "The formula")]
pub struct FormulaArgs {
    /// Use only this encoding
    #[arg(long, value_name = "NAME", value_parser = choice(ENCODINGS.iter().map(|&encoding| (encoding.name, encoding))))]
    encoding: Option<&'static Encoding>,
    /// The number of the encoding's steps [default: enough for every plan]
    #[arg(long, value_name = "N")]
    horizon: Option<usize>,
    /// The pagoda functions [default: auto]
    #[arg(long, value_name = "WHICH", value_parser = choice(Pagodas::NAMED))]
    pagoda: Option<Pagodas>,
    /// The symmetries to break: none, auto, or any of independent and board, with commas [default: auto]
    #[arg(long, value_name = "WHICH")]
    symmetry: Option<String>,
    /// The bare encoding: no shortcut, and no added constraint but those that are named
    #[arg(long)]
    plain: bool,
    /// Varies the order of a sweep, and the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl FormulaArgs {
    pub fn settings(self) -> Result<Settings, Failure> {
        let Self { encoding, horizon, pagoda: pagodas, symmetry, plain, seed } = self;
        let symmetries = symmetry
            .map_or(Ok(None), |text| Symmetries::parse(&text))
            .map_err(|cause| Failure::of("--symmetry", cause))?;
        Ok(Settings { encoding, horizon, pagodas, symmetries, plain, seed, ..Settings::default() })
    }
}
