//! One thread's clause database, and its reduction.
//! The formula's binary clauses are kept apart, in `Binaries`.
//!
//! The clauses lie one after another in an arena of literals, each after a header of three words. A header's
//! numbers are stored as literals' codes, so that a clause is in one piece of memory.

use std::cmp::Reverse;
use std::sync::Arc;

use super::exchange::Learnt;
use pegsat_cnf::Lit;

/// Where a clause's header begins in the arena.
pub(super) type ClauseRef = u32;

/// The word of a header that has the number of literals.
pub(super) const LENGTH_WORD: usize = 0;
/// The word of a header that says at which literal the next search for a new watch begins.
pub(super) const SEARCH_START_WORD: usize = 1;
/// The word of a header that has the index of the clause's [`Record`].
const RECORD_WORD: usize = 2;
/// The length of a header.
pub(super) const HEADER_WORDS: usize = 3;
/// A clause watches its first two literals. This is the index of the next.
pub(super) const FIRST_UNWATCHED: usize = 2;

/// A learnt clause of at most so many literals is kept for good.
const LONGEST_PERMANENT: usize = 3;
/// The first tier has the clauses of at most so much glue.
const TIER_1_GLUE: u32 = 2;
/// A clause of the first tier is kept while it is in use, and for so many conflicts more. To keep the first
/// tier for good, as is usual, makes a long refutation take half as long again.
const TIER_1_GRACE: u64 = 10_000;
/// The second tier has the clauses of at most so much glue. They are kept while they are in use.
const TIER_2_GLUE: u32 = 6;
/// Of the other learnt clauses, one in so many is kept: those used most recently. Few are kept since these
/// clauses are long, and soon out of date.
const KEEP_ONE_IN: usize = 4;

/// What is known of a clause, apart from its literals.
pub(super) struct Record {
    clause: ClauseRef,
    /// Its number in the proof.
    pub(super) number: u64,
    /// The copy that the threads share, or `None` for a clause of the formula.
    learnt: Option<Arc<Learnt>>,
    /// The least glue that it has had.
    pub(super) glue: u32,
    /// The number of the latest conflict in which it had a part.
    pub(super) last_used: u64,
}

impl Record {
    /// Whether a reduction keeps this clause however many others there are.
    /// A clause is in use if it was used at the conflict `in_use_since` or later.
    fn is_protected(&self, in_use_since: u64) -> bool {
        let Some(learnt) = &self.learnt else {
            return true;
        };
        learnt.lits.len() <= LONGEST_PERMANENT
            || (self.glue <= TIER_1_GLUE && self.last_used + TIER_1_GRACE >= in_use_since)
            || (self.glue <= TIER_2_GLUE && self.last_used >= in_use_since)
    }
}

/// A clause, and the two literals that it watches.
#[derive(Clone, Copy)]
pub(super) struct WatchedPair {
    pub(super) clause: ClauseRef,
    pub(super) first: Lit,
    pub(super) second: Lit,
}

#[derive(Default)]
pub(super) struct ClauseDb {
    pub(super) arena: Vec<Lit>,
    /// In the order of the arena.
    records: Vec<Record>,
    /// No learnt clause comes before this place in the arena. Of the formula's clauses, only those that were added to a
    /// solver at work come after it.
    first_learnt: ClauseRef,
}

impl ClauseDb {
    /// Adds a clause of the formula.
    pub(super) fn add_original(&mut self, lits: &[Lit], number: u64) {
        let clause = self.allocate(lits);
        self.records.push(Record { clause, number, learnt: None, glue: 0, last_used: 0 });
        if self.first_learnt == clause {
            self.first_learnt = self.arena.len() as ClauseRef;
        }
    }

    /// Adds a learnt clause at the conflict `now`. `lits` are its literals, with the two to watch first.
    pub(super) fn add_learnt(&mut self, lits: &[Lit], learnt: Arc<Learnt>, now: u64) -> ClauseRef {
        let clause = self.allocate(lits);
        let number = learnt.number;
        let glue = learnt.glue;
        self.records.push(Record { clause, number, learnt: Some(learnt), glue, last_used: now });
        clause
    }

    /// Appends a header and the literals to the arena. The clause's record must be pushed next.
    fn allocate(&mut self, lits: &[Lit]) -> ClauseRef {
        let clause = self.arena.len() as ClauseRef;
        let mut header = [0; HEADER_WORDS];
        header[LENGTH_WORD] = lits.len();
        header[SEARCH_START_WORD] = FIRST_UNWATCHED;
        header[RECORD_WORD] = self.records.len();
        self.arena.extend(header.map(Lit::from_code));
        self.arena.extend_from_slice(lits);
        clause
    }

    pub(super) fn may_be_learnt(&self, clause: ClauseRef) -> bool {
        clause >= self.first_learnt
    }

    pub(super) fn lits(&self, clause: ClauseRef) -> &[Lit] {
        let length = self.arena[clause as usize + LENGTH_WORD].code();
        &self.arena[clause as usize + HEADER_WORDS..][..length]
    }

    /// The false literals of a clause that is a reason: all but the first.
    pub(super) fn antecedents(&self, clause: ClauseRef) -> &[Lit] {
        &self.lits(clause)[1..]
    }

    pub(super) fn record(&self, clause: ClauseRef) -> &Record {
        &self.records[self.record_index(clause)]
    }

    pub(super) fn record_mut(&mut self, clause: ClauseRef) -> &mut Record {
        let index = self.record_index(clause);
        &mut self.records[index]
    }

    fn record_index(&self, clause: ClauseRef) -> usize {
        self.arena[clause as usize + RECORD_WORD].code()
    }

    pub(super) fn watched_pair(&self, clause: ClauseRef) -> WatchedPair {
        let lits = self.lits(clause);
        WatchedPair { clause, first: lits[0], second: lits[1] }
    }

    pub(super) fn watched_pairs(&self) -> impl Iterator<Item = WatchedPair> + Clone {
        self.records.iter().map(|record| self.watched_pair(record.clause))
    }

    /// Drops the clauses that have a true literal, and most of the learnt ones.
    /// Returns the dropped learnt clauses.
    ///
    /// The remaining clauses move, so no `ClauseRef` survives. The solver must be at level 0, where it needs
    /// no reasons, and must rebuild its watches.
    pub(super) fn reduce(&mut self, in_use_since: u64, is_true: impl Fn(Lit) -> bool) -> Vec<Arc<Learnt>> {
        let cutoff = self.last_use_cutoff(in_use_since);
        self.retain(|record| record.is_protected(in_use_since) || record.last_used > cutoff, is_true)
    }

    /// Like [`Self::reduce`], but it keeps every wanted clause that has no true literal.
    pub(super) fn retain(
        &mut self,
        is_wanted: impl Fn(&Record) -> bool,
        is_true: impl Fn(Lit) -> bool,
    ) -> Vec<Arc<Learnt>> {
        let mut dropped = Vec::new();
        // The kept clauses fill the arena up to here.
        let mut end = 0;
        for record in std::mem::take(&mut self.records) {
            let lits = self.lits(record.clause);
            if !is_wanted(&record) || lits.iter().any(|&lit| is_true(lit)) {
                dropped.extend(record.learnt);
                continue;
            }
            let start = record.clause as usize;
            let words = HEADER_WORDS + lits.len();
            self.arena.copy_within(start..start + words, end);
            self.arena[end + RECORD_WORD] = Lit::from_code(self.records.len());
            self.records.push(Record { clause: end as ClauseRef, ..record });
            end += words;
        }
        self.arena.truncate(end);
        self.first_learnt = match self.records.iter().find(|record| record.learnt.is_some()) {
            Some(record) => record.clause,
            None => end as ClauseRef,
        };
        dropped
    }

    /// The conflict after which an unprotected clause must have been used, to be among the share that is
    /// kept.
    fn last_use_cutoff(&self, in_use_since: u64) -> u64 {
        let unprotected = self.records.iter().filter(|record| !record.is_protected(in_use_since));
        let mut last_uses: Vec<u64> = unprotected.map(|record| record.last_used).collect();
        if last_uses.is_empty() {
            return 0;
        }
        let kept = last_uses.len() / KEEP_ONE_IN;
        let (_, cutoff, _) = last_uses.select_nth_unstable_by_key(kept, |&last_used| Reverse(last_used));
        *cutoff
    }
}
