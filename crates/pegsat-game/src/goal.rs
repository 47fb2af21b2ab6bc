//! Goals: the positions in which a plan may end.

use std::ops::RangeInclusive;

use crate::{Board, Hole, Position};

/// Conditions on the last position. All of them must hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Goal {
    /// Holes that must hold a peg.
    pub full: Position,
    /// Holes that must be empty.
    pub empty: Position,
    /// The number of pegs, if that is prescribed.
    pub pegs: Option<usize>,
    /// Whether no jump may be left.
    pub stuck: bool,
}

impl Goal {
    /// Any position of a board of `size` holes.
    pub fn anything(size: usize) -> Self {
        Self::reach(Position::empty(size))
    }

    /// Just this position.
    pub fn exact(position: Position) -> Self {
        Self { empty: position.complement(), ..Self::reach(position) }
    }

    /// Pegs on these holes, whatever is elsewhere.
    pub fn reach(full: Position) -> Self {
        Self { empty: Position::empty(full.size()), full, pegs: None, stuck: false }
    }

    /// One peg, anywhere.
    pub fn one_peg(size: usize) -> Self {
        Self::anything(size).with_pegs(1)
    }

    /// This goal, with exactly so many pegs.
    pub fn with_pegs(&self, pegs: usize) -> Self {
        Self { pegs: Some(pegs), ..self.clone() }
    }

    /// The part of this goal that has so many pegs. It is unattainable if there is no such number, or if the goal
    /// prescribes another.
    pub fn narrowed_to_pegs(&self, pegs: Option<usize>) -> Self {
        match pegs {
            Some(pegs) if self.pegs.is_none_or(|wanted| wanted == pegs) => self.with_pegs(pegs),
            Some(_) | None => self.unattainable(),
        }
    }

    /// This goal, made so that no position meets it: it asks for more pegs than the board has holes.
    ///
    /// It is an ordinary goal, and nothing tests for it. A user may ask for the formula of a cost that no plan can have,
    /// and stored formulas and proofs have the clauses that count up to this number.
    pub fn unattainable(&self) -> Self {
        self.with_pegs(self.full.size() + 1)
    }

    /// The part of this goal in which a single peg stands on one of these holes.
    pub fn with_one_peg_on(&self, holes: Position) -> Self {
        if holes.count() == 1 {
            Self::exact(holes)
        } else {
            Self { empty: holes.complement(), ..self.with_pegs(1) }
        }
    }

    /// Whether the hole must hold a peg or must not, unless it is free.
    pub fn value(&self, hole: Hole) -> Option<bool> {
        (self.full.has(hole) || self.empty.has(hole)).then(|| self.full.has(hole))
    }

    /// The holes that may end either way.
    pub fn free(&self) -> impl Iterator<Item = Hole> + '_ {
        (0..self.full.size()).map(Hole::new).filter(|&hole| self.value(hole).is_none())
    }

    /// Whether every hole is prescribed.
    pub fn is_exact(&self) -> bool {
        self.free().next().is_none()
    }

    /// The numbers of pegs that the last position can have. The range may be empty.
    pub fn peg_range(&self) -> RangeInclusive<usize> {
        let least = self.full.count();
        let most = self.full.size() - self.empty.count();
        self.pegs.map_or(least..=most, |pegs| least.max(pegs)..=most.min(pegs))
    }

    /// Whether a plan may end in this position.
    pub fn accepts(&self, board: &Board, position: &Position) -> bool {
        self.full.pegs().all(|hole| position.has(hole))
            && self.empty.pegs().all(|hole| !position.has(hole))
            && self.pegs.is_none_or(|pegs| pegs == position.count())
            && !(self.stuck && board.legal_jumps(position).next().is_some())
    }
}
