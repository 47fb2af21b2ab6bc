//! How many seeds the tests draw.

use std::ops::Range;

/// The environment variable that multiplies every seeded test's number of seeds. `make test-long` sets it.
const VARIABLE: &str = "PEGSAT_TEST_SCALE";

/// A count for the quick tests, multiplied by the scale of this run.
pub fn scaled(quick: usize) -> usize {
    let Ok(text) = std::env::var(VARIABLE) else {
        return quick;
    };
    match text.parse::<usize>() {
        Ok(scale) if scale > 0 => quick * scale,
        _ => panic!("{VARIABLE} must be a whole number from 1 up, and is `{text}`"),
    }
}

/// The seeds of a test that draws `quick` of them under `make test`.
pub fn seeds(quick: usize) -> Range<u64> {
    0..scaled(quick) as u64
}
