//! Long-hop by iterative deepening on the number of moves, with Merson's regions as the estimate.

use pegsat_game::{Hole, JumpId};

use super::counter::NodeCounter;
use super::order::Ranker;
use super::outcome::BaselineOutcome;
use super::space::BaselineSpace;
use crate::core::{Bitboard, ExactSlack, TranspositionTable};

/// A position that is still to be looked at.
struct Pending<const W: usize> {
    position: Bitboard<W>,
    slack: ExactSlack,
    /// The number of jumps that lead to it.
    depth: usize,
    last_jump: Option<JumpId>,
    /// The peg that can go on without a new move.
    moving: Option<Hole>,
    /// The new moves that may still be made.
    moves_left: usize,
}

pub(super) struct Deepening<'a, const W: usize> {
    space: &'a BaselineSpace<'a, W>,
    ranker: Ranker<W>,
    /// One packing. Each of its regions that is full needs a move of its own.
    regions: Vec<Bitboard<W>>,
    /// For each position, the most moves with which every new move from it has been tried.
    tried: TranspositionTable<Bitboard<W>, u16>,
    /// The next to be looked at is on top.
    pending: Vec<Pending<W>>,
    /// A buffer for the places of one position's jumps.
    choices: Vec<usize>,
}

impl<'a, const W: usize> Deepening<'a, W> {
    pub(super) fn new(space: &'a BaselineSpace<'a, W>) -> Self {
        let packing = pegsat_bounds::regions::best_packing(space.task, &space.options.jumps);
        Self {
            space,
            ranker: Ranker::new(space),
            regions: packing.iter().map(|holes| Bitboard::of(holes.iter().copied())).collect(),
            tried: TranspositionTable::within(space.options.memory),
            pending: Vec::new(),
            choices: Vec::new(),
        }
    }

    /// Finds a plan with the fewest moves: the first that has fewer than `plan`, or else `plan` itself.
    pub(super) fn improve(mut self, plan: Vec<JumpId>, counter: &mut NodeCounter<'_>) -> BaselineOutcome {
        for moves in 0..self.space.task.moves(&plan) {
            let outcome = self.search_within(moves, counter);
            if outcome != BaselineOutcome::NoPlan {
                return outcome;
            }
        }
        BaselineOutcome::Plan(plan)
    }

    /// Looks for a plan of at most so many new moves.
    fn search_within(&mut self, moves: usize, counter: &mut NodeCounter<'_>) -> BaselineOutcome {
        let space = self.space;
        self.pending.push(Pending {
            position: space.start,
            slack: space.slack_at_start,
            depth: 0,
            last_jump: None,
            moving: space.task.moving,
            moves_left: moves,
        });
        let mut path = Vec::new();
        while let Some(node) = self.pending.pop() {
            // The path so far begins with the jumps to this node's parent.
            path.truncate(node.depth.saturating_sub(1));
            path.extend(node.last_jump);
            counter.nodes += 1;
            if space.goal.accepts(&node.position) {
                return BaselineOutcome::Plan(path);
            }
            if counter.should_stop() {
                return BaselineOutcome::Stopped;
            }
            self.expand(&node);
        }
        BaselineOutcome::NoPlan
    }

    /// Adds the children of a node that may still lead to a plan.
    fn expand(&mut self, node: &Pending<W>) {
        let space = self.space;
        let full_regions = || self.regions.iter().filter(|&&region| node.position.covers(region));
        let full = full_regions().count();
        // The move that is under way can open the region that its peg is in, at no cost.
        let can_open_one =
            || node.moving.is_some_and(|peg| full_regions().any(|region| region.has(peg.index())));
        let has_moves_enough = full <= node.moves_left || (full == node.moves_left + 1 && can_open_one());
        if !has_moves_enough || !space.can_go_on(&node.position) {
            return;
        }
        self.tried.make_room();
        let may_begin_move = node.moves_left >= full.max(1) && self.record_try(node);

        let is_moving = |peg: usize| node.moving == Some(Hole::new(peg));
        self.choices.clear();
        space.jumps.for_each_legal(&node.position, |place| {
            if may_begin_move || is_moving(space.jumps[place].flip.from()) {
                self.choices.push(place);
            }
        });
        self.ranker.sort(space, &node.position, &mut self.choices);
        for &place in self.choices.iter().rev() {
            let step = &space.jumps[place];
            let Some(slack) = node.slack.spend(step.effect) else { continue };
            self.pending.push(Pending {
                position: step.flip.apply(node.position),
                slack,
                depth: node.depth + 1,
                last_jump: Some(step.id),
                moving: Some(Hole::new(step.flip.to())),
                moves_left: if is_moving(step.flip.from()) { node.moves_left } else { node.moves_left - 1 },
            });
        }
    }

    /// Records that the new moves from a node are tried. Says whether it has more moves left than any earlier try
    /// there.
    fn record_try(&mut self, node: &Pending<W>) -> bool {
        let most_tried = self.tried.get_or_default(self.space.key(node.position, node.depth));
        let moves = node.moves_left as u16;
        let is_more = moves > *most_tried;
        *most_tried = moves.max(*most_tried);
        is_more
    }
}
