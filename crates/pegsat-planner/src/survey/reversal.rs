//! What a pair's answer says of the reverse pair.
//!
//! A plan's jumps, in the opposite order, lead from the complement of its finish to the complement of its start.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};

use pegsat_game::{JumpId, Symmetry};

use super::classes::{PairClasses, PairEnds};
use crate::Finding;
use crate::inquiry::{Inference, IsOpen};

/// The questions are the classes.
pub(super) struct Reversal<'a> {
    pub(super) classes: &'a PairClasses,
}

impl Inference for Reversal<'_> {
    fn follows(&mut self, question: usize, finding: &Finding, is_open: IsOpen<'_>) -> Vec<(usize, Finding)> {
        let ends = self.classes.firsts()[question];
        let reverse = PairEnds { vacancy: ends.finish, finish: ends.vacancy };
        let Some(class) = self.classes.class_of(reverse).filter(|&class| is_open(class)) else {
            return Vec::new();
        };
        let Finding::Found(jumps) = finding else { return vec![(class, finding.clone())] };
        let mut plan: Vec<JumpId> = jumps.iter().rev().copied().collect();
        for symmetry in self.symmetries_between(reverse, self.classes.firsts()[class]) {
            for id in &mut plan {
                *id = symmetry.jump(*id);
            }
        }
        vec![(class, Finding::Found(plan))]
    }
}

impl Reversal<'_> {
    /// Generators that, one after another, take a pair to another of its class. It is a breadth-first search.
    fn symmetries_between(&self, from: PairEnds, to: PairEnds) -> Vec<&Symmetry> {
        let mut reached_by: HashMap<PairEnds, Option<(PairEnds, &Symmetry)>> = HashMap::from([(from, None)]);
        let mut queue = VecDeque::from([from]);
        while !reached_by.contains_key(&to)
            && let Some(ends) = queue.pop_front()
        {
            for symmetry in &self.classes.generators {
                if let Entry::Vacant(entry) = reached_by.entry(ends.image(symmetry)) {
                    queue.push_back(*entry.key());
                    entry.insert(Some((ends, symmetry)));
                }
            }
        }
        let mut symmetries = Vec::new();
        let mut ends = to;
        while let Some(&Some((earlier, symmetry))) = reached_by.get(&ends) {
            symmetries.push(symmetry);
            ends = earlier;
        }
        symmetries.reverse();
        symmetries
    }
}
