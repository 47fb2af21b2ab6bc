//! For each literal, what to look at when it becomes false.
//!
//! The lists lie side by side in the order of their variables, since the variables of one step of a plan are
//! used together.

use super::clause_db::{ClauseRef, WatchedPair};
use pegsat_cnf::Lit;

/// A clause of the formula that has two literals.
#[derive(Clone, Copy)]
pub(super) struct BinaryClause {
    pub(super) first: Lit,
    pub(super) second: Lit,
    /// Its number in the proof.
    pub(super) number: u32,
}

/// The formula's binary clauses.
/// Each literal has a list of its partners: the other literal of each of its clauses.
#[derive(Default)]
pub(super) struct Binaries {
    /// By literal: where its list begins in `partners`. The list ends where the next literal's begins.
    starts: Vec<u32>,
    partners: Vec<Lit>,
    /// For each entry of `partners`, the number of its clause in the proof.
    numbers: Vec<u32>,
}

impl Binaries {
    /// Sorts the clauses into lists by counting. Each list keeps the order of the clauses.
    pub(super) fn new(variables: usize, clauses: &[BinaryClause]) -> Self {
        let mut starts = vec![0; Lit::code_count(variables) + 1];
        for clause in clauses {
            starts[clause.first.code()] += 1;
            starts[clause.second.code()] += 1;
        }
        for code in 1..starts.len() {
            starts[code] += starts[code - 1];
        }
        // Each entry of `starts` is now the end of its list. Filling the lists backwards makes it the start.
        let entries = 2 * clauses.len();
        let mut binaries = Self { starts, partners: vec![Lit::TRUE; entries], numbers: vec![0; entries] };
        for clause in clauses.iter().rev() {
            binaries.prepend(clause.first, clause.second, clause.number);
            binaries.prepend(clause.second, clause.first, clause.number);
        }
        binaries
    }

    /// Each clause once, unless it has a true literal.
    pub(super) fn open_clauses(&self, is_true: impl Fn(Lit) -> bool) -> Vec<BinaryClause> {
        let mut clauses = Vec::with_capacity(self.partners.len() / 2);
        for (code, &[start, end]) in self.starts.array_windows().enumerate() {
            let first = Lit::from_code(code);
            for index in start as usize..end as usize {
                let second = self.partners[index];
                if first < second && !is_true(first) && !is_true(second) {
                    clauses.push(BinaryClause { first, second, number: self.numbers[index] });
                }
            }
        }
        clauses
    }

    fn prepend(&mut self, lit: Lit, partner: Lit, number: u32) {
        self.starts[lit.code()] -= 1;
        let index = self.starts[lit.code()] as usize;
        self.partners[index] = partner;
        self.numbers[index] = number;
    }

    /// The literals that must be true if this one is false.
    pub(super) fn partners_of(&self, lit: Lit) -> &[Lit] {
        let start = self.starts[lit.code()] as usize;
        let end = self.starts[lit.code() + 1] as usize;
        &self.partners[start..end]
    }

    /// The number in the proof of the clause with these two literals.
    pub(super) fn number(&self, mut lit: Lit, mut partner: Lit) -> u64 {
        // The clause is in the lists of both literals. The shorter list is searched.
        if self.partners_of(lit).len() > self.partners_of(partner).len() {
            std::mem::swap(&mut lit, &mut partner);
        }
        let offset = self.partners_of(lit).iter().take_while(|&&listed| listed != partner).count();
        self.numbers[self.starts[lit.code()] as usize + offset].into()
    }
}

/// An entry in a literal's list of the clauses that watch it.
#[derive(Clone, Copy)]
pub(super) struct Watch {
    /// Another literal of the clause. If it is true, there is no need to look at the clause.
    pub(super) blocker: Lit,
    pub(super) clause: ClauseRef,
}

impl Watch {
    /// The blocker of a watch that is no longer in force. It is always true, so propagation skips such a
    /// watch with no test of its own.
    pub(super) const STALE: Lit = Lit::TRUE;
    /// What fills the unused places of the pool.
    const VACANT: Self = Self { blocker: Self::STALE, clause: 0 };
}

/// Where one literal's list of watches is in the pool.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
    /// The list may grow in its place until `end` reaches this.
    limit: u32,
}

/// The watch lists of all literals, in one pool.
#[derive(Default)]
pub(super) struct Watches {
    /// By literal.
    pub(super) spans: Vec<Span>,
    pub(super) pool: Vec<Watch>,
}

impl Watches {
    /// Replaces all the lists with the watches of these clauses.
    pub(super) fn rebuild(&mut self, variables: usize, clauses: impl Iterator<Item = WatchedPair> + Clone) {
        let mut lengths = vec![0; Lit::code_count(variables)];
        for pair in clauses.clone() {
            lengths[pair.first.code()] += 1;
            lengths[pair.second.code()] += 1;
        }
        self.spans.clear();
        self.spans.reserve_exact(lengths.len());
        let mut start = 0;
        for length in lengths {
            // Each list gets room to grow by half.
            let limit = start + length + length / 2 + 1;
            self.spans.push(Span { start, end: start, limit });
            start = limit;
        }
        self.pool.resize(start as usize, Watch::VACANT);
        for pair in clauses {
            self.watch(pair);
        }
    }

    /// Lets a clause watch two literals. Each is the other's blocker.
    pub(super) fn watch(&mut self, pair: WatchedPair) {
        self.push(pair.first, Watch { blocker: pair.second, clause: pair.clause });
        self.push(pair.second, Watch { blocker: pair.first, clause: pair.clause });
    }

    /// Appends a watch to a literal's list.
    pub(super) fn push(&mut self, lit: Lit, watch: Watch) {
        let span = &mut self.spans[lit.code()];
        if span.end == span.limit {
            move_to_end(span, &mut self.pool);
        }
        self.pool[span.end as usize] = watch;
        span.end += 1;
    }
}

/// Moves a list that is full to the end of the pool, with room to double.
#[cold]
fn move_to_end(span: &mut Span, pool: &mut Vec<Watch>) {
    let start = pool.len() as u32;
    let length = span.end - span.start;
    pool.extend_from_within(span.start as usize..span.end as usize);
    *span = Span { start, end: start + length, limit: start + 2 * (length + 1) };
    pool.resize(span.limit as usize, Watch::VACANT);
}
