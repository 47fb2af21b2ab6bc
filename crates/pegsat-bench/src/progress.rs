//! How a run's best plan and bound went over time.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::numbers::rounded;

/// A point's time is kept to the millisecond.
const DECIMAL_PLACES: u32 = 3;

/// The best plan and the proved bound at one moment of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProgressPoint {
    pub seconds: f64,
    pub moves: u64,
    pub bound: u64,
}

impl ProgressPoint {
    /// Reads pegsat's JSON. `None` unless it has both a plan and a bound.
    fn of_result(result: &Value) -> Option<Self> {
        Some(Self {
            seconds: rounded(result["stats"]["seconds"].as_f64()?, DECIMAL_PLACES),
            moves: result["moves"].as_u64()?,
            bound: result["lower_bound"].as_u64()?,
        })
    }

    /// Reads `SECONDS:MOVES:BOUND`.
    fn parse(word: &str) -> Option<Self> {
        let mut parts = word.split(':');
        let seconds = parts.next()?.parse().ok()?;
        let moves = parts.next()?.parse().ok()?;
        let bound = parts.next()?.parse().ok()?;
        Some(Self { seconds, moves, bound })
    }
}

/// A point for each change. The CSV has each as `SECONDS:MOVES:BOUND`, with spaces between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Progress {
    pub points: Vec<ProgressPoint>,
}

impl Progress {
    /// Adds a point for pegsat's JSON, if the moves or the bound have changed.
    pub fn add(&mut self, result: &Value) {
        let Some(point) = ProgressPoint::of_result(result) else {
            return;
        };
        let is_unchanged =
            self.points.last().is_some_and(|last| last.moves == point.moves && last.bound == point.bound);
        if !is_unchanged {
            self.points.push(point);
        }
    }

    /// The last moves and bound, with the time when those moves were first reached.
    pub fn best(&self) -> Option<ProgressPoint> {
        let last = *self.points.last()?;
        let first_as_good = self.points.iter().find(|point| point.moves == last.moves)?;
        Some(ProgressPoint { seconds: first_as_good.seconds, ..last })
    }
}

impl From<Progress> for String {
    fn from(progress: Progress) -> Self {
        let mut words = Vec::new();
        for ProgressPoint { seconds, moves, bound } in progress.points {
            words.push(format!("{seconds}:{moves}:{bound}"));
        }
        words.join(" ")
    }
}

impl TryFrom<String> for Progress {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let mut points = Vec::new();
        for word in text.split_whitespace() {
            points.push(ProgressPoint::parse(word).ok_or("expected SECONDS:MOVES:BOUND")?);
        }
        Ok(Self { points })
    }
}
