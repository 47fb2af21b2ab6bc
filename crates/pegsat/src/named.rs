//! Tables that pair each choice of a setting with its name.

use pegsat_formats::choose;

use crate::Error;

/// The choice that has the `given` name. If there is none, the error calls the setting `what` and suggests names.
pub(crate) fn look_up<T: Copy>(what: &str, given: &str, table: &[(&'static str, T)]) -> Result<T, Error> {
    let (_, choice) = choose(what, given, table, |(name, _)| name)?;
    Ok(choice)
}
