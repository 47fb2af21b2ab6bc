//! The assignment, and unit propagation, which takes three quarters of the solver's time.
//!
//! Most of that time is lost to mispredicted branches. So the inner loops are branch-free where they can be:
//! they write each item whether it is wanted or not, and add a condition to the index as 0 or 1.

use prefetch_index::prefetch_index;

use super::clause_db::{ClauseDb, FIRST_UNWATCHED, HEADER_WORDS, LENGTH_WORD, SEARCH_START_WORD};
use super::reason::{Conflict, Implication, Reason};
use super::watches::{Binaries, BinaryClause, Watch, Watches};
use pegsat_cnf::Lit;

/// Watches are gathered until at least so many clauses are to be visited.
/// Those clauses are prefetched together.
const BATCH_SIZE: usize = 16;

/// The value of a literal.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(i8)]
pub(super) enum Value {
    False = -1,
    Unassigned = 0,
    True = 1,
}

/// How a variable has got its value.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// The decision level.
    pub(super) level: u32,
    pub(super) reason: Reason,
}

/// A watch whose clause is to be visited.
#[derive(Clone, Copy)]
struct Visit {
    /// The watched literal, which has become false.
    false_lit: Lit,
    /// The index of the watch in the pool.
    watch: u32,
}

#[derive(Default)]
pub(super) struct Propagator {
    pub(super) clauses: ClauseDb,
    pub(super) binaries: Binaries,
    pub(super) watches: Watches,
    /// By literal.
    pub(super) values: Vec<Value>,
    /// By variable. An entry is valid once `propagate` has seen the variable's assignment.
    origins: Vec<Origin>,
    /// The true literals in order, as far as `assigned`.
    /// There is always a spare place for a branch-free write.
    trail: Vec<Implication>,
    /// The length of the trail.
    assigned: usize,
    /// The length of the part of the trail whose watches have been gathered.
    propagated: usize,
    /// The number of assignments that backtracking has undone.
    undone: u64,
    /// Where each decision is on the trail.
    decisions: Vec<usize>,
    /// Room for the current batch.
    visits: Vec<Visit>,
}

impl Propagator {
    /// Begins to work on so many variables, on these binary clauses, and on whatever `clauses` now holds.
    /// It must be at level 0.
    pub(super) fn rebuild(&mut self, variables: usize, binaries: &[BinaryClause]) {
        self.values.resize(Lit::code_count(variables), Value::Unassigned);
        make_true(&mut self.values, Lit::TRUE);
        self.origins.resize(variables + 1, Origin { level: 0, reason: Reason::NONE });
        self.trail.resize(variables + 1, Implication { lit: Lit::TRUE, reason: Reason::NONE });
        self.binaries = Binaries::new(variables, binaries);
        self.watches.rebuild(variables, self.clauses.watched_pairs());
        // A new clause may watch a literal that is false already, so the whole trail is propagated again.
        self.propagated = 0;
    }

    /// The number of the formula's variables.
    pub(super) fn variables(&self) -> usize {
        self.origins.len() - 1
    }

    pub(super) fn value(&self, lit: Lit) -> Value {
        self.values[lit.code()]
    }

    pub(super) fn trail(&self) -> &[Implication] {
        &self.trail[..self.assigned]
    }

    /// The number of literals that have ever been put on the trail.
    pub(super) fn assignments(&self) -> u64 {
        self.undone + self.assigned as u64
    }

    /// The current decision level.
    pub(super) fn level(&self) -> u32 {
        self.decisions.len() as u32
    }

    pub(super) fn origin(&self, lit: Lit) -> Origin {
        self.origins[lit.number()]
    }

    pub(super) fn level_of(&self, lit: Lit) -> u32 {
        self.origins[lit.number()].level
    }

    /// The false literal with this index in a reason, if the reason has so many.
    pub(super) fn antecedent(&self, reason: Reason, index: usize) -> Option<Lit> {
        match reason.clause() {
            Some(clause) => self.clauses.antecedents(clause).get(index).copied(),
            None if index == 0 => reason.binary(),
            None => None,
        }
    }

    /// Begins a new level.
    pub(super) fn begin_level(&mut self) {
        self.decisions.push(self.assigned);
    }

    /// Begins a new level, and makes an unassigned literal true.
    pub(super) fn decide(&mut self, lit: Lit) {
        self.begin_level();
        self.assign(lit, Reason::NONE);
    }

    /// Makes an unassigned literal true.
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        make_true(&mut self.values, lit);
        self.trail[self.assigned] = Implication { lit, reason };
        self.assigned += 1;
    }

    /// Undoes the levels above this one, and calls `on_unassigned` with each variable that loses its value.
    pub(super) fn backtrack(&mut self, level: u32, mut on_unassigned: impl FnMut(usize)) {
        let Some(&start) = self.decisions.get(level as usize) else {
            return;
        };
        for &Implication { lit, .. } in &self.trail[start..self.assigned] {
            self.values[lit.code()] = Value::Unassigned;
            self.values[(!lit).code()] = Value::Unassigned;
            on_unassigned(lit.number());
        }
        self.undone += (self.assigned - start) as u64;
        self.assigned = start;
        self.propagated = start;
        self.decisions.truncate(level as usize);
    }

    /// Propagates until nothing more follows, or until there is a conflict.
    /// Binary clauses go first, since they are cheap and give short reasons.
    pub(super) fn propagate(&mut self) -> Option<Conflict> {
        // The length of the part of the trail whose binary clauses have been propagated.
        let mut binaries_done = self.propagated;
        let mut conflict = None;
        while conflict.is_none() && self.propagated < self.assigned {
            conflict = self.propagate_binaries(&mut binaries_done);
            if conflict.is_none() {
                let batch_length = self.gather_batch();
                conflict = self.visit_batch(batch_length);
            }
        }
        // A conflict leaves literals that `propagate_binaries` has not seen.
        // The analysis needs their origins too.
        let level = self.level();
        for &Implication { lit, reason } in &self.trail[binaries_done..self.assigned] {
            self.origins[lit.number()] = Origin { level, reason };
        }
        conflict
    }

    /// Propagates the binary clauses for the trail from `next` on, and advances `next`.
    /// It also records the origin of each literal that it passes.
    fn propagate_binaries(&mut self, next: &mut usize) -> Option<Conflict> {
        let level = self.level();
        // Local copies stay in registers.
        let mut assigned = self.assigned;
        let values = &mut self.values[..];
        let trail = &mut self.trail[..];
        while *next < assigned {
            let Implication { lit, reason } = trail[*next];
            *next += 1;
            self.origins[lit.number()] = Origin { level, reason };
            let false_lit = !lit;
            // `gather_batch` will soon read this list.
            prefetch_index(&self.watches.pool, self.watches.spans[false_lit.code()].start as usize);
            for &partner in self.binaries.partners_of(false_lit) {
                let implication = Implication { lit: partner, reason: Reason::from_binary(false_lit) };
                let value = values[partner.code()];
                if value == Value::False {
                    self.assigned = assigned;
                    return Some(implication);
                }
                // Branch-free: the trail grows only if the partner was not true already.
                trail[assigned] = implication;
                assigned += usize::from(value == Value::Unassigned);
                make_true(values, partner);
            }
        }
        self.assigned = assigned;
        None
    }

    /// Fills `visits` with the next watches of false literals whose blockers are not true, and returns their
    /// number.
    /// It also drops the stale watches from each list that it reads.
    fn gather_batch(&mut self) -> usize {
        let values = &self.values[..];
        let mut count = 0;
        while self.propagated < self.assigned && count < BATCH_SIZE {
            let false_lit = !self.trail[self.propagated].lit;
            self.propagated += 1;
            let span = &mut self.watches.spans[false_lit.code()];
            let watches = &mut self.watches.pool[span.start as usize..span.end as usize];
            let most_visits = count + watches.len();
            if self.visits.len() <= most_visits {
                self.visits.resize(2 * most_visits + 1, Visit { false_lit, watch: 0 });
            }
            let visits = &mut self.visits[..];
            let mut kept = 0;
            for index in 0..watches.len() {
                let watch = watches[index];
                // Branch-free: the next round overwrites each of these unless its index advances.
                watches[kept] = watch;
                visits[count] = Visit { false_lit, watch: span.start + kept as u32 };
                count += usize::from(values[watch.blocker.code()] != Value::True);
                kept += usize::from(watch.blocker != Watch::STALE);
            }
            span.end = span.start + kept as u32;
        }
        count
    }

    /// Visits the clauses of the first `count` entries of `visits`. Each clause turns out to be true, or gets
    /// another literal to watch, or makes its last literal true, or is a conflict.
    fn visit_batch(&mut self, count: usize) -> Option<Conflict> {
        let arena = &mut self.clauses.arena[..];
        let values = &mut self.values[..];
        for visit in &self.visits[..count] {
            let clause = self.watches.pool[visit.watch as usize].clause;
            prefetch_index(&*arena, clause as usize + SEARCH_START_WORD);
        }
        for &Visit { false_lit, watch } in &self.visits[..count] {
            let watch = &mut self.watches.pool[watch as usize];
            let clause = watch.clause;
            let start = clause as usize;
            let length = arena[start + LENGTH_WORD].code();
            let (header, lits) = arena[start..start + HEADER_WORDS + length].split_at_mut(HEADER_WORDS);

            // Branch-free: `false_lit` is one of the two watched literals, so this gives the other.
            let other = Lit::from_code(lits[0].code() ^ lits[1].code() ^ false_lit.code());
            watch.blocker = other;
            if values[other.code()] == Value::True {
                continue;
            }

            let Some(found) = find_replacement(lits, header[SEARCH_START_WORD].code(), values) else {
                // All literals but `other` are false. A reason must have its implied literal first.
                lits[0] = other;
                lits[1] = false_lit;
                let implication = Implication { lit: other, reason: Reason::from_clause(clause) };
                if values[other.code()] == Value::False {
                    return Some(implication);
                }
                make_true(values, other);
                self.trail[self.assigned] = implication;
                self.assigned += 1;
                continue;
            };

            let replacement = lits[found];
            header[SEARCH_START_WORD] = Lit::from_code(found);
            if values[replacement.code()] == Value::True {
                // The clause is true, so the watch can stay where it is.
                watch.blocker = replacement;
            } else {
                lits[0] = other;
                lits[1] = replacement;
                lits[found] = false_lit;
                watch.blocker = Watch::STALE;
                self.watches.push(replacement, Watch { blocker: other, clause });
            }
        }
        None
    }
}

/// Sets the values of a literal and of its negation.
#[inline]
fn make_true(values: &mut [Value], lit: Lit) {
    values[lit.code()] = Value::True;
    values[(!lit).code()] = Value::False;
}

/// The index of an unwatched literal that is not false. The search begins at `start`, where the last search
/// in this clause ended, and wraps around (Gent, 2013).
#[inline]
fn find_replacement(lits: &[Lit], start: usize, values: &[Value]) -> Option<usize> {
    let is_not_false = |lit: &Lit| values[lit.code()] != Value::False;
    if let Some(offset) = lits[start..].iter().position(is_not_false) {
        return Some(start + offset);
    }
    let offset = lits[FIRST_UNWATCHED..start].iter().position(is_not_false)?;
    Some(FIRST_UNWATCHED + offset)
}
