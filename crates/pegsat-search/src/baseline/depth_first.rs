//! The paper's forward search, on bitboards, with a memory of dead positions.

use std::ops::Range;

use crate::core::Bitboard;
use pegsat_game::{JumpId, Symmetry};
use rustc_hash::FxHashSet;

use crate::baseline::order::Ranker;
use crate::baseline::space::{Canon, Slack, Space, capacity};
use crate::baseline::{Search, Stop, Stopped};

/// The caller is asked whether to stop once in so many nodes.
pub(crate) const CHECK: u64 = 256;

/// A position on the path.
struct Frame<const W: usize> {
    position: Bitboard<W>,
    slack: Slack,
    /// Where its actions begin in the list of all frames' actions, and those that are still to be tried.
    first: usize,
    untried: Range<usize>,
}

pub(crate) struct DepthFirst<'a, const W: usize> {
    search: &'a Search,
    space: &'a Space<'a, W>,
    ranker: Ranker<W>,
    canon: Canon,
    /// The positions that have been entered. Those that are not on the path are dead, and none on it can recur.
    seen: FxHashSet<Bitboard<W>>,
    path: Vec<Frame<W>>,
    actions: Vec<usize>,
}

impl<'a, const W: usize> DepthFirst<'a, W> {
    pub(crate) fn new(search: &'a Search, space: &'a Space<'a, W>) -> Self {
        let task = space.task;
        let canon = Canon::new(Symmetry::of_goal(&task.board, &task.goal), task.board.size());
        Self {
            search,
            space,
            ranker: Ranker::new(search.order, space),
            canon,
            seen: FxHashSet::default(),
            path: Vec::new(),
            actions: Vec::new(),
        }
    }

    pub(crate) fn run(mut self, nodes: &mut u64, stop: Stop<'_>) -> Result<Option<Vec<JumpId>>, Stopped> {
        let (space, most) = (self.space, capacity::<Bitboard<W>>(self.search.bounds.memory));
        let mut next = Some((space.start, space.slack));
        loop {
            if let Some((position, slack)) = next.take() {
                *nodes += 1;
                if space.is_goal(&position) {
                    return Ok(Some(
                        self.path
                            .iter()
                            .map(|frame| space.actions[self.actions[frame.untried.start - 1]].id)
                            .collect(),
                    ));
                }
                if nodes.is_multiple_of(CHECK) && stop() {
                    return Err(Stopped);
                }
                self.enter(position, slack);
            }
            let depth = self.path.len();
            let Some(frame) = self.path.last_mut() else {
                return Ok(None);
            };
            let Some(place) = frame.untried.next() else {
                self.actions.truncate(frame.first);
                self.path.pop();
                continue;
            };
            let action = self.actions[place];
            if let Some(slack) = space.spend(&frame.slack, action) {
                let after = space.after(&frame.position, action);
                if self.seen.len() >= most {
                    self.seen.clear();
                }
                let key = if depth <= self.search.symmetric_depth { self.canon.of(after) } else { after };
                next = self.seen.insert(key).then_some((after, slack));
            }
        }
    }

    fn enter(&mut self, position: Bitboard<W>, slack: Slack) {
        let (space, first) = (self.space, self.actions.len());
        // A jump that failed in the position before fails here too, if it is independent of the one between.
        let failed = self
            .path
            .last()
            .filter(|_| self.search.independent)
            .map_or(0..0, |parent| parent.first..parent.untried.start - 1);
        if space.can_go_on(&position) {
            space.each_legal(&position, |action| {
                let independent = || {
                    space.actions[action].jump.is_independent_of(space.actions[self.actions[failed.end]].jump)
                };
                if !(self.actions[failed.clone()].contains(&action) && independent()) {
                    self.actions.push(action);
                }
            });
        }
        self.ranker.sort(space, &position, &mut self.actions[first..]);
        self.path.push(Frame { position, slack, first, untried: first..self.actions.len() });
    }
}
