//! The page's requests, answered within a web worker. `files/worker.js` is the other side.
//!
//! The word `unsafe` only marks the import and the export here. No pointer is followed on this side.

#![cfg(any(target_family = "wasm", clippy))]

use std::sync::Arc;
use std::time::Duration;

use pegsat::PageRequest;

const MILLISECONDS_PER_SECOND: f64 = 1000.0;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// The milliseconds since the worker began.
    safe fn now() -> f64;
    /// The request's next byte.
    safe fn next_byte() -> u8;
    /// Gives the page a line of the answer.
    safe fn say(start: *const u8, length: usize);
}

/// Answers a request of `length` bytes: a line with its path, and then its body.
#[unsafe(no_mangle)]
pub extern "C" fn answer(length: usize) {
    pegsat_io::take_time_from(|| Duration::from_secs_f64(now() / MILLISECONDS_PER_SECOND));
    let bytes: Vec<u8> = (0..length).map(|_| next_byte()).collect();
    let request = String::from_utf8_lossy(&bytes);
    let (path, body) = request.split_once('\n').unwrap_or_default();
    let mut tell = |line: String| say(line.as_ptr(), line.len());
    match PageRequest::read(path, body.as_bytes()) {
        Ok(request) => {
            // Nothing can set a flag while this runs. To stop the work, the page ends the whole worker.
            let never_stop = Arc::default();
            request.answer(&never_stop, &mut tell);
        }
        Err(error) => tell(serde_json::json!({"error": error.to_string()}).to_string()),
    }
}
