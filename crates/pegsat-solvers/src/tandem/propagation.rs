//! The assignment, and unit propagation, which takes three quarters of the time.
//!
//! Most of that is lost to branches that cannot be foreseen. So the inner loops write each item whether it is
//! wanted or not, and move on by one place if it is.

use prefetch_index::prefetch_index;

use super::clauses::{ClauseRef, Clauses, HEADER};
use super::watches::{Binaries, Watch, Watches};
use pegsat_cnf::Lit;

/// The watches of newly false literals are gathered until so many clauses are to be looked at.
const BATCH: usize = 16;

/// Why a literal is true: a clause of the arena, or a binary one by its other literal, or none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Reason(u32);

impl Reason {
    pub(super) const NONE: Self = Self(u32::MAX);
    const BINARY: u32 = 1 << 31;

    pub(super) fn of(clause: ClauseRef) -> Self {
        Self(clause)
    }

    fn after(other: Lit) -> Self {
        Self(Self::BINARY | other.code() as u32)
    }

    pub(super) fn clause(self) -> Option<ClauseRef> {
        (self.0 < Self::BINARY).then_some(self.0)
    }

    pub(super) fn binary(self) -> Option<Lit> {
        (self.0 >= Self::BINARY && self != Self::NONE)
            .then(|| Lit::from_code((self.0 - Self::BINARY) as usize))
    }
}

/// A clause that is false, as the reason for its first literal.
pub(super) type Conflict = (Lit, Reason);

#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) level: u32,
    pub(super) reason: Reason,
}

pub(super) struct Propagator {
    pub(super) clauses: Clauses,
    pub(super) binaries: Binaries,
    pub(super) watches: Watches,
    /// For each literal: 1 if it is true, -1 if it is false, and else 0.
    pub(super) values: Vec<i8>,
    /// For each variable, once it is propagated.
    pub(super) origins: Vec<Origin>,
    /// The true literals in order, as far as `assigned`.
    trail: Vec<(Lit, Reason)>,
    assigned: usize,
    propagated: usize,
    /// The number of assignments that have been undone.
    undone: u64,
    /// Where each decision is on the trail.
    decisions: Vec<usize>,
    /// The batch: a false literal, and the place in the pool of one of its watches.
    visits: Vec<(Lit, u32)>,
}

impl Propagator {
    pub(super) fn new(variables: usize, clauses: Clauses, binaries: Binaries) -> Self {
        let (mut values, mut watches) = (vec![0; 2 * variables + 2], Watches::default());
        (values[Lit::TRUE.code()], values[Lit::FALSE.code()]) = (1, -1);
        watches.reset(values.len(), clauses.watched());
        Self {
            clauses,
            binaries,
            watches,
            values,
            origins: vec![Origin { level: 0, reason: Reason::NONE }; variables + 1],
            trail: vec![(Lit::TRUE, Reason::NONE); variables + 1],
            assigned: 0,
            propagated: 0,
            undone: 0,
            decisions: Vec::new(),
            visits: Vec::new(),
        }
    }

    pub(super) fn trail(&self) -> &[(Lit, Reason)] {
        &self.trail[..self.assigned]
    }

    /// The number of literals that have been put on the trail.
    pub(super) fn assignments(&self) -> u64 {
        self.undone + self.assigned as u64
    }

    pub(super) fn level(&self) -> u32 {
        self.decisions.len() as u32
    }

    pub(super) fn level_of(&self, lit: Lit) -> u32 {
        self.origins[lit.number()].level
    }

    /// The false literals of a reason, one by one.
    pub(super) fn cause(&self, reason: Reason, place: usize) -> Option<Lit> {
        match reason.clause() {
            Some(clause) => self.clauses.lits(clause).get(place + 1).copied(),
            None => reason.binary().filter(|_| place == 0),
        }
    }

    pub(super) fn decide(&mut self, lit: Lit) {
        self.decisions.push(self.assigned);
        self.assign(lit, Reason::NONE);
    }

    /// The literal must have no value.
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        (self.values[lit.code()], self.values[(!lit).code()]) = (1, -1);
        self.trail[self.assigned] = (lit, reason);
        self.assigned += 1;
    }

    /// Undoes the levels above this one, and names each variable that is free again.
    pub(super) fn backtrack(&mut self, level: u32, mut freed: impl FnMut(usize)) {
        if let Some(&start) = self.decisions.get(level as usize) {
            for &(lit, _) in &self.trail[start..self.assigned] {
                (self.values[lit.code()], self.values[(!lit).code()]) = (0, 0);
                freed(lit.number());
            }
            self.undone += (self.assigned - start) as u64;
            (self.assigned, self.propagated) = (start, start);
            self.decisions.truncate(level as usize);
        }
    }

    /// Binary clauses go first, as they are cheap and give short reasons.
    pub(super) fn propagate(&mut self) -> Option<Conflict> {
        let (mut by_binaries, mut conflict) = (self.propagated, None);
        while conflict.is_none() && self.propagated < self.assigned {
            conflict = self.follow_binaries(&mut by_binaries).or_else(|| {
                let count = self.gather();
                self.visit(count)
            });
        }
        let level = self.level();
        for &(lit, reason) in &self.trail[by_binaries..self.assigned] {
            self.origins[lit.number()] = Origin { level, reason };
        }
        conflict
    }

    fn follow_binaries(&mut self, next: &mut usize) -> Option<Conflict> {
        let (level, mut end) = (self.level(), self.assigned);
        let (values, trail) = (&mut self.values[..], &mut self.trail[..]);
        while *next < end {
            let (lit, reason) = trail[*next];
            *next += 1;
            self.origins[lit.number()] = Origin { level, reason };
            prefetch_index(&self.watches.pool, self.watches.spans[(!lit).code()].start as usize);
            for &implied in self.binaries.of(!lit) {
                let value = values[implied.code()];
                if value < 0 {
                    self.assigned = end;
                    return Some((implied, Reason::after(!lit)));
                }
                trail[end] = (implied, Reason::after(!lit));
                end += usize::from(value == 0);
                (values[implied.code()], values[(!implied).code()]) = (1, -1);
            }
        }
        self.assigned = end;
        None
    }

    /// Lists the next watches whose blockers are not true, and gives their number. It also drops those that
    /// have moved on, whose blocker is the constant.
    fn gather(&mut self) -> usize {
        let (values, mut count) = (&self.values[..], 0);
        while self.propagated < self.assigned && count < BATCH {
            let lit = !self.trail[self.propagated].0;
            self.propagated += 1;
            let span = &mut self.watches.spans[lit.code()];
            let watches = &mut self.watches.pool[span.start as usize..span.end as usize];
            if self.visits.len() <= count + watches.len() {
                self.visits.resize(2 * (count + watches.len()) + 1, (lit, 0));
            }
            let (visits, mut kept) = (&mut self.visits[..], 0);
            for place in 0..watches.len() {
                let watch = watches[place];
                (watches[kept], visits[count]) = (watch, (lit, span.start + kept as u32));
                count += usize::from(values[watch.blocker.code()] <= 0);
                kept += usize::from(watch.blocker != Lit::TRUE);
            }
            span.end = span.start + kept as u32;
        }
        count
    }

    /// Finds another literal for each of so many clauses to watch, or else makes its last open one true.
    fn visit(&mut self, count: usize) -> Option<Conflict> {
        let (arena, values) = (&mut self.clauses.arena[..], &mut self.values[..]);
        for &(_, place) in &self.visits[..count] {
            prefetch_index(&*arena, self.watches.pool[place as usize].clause as usize + 1);
        }
        for &(falsified, place) in &self.visits[..count] {
            let watch = &mut self.watches.pool[place as usize];
            let (clause, at) = (watch.clause, watch.clause as usize);
            let length = arena[at].code();
            let (header, lits) = arena[at..at + HEADER + length].split_at_mut(HEADER);
            let other = Lit::from_code(lits[0].code() ^ lits[1].code() ^ falsified.code());
            watch.blocker = other;
            if values[other.code()] > 0 {
                continue;
            }
            // The search goes round from where the last one ended (Gent, 2013).
            let (resumed, is_open) = (header[1].code(), |lit: &Lit| values[lit.code()] >= 0);
            let found = (lits[resumed..].iter().position(is_open).map(|offset| resumed + offset))
                .or_else(|| lits[2..resumed].iter().position(is_open).map(|offset| 2 + offset));
            let Some(found) = found else {
                (lits[0], lits[1]) = (other, falsified);
                if values[other.code()] < 0 {
                    return Some((other, Reason::of(clause)));
                }
                (values[other.code()], values[(!other).code()]) = (1, -1);
                self.trail[self.assigned] = (other, Reason::of(clause));
                self.assigned += 1;
                continue;
            };
            let open = lits[found];
            header[1] = Lit::from_code(found);
            if values[open.code()] > 0 {
                watch.blocker = open;
            } else {
                (lits[0], lits[1], lits[found], watch.blocker) = (other, open, falsified, Lit::TRUE);
                self.watches.push(open, Watch { blocker: other, clause });
            }
        }
        None
    }
}
