//! Literals.

use std::fmt;
use std::ops::Not;

/// A variable or its negation, or one of the two constants.
///
/// Variables count from 1, as in DIMACS. The constants let an encoder treat what it knows and what it
/// does not alike: [`Cnf`](crate::Cnf) folds them away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// Always true.
    pub const TRUE: Self = Self(0);
    /// Always false.
    pub const FALSE: Self = Self(1);
    /// The highest variable.
    pub(crate) const MAX_VARIABLE: usize = (1 << 30) - 1;

    /// The constant with this value.
    pub fn constant(value: bool) -> Self {
        Self::TRUE.equals(value)
    }

    /// The variable with this number, counted from 1.
    pub fn variable(number: usize) -> Self {
        Self(2 * number as u32)
    }

    /// The literal that DIMACS writes as this number, unless it is 0 or out of range.
    pub fn from_dimacs(number: i64) -> Option<Self> {
        let variable = usize::try_from(number.unsigned_abs()).ok()?;
        (1..=Self::MAX_VARIABLE).contains(&variable).then(|| Self::variable(variable).equals(number > 0))
    }

    /// The number that DIMACS writes for it.
    pub fn to_dimacs(self) -> i32 {
        let number = self.number() as i32;
        if self.is_positive() { number } else { -number }
    }

    /// Its variable's number: 0 for a constant.
    pub fn number(self) -> usize {
        (self.0 / 2) as usize
    }

    /// Whether it is not negated.
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Its value, if it is a constant.
    pub fn known(self) -> Option<bool> {
        (self.number() == 0).then(|| self.is_positive())
    }

    /// The literal that is true when this one has the given value.
    pub fn equals(self, value: bool) -> Self {
        Self(self.0 ^ u32::from(!value))
    }

    /// The literal with this [`code`](Self::code).
    #[inline]
    pub fn from_code(code: usize) -> Self {
        Self(code as u32)
    }

    /// A place for it in an array: twice its variable's number, plus 1 if it is negated.
    pub fn code(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_dimacs().fmt(out)
    }
}
