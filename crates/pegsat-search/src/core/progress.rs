//! What a search gives back after a slice of work.

/// The work of one call, and what the search came to in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progress<T> {
    /// The work that the call took. A unit is about a nanosecond.
    pub work: u64,
    /// The result, if the call has reached one.
    pub result: Option<T>,
}
