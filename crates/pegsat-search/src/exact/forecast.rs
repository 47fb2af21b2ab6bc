//! How many positions a search has yet to expand, by the growth of its layers so far.
//!
//! On the boards that were measured, the logarithm of the growth falls evenly, and is zero near the middle of the game.

/// The share of the game after which layers shrink.
const PEAK_SHARE: f64 = 0.5;
/// At least so many layers are taken to be left until then.
const LEAST_LAYERS_TO_PEAK: f64 = 3.0;
/// The logarithm of the growth falls by at least this from layer to layer.
const LEAST_DECLINE: f64 = 0.04;
/// The growth is a mean over so many of the latest layers.
const RECENT_LAYERS: usize = 2;

/// How one side's layers are expected to go on.
struct Trend {
    /// The size of the latest layer.
    size: f64,
    /// The logarithm of the factor from one layer's size to the next.
    growth: f64,
    /// How much that falls with each layer.
    decline: f64,
}

impl Trend {
    /// The trend of a side whose layers have had these sizes, in a game of so many jumps.
    fn of(sizes: &[usize], jumps: usize) -> Self {
        let depth = sizes.len() - 1;
        let span = depth.min(RECENT_LAYERS);
        let size = sizes[depth] as f64;
        let growth = (size / sizes[depth - span] as f64).ln() / span.max(1) as f64;
        let layers_to_peak = (PEAK_SHARE * jumps as f64 - depth as f64).max(LEAST_LAYERS_TO_PEAK);
        Self { size, growth, decline: (growth / layers_to_peak).max(LEAST_DECLINE) }
    }

    /// Goes on to the next layer.
    fn advance(&mut self) {
        self.growth -= self.decline;
        self.size *= self.growth.exp();
    }
}

/// The positions in the next `layers_left` layers to be expanded, in a game of so many `jumps`.
///
/// `sides` has the sizes of each side's layers so far. As in the search, the smaller side is always expanded.
pub(crate) fn positions_left(sides: &[&[usize]], layers_left: usize, jumps: usize) -> f64 {
    let mut trends: Vec<Trend> = sides.iter().map(|sizes| Trend::of(sizes, jumps)).collect();
    let mut total = 0.0;
    for _ in 0..layers_left {
        if let Some(smaller) = trends.iter_mut().min_by(|one, other| one.size.total_cmp(&other.size)) {
            total += smaller.size;
            smaller.advance();
        }
    }
    total
}

#[test]
fn a_third_of_the_central_games_layers_foretell_the_rest_within_ten_times() {
    // OEIS A112737, which adds up to 23,475,688.
    let sizes = [1, 1, 2, 8, 39, 171, 719, 2757, 9751, 31312, 89927];
    assert!((2.4e6..2.4e8).contains(&positions_left(&[&sizes], 21, 31)));
}
