//! The variant that a problem's metric asks for.

use std::collections::HashMap;

use pegsat_game::Variant;

use super::facts::Preference;
use super::syntax::Node;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed};

/// Two weights are equal if they differ by less than this share of the greater.
const TOLERANCE: f64 = 1e-9;

/// What it costs to violate each preference, by its name.
type Prices<'a> = HashMap<Option<&'a str>, f64>;

/// The variant of a metric, on a board with so many holes. The total time gives none, and is ignored as a guess.
pub(super) fn variant(
    metric: &Node<'_>,
    preferences: &[Preference<'_>],
    hole_count: usize,
) -> Result<Guessed<Option<Variant>>, ReadError> {
    let unknown = || {
        metric.fault("the metrics that pegsat knows are the total cost, the total time, and a sum of violated preferences")
    };
    let [aim, measure] = metric.arguments() else {
        return Err(unknown());
    };
    let sign = match (aim.word(), measure.word().or(measure.head())) {
        (Some("minimize"), Some("total-cost")) => return Ok(Guessed::sure(Some(Variant::LongHop))),
        (Some("minimize"), Some("total-time")) => {
            let guess = Guess::new("this is read as a standard problem: the makespan is not minimised");
            return Ok(Guessed::on(guess, None));
        }
        (Some("minimize"), _) => 1.0,
        (Some("maximize"), _) => -1.0,
        _ => return Err(unknown()),
    };
    let mut prices = Prices::new();
    add_prices(measure, sign, &mut prices).ok_or_else(unknown)?;
    // A hole's weight is what a peg that is left on it costs.
    let mut weights = vec![0.0; hole_count];
    for preference in preferences {
        weights[preference.object.index()] += prices.get(&preference.name).unwrap_or(&0.0);
    }
    let least = weights.iter().copied().fold(f64::MAX, f64::min);
    let most = weights.iter().copied().fold(f64::MIN, f64::max);
    if least > 0.0 && most - least < TOLERANCE * most {
        return Ok(Guessed::sure(Some(Variant::FewestPegs)));
    }
    let cause = format!(
        "the holes' weights differ, from {least} to {most}, and pegsat only minimises the number of pegs"
    );
    Err(ReadError::at(metric.line, cause))
}

/// Adds what each violated preference costs in a term that is multiplied by a factor. It gives `None` if the term is
/// not linear in the violations.
fn add_prices<'a>(term: &Node<'a>, factor: f64, prices: &mut Prices<'a>) -> Option<()> {
    match (term.head(), term.arguments()) {
        (Some("+"), terms) => {
            for term in terms {
                add_prices(term, factor, prices)?;
            }
        }
        (Some("-"), [term]) => add_prices(term, -factor, prices)?,
        (Some("-"), [first, second]) => {
            add_prices(first, factor, prices)?;
            add_prices(second, -factor, prices)?;
        }
        (Some("*"), [one, other]) => match one.number() {
            Some(weight) => add_prices(other, factor * weight, prices)?,
            None => add_prices(one, factor * other.number()?, prices)?,
        },
        (Some("is-violated"), [name]) => *prices.entry(name.word()).or_default() += factor,
        _ if term.number().is_some() => {}
        _ => return None,
    }
    Some(())
}
