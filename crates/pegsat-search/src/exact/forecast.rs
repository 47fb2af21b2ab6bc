//! How many positions a search has yet to expand, by the growth of its layers so far.
//!
//! On the boards that were measured, the logarithm of the growth falls evenly, and is zero near the middle of the game.

/// The share of the game after which layers shrink, and the fewest layers that are taken to be left until then.
const PEAK: (f64, f64) = (0.5, 3.0);
/// The logarithm of the growth falls by at least this from layer to layer.
const LEAST_DECLINE: f64 = 0.04;

/// The positions in the next `left` layers to be expanded, of a game of so many `jumps`. Each side has its layers' sizes.
pub(crate) fn positions(sides: &[&[usize]], left: usize, jumps: usize) -> f64 {
    let trend = |sizes: &&[usize]| {
        let (last, span) = (sizes.len() - 1, (sizes.len() - 1).min(2));
        let growth = (sizes[last] as f64 / sizes[last - span] as f64).ln() / span.max(1) as f64;
        (
            sizes[last] as f64,
            growth,
            (growth / (PEAK.0 * jumps as f64 - last as f64).max(PEAK.1)).max(LEAST_DECLINE),
        )
    };
    let (mut trends, mut total): (Vec<(f64, f64, f64)>, f64) = (sides.iter().map(trend).collect(), 0.0);
    for _ in 0..left {
        if let Some((size, growth, decline)) =
            trends.iter_mut().min_by(|one, other| one.0.total_cmp(&other.0))
        {
            (total, *growth) = (total + *size, *growth - *decline);
            *size *= growth.exp();
        }
    }
    total
}

#[test]
fn a_third_of_the_central_games_layers_foretell_the_rest_within_ten_times() {
    // OEIS A112737, which adds up to 23,475,688.
    let sizes = [1, 1, 2, 8, 39, 171, 719, 2757, 9751, 31312, 89927];
    assert!((2.4e6..2.4e8).contains(&positions(&[&sizes], 21, 31)));
}
