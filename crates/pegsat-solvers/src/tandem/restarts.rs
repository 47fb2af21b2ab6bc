//! When to restart: at intervals that follow Luby's sequence 1, 1, 2, 1, 1, 2, 4, ...

/// An interval lasts so many conflicts, times its term of the sequence.
const CONFLICTS_PER_UNIT: u64 = 128;
/// Larger terms are cut down to this, since only a restart reduces the clauses and imports the other
/// threads'.
const LARGEST_TERM: u64 = 8;

/// The schedule of restarts. Knuth's reluctant doubling generates the sequence: it consists of runs 1, 2, 4,
/// ..., and the n-th run ends at the largest power of two that divides n.
pub(super) struct Restarts {
    /// The number of the current run, counted from 1.
    run: u64,
    /// The next term of the sequence.
    term: u64,
    /// The number of conflicts at which the next restart is due.
    due_at: u64,
}

impl Restarts {
    /// The first restart is due at once, so that a solver begins by importing what the others have learnt.
    pub(super) fn new() -> Self {
        Self { run: 1, term: 1, due_at: 0 }
    }

    pub(super) fn is_due(&self, conflicts: u64) -> bool {
        conflicts >= self.due_at
    }

    /// Begins the next interval, after so many conflicts in all.
    pub(super) fn schedule_next(&mut self, conflicts: u64) {
        self.due_at = conflicts + CONFLICTS_PER_UNIT * self.term.min(LARGEST_TERM);
        let last_term_of_run = 1 << self.run.trailing_zeros();
        if self.term == last_term_of_run {
            self.run += 1;
            self.term = 1;
        } else {
            self.term *= 2;
        }
    }
}
