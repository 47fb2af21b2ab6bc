//! For each literal, what to look at when it becomes false. The lists lie side by side in the order of their
//! variables, as those of one step of a plan are used together.

use super::clauses::ClauseRef;
use pegsat_cnf::Lit;

/// The other literal of each clause of two that the formula has.
pub(super) struct Binaries {
    starts: Vec<u32>,
    others: Vec<Lit>,
    /// Each of those clauses' numbers in the proof.
    numbers: Vec<u32>,
}

impl Binaries {
    pub(super) fn new(literals: usize, clauses: &[([Lit; 2], u32)]) -> Self {
        let mut starts = vec![0; literals + 1];
        clauses.iter().flat_map(|(pair, _)| pair).for_each(|lit| starts[lit.code()] += 1);
        (1..=literals).for_each(|code| starts[code] += starts[code - 1]);
        let (mut others, mut numbers) = (vec![Lit::TRUE; 2 * clauses.len()], vec![0; 2 * clauses.len()]);
        for &([first, second], number) in clauses.iter().rev() {
            for (lit, other) in [(first, second), (second, first)] {
                starts[lit.code()] -= 1;
                let at = starts[lit.code()] as usize;
                (others[at], numbers[at]) = (other, number);
            }
        }
        Self { starts, others, numbers }
    }

    /// The literals that must be true if this one is false.
    pub(super) fn of(&self, lit: Lit) -> &[Lit] {
        &self.others[self.starts[lit.code()] as usize..self.starts[lit.code() + 1] as usize]
    }

    pub(super) fn number(&self, lit: Lit, other: Lit) -> u64 {
        let (lit, other) =
            if self.of(lit).len() <= self.of(other).len() { (lit, other) } else { (other, lit) };
        let place = self.of(lit).iter().take_while(|&&listed| listed != other).count();
        self.numbers[self.starts[lit.code()] as usize + place].into()
    }
}

/// A clause that watches a literal, and another of its literals: if that is true, there is no need to look.
#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) blocker: Lit,
    pub(super) clause: ClauseRef,
}

const VACANT: Watch = Watch { blocker: Lit::TRUE, clause: 0 };

/// Where a list begins and ends in the pool, and where its room ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
    room: u32,
}

#[derive(Default)]
pub(super) struct Watches {
    pub(super) spans: Vec<Span>,
    pub(super) pool: Vec<Watch>,
}

impl Watches {
    /// Starts afresh, with each of these clauses watching its two literals.
    pub(super) fn reset(
        &mut self,
        literals: usize,
        clauses: impl Iterator<Item = (ClauseRef, [Lit; 2])> + Clone,
    ) {
        self.spans = vec![Span::default(); literals];
        clauses.clone().flat_map(|(_, pair)| pair).for_each(|lit| self.spans[lit.code()].room += 1);
        let mut start = 0;
        for span in &mut self.spans {
            *span = Span { start, end: start, room: start + span.room + span.room / 2 + 1 };
            start = span.room;
        }
        self.pool.resize(start as usize, VACANT);
        clauses.for_each(|(clause, pair)| self.watch(clause, pair));
    }

    pub(super) fn watch(&mut self, clause: ClauseRef, [first, second]: [Lit; 2]) {
        self.push(first, Watch { blocker: second, clause });
        self.push(second, Watch { blocker: first, clause });
    }

    pub(super) fn push(&mut self, lit: Lit, watch: Watch) {
        let span = &mut self.spans[lit.code()];
        if span.end == span.room {
            move_to_end(span, &mut self.pool);
        }
        self.pool[span.end as usize] = watch;
        span.end += 1;
    }
}

#[cold]
fn move_to_end(span: &mut Span, pool: &mut Vec<Watch>) {
    let (start, length) = (pool.len() as u32, span.end - span.start);
    pool.extend_from_within(span.start as usize..span.end as usize);
    *span = Span { start, end: start + length, room: start + 2 * length + 2 };
    pool.resize(span.room as usize, VACANT);
}
