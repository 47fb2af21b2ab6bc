//! Thinning a large board toward its goal.
//!
//! Holes are settled from the farthest from the goal inward. For each, a narrow beam in a window around it
//! finds jumps that settle it and its neighbours, and only those that it needs itself are played: the
//! rest show that no neighbour is stranded. Where the beam fails, the game is taken back and a solver is
//! asked. A solver also plays the last jumps.

mod game;
mod window;

use fastrand::Rng;
use pegsat_game::{Crop, Goal, Hole, JumpId, Position, Task};

use self::game::Game;
use self::window::{Window, Wish};

/// The widths of the beams that are tried in turn.
const WIDTHS: [usize; 3] = [12, 100, 1000];
/// The neighbours that a beam must settle with a hole are within this distance of it.
const REACH: usize = 3;
/// What a peg costs for each level, and on a hole that must be emptied.
const COSTS: (i32, i32) = (4, 8);
/// A solver's window has so many holes.
const REPAIR_HOLES: usize = 100;
/// A solver finishes once so few holes are wrong, and all of them are among so many nearest to the goal.
const FINISH: (usize, usize) = (24, 150);
/// So many failures near one hole are too many.
const PATIENCE: usize = 12;

/// What the thinning has come to.
#[derive(Debug)]
#[allow(clippy::large_enum_variant)]
pub enum Thinned {
    /// It can go on.
    Partly,
    /// It needs a plan for this part of the board, or to be told that none was found: see [`Thinning::resume`].
    Asks(Crop),
    /// It has done what it can. The jumps reach the goal, unless it gave up.
    Ended,
}

/// What a solver has been asked for.
enum Errand {
    Repair,
    Finish,
}

/// One attempt at a task.
pub struct Thinning {
    game: Game,
    root: Hole,
    /// What each hole is to hold in the end. Where the goal limits the pegs, free holes are emptied.
    wanted: Vec<Option<bool>>,
    /// Each hole's distance from the root. The highest are settled first, and one that has been trouble is raised.
    levels: Vec<i32>,
    failures: Vec<usize>,
    /// Whether a peg that cannot be taken is left behind, and whether one has been.
    lenient: bool,
    spoiled: bool,
    /// The stranded hole that a solver is to clear before the beam goes on.
    stranded: Option<Hole>,
    question: Option<Errand>,
    random: Rng,
    /// The work so far. A unit is about a nanosecond.
    pub work: u64,
}

impl Thinning {
    /// An attempt that gives up at the first peg that it cannot take, or else leaves such pegs behind.
    pub fn new(task: &Task, lenient: bool, seed: u64) -> Self {
        let (board, goal) = (&task.board, &task.goal);
        let root = root(task);
        let mut levels = vec![board.size() as i32; board.size()];
        board.outward([root]).for_each(|(hole, distance)| levels[hole.index()] = distance as i32);
        Self {
            game: Game::new(task),
            root,
            wanted: board.holes().map(|hole| goal.value(hole).or(goal.pegs.map(|_| false))).collect(),
            levels,
            failures: vec![0; board.size()],
            lenient,
            spoiled: false,
            stranded: None,
            question: None,
            random: Rng::with_seed(seed).fork(),
            work: 0,
        }
    }

    /// The jumps so far, and where they lead.
    pub fn game(&self) -> (&[JumpId], &Position) {
        (&self.game.jumps, &self.game.position)
    }

    /// Settles one hole, or tries to.
    pub fn advance(&mut self) -> Thinned {
        let (board, position) = (std::sync::Arc::clone(&self.game.task.board), &self.game.position);
        let is_wrong = |hole: &Hole| self.wanted[hole.index()].is_some_and(|peg| peg != position.has(*hole));
        let farthest = board.holes().filter(is_wrong).max_by_key(|hole| self.levels[hole.index()]);
        self.work += 3 * board.size() as u64;
        let Some(focus) = farthest
            .filter(|_| !self.game.task.goal.accepts(&board, position) && (self.lenient || !self.spoiled))
        else {
            return Thinned::Ended;
        };
        let close: Vec<Hole> =
            board.outward([focus]).take_while(|near| near.1 <= 2).map(|near| near.0).collect();
        if close.iter().all(|&hole| position.has(hole)) {
            let unsettled = |hole: Hole| self.levels[hole.index()] <= self.levels[focus.index()];
            let tunnel = self.game.tunnel(&close, unsettled).or_else(|| self.game.tunnel(&close, |_| true));
            if let Some(tunnel) = tunnel {
                self.game.play(&tunnel);
                return Thinned::Partly;
            }
        }
        let wrong = board.holes().filter(is_wrong).take(FINISH.0 + 1);
        if !self.spoiled && wrong.clone().count() <= FINISH.0 {
            let near: Vec<(Hole, usize)> = board.outward([self.root]).take(FINISH.1).collect();
            let distances: Option<Vec<usize>> =
                wrong.map(|hole| Some(near.iter().find(|near| near.0 == hole)?.1)).collect();
            if let Some(reach) = distances.and_then(|distances| distances.into_iter().max()) {
                let holes = near
                    .into_iter()
                    .filter(|near| near.1 <= reach + 1 + self.failures[self.root.index()] / 2)
                    .map(|near| near.0);
                self.question = Some(Errand::Finish);
                return Thinned::Asks(Crop::new(
                    &Task { start: position.clone(), ..self.game.task.clone() },
                    holes,
                ));
            }
        }
        if let Some(hole) =
            self.stranded.take_if(|hole| self.levels[hole.index()] >= self.levels[focus.index()] - 1)
        {
            return self.ask_for_repair(hole);
        }
        match self.search(focus) {
            Some(jumps) => self.settle(focus, &jumps),
            None => self.back_up(focus),
        }
        Thinned::Partly
    }

    /// Takes the answer to its question, in the whole board's jumps.
    pub fn resume(&mut self, jumps: Option<&[JumpId]>) {
        match (self.question.take(), jumps) {
            (Some(_), Some(jumps)) => self.game.play(jumps),
            (Some(Errand::Finish), None) => self.back_up(self.root),
            _ => {}
        }
    }

    /// So many holes around one, without those that were settled long ago; each with its distance.
    fn surroundings(&self, focus: Hole, count: usize) -> Vec<(Hole, usize)> {
        let level = self.levels[focus.index()];
        let near = self.game.task.board.outward([focus]).take(4 * count);
        near.filter(|&(hole, distance)| distance <= 2 || self.levels[hole.index()] <= level + 2)
            .take(count)
            .collect()
    }

    /// The value that a hole must have once the focus and its nearest neighbours are settled.
    fn prescribed(&self, focus: Hole, (hole, distance): (Hole, usize), reach: usize) -> Option<bool> {
        let (wanted, depth) =
            (self.wanted[hole.index()], self.levels[focus.index()] - self.levels[hole.index()]);
        let is_settled = depth < 0 || (depth == 0 && wanted == Some(self.game.position.has(hole)));
        wanted.filter(|_| is_settled || (distance <= reach && depth <= 1))
    }

    fn search(&mut self, focus: Hole) -> Option<Vec<JumpId>> {
        let (near, level) = (self.surroundings(focus, window::HOLES), self.levels[focus.index()]);
        let holes: Vec<Hole> = near.iter().map(|near| near.0).collect();
        for (reach, widths) in [(REACH, &WIDTHS[..]), (0, &WIDTHS[1..2])] {
            let wish = |hole: Hole| {
                let distance = near.iter().find(|near| near.0 == hole).map_or(0, |near| near.1);
                let (value, wanted) =
                    (self.prescribed(focus, (hole, distance), reach), self.wanted[hole.index()]);
                let height = (self.levels[hole.index()] - level).clamp(-20, 3);
                let urgency = value.map_or(0, |peg| if peg { -2 } else { 1 }) * COSTS.1;
                let cost = COSTS.0 * height + urgency - distance as i32;
                Wish { value, cost, passing: wanted == Some(false) }
            };
            let mut window = Window::new(&self.game.task.board, &self.game.position, &holes, wish);
            let found = widths.iter().find_map(|&width| window.solve(width, self.random.u64(..)));
            self.work += window.work;
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Plays those of some jumps that are needed to settle a hole, and to leave the farther ones as they are.
    fn settle(&mut self, focus: Hole, jumps: &[JumpId]) {
        let (board, level) = (&self.game.task.board, self.levels[focus.index()]);
        let settled = |hole: &Hole| {
            let height = self.levels[hole.index()] - level;
            height > 0 || (height == 0 && self.wanted[hole.index()] == Some(self.game.position.has(*hole)))
        };
        let kept = jumps.iter().flat_map(|&id| board[id].holes()).filter(settled);
        let needed = board.needed_for(Position::with_pegs(board.size(), kept.chain([focus])), jumps);
        self.game.play(&needed);
    }

    /// Takes back the last jumps around a hole that is stranded, so that it can be settled sooner.
    fn back_up(&mut self, hole: Hole) {
        let board = &self.game.task.board;
        let near = Position::with_pegs(
            board.size(),
            board.outward([hole]).take_while(|near| near.1 <= 2).map(|near| near.0),
        );
        near.pegs().for_each(|hole| self.failures[hole.index()] += 1);
        let failures = self.failures[hole.index()];
        if failures > if self.spoiled { 1 } else { PATIENCE } {
            (self.wanted[hole.index()], self.spoiled) = (None, true);
            return;
        }
        self.game.take_back(&near, 2 + 2 * failures);
        if hole != self.root {
            self.levels[hole.index()] += 1;
            self.stranded = (failures > 1).then_some(hole);
        }
    }

    fn ask_for_repair(&mut self, hole: Hole) -> Thinned {
        let (near, size) = (self.surroundings(hole, REPAIR_HOLES), self.game.task.board.size());
        let holding = |peg: bool| {
            Position::with_pegs(
                size,
                near.iter().filter(|&&near| self.prescribed(hole, near, 2) == Some(peg)).map(|near| near.0),
            )
        };
        let goal = Goal { empty: holding(false), ..Goal::reach(holding(true)) };
        let task = Task { start: self.game.position.clone(), goal, ..self.game.task.clone() };
        self.question = Some(Errand::Repair);
        Thinned::Asks(Crop::new(&task, near.iter().map(|near| near.0)))
    }
}

/// The hole toward which the board is thinned: of those where pegs are to stay, the one nearest to their middle.
fn root(task: &Task) -> Hole {
    let (board, goal) = (&task.board, &task.goal);
    let staying = if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() };
    let farthest = |from: Hole| {
        board.outward([from]).filter(|near| staying.has(near.0)).last().map_or(from, |near| near.0)
    };
    let first = staying.pegs().next().unwrap_or(Hole::new(0));
    // Each end is the farthest from the middle of those before it.
    let (mut middle, mut spread) = (farthest(first), vec![0; board.size()]);
    for _ in 0..4 {
        board
            .outward([farthest(middle)])
            .for_each(|(hole, distance)| spread[hole.index()] += distance * distance);
        middle = staying.pegs().min_by_key(|hole| spread[hole.index()]).unwrap_or(first);
    }
    middle
}
