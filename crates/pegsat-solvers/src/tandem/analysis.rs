//! Conflict analysis. It learns the clause of the first unique implication point (UIP), minimises that
//! clause, and then shortens it further by lifting.

use super::clause_db::ClauseRef;
use super::propagation::{Origin, Propagator};
use super::reason::{Conflict, Implication, Reason};
use super::vsids::Vsids;
use pegsat_cnf::Lit;

/// Minimisation follows the reasons no deeper than this.
const MOST_MINIMISATION_DEPTH: usize = 100;

/// What is known of a variable during one analysis.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unmarked,
    /// It has been in the clause.
    Seen,
    /// Its value follows from the variables that are seen.
    Redundant,
    /// Minimisation has failed to show that.
    NotRedundant,
}

/// A literal of the learnt clause that a binary clause has made false.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Liftable {
    /// The false literal of that binary clause.
    antecedent: Lit,
    /// The literal's index in the learnt clause.
    index: usize,
}

/// A set of decision levels that can be emptied in constant time.
#[derive(Default)]
struct LevelSet {
    /// A level is in the set if its stamp is the current one.
    stamps: Vec<u64>,
    current_stamp: u64,
}

impl LevelSet {
    /// Becomes the set of these literals' levels, and returns its size.
    /// That size is the literals' glue, or LBD.
    fn fill(&mut self, lits: &[Lit], propagator: &Propagator) -> u32 {
        self.current_stamp += 1;
        let mut size = 0;
        for &lit in lits {
            let stamp = &mut self.stamps[propagator.level_of(lit) as usize];
            // Branch-free, since no predictor can tell whether a level is new.
            size += u32::from(*stamp < self.current_stamp);
            *stamp = self.current_stamp;
        }
        size
    }

    fn contains(&self, level: u32) -> bool {
        self.stamps[level as usize] == self.current_stamp
    }
}

#[derive(Default)]
pub(super) struct Analysis {
    /// The learnt clause. Its first literal is the asserting one, and its second has the highest level of the
    /// rest.
    clause: Vec<Lit>,
    /// By variable.
    marks: Vec<Mark>,
    /// The variables whose marks must be cleared.
    marked: Vec<usize>,
    levels: LevelSet,
    /// Room for `lift`, kept to save allocations.
    liftables: Vec<Liftable>,
}

impl Analysis {
    /// Makes room for so many variables and decision levels.
    pub(super) fn grow(&mut self, variables: usize, levels: usize) {
        self.marks.resize(variables + 1, Mark::Unmarked);
        self.levels.stamps.resize(levels + 1, 0);
    }

    /// The clause that was learnt last.
    pub(super) fn clause(&self) -> &[Lit] {
        &self.clause
    }

    /// Learns a clause from a conflict above level 0, and returns its glue. `now` is the conflict's number.
    pub(super) fn analyse(
        &mut self,
        conflict: Conflict,
        now: u64,
        propagator: &mut Propagator,
        vsids: &mut Vsids,
    ) -> u32 {
        self.resolve_to_first_uip(conflict, now, propagator, vsids);
        self.minimise(propagator);
        while self.lift(propagator, vsids) {}
        for variable in self.marked.drain(..) {
            self.marks[variable] = Mark::Unmarked;
        }
        // The solver backjumps to the second literal's level, and watches that literal.
        let highest = (1..self.clause.len()).max_by_key(|&index| propagator.level_of(self.clause[index]));
        if let Some(highest) = highest {
            self.clause.swap(1, highest);
        }
        self.levels.fill(&self.clause, propagator)
    }

    /// Resolves the conflict with reasons, from the end of the trail back, until only one literal of the
    /// current level is left.
    fn resolve_to_first_uip(
        &mut self,
        conflict: Conflict,
        now: u64,
        propagator: &mut Propagator,
        vsids: &mut Vsids,
    ) {
        self.clause.clear();
        // This keeps the first place for the asserting literal.
        self.clause.push(Lit::FALSE);
        // The number of literals of the current level that are seen and not yet resolved.
        let mut pending = self.see(&[conflict.lit], propagator, vsids);
        let mut reason = conflict.reason;
        let mut position = propagator.trail().len();
        loop {
            if let Some(clause) = reason.clause() {
                self.note_use(clause, now, propagator);
                pending += self.see(propagator.clauses.antecedents(clause), propagator, vsids);
            } else {
                pending += self.see(reason.binary().as_slice(), propagator, vsids);
            }
            let earlier = &propagator.trail()[..position];
            let is_seen = |entry: &Implication| self.marks[entry.lit.number()] == Mark::Seen;
            position = earlier.iter().rposition(is_seen).unwrap_or(0);
            let latest_seen = earlier[position];
            pending -= 1;
            if pending == 0 {
                self.clause[0] = !latest_seen.lit;
                return;
            }
            reason = latest_seen.reason;
        }
    }

    /// Notes that a clause has a part in the conflict `now`, and updates its glue.
    /// Only learnt clauses need that.
    fn note_use(&mut self, clause: ClauseRef, now: u64, propagator: &mut Propagator) {
        if propagator.clauses.may_be_learnt(clause) {
            let glue = self.levels.fill(propagator.clauses.lits(clause), propagator);
            let record = propagator.clauses.record_mut(clause);
            record.glue = record.glue.min(glue);
            record.last_used = now;
        }
    }

    /// Marks and bumps those of some false literals that are new and above level 0.
    /// The ones of earlier levels join the clause. Returns the number of those of the current level.
    fn see(&mut self, lits: &[Lit], propagator: &Propagator, vsids: &mut Vsids) -> usize {
        let mut of_current_level = 0;
        for &lit in lits {
            if self.marks[lit.number()] == Mark::Unmarked && propagator.level_of(lit) > 0 {
                self.mark(lit, Mark::Seen);
                vsids.bump(lit.number());
                if propagator.level_of(lit) == propagator.level() {
                    of_current_level += 1;
                } else {
                    self.clause.push(lit);
                }
            }
        }
        of_current_level
    }

    fn mark(&mut self, lit: Lit, mark: Mark) {
        self.marks[lit.number()] = mark;
        self.marked.push(lit.number());
    }

    /// Removes the redundant literals from the clause (Sörensson and Biere, 2009).
    fn minimise(&mut self, propagator: &Propagator) {
        self.levels.fill(&self.clause, propagator);
        let mut clause = std::mem::take(&mut self.clause);
        let asserting = clause[0];
        clause.retain(|&lit| lit == asserting || !self.is_redundant(lit, 0, propagator));
        self.clause = clause;
    }

    /// Whether a literal must be false when the clause's other literals are.
    /// `levels` must hold the clause's levels.
    fn is_redundant(&mut self, lit: Lit, depth: usize, propagator: &Propagator) -> bool {
        let Origin { level, reason } = propagator.origin(lit);
        if level == 0 {
            return true;
        }
        // A literal of a level that the clause lacks leads back to that level's decision.
        if reason == Reason::NONE || !self.levels.contains(level) || depth > MOST_MINIMISATION_DEPTH {
            return false;
        }
        let is_covered = |&antecedent: &Lit| self.is_seen_or_redundant(antecedent, depth + 1, propagator);
        match reason.clause() {
            Some(clause) => propagator.clauses.antecedents(clause).iter().all(is_covered),
            None => reason.binary().iter().all(is_covered),
        }
    }

    /// The recursive step of `is_redundant`. It keeps each result in the variable's mark.
    #[inline]
    fn is_seen_or_redundant(&mut self, lit: Lit, depth: usize, propagator: &Propagator) -> bool {
        match self.marks[lit.number()] {
            Mark::Seen | Mark::Redundant => true,
            Mark::NotRedundant => false,
            Mark::Unmarked => {
                let is_redundant = self.is_redundant(lit, depth, propagator);
                self.mark(lit, if is_redundant { Mark::Redundant } else { Mark::NotRedundant });
                is_redundant
            }
        }
    }

    /// Where one literal has made two or more literals of the clause false, each through a binary clause,
    /// that one literal replaces them. Returns whether anything was replaced.
    ///
    /// For example, "the move is at hole a, or at b, or at c" becomes "the move is not at hole d". This often
    /// halves a clause.
    fn lift(&mut self, propagator: &Propagator, vsids: &mut Vsids) -> bool {
        let mut liftables = std::mem::take(&mut self.liftables);
        liftables.clear();
        for index in 1..self.clause.len() {
            if let Some(antecedent) = propagator.origin(self.clause[index]).reason.binary() {
                liftables.push(Liftable { antecedent, index });
            }
        }
        liftables.sort_unstable();
        let mut has_replaced = false;
        for group in liftables.chunk_by(|one, other| one.antecedent == other.antecedent) {
            if group.len() < 2 {
                continue;
            }
            let antecedent = group[0].antecedent;
            for member in group {
                self.clause[member.index] = antecedent;
            }
            if self.marks[antecedent.number()] != Mark::Seen {
                self.mark(antecedent, Mark::Seen);
                vsids.bump(antecedent.number());
            }
            has_replaced = true;
        }
        self.liftables = liftables;
        if has_replaced {
            self.clause[1..].sort_unstable();
            self.clause.dedup();
        }
        has_replaced
    }
}
