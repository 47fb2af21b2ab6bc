//! Counts the positions that a search visits, and asks now and then whether to stop.

/// The caller is asked once for so many positions.
const STOP_INTERVAL: u64 = 256;

pub(super) struct NodeCounter<'a> {
    /// The positions so far.
    pub(super) nodes: u64,
    pub(super) stop: &'a mut dyn FnMut() -> bool,
}

impl NodeCounter<'_> {
    /// Asks the caller whether to stop, if it is time to.
    #[inline]
    pub(super) fn should_stop(&mut self) -> bool {
        self.nodes.is_multiple_of(STOP_INTERVAL) && (self.stop)()
    }
}
