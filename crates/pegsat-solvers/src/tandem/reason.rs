//! Why a literal is true.

use super::clause_db::ClauseRef;
use pegsat_cnf::Lit;

/// The clause that has made a literal true.
/// It is one of three things, packed into 32 bits to keep the trail small:
///
/// - a clause in the arena, whose first literal is the true one;
/// - a binary clause of the formula, given by its other literal, which is false;
/// - nothing, for a decision or a unit clause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Reason(u32);

impl Reason {
    pub(super) const NONE: Self = Self(u32::MAX);
    /// This bit marks a binary clause. The other bits are the code of its false literal.
    const BINARY_FLAG: u32 = 1 << 31;

    #[inline]
    pub(super) fn from_clause(clause: ClauseRef) -> Self {
        Self(clause)
    }

    #[inline]
    pub(super) fn from_binary(false_lit: Lit) -> Self {
        Self(Self::BINARY_FLAG | false_lit.code() as u32)
    }

    /// The clause, if the reason is a clause in the arena.
    #[inline]
    pub(super) fn clause(self) -> Option<ClauseRef> {
        if self.0 < Self::BINARY_FLAG { Some(self.0) } else { None }
    }

    /// The false literal, if the reason is a binary clause.
    #[inline]
    pub(super) fn binary(self) -> Option<Lit> {
        if self.0 < Self::BINARY_FLAG || self == Self::NONE {
            return None;
        }
        Some(Lit::from_code((self.0 - Self::BINARY_FLAG) as usize))
    }
}

/// A literal, and the reason why it must be true.
#[derive(Clone, Copy)]
pub(super) struct Implication {
    pub(super) lit: Lit,
    pub(super) reason: Reason,
}

/// An implication whose literal is false already. So all the literals of its reason's clause are false.
pub(super) type Conflict = Implication;
