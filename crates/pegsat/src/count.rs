//! Counting solutions, and the census of a game.

use std::fmt;
use std::time::Duration;

use num_bigint::BigUint;
use pegsat_game::Variant;
use pegsat_io::Clock;
use pegsat_planner::UnknownReason;
use pegsat_search::core::OutOfMemory;
use pegsat_search::exact::{self, ExactOptions, Run};
use serde_json::{Value, json};

use crate::search::{Preparation, why_stopped};
use crate::{Error, Planner, Puzzle};

/// A number of solutions, of any size. It displays in decimal.
#[derive(Clone, Debug)]
pub struct Count {
    digits: String,
    census: Option<Census>,
    assumed: Vec<String>,
    elapsed: Duration,
}

/// What play can reach with each number of jumps.
#[derive(Clone, Debug)]
struct Census {
    levels: Vec<Level>,
    /// The sum of the levels' games, in decimal.
    games: String,
}

/// What play can reach with some number of jumps. Positions are counted up to the rotations and reflections that keep
/// the start and the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// The number of jumps, with those of the prefix.
    pub jumps: usize,
    /// The positions.
    pub positions: usize,
    /// The positions from which the goal can be reached.
    pub winning: usize,
    /// The positions with no jump left.
    pub stuck: usize,
    /// The sequences of jumps that end stuck here, in decimal.
    pub games: String,
}

/// The headings of a census's table, which are also the keys of a level's JSON.
const COLUMNS: [&str; 5] = ["jumps", "positions", "winning", "stuck", "games"];

/// A row of that table.
type Row = [String; COLUMNS.len()];

impl Level {
    fn row(&self) -> Row {
        [
            self.jumps.to_string(),
            self.positions.to_string(),
            self.winning.to_string(),
            self.stuck.to_string(),
            self.games.clone(),
        ]
    }
}

impl Census {
    /// The table, with a row for each level and then their sums.
    fn table(&self) -> String {
        let sums = self.sums();
        let mut rows = vec![COLUMNS.map(str::to_owned)];
        rows.extend(self.levels.iter().map(Level::row));
        rows.push(sums.clone());
        let mut table = String::new();
        for row in rows {
            let mut cells = Vec::new();
            for (column, cell) in row.iter().enumerate() {
                // No number in a column is wider than the column's sum.
                let width = COLUMNS[column].len().max(sums[column].len());
                cells.push(format!("{cell:>width$}"));
            }
            table += &cells.join("  ");
            table.push('\n');
        }
        table
    }

    fn sums(&self) -> Row {
        let sum = |count: fn(&Level) -> usize| self.levels.iter().map(count).sum::<usize>().to_string();
        [
            "all".to_owned(),
            sum(|level| level.positions),
            sum(|level| level.winning),
            sum(|level| level.stuck),
            self.games.clone(),
        ]
    }

    /// An object for each level.
    fn json(&self) -> Value {
        let object = |level: &Level| COLUMNS.into_iter().zip(level.row()).collect::<Value>();
        self.levels.iter().map(object).collect()
    }
}

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.digits.parse().ok()
    }

    /// The rows of [`Planner::count_levels`]. [`Planner::count`] gives none.
    pub fn levels(&self) -> &[Level] {
        self.census.as_ref().map_or(&[], |census| &census.levels)
    }

    /// What `count` prints: the number, or the table of levels with the number below it.
    pub fn text(&self) -> String {
        match &self.census {
            Some(census) => format!("{}\nSolutions: {self}\n", census.table()),
            None => format!("{self}\n"),
        }
    }

    /// The object that `count --json` prints. The numbers are strings, as few readers of JSON keep all their digits.
    pub fn to_json(&self) -> String {
        let status = if self.digits == "0" { "unsolvable" } else { "solved" };
        let seconds = self.elapsed.as_micros() as f64 / 1e6;
        let mut object = json!({"status": status, "count": self.digits, "assumed": self.assumed});
        object["stats"] = json!({"seconds": seconds});
        if let Some(census) = &self.census {
            object["levels"] = census.json();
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
        check_countable(puzzle)?;
        let memory = self.settings.memory_budget();
        let supervisor = self.settings.supervisor();
        let solutions = match self.prepare_search(puzzle.problem(), &supervisor)? {
            Preparation::Stopped(why) => return Err(stopped(why)),
            Preparation::Refuted(_) => "0".to_owned(),
            Preparation::Ready { task, jumps, pagodas } => {
                let options = ExactOptions::new(&jumps, &pagodas);
                let run = exact::count(&task, &options, &memory).map_err(Error::unsupported)?;
                self.run_to_end(&run, &supervisor.clock)?.to_string()
            }
        };
        Ok(Count {
            digits: solutions,
            census: None,
            assumed: puzzle.assumed().to_vec(),
            elapsed: supervisor.clock.elapsed(),
        })
    }

    /// Like [`Self::count`], with the census of `count --levels`. A census visits every position, so it takes longer.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// assert_eq!(pegsat::Planner::new().count_levels(&puzzle)?.levels()[7].games, "324");
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn count_levels(&self, puzzle: &Puzzle) -> Result<Count, Error> {
        check_countable(puzzle)?;
        let memory = self.settings.memory_budget();
        let problem = puzzle.problem();
        let clock = self.settings.supervisor().clock;
        let run = exact::census(&problem.task(), &memory).map_err(Error::unsupported)?;
        let counted = self.run_to_end(&run, &clock)?;
        let mut levels = Vec::new();
        for (jumps, level) in (problem.prefix.len()..).zip(&counted) {
            levels.push(Level {
                jumps,
                positions: level.positions,
                winning: level.winning,
                stuck: level.stuck,
                games: level.games.to_string(),
            });
        }
        let solutions: BigUint = counted.iter().map(|level| &level.plans).sum();
        let games: BigUint = counted.iter().map(|level| &level.games).sum();
        Ok(Count {
            digits: solutions.to_string(),
            census: Some(Census { levels, games: games.to_string() }),
            assumed: puzzle.assumed().to_vec(),
            elapsed: clock.elapsed(),
        })
    }

    /// The result of a run. It is an error if the time or the memory runs out, or if the caller interrupts it.
    fn run_to_end<T: Send>(&self, run: &Run<Result<T, OutOfMemory>>, clock: &Clock) -> Result<T, Error> {
        match run.finish(self.settings.threads(), &|| self.should_stop(clock)) {
            Some(Ok(result)) => Ok(result),
            Some(Err(OutOfMemory)) => Err(stopped(UnknownReason::Memory(self.settings.memory_limit()))),
            None => Err(stopped(why_stopped(clock))),
        }
    }
}

/// Refuses a puzzle with conditions, or with a variant that minimises.
fn check_countable(puzzle: &Puzzle) -> Result<(), Error> {
    let problem = puzzle.problem();
    problem.check_bare("count").map_err(Error::unsupported)?;
    if problem.variant != Variant::Standard {
        return Err(Error::unsupported(format!(
            "count counts all solutions, not the best of --variant {}: use --variant standard",
            problem.variant.name()
        )));
    }
    Ok(())
}

fn stopped(why: UnknownReason) -> Error {
    Error::undecided(match why {
        UnknownReason::Memory(limit) => format!("the positions need more than {limit}"),
        UnknownReason::Interrupted => "the count was interrupted".to_owned(),
        _ => "the time ran out".to_owned(),
    })
}
