//! The loop of a beam search over single jumps. Each layer holds the best positions after one more jump.

use pegsat_game::JumpId;

use super::bitboard::Bitboard;
use super::jumps::{JumpTable, Step};
use super::layer::{Entry, Index, Layer};

/// The beam asks whether to stop once for so many positions that it expands.
const STOP_INTERVAL: usize = 256;

/// What one beam search has that another has not: its steps, and its idea of a good position.
pub(crate) trait Evaluator<const W: usize> {
    /// What its table keeps with each step.
    type Effect;
    /// How good a position is. Lower is better.
    type Score: Copy + Default + Ord;

    fn jumps(&self) -> &JumpTable<Self::Effect>;

    /// Whether a legal step is worth taking from the position at place `parent` of the last layer.
    fn admits(&self, parent: usize, step: &Step<Self::Effect>) -> bool;

    /// The score of `child`, to which `step` leads from a position with the score `before`.
    fn score(&self, before: Self::Score, step: &Step<Self::Effect>, child: &Bitboard<W>) -> Self::Score;
}

/// How a position came about, and how good it is.
#[derive(Clone, Copy, Default)]
pub(crate) struct BeamNode<S> {
    pub(crate) score: S,
    /// The place of the position before, in the layer before.
    pub(crate) parent: u32,
    /// The place of the step from there, in the table of jumps.
    pub(crate) step: u32,
}

/// What it took to make a layer.
pub(crate) struct Growth {
    /// The steps that were taken.
    pub(crate) children: usize,
    /// The different positions that they led to.
    pub(crate) distinct: usize,
    /// Whether some of those did not fit in the layer.
    pub(crate) has_dropped: bool,
}

pub(crate) struct JumpBeam<const W: usize, S> {
    /// The first layer has only the start.
    layers: Vec<Layer<W, BeamNode<S>>>,
    width: usize,
    /// A buffer for the children of the last layer, which lasts from layer to layer.
    children: Layer<W, BeamNode<S>>,
    index: Index,
}

impl<const W: usize, S: Copy + Default + Ord> JumpBeam<W, S> {
    /// A beam that keeps at most `width` positions in a layer.
    pub(crate) fn new(start: Bitboard<W>, width: usize) -> Self {
        let first = Layer { entries: vec![Entry { position: start, value: BeamNode::default() }] };
        Self { layers: vec![first], width, children: Layer::default(), index: Index::default() }
    }

    pub(crate) fn last_layer(&self) -> &[Entry<W, BeamNode<S>>] {
        &self.layers[self.layers.len() - 1]
    }

    /// Adds a layer with the best children of the last one. It gives `None` if `should_stop` interrupts that.
    pub(crate) fn grow(
        &mut self,
        evaluator: &impl Evaluator<W, Score = S>,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Growth> {
        let jumps = evaluator.jumps();
        let mut next = std::mem::take(&mut self.children);
        next.clear();
        for (parent, Entry { position, value }) in self.last_layer().iter().enumerate() {
            if parent.is_multiple_of(STOP_INTERVAL) && should_stop() {
                return None;
            }
            jumps.for_each_legal(position, |place| {
                let step = &jumps[place];
                if evaluator.admits(parent, step) {
                    let node = BeamNode { score: value.score, parent: parent as u32, step: place as u32 };
                    next.push(Entry { position: step.flip.apply(*position), value: node });
                }
            });
        }
        let children = next.len();
        next.merge_duplicates(&mut self.index, |_, _| {});
        let distinct = next.len();
        // Until now each child has had its parent's score, so that no duplicate is scored.
        for Entry { position, value: node } in next.iter_mut() {
            node.score = evaluator.score(node.score, &jumps[node.step as usize], position);
        }
        let has_dropped = next.keep_best(self.width, |node| node.score).is_some();
        self.layers.push(next.clone());
        self.children = next;
        Some(Growth { children, distinct, has_dropped })
    }

    /// The jumps from the start to the position at this place of the last layer.
    pub(crate) fn jumps_to<T>(&self, mut place: usize, table: &JumpTable<T>) -> Vec<JumpId> {
        let mut jumps = Vec::new();
        for layer in self.layers[1..].iter().rev() {
            let node = layer[place].value;
            jumps.push(table[node.step as usize].id);
            place = node.parent as usize;
        }
        jumps.reverse();
        jumps
    }
}
