//! The letters by which drawings tell the marked pegs apart.

use pegsat_game::{Hole, Jump, Problem};

/// `X` is any other peg, and `W` the watched one.
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUV";

/// Where each marked peg stands, and its letter.
#[derive(Clone, Debug)]
pub struct Marks(pub Vec<(Hole, &'static str)>);

impl Marks {
    /// Those of a problem's start: a letter for each carried peg in turn, and `W` for a watched one that has none.
    pub fn of(Problem { conditions, .. }: &Problem) -> Self {
        let mut marks = Self::carried(conditions.carry.iter().map(|carry| Some(carry.peg)));
        marks.0.extend(conditions.watch.filter(|&hole| marks.at(hole).is_none()).map(|hole| (hole, "W")));
        marks
    }

    /// Those of the holes where carried pegs must end.
    pub fn of_goal(problem: &Problem) -> Self {
        Self::carried(problem.conditions.carry.iter().map(|carry| carry.to))
    }

    fn carried(holes: impl Iterator<Item = Option<Hole>>) -> Self {
        let lettered =
            |(index, hole): (usize, Option<Hole>)| Some((hole?, LETTERS.get(index..=index).unwrap_or("*")));
        Self(holes.enumerate().filter_map(lettered).collect())
    }

    /// The letter of the peg on a hole.
    pub fn at(&self, hole: Hole) -> Option<&'static str> {
        self.0.iter().find(|mark| mark.0 == hole).map(|mark| mark.1)
    }

    /// Follows the pegs through some jumps.
    pub fn play(&mut self, jumps: &[Jump]) {
        for jump in jumps {
            self.0.iter_mut().filter(|mark| mark.0 == jump.from).for_each(|mark| mark.0 = jump.to);
        }
    }
}
