//! A pagoda as a proof has it: numbers that have yet to be checked.

use pegsat_game::{Pagoda, Pruning, Task};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Weights that are said to be a pagoda.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weights {
    /// One for each hole, in reading order. In JSON they are one string, with spaces between them.
    #[serde(serialize_with = "spaced", deserialize_with = "split")]
    weights: Vec<i64>,
    /// Their sum, which shows a slip that happens to leave a pagoda.
    sum: i64,
}

fn spaced<S: Serializer>(weights: &[i64], out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&weights.iter().map(i64::to_string).collect::<Vec<_>>().join(" "))
}

/// Text that is not whole numbers gives no weights, which are no pagoda.
fn split<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<i64>, D::Error> {
    Ok(String::deserialize(input)?
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<_, _>>()
        .unwrap_or_default())
}

impl Weights {
    /// Some pagodas, written down.
    pub fn of(pagodas: &[Pagoda]) -> Vec<Self> {
        let one =
            |pagoda: &Pagoda| Self { weights: pagoda.weights().to_vec(), sum: pagoda.weights().iter().sum() };
        pagodas.iter().map(one).collect()
    }

    /// What a chain proves, if each of its pagodas holds for the jumps that those before it leave.
    pub fn chain(task: &Task, chain: &[Self]) -> Result<Pruning, String> {
        Pruning::checked(task, &Self::read(chain)?).map_err(broken)
    }

    /// The pagodas, if each holds for the jumps that a chain has left.
    pub(crate) fn holding(task: &Task, pruning: &Pruning, all: &[Self]) -> Result<Vec<Pagoda>, String> {
        let pagodas = Self::read(all)?;
        pagodas
            .iter()
            .position(|pagoda| !pagoda.holds(&task.board, pruning.jumps()))
            .map(broken)
            .map_or(Ok(pagodas), Err)
    }

    /// The numbers, which need not hold for any jump.
    pub fn unchecked(&self) -> Result<Pagoda, String> {
        Ok(Self::read(std::slice::from_ref(self))?.remove(0))
    }

    fn read(all: &[Self]) -> Result<Vec<Pagoda>, String> {
        let one = |(number, Self { weights, sum }): (usize, &Self)| {
            let adds_up = weights.iter().map(|&weight| i128::from(weight)).sum::<i128>() == i128::from(*sum);
            Pagoda::new(weights.clone()).filter(|_| adds_up).ok_or_else(|| {
                format!("the weights of pagoda {number} are not whole numbers with the stated sum")
            })
        };
        (1..).zip(all).map(one).collect()
    }
}

fn broken(index: usize) -> String {
    format!("pagoda {} does not hold: it has no weight for some hole, or a jump raises its total", index + 1)
}
