//! Medians, rounding, and times in words.

/// Bytes in a megabyte.
pub const MEGABYTE: f64 = 1e6;
/// A time of at least this many seconds would round to 1000 ms, so it is shown in seconds.
const NEARLY_A_SECOND: f64 = 0.9995;

/// The middle value, or the mean of the middle two. `None` if there is no value.
pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut sorted: Vec<f64> = values.collect();
    if sorted.is_empty() {
        return None;
    }
    sorted.sort_by(f64::total_cmp);
    Some(f64::midpoint(sorted[sorted.len() / 2], sorted[(sorted.len() - 1) / 2]))
}

/// A value, rounded to some number of decimal places.
pub fn rounded(value: f64, places: u32) -> f64 {
    let scale = f64::from(10_u32.pow(places));
    (value * scale).round() / scale
}

/// Seconds as the CSV and the plots give them: to a tenth of a millisecond.
pub fn rounded_seconds(seconds: f64) -> f64 {
    rounded(seconds, 4)
}

/// A time for a table, with its unit.
pub fn time_text(seconds: f64) -> String {
    match seconds {
        ..NEARLY_A_SECOND => format!("{:.0} ms", 1000.0 * seconds),
        ..10.0 => format!("{seconds:.2} s"),
        _ => format!("{seconds:.1} s"),
    }
}
