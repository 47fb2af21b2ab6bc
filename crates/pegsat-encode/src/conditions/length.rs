//! The number of jumps in a move.

use pegsat_cnf::Lit;

use crate::unrolling::lit_or_false;

/// A move's number of jumps, in unary. It is counted only as far as the conditions need.
pub(super) struct Length {
    /// The literal at index k is true if the move has k jumps or more.
    at_least: Vec<Lit>,
}

impl Length {
    /// The length of a move that is known to have this many jumps.
    pub(super) fn known(jumps: usize) -> Self {
        Self { at_least: vec![Lit::TRUE; jumps + 1] }
    }

    /// Counts one jump further, which the move has if this literal is true.
    pub(super) fn push(&mut self, has_one_more: Lit) {
        self.at_least.push(has_one_more);
    }

    /// The literal that the move has this many jumps or more.
    pub(super) fn at_least(&self, jumps: usize) -> Lit {
        lit_or_false(&self.at_least, jumps)
    }
}
