//! What solvers have spent: conflicts, decisions, propagations and time.

use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

/// The words for conflicts, decisions and propagations in the solvers' statistics.
const LABELS: [&[&str]; 3] = [&["conflicts"], &["decisions", "choices"], &["propagations"]];

/// What a solver has counted. `None` where it does not tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Counts {
    pub conflicts: Option<u64>,
    pub decisions: Option<u64>,
    pub propagations: Option<u64>,
}

impl Counts {
    /// Conflicts, decisions and propagations.
    pub fn of(counts: [u64; 3]) -> Self {
        Self::from_list(counts.map(Some))
    }

    fn from_list([conflicts, decisions, propagations]: [Option<u64>; 3]) -> Self {
        Self { conflicts, decisions, propagations }
    }

    /// Each count, and its name.
    pub fn named(self) -> [(&'static str, Option<u64>); 3] {
        [("conflicts", self.conflicts), ("decisions", self.decisions), ("propagations", self.propagations)]
    }

    fn combined(self, other: Self, rule: impl Fn(Option<u64>, Option<u64>) -> Option<u64>) -> Self {
        let (ours, theirs) = (self.named(), other.named());
        Self::from_list([0, 1, 2].map(|index| rule(ours[index].1, theirs[index].1)))
    }

    /// The counts in a solver's log: lines such as `c conflicts: 12`, `conflicts : 12 (3 /sec)`,
    /// `c 12 conflicts` and `:sat-conflicts 12`. The last of each kind counts.
    pub fn read(log: &str) -> Self {
        // CaDiCaL's statistics leave out a count that is 0.
        let mut counts = [log.contains("--- [ statistics ]").then_some(0); 3];
        for line in log.lines().filter(|line| !line.starts_with('v')) {
            let words = line.split([' ', '\t', ':', '(', ')']).filter(|word| !word.is_empty());
            let (label, number) = match words.skip_while(|&word| word == "c").take(3).collect::<Vec<_>>()[..]
            {
                [number, label] if number.starts_with(|c: char| c.is_ascii_digit()) => (label, number),
                [label, number, ..] => (label.trim_start_matches("sat-"), number),
                _ => continue,
            };
            let is_label = |labels: &&[&str]| labels.iter().any(|known| known.eq_ignore_ascii_case(label));
            if let Some((index, count)) = LABELS.iter().position(is_label).zip(amount(number)) {
                counts[index] = Some(count);
            }
        }
        Self::from_list(counts)
    }
}

/// A number, which cryptominisat may round to thousands or millions.
fn amount(word: &str) -> Option<u64> {
    let scaled =
        |(unit, factor): (char, u64)| word.strip_suffix(unit)?.parse::<u64>().ok()?.checked_mul(factor);
    word.parse().ok().or_else(|| [('K', 1000), ('M', 1_000_000)].into_iter().find_map(scaled))
}

/// What all the formulas and solvers of a run have taken. Times add up over its threads.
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
pub struct Tally(Mutex<Totals>);

#[derive(Debug, Default)]
struct Totals {
    effort: Effort,
    /// Each solver's counts. One that is stopped early may tell nothing, which leaves its other calls' counts.
    solvers: Vec<(String, Counts)>,
}

impl Tally {
    fn lock(&self) -> MutexGuard<'_, Totals> {
        pegsat_io::lock(&self.0)
    }

    /// Adds a call of a solver.
    pub fn add(&self, call: Call<'_>) {
        let Totals { effort, solvers } = &mut *self.lock();
        (effort.calls, effort.solving) = (effort.calls + 1, effort.solving + call.time);
        match solvers.iter_mut().find(|(solver, _)| solver == call.solver) {
            Some((_, counts)) => *counts = counts.combined(call.counts, |a, b| plus(a, b).or(a).or(b)),
            None => solvers.push((call.solver.to_owned(), call.counts)),
        }
    }

    /// Adds the time that a formula took to build.
    pub fn add_encoding(&self, time: Duration) {
        self.lock().effort.encoding += time;
    }

    /// The effort so far. A count is unknown if some solver has never told it.
    pub fn effort(&self) -> Effort {
        let Totals { effort, solvers } = &*self.lock();
        let counts = solvers.iter().fold(Counts::of([0; 3]), |sum, (_, counts)| sum.combined(*counts, plus));
        Effort { counts, ..*effort }
    }
}

fn plus(one: Option<u64>, other: Option<u64>) -> Option<u64> {
    Some(one?.saturating_add(other?))
}
