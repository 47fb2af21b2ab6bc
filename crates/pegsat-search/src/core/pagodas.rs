//! Sixteen pagodas side by side, so that one vector instruction serves for all.

use std::array;
use std::ops::{Add, Sub};

use pegsat_game::{Jump, Pagoda, Task};

use crate::core::Bitboard;

/// The numbers in a vector.
pub const LANES: usize = 16;
/// A pagoda is scaled down until its weights add up to at most this, so that every total fits in a lane.
const HEAVIEST: i128 = 12_000;

/// A number for each pagoda, or for each packing of regions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lanes(pub [i16; LANES]);

impl Lanes {
    /// Whether any is below zero.
    #[inline]
    pub fn any_negative(self) -> bool {
        self.0.iter().fold(0, |signs, lane| signs | lane) < 0
    }

    /// The greatest, or zero.
    #[inline]
    pub fn max(self) -> usize {
        self.0.into_iter().fold(0, i16::max) as usize
    }

    /// Their mean.
    #[inline]
    pub fn mean(self) -> f32 {
        f32::from(self.0.iter().sum::<i16>()) / LANES as f32
    }
}

impl Add for Lanes {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane].wrapping_add(other.0[lane])))
    }
}

impl Sub for Lanes {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane].wrapping_sub(other.0[lane])))
    }
}

/// A position's slack is its total less the goal's. No plan passes through one where that is negative,
/// or greater than at the start.
pub struct Pagodas {
    /// Each hole's weights.
    pub weights: Vec<Lanes>,
    /// The slack of the empty board.
    pub empty: Lanes,
    /// The most slack on any plan.
    pub most: Lanes,
}

impl Pagodas {
    /// The first of these, which must hold for the jumps of every plan.
    pub fn new(task: &Task, pagodas: &[Pagoda]) -> Self {
        let size = task.board.size();
        let (mut weights, mut empty, mut most) =
            (vec![Lanes::default(); size], Lanes::default(), Lanes::default());
        for (lane, pagoda) in pagodas.iter().take(LANES).enumerate() {
            let total = pagoda.weights().iter().map(|&weight| i128::from(weight).abs()).sum::<i128>();
            // Rounding up can only raise a total, and by less than one for each hole.
            let scaled = |value: i64| -(-i128::from(value) * HEAVIEST).div_euclid(total.max(HEAVIEST)) as i16;
            let rounding = if total > HEAVIEST { size as i16 } else { 0 };
            for (lanes, &weight) in weights.iter_mut().zip(pagoda.weights()) {
                lanes.0[lane] = scaled(weight);
            }
            empty.0[lane] = -scaled(pagoda.goal_value(&task.goal));
            most.0[lane] = empty.0[lane] + scaled(pagoda.value(&task.start)) + rounding;
        }
        Self { weights, empty, most }
    }

    /// A position's slack.
    #[inline]
    pub fn slack<const W: usize>(&self, position: Bitboard<W>) -> Lanes {
        position.holes().fold(self.empty, |slack, hole| slack + self.weights[hole])
    }

    /// What a jump takes of it.
    pub fn loss(&self, Jump { from, over, to }: Jump) -> Lanes {
        self.weights[from.index()] + self.weights[over.index()] - self.weights[to.index()]
    }
}
