//! From a conflict to a clause: the first unique implication point, minimised, and then lifted.

use super::activities::Activities;
use super::propagation::{Conflict, Origin, Propagator, Reason};
use pegsat_cnf::Lit;

/// Minimising looks no deeper than this.
const DEPTH: usize = 100;

/// What is known of a variable during one analysis.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    Seen,
    /// The clause's other literals do or do not account for its value.
    Redundant(bool),
}

pub(super) struct Analysis {
    /// The clause. Its first literal is the one to assert, and its second has the highest level of the rest.
    pub(super) clause: Vec<Lit>,
    marks: Vec<Mark>,
    marked: Vec<usize>,
    levels: Levels,
    causes: Vec<(Lit, usize)>,
}

/// A set of levels.
struct Levels {
    stamps: Vec<u64>,
    now: u64,
}

impl Levels {
    /// Becomes the set of these literals' levels, and gives its size: their glue.
    fn of(&mut self, lits: &[Lit], propagator: &Propagator) -> u32 {
        self.now += 1;
        let is_new = |lit: &&Lit| {
            std::mem::replace(&mut self.stamps[propagator.level_of(**lit) as usize], self.now) < self.now
        };
        lits.iter().filter(is_new).count() as u32
    }
}

impl Analysis {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            clause: Vec::new(),
            marks: vec![Mark::None; variables + 1],
            marked: Vec::new(),
            levels: Levels { stamps: vec![0; variables + 1], now: 0 },
            causes: Vec::new(),
        }
    }

    /// Makes the clause for the conflict with this number, which is above level 0. Gives its glue.
    pub(super) fn learn(
        &mut self,
        conflict: Conflict,
        now: u64,
        propagator: &mut Propagator,
        order: &mut Activities,
    ) -> u32 {
        self.resolve(conflict, now, propagator, order);
        self.levels.of(&self.clause, propagator);
        let mut clause = std::mem::take(&mut self.clause);
        let asserted = clause[0];
        clause.retain(|&lit| lit == asserted || !self.is_implied(lit, 0, propagator));
        self.clause = clause;
        while self.lift(propagator, order) {}
        self.marked.drain(..).for_each(|variable| self.marks[variable] = Mark::None);
        if let Some(highest) =
            (1..self.clause.len()).max_by_key(|&place| propagator.level_of(self.clause[place]))
        {
            self.clause.swap(1, highest);
        }
        self.levels.of(&self.clause, propagator)
    }

    /// Resolves until one literal of the last level is left.
    fn resolve(
        &mut self,
        (first, mut reason): Conflict,
        now: u64,
        propagator: &mut Propagator,
        order: &mut Activities,
    ) {
        self.clause.clear();
        self.clause.push(Lit::FALSE);
        let (mut open, mut place) = (self.see(&[first], propagator, order), propagator.trail().len());
        loop {
            if let Some(clause) = reason.clause() {
                if clause >= propagator.clauses.first_learnt {
                    let glue = self.levels.of(propagator.clauses.lits(clause), propagator);
                    let record = propagator.clauses.record(clause);
                    (record.glue, record.used) = (record.glue.min(glue), now);
                }
                open += self.see(&propagator.clauses.lits(clause)[1..], propagator, order);
            } else {
                open += self.see(reason.binary().as_slice(), propagator, order);
            }
            let trail = &propagator.trail()[..place];
            place = trail.iter().rposition(|(lit, _)| self.marks[lit.number()] == Mark::Seen).unwrap_or(0);
            open -= 1;
            if open == 0 {
                return self.clause[0] = !trail[place].0;
            }
            reason = trail[place].1;
        }
    }

    /// Takes in some false literals. Gives the number of new ones of the last level.
    fn see(&mut self, lits: &[Lit], propagator: &Propagator, order: &mut Activities) -> usize {
        let mut open = 0;
        for &lit in lits {
            if self.marks[lit.number()] == Mark::None && propagator.level_of(lit) > 0 {
                self.mark(lit, Mark::Seen);
                order.bump(lit.number());
                if propagator.level_of(lit) == propagator.level() {
                    open += 1;
                } else {
                    self.clause.push(lit);
                }
            }
        }
        open
    }

    fn mark(&mut self, lit: Lit, mark: Mark) {
        self.marks[lit.number()] = mark;
        self.marked.push(lit.number());
    }

    /// Whether a literal's being false follows from the clause's other literals (Sörensson and Biere, 2009).
    fn is_implied(&mut self, lit: Lit, depth: usize, propagator: &Propagator) -> bool {
        let Origin { level, reason } = propagator.origins[lit.number()];
        if level == 0
            || reason == Reason::NONE
            || self.levels.stamps[level as usize] < self.levels.now
            || depth > DEPTH
        {
            return level == 0;
        }
        let is_covered = |&cause: &Lit| match self.marks[cause.number()] {
            Mark::Seen => true,
            Mark::Redundant(known) => known,
            Mark::None => {
                let implied = self.is_implied(cause, depth + 1, propagator);
                self.mark(cause, Mark::Redundant(implied));
                implied
            }
        };
        match reason.clause() {
            Some(clause) => propagator.clauses.lits(clause)[1..].iter().all(is_covered),
            None => reason.binary().iter().all(is_covered),
        }
    }

    /// Puts a literal in place of any two or more that it alone has made false, and says whether there was one.
    /// A clause then says that a move is elsewhere, and not that it is at none of these holes: often half as long.
    fn lift(&mut self, propagator: &Propagator, order: &mut Activities) -> bool {
        let cause =
            |place: usize| Some((propagator.origins[self.clause[place].number()].reason.binary()?, place));
        let mut causes = std::mem::take(&mut self.causes);
        causes.clear();
        causes.extend((1..self.clause.len()).filter_map(cause));
        causes.sort_unstable();
        let mut lifted = false;
        for group in causes.chunk_by(|one, other| one.0 == other.0).filter(|group| group.len() > 1) {
            let common = group[0].0;
            group.iter().for_each(|&(_, place)| self.clause[place] = common);
            if self.marks[common.number()] != Mark::Seen {
                self.mark(common, Mark::Seen);
                order.bump(common.number());
            }
            lifted = true;
        }
        self.causes = causes;
        if lifted {
            self.clause[1..].sort_unstable();
            self.clause.dedup();
        }
        lifted
    }
}
