//! Thinning a large board toward its goal.
//!
//! Holes are settled from the farthest from the goal inward. The hole whose turn it is, is the *focus*. A narrow
//! beam in a window around the focus finds jumps that settle it and its neighbours. Only the jumps that the focus
//! needs are played: the rest show that no neighbour is stranded. Where the beam fails, the game is taken back and
//! a solver is asked. A solver also plays the last jumps.

mod game;
mod root;
mod window;

use std::cmp::Ordering;

use fastrand::Rng;
use pegsat_game::{Board, Crop, Goal, Hole, JumpId, Position, Reduction, Task};

use self::game::Game;
use self::root::root;
use self::window::{WINDOW_HOLES, Window, Wish};
use crate::core::{Refusal, check_any_plan};

/// The holes within this distance of a hole are *close* to it: they are those of its jumps.
const CLOSE: usize = 2;
/// What the beams try, in turn. The last resort is to settle the focus alone.
const BEAM_ROUNDS: [BeamRound; 2] =
    [BeamRound { reach: 3, widths: &[12, 100, 1000] }, BeamRound { reach: 0, widths: &[100] }];
/// A window's holes are chosen from so many times as many of the nearest.
const WINDOW_CANDIDATES: usize = 4;
/// A window leaves out the holes that are more than so many levels above its focus, unless they are close.
const WINDOW_LEVELS_ABOVE: i32 = 2;

/// What a peg costs in a window, for each level that it is above the focus.
const COST_PER_LEVEL: i32 = 4;
/// The levels above the focus that count for that.
const MOST_LEVELS_ABOVE: i32 = 3;
/// The levels below the focus that count for that.
const MOST_LEVELS_BELOW: i32 = 20;
/// What a peg costs on a hole that the window must empty.
const COST_WHERE_UNWANTED: i32 = 8;
/// What a peg costs on a hole that the window must fill.
const COST_WHERE_WANTED: i32 = -16;

/// A repair is a task on so many holes.
const REPAIR_HOLES: usize = 100;
/// A repair must also settle the holes within this distance of the stranded one.
const REPAIR_REACH: usize = 2;
/// A solver finishes the game once at most so many holes are wrong.
const FINISH_WRONG_HOLES: usize = 24;
/// All those holes must be among so many nearest to the root.
const FINISH_NEAREST_HOLES: usize = 150;
/// A hole is given up after more than so many failures close to it.
const MOST_FAILURES: usize = 12;
/// The same, once some hole has been given up.
const MOST_FAILURES_ONCE_SPOILED: usize = 1;
/// After a failure, so many jumps are taken back, and so many more for each failure at that hole.
const JUMPS_BACK_PER_FAILURE: usize = 2;
/// The work of finding the focus, for each hole of the board.
const WORK_PER_HOLE: u64 = 3;

/// Some beams with the same wishes.
struct BeamRound {
    /// They must also settle the holes within this distance of the focus.
    reach: usize,
    widths: &'static [usize],
}

/// What a thinning does about a peg that it cannot take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stranded {
    /// It ends there.
    GiveUp,
    /// It leaves the peg behind, and goes on.
    LeaveBehind,
}

/// What the thinning has come to.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "each value is used at once, and none is stored")]
pub enum Thinned {
    /// It can go on.
    Partly,
    /// It needs a plan for this part of the board, or to be told that none was found: see [`Thinning::resume`].
    Asks(Crop),
    /// It has done what it can. The jumps reach the goal, unless it gave up.
    Ended,
}

/// What a solver has been asked for.
enum Request {
    Repair,
    Finish,
}

/// A hole, and its distance from another.
#[derive(Clone, Copy)]
struct NearHole {
    hole: Hole,
    distance: usize,
}

/// One attempt at a task.
pub struct Thinning {
    game: Game,
    /// The hole toward which the board is thinned.
    root: Hole,
    /// Whether each hole is to hold a peg in the end, if that matters. Where the goal limits the pegs, free holes
    /// are emptied.
    wanted: Vec<Option<bool>>,
    /// The holes of the highest level are settled first. A level is the distance from the root, and rises with each
    /// failure.
    levels: Vec<i32>,
    /// The number of failures close to each hole.
    failures: Vec<usize>,
    on_stranded: Stranded,
    /// Whether some hole has been given up.
    is_spoiled: bool,
    /// The hole that a solver is to clear before the beam goes on.
    awaiting_repair: Option<Hole>,
    request: Option<Request>,
    random: Rng,
    /// The work so far. A unit is about a nanosecond.
    pub work: u64,
}

impl Thinning {
    /// Refuses a task on which the paths to a position may not be merged.
    pub fn check(task: &Task) -> Result<(), Refusal> {
        check_any_plan(task, Reduction::Merge)
    }

    /// Begins an attempt, unless [`Self::check`] refuses the task.
    pub fn new(task: &Task, on_stranded: Stranded, seed: u64) -> Result<Self, Refusal> {
        Self::check(task)?;
        let Task { board, goal, .. } = task;
        let root = root(task);
        // A hole that is cut off from the root is above all others.
        let mut levels = vec![board.size() as i32; board.size()];
        for (hole, distance) in board.outward([root]) {
            levels[hole.index()] = distance as i32;
        }
        let wanted_where_free = if goal.pegs.is_some() { Some(false) } else { None };
        Ok(Self {
            game: Game::new(task),
            root,
            wanted: board.holes().map(|hole| goal.value(hole).or(wanted_where_free)).collect(),
            levels,
            failures: vec![0; board.size()],
            on_stranded,
            is_spoiled: false,
            awaiting_repair: None,
            request: None,
            random: Rng::with_seed(seed).fork(),
            work: 0,
        })
    }

    /// The jumps so far.
    pub fn jumps(&self) -> &[JumpId] {
        &self.game.jumps
    }

    /// The position that the jumps so far lead to.
    pub fn position(&self) -> &Position {
        &self.game.position
    }

    /// Settles one hole, or tries to.
    pub fn advance(&mut self) -> Thinned {
        self.work += WORK_PER_HOLE * self.board().size() as u64;
        let Some(focus) = self.next_focus() else { return Thinned::Ended };
        if let Some(tunnel) = self.tunnel_to(focus) {
            self.game.play(&tunnel);
            return Thinned::Partly;
        }
        if let Some(crop) = self.finishing_task() {
            self.request = Some(Request::Finish);
            return Thinned::Asks(crop);
        }
        if let Some(hole) = self.awaiting_repair
            && self.level(hole) >= self.level(focus) - 1
        {
            self.awaiting_repair = None;
            self.request = Some(Request::Repair);
            return Thinned::Asks(self.repair_task(hole));
        }
        match self.search_window(focus) {
            Some(jumps) => self.play_needed(focus, &jumps),
            None => self.back_up(focus),
        }
        Thinned::Partly
    }

    /// Takes the answer to [`Thinned::Asks`]: a plan in the whole board's jumps, if one was found.
    pub fn resume(&mut self, jumps: Option<&[JumpId]>) {
        let Some(request) = self.request.take() else { return };
        match (jumps, request) {
            (Some(jumps), Request::Repair | Request::Finish) => self.game.play(jumps),
            (None, Request::Finish) => self.back_up(self.root),
            // The beam tries again, and backs up further if it fails.
            (None, Request::Repair) => {}
        }
    }

    fn board(&self) -> &Board {
        &self.game.task.board
    }

    fn level(&self, hole: Hole) -> i32 {
        self.levels[hole.index()]
    }

    /// The holes that do not yet hold what they are to hold in the end.
    fn wrong_holes(&self) -> impl Iterator<Item = Hole> {
        let is_wrong =
            |&hole: &Hole| self.wanted[hole.index()].is_some_and(|peg| peg != self.game.position.has(hole));
        self.board().holes().filter(is_wrong)
    }

    /// Whether a hole has had its turn before the focus, or shares the focus's level and is right already.
    fn is_settled(&self, hole: Hole, focus: Hole) -> bool {
        match self.level(hole).cmp(&self.level(focus)) {
            Ordering::Greater => true,
            Ordering::Equal => self.wanted[hole.index()] == Some(self.game.position.has(hole)),
            Ordering::Less => false,
        }
    }

    /// All the holes by their distance from one, the nearest first.
    fn outward(&self, from: Hole) -> impl Iterator<Item = NearHole> {
        self.board().outward([from]).map(|(hole, distance)| NearHole { hole, distance })
    }

    /// A hole, and those that are close to it.
    fn close_to(&self, hole: Hole) -> Vec<Hole> {
        self.outward(hole).take_while(|near| near.distance <= CLOSE).map(|near| near.hole).collect()
    }

    /// The wrong hole of the highest level, unless the attempt is over.
    fn next_focus(&self) -> Option<Hole> {
        let has_given_up = self.is_spoiled && self.on_stranded == Stranded::GiveUp;
        if has_given_up || self.game.task.goal.accepts(self.board(), &self.game.position) {
            return None;
        }
        self.wrong_holes().max_by_key(|&hole| self.level(hole))
    }

    /// Jumps that bring a vacancy close to the focus, if none is there. They spare the higher levels if they can.
    fn tunnel_to(&self, focus: Hole) -> Option<Vec<JumpId>> {
        let close = self.close_to(focus);
        if close.iter().any(|&hole| !self.game.position.has(hole)) {
            return None;
        }
        let sparing = self.game.tunnel(&close, |hole| self.level(hole) <= self.level(focus));
        sparing.or_else(|| self.game.tunnel(&close, |_| true))
    }

    /// The rest of the game as a task for a solver, if the wrong holes are few and all near the root.
    fn finishing_task(&self) -> Option<Crop> {
        if self.is_spoiled {
            return None;
        }
        let wrong: Vec<Hole> = self.wrong_holes().take(FINISH_WRONG_HOLES + 1).collect();
        if wrong.len() > FINISH_WRONG_HOLES {
            return None;
        }
        let nearest: Vec<NearHole> = self.outward(self.root).take(FINISH_NEAREST_HOLES).collect();
        let mut farthest_wrong = 0;
        for hole in wrong {
            let near = nearest.iter().find(|near| near.hole == hole)?;
            farthest_wrong = farthest_wrong.max(near.distance);
        }
        // The solver gets a margin, which grows with every second failure.
        let radius = farthest_wrong + 1 + self.failures[self.root.index()] / 2;
        let holes = nearest.iter().filter(|near| near.distance <= radius).map(|near| near.hole);
        Some(Crop::new(&Task { start: self.game.position.clone(), ..self.game.task.clone() }, holes))
    }

    /// The task of settling a stranded hole and its neighbours, for a solver.
    fn repair_task(&self, stranded: Hole) -> Crop {
        let surroundings = self.surroundings(stranded, REPAIR_HOLES);
        let mut goal = Goal::anything(self.board().size());
        for &near in &surroundings {
            match self.required_value(near, stranded, REPAIR_REACH) {
                Some(true) => goal.full.set(near.hole, true),
                Some(false) => goal.empty.set(near.hole, true),
                None => {}
            }
        }
        let task = Task { start: self.game.position.clone(), goal, ..self.game.task.clone() };
        Crop::new(&task, surroundings.iter().map(|near| near.hole))
    }

    /// Up to `count` holes around the focus, without those that were settled long ago.
    fn surroundings(&self, focus: Hole, count: usize) -> Vec<NearHole> {
        let highest_level = self.level(focus) + WINDOW_LEVELS_ABOVE;
        let candidates = self.outward(focus).take(WINDOW_CANDIDATES * count);
        let recent =
            candidates.filter(|near| near.distance <= CLOSE || self.level(near.hole) <= highest_level);
        recent.take(count).collect()
    }

    /// Whether a hole must hold a peg, or must not, once the focus and its neighbours within `reach` are settled.
    ///
    /// A hole that is settled must stay so. A neighbour counts only if it is at most one level below the focus.
    fn required_value(&self, near: NearHole, focus: Hole, reach: usize) -> Option<bool> {
        let is_due = near.distance <= reach && self.level(near.hole) >= self.level(focus) - 1;
        if is_due || self.is_settled(near.hole, focus) { self.wanted[near.hole.index()] } else { None }
    }

    /// What a window wants of a hole. Its costs draw the pegs toward the root, and away from the focus.
    fn wish(&self, near: NearHole, focus: Hole, reach: usize) -> Wish {
        let value = self.required_value(near, focus, reach);
        let height = (self.level(near.hole) - self.level(focus)).clamp(-MOST_LEVELS_BELOW, MOST_LEVELS_ABOVE);
        let goal_cost = match value {
            Some(true) => COST_WHERE_WANTED,
            Some(false) => COST_WHERE_UNWANTED,
            None => 0,
        };
        Wish {
            hole: near.hole,
            value,
            // A peg is cheaper nearer to the root, and 1 cheaper for each step away from the focus.
            cost: COST_PER_LEVEL * height + goal_cost - near.distance as i32,
            // A peg that must go needs a neighbour.
            needs_company: self.wanted[near.hole.index()] == Some(false),
        }
    }

    /// Jumps that settle the focus, and its neighbours too if a beam finds such.
    fn search_window(&mut self, focus: Hole) -> Option<Vec<JumpId>> {
        let surroundings = self.surroundings(focus, WINDOW_HOLES);
        for BeamRound { reach, widths } in BEAM_ROUNDS {
            let wishes: Vec<Wish> = surroundings.iter().map(|&near| self.wish(near, focus, reach)).collect();
            let mut window = Window::new(self.board(), &self.game.position, &wishes);
            let found = widths.iter().find_map(|&width| window.solve(width, self.random.u64(..)));
            self.work += window.work;
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Plays those of some jumps that are needed to settle the focus, and to leave the settled holes as they are.
    fn play_needed(&mut self, focus: Hole, jumps: &[JumpId]) {
        let board = self.board();
        let changed = jumps.iter().flat_map(|&id| board[id].holes());
        let to_restore = changed.filter(|&hole| self.is_settled(hole, focus));
        let needed = board.needed_for(Position::with_pegs(board.size(), to_restore.chain([focus])), jumps);
        self.game.play(&needed);
    }

    /// Deals with a hole that could not be settled. It takes back the last jumps there, and gives the hole an
    /// earlier turn.
    ///
    /// After a second failure a solver is to repair the hole. After too many, the hole is given up.
    fn back_up(&mut self, hole: Hole) {
        let close = Position::with_pegs(self.board().size(), self.close_to(hole));
        for near in close.pegs() {
            self.failures[near.index()] += 1;
        }
        let failures = self.failures[hole.index()];
        let most_failures = if self.is_spoiled { MOST_FAILURES_ONCE_SPOILED } else { MOST_FAILURES };
        if failures > most_failures {
            self.wanted[hole.index()] = None;
            self.is_spoiled = true;
            return;
        }
        self.game.take_back(&close, JUMPS_BACK_PER_FAILURE * (1 + failures));
        if hole != self.root {
            self.levels[hole.index()] += 1;
            self.awaiting_repair = if failures > 1 { Some(hole) } else { None };
        }
    }
}
