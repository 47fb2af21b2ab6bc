//! Several numbers side by side, so that one vector instruction serves for all.
//!
//! Nothing here is marked `inline(always)`. With that mark, the compiler does not vectorise the exact search's test
//! of the pagodas, and that search takes an eighth more instructions.

use std::array;
use std::ops::{Add, BitOr, Sub};

/// A signed integer. Sums wrap, since a check for overflow would keep them from being vectorised.
pub(crate) trait Lane: Copy + Default + Ord + BitOr<Output = Self> {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
}

macro_rules! lane {
    ($($integer:ty),*) => {$(
        impl Lane for $integer {
            #[inline]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
        }
    )*};
}
lane!(i8, i16, i64);

/// A number for each of `N` pagodas, or for each of `N` packings of regions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lanes<T, const N: usize> {
    pub(crate) values: [T; N],
}

impl<T: Lane, const N: usize> Lanes<T, N> {
    /// The same number in every lane.
    #[inline]
    pub(crate) const fn all(value: T) -> Self {
        Self { values: [value; N] }
    }

    /// Combines each lane with the same lane of `other`.
    #[inline]
    pub(crate) fn zip_with(self, other: Self, combine: impl Fn(T, T) -> T) -> Self {
        Self { values: array::from_fn(|lane| combine(self.values[lane], other.values[lane])) }
    }

    #[inline]
    pub(crate) fn any_negative(self) -> bool {
        let signs = self.values.iter().fold(T::default(), |signs, &value| signs | value);
        signs < T::default()
    }

    /// The slack that is left after a loss, unless some pagoda cannot afford that.
    #[inline]
    pub(crate) fn spend(self, loss: Self) -> Option<Self> {
        let left = self - loss;
        if left.any_negative() { None } else { Some(left) }
    }
}

impl<const N: usize> Lanes<i16, N> {
    /// The greatest number, or zero if all are negative.
    #[inline]
    pub(crate) fn max(self) -> usize {
        self.values.into_iter().fold(0, i16::max) as usize
    }

    #[inline]
    pub(crate) fn mean(self) -> f32 {
        f32::from(self.values.iter().sum::<i16>()) / N as f32
    }
}

impl<T: Lane, const N: usize> Default for Lanes<T, N> {
    #[inline]
    fn default() -> Self {
        Self::all(T::default())
    }
}

impl<T: Lane, const N: usize> Add for Lanes<T, N> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip_with(other, T::plus)
    }
}

impl<T: Lane, const N: usize> Sub for Lanes<T, N> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip_with(other, T::minus)
    }
}
