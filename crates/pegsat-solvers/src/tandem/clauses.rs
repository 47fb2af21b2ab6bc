//! One thread's clauses, but for the formula's binary ones; and which of the learnt ones it keeps.

use std::cmp::Reverse;
use std::sync::Arc;

use super::exchange::Learnt;
use pegsat_cnf::Lit;

/// Where a clause begins in the arena.
pub(super) type ClauseRef = u32;

/// The words before a clause's literals: their number, where to go on looking for one to watch, and its record's index.
pub(super) const HEADER: usize = 3;
/// A learnt clause of at most so many literals is kept for good.
const SHORT: usize = 3;
/// A clause of at most so much glue is kept while it is in use, and for so many conflicts more. To keep the
/// first tier for good, as is usual, makes a long refutation half as slow again.
const TIERS: [(u32, u64); 2] = [(2, 10_000), (6, 0)];
/// Of the others, one in so many is kept: the latest to be used. These clauses are long, and soon out of date.
const KEPT: usize = 4;

/// What is known of a clause, apart from its literals.
pub(super) struct Record {
    at: ClauseRef,
    /// Its number in the proof.
    pub(super) number: u64,
    pub(super) learnt: Option<Arc<Learnt>>,
    /// The least that it has had.
    pub(super) glue: u32,
    /// The conflict in which it last had a part.
    pub(super) used: u64,
}

#[derive(Default)]
pub(super) struct Clauses {
    /// The headers' numbers are kept as literals' codes, so that a clause is in one piece.
    pub(super) arena: Vec<Lit>,
    records: Vec<Record>,
    /// The formula's clauses come before this place.
    pub(super) first_learnt: ClauseRef,
}

impl Clauses {
    pub(super) fn add(&mut self, lits: &[Lit], number: u64, learnt: Option<(Arc<Learnt>, u64)>) -> ClauseRef {
        let at = self.arena.len() as ClauseRef;
        self.arena.extend([lits.len(), 2, self.records.len()].map(Lit::from_code));
        self.arena.extend_from_slice(lits);
        let (glue, used) = learnt.as_ref().map_or((0, 0), |(learnt, now)| (learnt.glue, *now));
        if learnt.is_none() {
            self.first_learnt = self.arena.len() as ClauseRef;
        }
        self.records.push(Record { at, number, learnt: learnt.map(|(learnt, _)| learnt), glue, used });
        at
    }

    pub(super) fn lits(&self, clause: ClauseRef) -> &[Lit] {
        &self.arena[clause as usize + HEADER..][..self.arena[clause as usize].code()]
    }

    pub(super) fn record(&mut self, clause: ClauseRef) -> &mut Record {
        &mut self.records[self.arena[clause as usize + 2].code()]
    }

    /// Each clause, and the two literals that it watches.
    pub(super) fn watched(&self) -> impl Iterator<Item = (ClauseRef, [Lit; 2])> + Clone {
        self.records.iter().map(|record| (record.at, [0, 1].map(|place| self.lits(record.at)[place])))
    }

    /// Drops the clauses that are satisfied for good, and most of the learnt ones, which it gives back. A clause
    /// is in use if it was used since this conflict. No clause may be a reason.
    pub(super) fn reduce(&mut self, since: u64, is_true: impl Fn(Lit) -> bool) -> Vec<Arc<Learnt>> {
        let is_safe = |record: &Record| {
            record.learnt.as_ref().is_none_or(|learnt| learnt.lits.len() <= SHORT)
                || TIERS.iter().any(|&(glue, grace)| record.glue <= glue && record.used + grace >= since)
        };
        let mut uses: Vec<Reverse<u64>> = self
            .records
            .iter()
            .filter(|record| !is_safe(record))
            .map(|record| Reverse(record.used))
            .collect();
        let place = uses.len() / KEPT;
        let lately = if uses.is_empty() { 0 } else { uses.select_nth_unstable(place).1.0 };
        let (mut end, mut dropped) = (0, Vec::new());
        for record in std::mem::take(&mut self.records) {
            let lits = self.lits(record.at);
            if !(is_safe(&record) || record.used > lately) || lits.iter().any(|&lit| is_true(lit)) {
                dropped.extend(record.learnt);
                continue;
            }
            let words = record.at as usize..record.at as usize + HEADER + lits.len();
            self.arena.copy_within(words.clone(), end);
            self.arena[end + 2] = Lit::from_code(self.records.len());
            self.records.push(Record { at: end as ClauseRef, ..record });
            end += words.len();
        }
        self.arena.truncate(end);
        let first = self.records.iter().find(|record| record.learnt.is_some());
        self.first_learnt = first.map_or(end as ClauseRef, |record| record.at);
        dropped
    }
}
