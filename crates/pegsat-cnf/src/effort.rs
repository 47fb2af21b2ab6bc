//! What solvers have spent: conflicts, decisions, propagations and time.

use std::sync::Mutex;
use std::time::Duration;

use pegsat_io::lock;

/// What a solver has counted. A count is `None` if the solver does not report it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Counts {
    pub conflicts: Option<u64>,
    pub decisions: Option<u64>,
    pub propagations: Option<u64>,
}

impl Counts {
    /// All three counts are known to be 0.
    pub const ZERO: Self = Self { conflicts: Some(0), decisions: Some(0), propagations: Some(0) };

    /// Each count, after its name.
    pub fn named(self) -> [(&'static str, Option<u64>); 3] {
        [("conflicts", self.conflicts), ("decisions", self.decisions), ("propagations", self.propagations)]
    }

    /// Applies `rule` to the two counts of each kind.
    fn combined(self, other: Self, rule: fn(Option<u64>, Option<u64>) -> Option<u64>) -> Self {
        Self {
            conflicts: rule(self.conflicts, other.conflicts),
            decisions: rule(self.decisions, other.decisions),
            propagations: rule(self.propagations, other.propagations),
        }
    }

    /// Finds the counts in a solver's log. If the log gives a count several times, the last one is taken.
    pub fn read(log: &str) -> Self {
        // CaDiCaL's statistics leave out a count that is 0.
        let has_cadical_statistics = log.contains("--- [ statistics ]");
        let mut counts = if has_cadical_statistics { Self::ZERO } else { Self::default() };
        for line in log.lines() {
            let Some(Statistic { label, count }) = Statistic::parse(line) else {
                continue;
            };
            match label.to_ascii_lowercase().as_str() {
                "conflicts" => counts.conflicts = Some(count),
                "decisions" | "choices" => counts.decisions = Some(count),
                "propagations" => counts.propagations = Some(count),
                _ => {}
            }
        }
        counts
    }
}

/// A labelled number in a solver's log.
struct Statistic<'a> {
    label: &'a str,
    count: u64,
}

impl<'a> Statistic<'a> {
    /// Reads lines such as `c conflicts: 12`, `conflicts : 12 (3 /sec)`, `c 12 conflicts` and
    /// `:sat-conflicts 12`.
    fn parse(line: &'a str) -> Option<Self> {
        let is_model = line.starts_with('v');
        if is_model {
            return None;
        }
        let words = line.split([' ', '\t', ':', '(', ')']).filter(|word| !word.is_empty());
        let mut words = words.skip_while(|&word| word == "c");
        let first = words.next()?;
        let second = words.next()?;
        let has_two_words = words.next().is_none();
        if has_two_words && first.starts_with(|character: char| character.is_ascii_digit()) {
            Some(Self { label: second, count: parse_count(first)? })
        } else {
            Some(Self { label: first.trim_start_matches("sat-"), count: parse_count(second)? })
        }
    }
}

/// Reads a number, which cryptominisat may round to thousands or millions.
fn parse_count(word: &str) -> Option<u64> {
    if let Some(thousands) = word.strip_suffix('K') {
        thousands.parse::<u64>().ok()?.checked_mul(1000)
    } else if let Some(millions) = word.strip_suffix('M') {
        millions.parse::<u64>().ok()?.checked_mul(1_000_000)
    } else {
        word.parse().ok()
    }
}

/// What all the formulas and solvers of a run have taken. The times are sums over the run's threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    /// The sums of the solvers' counts.
    pub counts: Counts,
    /// How often a solver was started on a question.
    pub calls: u64,
    /// The time for building formulas.
    pub encoding: Duration,
    /// The time within solvers.
    pub solving: Duration,
}

/// One call of a solver, once it has ended or been stopped.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Call<'a> {
    pub solver: &'a str,
    pub counts: Counts,
    pub time: Duration,
}

/// Adds up the effort of any number of threads.
#[derive(Debug, Default)]
pub struct Tally {
    totals: Mutex<Totals>,
}

#[derive(Debug, Default)]
struct Totals {
    calls: u64,
    encoding: Duration,
    solving: Duration,
    by_solver: Vec<SolverTotal>,
}

/// The counts of all the calls of one solver.
#[derive(Debug)]
struct SolverTotal {
    solver: String,
    counts: Counts,
}

impl Tally {
    /// Adds a call of a solver.
    pub fn add(&self, call: Call<'_>) {
        let mut totals = lock(&self.totals);
        totals.calls += 1;
        totals.solving += call.time;
        match totals.by_solver.iter_mut().find(|total| total.solver == call.solver) {
            // A call that is stopped early may report nothing. The counts of the solver's other calls stay.
            Some(total) => total.counts = total.counts.combined(call.counts, sum_of_known),
            None => {
                totals.by_solver.push(SolverTotal { solver: call.solver.to_owned(), counts: call.counts });
            }
        }
    }

    /// Adds the time that a formula took to build.
    pub fn add_encoding(&self, time: Duration) {
        lock(&self.totals).encoding += time;
    }

    /// The effort so far. A count is unknown if some solver has never reported it.
    pub fn effort(&self) -> Effort {
        let totals = lock(&self.totals);
        let mut counts = Counts::ZERO;
        for total in &totals.by_solver {
            counts = counts.combined(total.counts, sum_if_both_known);
        }
        Effort { counts, calls: totals.calls, encoding: totals.encoding, solving: totals.solving }
    }
}

fn sum_if_both_known(one: Option<u64>, other: Option<u64>) -> Option<u64> {
    Some(one?.saturating_add(other?))
}

/// The sum of those counts that are known. It is unknown only if both are.
fn sum_of_known(one: Option<u64>, other: Option<u64>) -> Option<u64> {
    match (one, other) {
        (Some(one), Some(other)) => Some(one.saturating_add(other)),
        (known, None) | (None, known) => known,
    }
}
