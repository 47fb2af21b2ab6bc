//! What may rule out a legal step, besides the pagodas.

use super::space::Side;
use crate::core::{Bitboard, Entry, Flip};

/// The result of a filter's second test.
pub(crate) struct Judgement {
    /// Whether the step is worth taking.
    pub(crate) passes: bool,
    /// Whether the step's peg may have another step in the same move.
    pub(crate) may_go_on: bool,
}

/// Rules out steps in two tests. The first reads one *cell* of a large table, which is fetched ahead. The second is
/// dearer, and only sees the steps that pass the first.
///
/// Each method's default lets every step pass.
pub(crate) trait StepFilter<const W: usize, V>: Send + Sync + 'static {
    /// A position's cell in the table.
    fn cell(&self, _position: &Bitboard<W>) -> u32 {
        0
    }

    /// The cell that the step at place `step` leads to from `cell`. It is fetched into the cache.
    fn fetch_cell_after(&self, cell: u32, _step: usize) -> u32 {
        cell
    }

    /// The first test: whether a step that leads to this cell is worth taking, after these paths.
    fn admits(&self, _cell: u32, _paths: &V, _step: &Flip) -> bool {
        true
    }

    fn has_second_test(&self) -> bool {
        false
    }

    /// The second test.
    fn judge(&self, _side: &Side, _parent: &Entry<W, V>, _step: &Flip) -> Judgement {
        Judgement { passes: true, may_go_on: true }
    }
}

/// Lets every step pass.
pub(crate) struct NoFilter;

impl<const W: usize, V> StepFilter<W, V> for NoFilter {}
