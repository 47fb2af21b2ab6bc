//! What a bundled solver has counted.

use pegsat_cnf::Counts;

/// The counts of a solver that keeps all three.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Statistics {
    pub(crate) conflicts: u64,
    pub(crate) decisions: u64,
    pub(crate) propagations: u64,
}

impl Statistics {
    /// What has been added since an earlier reading.
    pub(crate) fn since(self, earlier: Self) -> Self {
        Self {
            conflicts: self.conflicts - earlier.conflicts,
            decisions: self.decisions - earlier.decisions,
            propagations: self.propagations - earlier.propagations,
        }
    }
}

impl From<Statistics> for Counts {
    fn from(statistics: Statistics) -> Self {
        Self {
            conflicts: Some(statistics.conflicts),
            decisions: Some(statistics.decisions),
            propagations: Some(statistics.propagations),
        }
    }
}
