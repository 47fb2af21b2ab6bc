//! Conditions on a plan: what some pegs must do, and how long some moves must be.

use std::collections::HashSet;

use crate::{Board, Hole, Jump, Position, Symmetry, Task, counted, limits};

/// A peg that may not be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Carry {
    /// Where it stands.
    pub peg: Hole,
    /// Where it must end, if that is prescribed.
    pub to: Option<Hole>,
}

/// What the rest of a plan must do, beside reaching the goal. [`Self::play`] follows it from jump to jump.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Conditions {
    /// The carried pegs.
    pub carry: Vec<Carry>,
    /// The peg that stands still until it makes the last move, while it still waits.
    pub watch: Option<Hole>,
    /// The fewest jumps in the last move.
    pub last_move: usize,
    /// The fewest jumps in some move, until there has been such a move.
    pub long_move: usize,
    /// The move of the last jump, if it matters.
    pub under_way: Option<MoveUnderWay>,
    /// Whether that move is the watched peg's, so that no other may follow.
    pub is_closing: bool,
    /// The first condition that a jump has broken.
    pub breach: Option<Breach>,
}

/// A move that the next jump may go on with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MoveUnderWay {
    /// Where its peg stands.
    pub peg: Hole,
    /// Its jumps so far, counted only up to the longest move that is wanted.
    pub jumps: usize,
}

/// A way to break a condition. A carried peg goes by its place in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Breach {
    /// A jump takes a carried peg.
    CarriedTaken(usize),
    /// A carried peg ends on this hole, which is the wrong one.
    Astray(usize, Hole),
    /// A jump takes the watched peg.
    WatchedTaken,
    /// Another move follows the watched peg's.
    WatchedEarly,
    /// The watched peg never moves.
    WatchedIdle,
    /// The last move has only this many jumps.
    ShortLastMove(usize),
    /// No move is long enough.
    NoLongMove,
}

impl Conditions {
    /// Whether every plan meets them.
    pub fn is_empty(&self) -> bool {
        self.carry.is_empty() && !self.concern_moves() && self.breach.is_none()
    }

    /// Whether it matters where a move begins and ends.
    pub fn concern_moves(&self) -> bool {
        self.concern_last_move() || self.long_move > 0
    }

    /// Whether it matters which move is the last.
    pub fn concern_last_move(&self) -> bool {
        self.watch.is_some() || self.is_closing || self.last_move > 0
    }

    /// The jumps of the move that is under way.
    pub fn run(&self) -> usize {
        self.under_way.map_or(0, |under_way| under_way.jumps)
    }

    /// The holes of the carried pegs and of the watched one.
    pub fn marked(&self) -> impl Iterator<Item = Hole> + '_ {
        self.carry.iter().map(|carry| carry.peg).chain(self.watch)
    }

    /// Refuses conditions that make no sense on a board, or with these pegs at the start.
    pub fn check(&self, board: &Board, start: Option<&Position>) -> Result<(), String> {
        if let Some(start) = start
            && let Some(hole) = self.marked().find(|&hole| !start.has(hole))
        {
            let deed = if self.watch == Some(hole) { "watch" } else { "carry" };
            return Err(format!("{} starts empty, so it has no peg to {deed}", board.name(hole)));
        }
        if let Some(hole) = first_repeated(self.carry.iter().map(|carry| carry.peg)) {
            return Err(format!("the peg on {} is carried twice", board.name(hole)));
        }
        if let Some(hole) = first_repeated(self.carry.iter().filter_map(|carry| carry.to)) {
            return Err(format!("two pegs are carried to {}", board.name(hole)));
        }
        let longest = self.longest_wanted();
        if longest > limits::HORIZON {
            return Err(format!("a move of {longest} jumps is wanted; the limit is {}", limits::HORIZON));
        }
        Ok(())
    }

    /// The most jumps that a move is still wanted to have.
    fn longest_wanted(&self) -> usize {
        self.last_move.max(self.long_move)
    }

    /// Becomes what is left to do after a jump.
    pub fn play(&mut self, jump: Jump) {
        let continues_move = self.under_way.is_some_and(|under_way| under_way.peg == jump.from);
        if self.breach.is_none() {
            self.breach = self.breach_by(jump, continues_move);
        }
        for carry in &mut self.carry {
            if carry.peg == jump.from {
                carry.peg = jump.to;
            }
        }
        if self.watch == Some(jump.from) {
            self.watch = None;
            self.is_closing = true;
        }
        let run = if continues_move { self.run() + 1 } else { 1 };
        if run >= self.long_move {
            self.long_move = 0;
        }
        // Jumps beyond the longest wanted move are not counted, so that more positions have equal conditions.
        let longest = self.longest_wanted();
        self.under_way = (longest > 0 || self.is_closing)
            .then_some(MoveUnderWay { peg: jump.to, jumps: run.min(longest) });
    }

    /// The condition that the next jump breaks, if any.
    fn breach_by(&self, jump: Jump, continues_move: bool) -> Option<Breach> {
        if let Some(index) = self.carry.iter().position(|carry| carry.peg == jump.over) {
            Some(Breach::CarriedTaken(index))
        } else if self.watch == Some(jump.over) {
            Some(Breach::WatchedTaken)
        } else if self.is_closing && !continues_move {
            Some(Breach::WatchedEarly)
        } else {
            None
        }
    }

    /// The first that is broken if the plan ends here.
    pub fn unmet(&self) -> Option<Breach> {
        let is_astray = |carry: &Carry| carry.to.is_some_and(|to| to != carry.peg);
        if self.breach.is_some() {
            self.breach
        } else if let Some(index) = self.carry.iter().position(is_astray) {
            Some(Breach::Astray(index, self.carry[index].peg))
        } else if self.watch.is_some() {
            Some(Breach::WatchedIdle)
        } else if self.run() < self.last_move {
            Some(Breach::ShortLastMove(self.run()))
        } else if self.long_move > 0 {
            Some(Breach::NoLongMove)
        } else {
            None
        }
    }

    /// Whether a symmetry maps the plans that meet them to others that do.
    pub fn are_kept_by(&self, symmetry: &Symmetry) -> bool {
        let image =
            |carry: &Carry| Carry { peg: symmetry.hole(carry.peg), to: carry.to.map(|to| symmetry.hole(to)) };
        let mut fixed = self.watch.into_iter().chain(self.under_way.map(|under_way| under_way.peg));
        self.carry.iter().all(|carry| self.carry.contains(&image(carry)))
            && fixed.all(|hole| symmetry.hole(hole) == hole)
    }

    /// Each as a line of a puzzle's file, which is its flag without the dashes.
    pub fn lines(&self, board: &Board) -> Vec<String> {
        let carried: Vec<String> = self.carry.iter().map(|carry| carry.written(board)).collect();
        let lines = [
            (!carried.is_empty()).then(|| format!("carry {}", carried.join(" "))),
            self.watch.map(|hole| format!("watch {}", board.name(hole))),
            (self.last_move > 0).then(|| format!("last-move {}", self.last_move)),
            (self.long_move > 0).then(|| format!("long-move {}", self.long_move)),
        ];
        lines.into_iter().flatten().collect()
    }

    /// The condition that a plan has broken in this way, as its line; and what the jump at fault does.
    pub fn describe(&self, board: &Board, breach: Breach) -> (String, String) {
        let carry = |index: usize| format!("carry {}", self.carry[index].written(board));
        let watch =
            || format!("watch {}", self.watch.map_or("", |hole| board.name(hole))).trim_end().to_owned();
        match breach {
            Breach::CarriedTaken(index) => (carry(index), "takes the carried peg".to_owned()),
            Breach::Astray(index, hole) => {
                (carry(index), format!("leaves the carried peg on {}", board.name(hole)))
            }
            Breach::WatchedTaken => (watch(), "takes the watched peg".to_owned()),
            Breach::WatchedEarly => (watch(), "begins another move after the watched peg's".to_owned()),
            Breach::WatchedIdle => (watch(), "ends before the watched peg has moved".to_owned()),
            Breach::ShortLastMove(jumps) => (
                format!("last-move {}", self.last_move),
                format!("ends with a move of {}", counted(jumps, "jump")),
            ),
            Breach::NoLongMove => {
                (format!("long-move {}", self.long_move), "ends without so long a move".to_owned())
            }
        }
    }
}

fn first_repeated(mut holes: impl Iterator<Item = Hole>) -> Option<Hole> {
    let mut seen = HashSet::new();
    holes.find(|&hole| !seen.insert(hole))
}

impl Carry {
    /// As the flag has it. Where a hole is called `any`, the word for anywhere is in brackets.
    fn written(self, board: &Board) -> String {
        let is_taken = board.holes().any(|hole| board.name(hole).eq_ignore_ascii_case("any"));
        let anywhere = if is_taken { "(any)" } else { "any" };
        format!("{}:{}", board.name(self.peg), self.to.map_or(anywhere, |to| board.name(to)))
    }
}

impl Task {
    /// Why no plan can meet the conditions, if that is plain without trying any.
    pub fn conflict(&self) -> Option<String> {
        let Self { board, start, goal, conditions, choice, .. } = self;
        let astray = |carry: &Carry| {
            let from = board.name(carry.peg);
            let to = carry.to?;
            if goal.empty.has(to) {
                Some(format!("the peg on {from} must end on {}, which the goal leaves empty", board.name(to)))
            } else if !board.track(carry.peg).has(to) {
                Some(format!("no jumps lead the peg on {from} to {}", board.name(to)))
            } else {
                None
            }
        };
        let missing = conditions.marked().find(|&hole| !start.has(hole) && !choice.has(hole));
        let carried = conditions.carry.len();
        let most = *goal.peg_range().end();
        let longest = conditions.longest_wanted();
        let jumps = conditions.run() + self.most_jumps();
        if conditions.breach.is_some() {
            Some("a jump has broken a condition already".to_owned())
        } else if let Some(hole) = missing {
            Some(format!("there is no peg on {} to be marked", board.name(hole)))
        } else if carried > most {
            Some(format!("more pegs are carried than the goal's {most}"))
        } else if longest > jumps {
            Some(format!("a move of {longest} is wanted, and the pegs are enough for one of {jumps} at most"))
        } else {
            conditions.carry.iter().find_map(astray)
        }
    }
}
