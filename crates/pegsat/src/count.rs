//! Counting solutions, and the census of a game.

use std::fmt;
use std::time::Duration;

use num_bigint::BigUint;
use pegsat_game::Variant;
use pegsat_io::Clock;
use pegsat_planner::{Finding, Settings, UnknownReason};
use pegsat_search::core::{OutOfRoom, Room};
use pegsat_search::exact::{Bounds, Run};
use serde_json::json;

use crate::error::Kind;
use crate::{Error, Planner, Puzzle};

/// A number of solutions, of any size. It displays in decimal.
#[derive(Clone, Debug)]
pub struct Count {
    digits: String,
    /// The census, and its games in all.
    census: Option<(Vec<Level>, String)>,
    assumed: Vec<String>,
    elapsed: Duration,
}

/// What play can reach with some number of jumps. Positions are counted up to the rotations and reflections that keep
/// the start and the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// The jumps, with the prefix's.
    pub jumps: usize,
    /// The positions.
    pub positions: usize,
    /// Those from which the goal can be reached.
    pub winning: usize,
    /// Those with no jump left.
    pub stuck: usize,
    /// The sequences of jumps that end stuck here, in decimal.
    pub games: String,
}

impl Level {
    const COLUMNS: [&str; 5] = ["jumps", "positions", "winning", "stuck", "games"];

    fn cells(&self) -> [String; 5] {
        [
            self.jumps.to_string(),
            self.positions.to_string(),
            self.winning.to_string(),
            self.stuck.to_string(),
            self.games.clone(),
        ]
    }
}

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.digits.parse().ok()
    }

    /// The rows of [`Planner::count_levels`]. [`Planner::count`] gives none.
    pub fn levels(&self) -> &[Level] {
        self.census.as_ref().map_or(&[], |(levels, _)| levels)
    }

    /// What `count` prints: the number, or the table of levels with the number below it.
    pub fn text(&self) -> String {
        let Some((levels, games)) = &self.census else { return format!("{self}\n") };
        let sum = |count: fn(&Level) -> usize| levels.iter().map(count).sum::<usize>().to_string();
        let all = [
            "all".to_owned(),
            sum(|level| level.positions),
            sum(|level| level.winning),
            sum(|level| level.stuck),
            games.clone(),
        ];
        let widths: Vec<usize> =
            Level::COLUMNS.iter().zip(&all).map(|(name, sum)| name.len().max(sum.len())).collect();
        let line = |cells: [String; 5]| {
            cells
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell:>width$}"))
                .collect::<Vec<_>>()
                .join("  ")
                + "\n"
        };
        let rows = [Level::COLUMNS.map(str::to_owned)]
            .into_iter()
            .chain(levels.iter().map(Level::cells))
            .chain([all]);
        format!("{}\nSolutions: {self}\n", rows.map(line).collect::<String>())
    }

    /// The object that `count --json` prints. The numbers are strings, as few readers of JSON keep all their digits.
    pub fn to_json(&self) -> String {
        let status = if self.digits == "0" { "unsolvable" } else { "solved" };
        let spent = json!({"seconds": self.elapsed.as_micros() as f64 / 1e6});
        let mut object =
            json!({"status": status, "count": self.digits, "assumed": self.assumed, "stats": spent});
        if let Some((levels, _)) = &self.census {
            let row =
                |level: &Level| Level::COLUMNS.into_iter().zip(level.cells()).collect::<serde_json::Value>();
            object["levels"] = levels.iter().map(row).collect();
        }
        format!("{object}\n")
    }
}

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.digits)
    }
}

impl Planner {
    /// Counts the different sequences of jumps that solve a standard puzzle. If the time or the memory runs out,
    /// the error is [`ErrorKind::Undecided`](crate::ErrorKind::Undecided).
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// assert_eq!(pegsat::Planner::new().count(&puzzle)?.to_u128(), Some(6816));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn count(&self, puzzle: &Puzzle) -> Result<Count, Error> {
        let (room, supervisor) = (self.room_to_count(puzzle)?, self.settings.supervisor());
        let digits = match self.prepare_search(&puzzle.0.problem, &supervisor)? {
            Err(Finding::Open(why)) => return Err(stopped(why)),
            Err(_) => "0".to_owned(),
            Ok((task, bounds)) => {
                let run =
                    pegsat_search::exact::count(&task, &Bounds::new(&bounds.jumps, &bounds.pagodas), &room);
                self.finish(&run, &supervisor.clock)?.to_string()
            }
        };
        Ok(Count {
            digits,
            census: None,
            assumed: puzzle.0.assumed.clone(),
            elapsed: supervisor.clock.elapsed(),
        })
    }

    /// The same with a census, as `count --levels` gives it. That visits every position, so it takes longer.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// assert_eq!(pegsat::Planner::new().count_levels(&puzzle)?.levels()[7].games, "324");
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn count_levels(&self, puzzle: &Puzzle) -> Result<Count, Error> {
        let (room, problem, clock) =
            (self.room_to_count(puzzle)?, &puzzle.0.problem, self.settings.supervisor().clock);
        let census = self.finish(&pegsat_search::exact::census(&problem.task(), &room), &clock)?;
        let level = |(jumps, level): (usize, &pegsat_search::exact::Level)| Level {
            jumps,
            positions: level.positions,
            winning: level.winning,
            stuck: level.stuck,
            games: level.games.to_string(),
        };
        let levels = (problem.prefix.len()..).zip(&census).map(level).collect();
        let digits = census.iter().map(|level| &level.plans).sum::<BigUint>().to_string();
        let games = census.iter().map(|level| &level.games).sum::<BigUint>().to_string();
        Ok(Count {
            digits,
            census: Some((levels, games)),
            assumed: puzzle.0.assumed.clone(),
            elapsed: clock.elapsed(),
        })
    }

    fn room_to_count(&self, puzzle: &Puzzle) -> Result<Room, Error> {
        puzzle.0.problem.check_bare("count").map_err(|why| Kind::Unsupported.because(why))?;
        match puzzle.0.problem.variant {
            Variant::Standard => Ok(Room::new(self.settings.bytes())),
            variant => Err(Kind::Unsupported.because(format!(
                "count counts all solutions, not the best of --variant {}: use --variant standard",
                variant.name()
            ))),
        }
    }

    fn finish<T: Send>(&self, run: &Run<Result<T, OutOfRoom>>, clock: &Clock) -> Result<T, Error> {
        let (result, why) = self.until_stopped(clock, |stop| run.finish(self.settings.threads(), stop));
        let limit = self.settings.memory.unwrap_or(Settings::MEMORY);
        result.ok_or_else(|| stopped(why))?.map_err(|OutOfRoom| {
            Kind::Undecided.because(format!(
                "the positions need more than the memory limit of {limit} MiB; --memory raises it"
            ))
        })
    }
}

fn stopped(why: UnknownReason) -> Error {
    Kind::Undecided.because(if why == UnknownReason::Interrupted {
        "the count was interrupted"
    } else {
        "the time ran out"
    })
}
