//! Which instances a test takes, where an easy one exercises the same code as a hard one.

/// Whether this is a run at a larger scale, such as `make test-long`, which has time for the hard instances.
pub fn is_long_run() -> bool {
    pegsat_oracle::scaled(1) > 1
}
