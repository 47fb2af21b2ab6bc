//! Chooses the packings of regions that bound the moves. A *packing* is a set of regions that share no hole.

use fastrand::Rng;

use super::space::ExactSpace;
use crate::core::{Bitboard, MOST_TEMPLATES, TemplateSet};

/// The packings that fit in two vectors.
pub(crate) const MOST_PACKINGS: usize = 64;
/// The number of packings that are drawn.
const DRAWS: usize = 200;
/// So many of them are made for the start. The others are for positions with ever fewer full regions.
const DRAWS_FOR_THE_START: usize = 60;
/// The last draw leaves out this share of the start's full regions.
const MOST_LEFT_OUT: f64 = 0.6;
/// In the greedy choice, what a region costs for each other region that it rules out.
const COST_PER_OVERLAP: usize = 8;
/// Chance adds less than this to that cost.
const NOISE: usize = 12;

/// Some regions and packings of them. Each is there with all its images under the task's symmetries.
pub(crate) struct SymmetricPackings<const W: usize> {
    pub(crate) regions: Vec<Bitboard<W>>,
    /// Each packing's regions, by their places in that list.
    pub(crate) packings: Vec<TemplateSet>,
    /// For each packing, the first of the packings that are its images.
    pub(crate) first_image: Vec<usize>,
}

impl<const W: usize> SymmetricPackings<W> {
    pub(crate) fn new(space: &ExactSpace<W>) -> Self {
        let symmetries = &space.symmetries;
        let regions = smallest_regions(space);
        let overlapping = |&region: &Bitboard<W>| regions_where(&regions, &|other| region.intersects(other));
        let overlaps: Vec<TemplateSet> = regions.iter().map(overlapping).collect();
        let full_at_start = regions_where(&regions, &|holes| space.start.covers(holes));

        let mut packings = Vec::new();
        let mut first_image = Vec::new();
        for packing in draw_packings(&overlaps, full_at_start) {
            let first = packings.len();
            let has_room = first + symmetries.count() < MOST_PACKINGS;
            if !has_room || packings.contains(&packing) {
                continue;
            }
            for symmetry in 0..symmetries.count() {
                let images: Vec<Bitboard<W>> =
                    packing.holes().map(|region| symmetries.image(&regions[region], symmetry)).collect();
                push_if_new(&mut packings, regions_where(&regions, &|holes| images.contains(&holes)));
            }
            push_if_new(&mut packings, packing);
            first_image.resize(packings.len(), first);
        }
        Self { regions, packings, first_image }
    }
}

/// As many of the minimal regions as fit in a table with their images, the smallest first.
///
/// A plan's images are plans too, so a region's images are regions too.
fn smallest_regions<const W: usize>(space: &ExactSpace<W>) -> Vec<Bitboard<W>> {
    let mut minimal = pegsat_bounds::regions::minimal(&space.task, &space.options.jumps);
    minimal.sort_by_key(Vec::len);
    let mut regions = Vec::new();
    for holes in minimal {
        if regions.len() + space.symmetries.count() < MOST_TEMPLATES {
            for image in space.symmetries.orbit(Bitboard::of(holes)) {
                push_if_new(&mut regions, image);
            }
        }
    }
    regions
}

/// The places of the regions that pass a test.
pub(crate) fn regions_where<const W: usize>(
    regions: &[Bitboard<W>],
    test: &dyn Fn(Bitboard<W>) -> bool,
) -> TemplateSet {
    TemplateSet::of_indices((0..regions.len()).filter(|&place| test(regions[place])))
}

fn push_if_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

/// Random packings, each good for some position like the start. The best for the start itself comes first.
///
/// `overlaps` has, for each region, the regions that share a hole with it.
fn draw_packings(overlaps: &[TemplateSet], full_at_start: TemplateSet) -> Vec<TemplateSet> {
    let mut random = Rng::with_seed(0);
    let mut packings = Vec::new();
    for draw in 0..DRAWS {
        let later_draws = draw.saturating_sub(DRAWS_FOR_THE_START);
        let kept_share = 1.0 - MOST_LEFT_OUT * later_draws as f64 / (DRAWS - DRAWS_FOR_THE_START) as f64;
        let full = TemplateSet::of_indices(full_at_start.holes().filter(|_| random.f64() < kept_share));
        packings.push(greedy_packing(overlaps, full, &mut random));
    }
    let best = (0..DRAWS).max_by_key(|&draw| (packings[draw] & full_at_start).count()).unwrap_or(0);
    packings.swap(0, best);
    random.shuffle(&mut packings[1..]);
    packings
}

/// Packs as many of the `preferred` regions as it can, and then any others. It favours regions that rule out few
/// others.
fn greedy_packing(overlaps: &[TemplateSet], preferred: TemplateSet, random: &mut Rng) -> TemplateSet {
    let all = TemplateSet::of_indices(0..overlaps.len());
    let mut packing = TemplateSet::EMPTY;
    let mut disjoint = all;
    for pool in [preferred, all] {
        loop {
            let choices = disjoint & pool;
            let cost = |&region: &usize| {
                COST_PER_OVERLAP * (overlaps[region] & choices).count() + random.usize(..NOISE)
            };
            let Some(region) = choices.holes().min_by_key(cost) else { break };
            packing = packing.with(region);
            disjoint = disjoint & !overlaps[region];
        }
    }
    packing
}
