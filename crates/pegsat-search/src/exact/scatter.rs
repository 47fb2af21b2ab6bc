//! The inner loop: it makes the children of some positions, and scatters them to the shards of the next layer.
//!
//! A batch of positions goes through several short passes. Its legal steps are listed, their cells in the filter
//! are fetched, the steps are tested, and the least image of each child goes to its shard. The tests' verdicts are
//! gathered as the bits of a word, so that no branch and no address depends on them.

use std::hint::select_unpredictable;

use super::filter::StepFilter;
use super::shards::{Paths, ShardedLayer, Split};
use super::space::Side;
use crate::core::{
    Bitboard, Entry, Index, LIST_SPARE, Layer, OutOfMemory, Slack, SymmetryTable, least_child, ones,
};

/// The positions in a batch.
const BATCH: usize = 64;
/// The candidates whose verdicts fit in one word.
const GROUP: usize = 64;
/// A thread gathers so many words of children for each shard, before it locks the shards to hand them over.
const GATHERED_WORDS_PER_SHARD: usize = 32;
/// It gathers at least so many words in all.
const LEAST_GATHERED_WORDS: usize = 8192;

/// The work of a position, for each of its words.
const WORK_PER_PARENT: u64 = 20;
/// The work of a legal step, for each word.
const WORK_PER_CANDIDATE: u64 = 5;
/// The work of a child, for each word.
const WORK_PER_CHILD: u64 = 10;
/// The work of each image of a child, for each word.
const WORK_PER_IMAGE: u64 = 1;
/// The work of the filter's second test.
const WORK_PER_SECOND_TEST: u64 = 20;

/// A legal step of one position of a batch, packed into one number.
#[derive(Clone, Copy, Default)]
struct Candidate {
    packed: u32,
}

impl Candidate {
    #[inline(always)]
    fn new(parent: usize, step: usize) -> Self {
        Self { packed: (step * BATCH + parent) as u32 }
    }

    /// The position's place in the batch.
    #[inline(always)]
    fn parent(self) -> usize {
        self.packed as usize % BATCH
    }

    /// The step's place in the table of jumps.
    #[inline(always)]
    fn step(self) -> usize {
        self.packed as usize / BATCH
    }
}

/// A position of the next layer, and the number of its shard.
struct Addressed<const W: usize, V> {
    shard: usize,
    entry: Entry<W, V>,
}

/// A thread's buffers, which last from job to job.
pub(crate) struct Scratch<const W: usize, V> {
    candidates: Vec<Candidate>,
    /// The filter's cell that each candidate leads to.
    cells: Vec<u32>,
    /// The images of a batch's positions, in a row for each position.
    images: Vec<Bitboard<W>>,
    /// The children of a batch.
    children: Vec<Addressed<W, V>>,
    /// The children of several batches, in a list for each shard.
    gathered: Vec<Layer<W, V>>,
    pub(crate) index: Index,
}

impl<const W: usize, V> Default for Scratch<W, V> {
    fn default() -> Self {
        Self {
            candidates: Vec::new(),
            cells: Vec::new(),
            images: Vec::new(),
            children: Vec::new(),
            gathered: Vec::new(),
            index: Index::default(),
        }
    }
}

/// What is known of each position of a batch, by its place.
struct BatchFacts {
    slacks: [Slack; BATCH],
    cells: [u32; BATCH],
}

/// A bit for each candidate of a group.
#[derive(Clone, Copy)]
struct Verdicts {
    /// The candidates that are to be taken.
    passed: u64,
    /// The candidates whose peg may have another step in the same move.
    may_go_on: u64,
}

/// The rules by which one layer is made. Its methods are the passes.
struct Passes<'a, const W: usize, F> {
    side: &'a Side,
    symmetries: &'a SymmetryTable<W>,
    filter: &'a F,
}

impl<const W: usize, F> Passes<'_, W, F> {
    /// Works out the facts and the images of each position, and lists the candidates. Gives their number.
    #[inline(always)]
    fn list_candidates<V>(
        &self,
        batch: &[Entry<W, V>],
        facts: &mut BatchFacts,
        images: &mut [Bitboard<W>],
        candidates: &mut [Candidate],
    ) -> usize
    where
        F: StepFilter<W, V>,
    {
        let row = self.symmetries.count();
        let mut listed = 0;
        for (parent, Entry { position, .. }) in batch.iter().enumerate() {
            facts.slacks[parent] = self.side.slack.slack(position);
            facts.cells[parent] = self.filter.cell(position);
            for (symmetry, image) in images[parent * row..][..row].iter_mut().enumerate() {
                *image = self.symmetries.image(position, symmetry);
            }
            let unused = &mut candidates[listed..];
            listed += self.side.jumps.list_legal(position, unused, |step| Candidate::new(parent, step));
        }
        listed
    }

    /// Tests a group of candidates, which lead to these `cells`, by the pagodas and by the filter's first test.
    #[inline(always)]
    fn first_test<V>(
        &self,
        batch: &[Entry<W, V>],
        facts: &BatchFacts,
        group: &[Candidate],
        cells: &[u32],
    ) -> Verdicts
    where
        F: StepFilter<W, V>,
    {
        let steps = self.side.jumps.steps();
        let mut passed = 0;
        // The last candidate goes first, and so ends up in the highest bit.
        for (candidate, &cell) in group.iter().zip(cells).rev() {
            let step = &steps[candidate.step()];
            let is_affordable = !(facts.slacks[candidate.parent()] - step.effect).any_negative();
            let is_admitted = self.filter.admits(cell, &batch[candidate.parent()].value, &step.flip);
            passed = 2 * passed + u64::from(is_affordable & is_admitted);
        }
        Verdicts { passed, may_go_on: u64::MAX }
    }

    /// Gives the filter's second test to the candidates that have passed so far, and clears the bits of those that
    /// fail.
    #[inline(always)]
    fn second_test<V>(&self, batch: &[Entry<W, V>], group: &[Candidate], mut verdicts: Verdicts) -> Verdicts
    where
        F: StepFilter<W, V>,
    {
        let steps = self.side.jumps.steps();
        for bit in ones(verdicts.passed) {
            let candidate = group[bit];
            let flip = &steps[candidate.step()].flip;
            let judgement = self.filter.judge(self.side, &batch[candidate.parent()], flip);
            verdicts.passed ^= u64::from(!judgement.passes) << bit;
            verdicts.may_go_on ^= u64::from(!judgement.may_go_on) << bit;
        }
        verdicts
    }

    /// Adds to `children` the canonical form of where each candidate that has passed leads.
    #[inline(always)]
    fn make_children<V: Paths<W>>(
        &self,
        batch: &[Entry<W, V>],
        images: &[Bitboard<W>],
        group: &[Candidate],
        verdicts: Verdicts,
        split: Split<W>,
        children: &mut Vec<Addressed<W, V>>,
    ) {
        let steps = self.side.jumps.steps();
        let step_images = &self.side.step_images[..];
        let row = self.symmetries.count();
        for bit in ones(verdicts.passed) {
            let candidate = group[bit];
            let parent = &batch[candidate.parent()];
            let parent_images = &images[candidate.parent() * row..][..row];
            let flip = &steps[candidate.step()].flip;
            let flip_images = &step_images[candidate.step() * row..][..row];
            let child = least_child(parent.position, parent_images, flip, flip_images);
            let may_go_on = verdicts.may_go_on >> bit & 1 == 1;
            let ends = select_unpredictable(may_go_on, child.landings, Bitboard::EMPTY);
            let entry = Entry { position: child.position, value: parent.value.after(flip, ends) };
            children.push(Addressed { shard: split.shard_of(&child.position), entry });
        }
    }

    /// The work of a batch, without its second tests.
    #[inline(always)]
    fn work(&self, parents: usize, candidates: usize, children: usize) -> u64 {
        let per_child = WORK_PER_CHILD + WORK_PER_IMAGE * self.symmetries.count() as u64;
        let per_word = WORK_PER_PARENT * parents as u64
            + WORK_PER_CANDIDATE * candidates as u64
            + per_child * children as u64;
        per_word * W as u64
    }
}

/// Adds the children of some positions to the next layer.
#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
pub(crate) fn scatter<const W: usize, V: Paths<W>, F: StepFilter<W, V>>(
    side: &Side,
    symmetries: &SymmetryTable<W>,
    filter: &F,
    parents: &[Entry<W, V>],
    next: &ShardedLayer<W, V>,
    scratch: &mut Scratch<W, V>,
    work: &mut u64,
) -> Result<(), OutOfMemory> {
    let Scratch { candidates, cells, images, children, gathered, index } = scratch;
    let passes = Passes { side, symmetries, filter };
    let split = next.split;
    candidates.resize(BATCH * side.jumps.steps().len() + LIST_SPARE, Candidate::default());
    images.resize(BATCH * symmetries.count(), Bitboard::EMPTY);
    // A job that ran out of memory has left its children here.
    for list in gathered.iter_mut() {
        list.clear();
    }
    gathered.resize_with(split.shards, Layer::default);

    let most_gathered_words = LEAST_GATHERED_WORDS.max(GATHERED_WORDS_PER_SHARD * split.shards);
    let mut gathered_words = 0;
    let mut facts = BatchFacts { slacks: [Slack::default(); BATCH], cells: [0; BATCH] };
    for (number, batch) in parents.chunks(BATCH).enumerate() {
        let listed = passes.list_candidates(batch, &mut facts, images, candidates);
        let candidates = &candidates[..listed];
        cells.resize(cells.len().max(listed), 0);
        for (cell, candidate) in cells.iter_mut().zip(candidates) {
            *cell = filter.fetch_cell_after(facts.cells[candidate.parent()], candidate.step());
        }
        for (group, cells) in candidates.chunks(GROUP).zip(cells.chunks(GROUP)) {
            let mut verdicts = passes.first_test(batch, &facts, group, cells);
            if filter.has_second_test() {
                *work += WORK_PER_SECOND_TEST * u64::from(verdicts.passed.count_ones());
                verdicts = passes.second_test(batch, group, verdicts);
            }
            passes.make_children(batch, images, group, verdicts, split, children);
        }
        *work += passes.work(batch.len(), listed, children.len());

        gathered_words += children.len() * W;
        for Addressed { shard, entry } in children.drain(..) {
            gathered[shard].push(entry);
        }
        let is_last_batch = (number + 1) * BATCH >= parents.len();
        if is_last_batch || gathered_words >= most_gathered_words {
            next.append(gathered, index, work)?;
            gathered_words = 0;
        }
    }
    Ok(())
}
