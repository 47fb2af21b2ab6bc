//! Literals.

use std::fmt;
use std::ops::Not;

/// A variable or its negation, or one of the two constants.
///
/// Variables count from 1, as in DIMACS. The constants are the two literals of variable 0. With them an
/// encoder can treat known and unknown values alike, since [`Cnf`](crate::Cnf) folds them away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// Always true.
    pub const TRUE: Self = Self(0);
    /// Always false.
    pub const FALSE: Self = Self(1);
    /// The highest variable.
    pub(crate) const MAX_VARIABLE: usize = (1 << 30) - 1;

    /// The length of an array that has an entry for the [`code`](Self::code) of each literal of so many
    /// variables, and for the two constants.
    #[inline]
    pub fn code_count(variables: usize) -> usize {
        2 * (variables + 1)
    }

    /// The constant with this value.
    #[inline]
    pub fn constant(value: bool) -> Self {
        Self::TRUE.equals(value)
    }

    /// The variable with this number, counted from 1.
    #[inline]
    pub fn variable(number: usize) -> Self {
        Self(2 * number as u32)
    }

    /// The literal that DIMACS writes as this number, unless it is 0 or out of range.
    #[inline]
    pub fn from_dimacs(number: i64) -> Option<Self> {
        let variable = usize::try_from(number.unsigned_abs()).ok()?;
        if variable == 0 || variable > Self::MAX_VARIABLE {
            return None;
        }
        Some(Self::variable(variable).equals(number > 0))
    }

    /// The number that DIMACS writes for it.
    #[inline]
    pub fn to_dimacs(self) -> i32 {
        let number = self.number() as i32;
        if self.is_positive() { number } else { -number }
    }

    /// Its variable's number: 0 for a constant.
    #[inline]
    pub fn number(self) -> usize {
        (self.0 / 2) as usize
    }

    /// Whether it is not negated.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Its value, if it is a constant.
    #[inline]
    pub fn known(self) -> Option<bool> {
        match self {
            Self::TRUE => Some(true),
            Self::FALSE => Some(false),
            _ => None,
        }
    }

    /// The literal that is true when this one has the given value.
    #[inline]
    pub fn equals(self, value: bool) -> Self {
        if value { self } else { !self }
    }

    /// The literal with this [`code`](Self::code).
    #[inline]
    pub fn from_code(code: usize) -> Self {
        Self(code as u32)
    }

    /// Its index in an array of literals: twice its variable's number, plus 1 if it is negated.
    #[inline]
    pub fn code(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_dimacs().fmt(out)
    }
}
