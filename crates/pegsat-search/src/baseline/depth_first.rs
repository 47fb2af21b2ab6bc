//! The paper's forward search, on bitboards, with a memory of dead positions.

use std::ops::Range;

use pegsat_game::JumpId;

use super::counter::NodeCounter;
use super::order::Ranker;
use super::outcome::BaselineOutcome;
use super::space::BaselineSpace;
use crate::core::{Bitboard, ExactSlack, TranspositionTable};

/// A position that the search has got to, and its slack.
struct Reached<const W: usize> {
    position: Bitboard<W>,
    slack: ExactSlack,
}

/// A position on the present path. Its choices lie together in [`DepthFirst::choices`].
struct Frame<const W: usize> {
    reached: Reached<W>,
    first_choice: usize,
    /// The choices that are still to be tried.
    untried: Range<usize>,
}

impl<const W: usize> Frame<W> {
    /// The choice that is being tried.
    fn present_choice(&self) -> usize {
        self.untried.start - 1
    }
}

pub(super) struct DepthFirst<'a, const W: usize> {
    space: &'a BaselineSpace<'a, W>,
    ranker: Ranker<W>,
    /// The positions that have been entered. Those that are not on the path are dead, and none on the path can recur.
    seen: TranspositionTable<Bitboard<W>, ()>,
    path: Vec<Frame<W>>,
    /// The jumps that each frame of the path tries, by their places in the table of jumps.
    choices: Vec<usize>,
}

impl<'a, const W: usize> DepthFirst<'a, W> {
    pub(super) fn new(space: &'a BaselineSpace<'a, W>) -> Self {
        Self {
            space,
            ranker: Ranker::new(space),
            seen: TranspositionTable::within(space.options.memory),
            path: Vec::new(),
            choices: Vec::new(),
        }
    }

    /// Looks for the first plan in the chosen order.
    pub(super) fn run(mut self, counter: &mut NodeCounter<'_>) -> BaselineOutcome {
        let mut next = Some(Reached { position: self.space.start, slack: self.space.slack_at_start });
        while let Some(reached) = next {
            counter.nodes += 1;
            if self.space.goal.accepts(&reached.position) {
                return BaselineOutcome::Plan(self.jumps_of_path());
            }
            if counter.should_stop() {
                return BaselineOutcome::Stopped;
            }
            self.enter(reached);
            next = self.next_new_position();
        }
        BaselineOutcome::NoPlan
    }

    fn jumps_of_path(&self) -> Vec<JumpId> {
        self.path.iter().map(|frame| self.space.jumps[self.choices[frame.present_choice()]].id).collect()
    }

    /// Tries the path's choices, from the last frame back, until one leads to a position that is new and within the
    /// pagodas.
    #[inline(always)]
    fn next_new_position(&mut self) -> Option<Reached<W>> {
        loop {
            let depth = self.path.len();
            let frame = self.path.last_mut()?;
            let Some(choice) = frame.untried.next() else {
                self.choices.truncate(frame.first_choice);
                self.path.pop();
                continue;
            };
            let step = &self.space.jumps[self.choices[choice]];
            let Some(slack) = frame.reached.slack.spend(step.effect) else { continue };
            let position = step.flip.apply(frame.reached.position);
            self.seen.make_room();
            let is_new = self.seen.insert(self.space.key(position, depth), ());
            if is_new {
                return Some(Reached { position, slack });
            }
        }
    }

    /// Adds a position to the path, with its choices in the order in which they are to be tried.
    fn enter(&mut self, reached: Reached<W>) {
        let space = self.space;
        let first_choice = self.choices.len();
        if space.can_go_on(&reached.position) {
            space.jumps.for_each_legal(&reached.position, |place| {
                if !(space.options.independent && self.has_failed_in_other_order(place)) {
                    self.choices.push(place);
                }
            });
        }
        self.ranker.sort(space, &reached.position, &mut self.choices[first_choice..]);
        self.path.push(Frame { reached, first_choice, untried: first_choice..self.choices.len() });
    }

    /// Whether the jump at a place has failed in the path's last position, and is independent of the jump just
    /// played there.
    ///
    /// It must then fail after that jump too, since the two lead to the same position in either order.
    #[inline]
    fn has_failed_in_other_order(&self, place: usize) -> bool {
        let Some(parent) = self.path.last() else { return false };
        let failed = &self.choices[parent.first_choice..parent.present_choice()];
        let just_played = self.choices[parent.present_choice()];
        failed.contains(&place) && self.space.jump(place).is_independent_of(self.space.jump(just_played))
    }
}
