//! A pagoda as a proof has it: numbers that have yet to be checked.

use pegsat_game::{Pagoda, Pruning, Task};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Weights that are said to be a pagoda.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weights {
    /// One for each hole, in reading order. In JSON they are one string, with spaces between them.
    #[serde(serialize_with = "write_spaced", deserialize_with = "read_spaced")]
    weights: Vec<i64>,
    /// The sum of the weights. It shows that a weight was changed, even if the result is still a pagoda.
    sum: i64,
}

fn write_spaced<S: Serializer>(weights: &[i64], out: S) -> Result<S::Ok, S::Error> {
    let words: Vec<String> = weights.iter().map(i64::to_string).collect();
    out.serialize_str(&words.join(" "))
}

/// Text that is not whole numbers gives no weights. The check then reports that as a flaw of the proof.
fn read_spaced<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<i64>, D::Error> {
    let text = String::deserialize(input)?;
    let weights: Result<Vec<i64>, _> = text.split_whitespace().map(str::parse).collect();
    Ok(weights.unwrap_or_default())
}

impl From<&Pagoda> for Weights {
    fn from(pagoda: &Pagoda) -> Self {
        Self { weights: pagoda.weights().to_vec(), sum: pagoda.weights().iter().sum() }
    }
}

impl Weights {
    /// The weights of each of these pagodas.
    pub fn of(pagodas: &[Pagoda]) -> Vec<Self> {
        pagodas.iter().map(Self::from).collect()
    }

    /// What a chain proves, if each of its pagodas holds for the jumps that those before it leave.
    pub fn chain(task: &Task, chain: &[Self]) -> Result<Pruning, String> {
        Pruning::checked(task, &Self::read_all(chain)?).map_err(does_not_hold)
    }

    /// The pagodas, if each holds for the jumps that a chain has left.
    pub(crate) fn holding(task: &Task, pruning: &Pruning, all: &[Self]) -> Result<Vec<Pagoda>, String> {
        let pagodas = Self::read_all(all)?;
        for (index, pagoda) in pagodas.iter().enumerate() {
            if !pagoda.holds(&task.board, pruning.jumps()) {
                return Err(does_not_hold(index));
            }
        }
        Ok(pagodas)
    }

    /// The weights, if they have the stated sum. They need not hold for any jump.
    pub fn unchecked(&self) -> Result<Pagoda, String> {
        self.read(1)
    }

    fn read_all(all: &[Self]) -> Result<Vec<Pagoda>, String> {
        (1..).zip(all).map(|(number, weights)| weights.read(number)).collect()
    }

    /// The weights, if they are in range and have the stated sum. The error calls them by this `number`.
    fn read(&self, number: usize) -> Result<Pagoda, String> {
        let sum: i128 = self.weights.iter().map(|&weight| i128::from(weight)).sum();
        match Pagoda::new(self.weights.clone()) {
            Some(pagoda) if sum == i128::from(self.sum) => Ok(pagoda),
            _ => Err(format!("the weights of pagoda {number} are not whole numbers with the stated sum")),
        }
    }
}

/// The flaw of the pagoda at this index of a list.
fn does_not_hold(index: usize) -> String {
    format!("pagoda {} does not hold: it has no weight for some hole, or a jump raises its total", index + 1)
}
