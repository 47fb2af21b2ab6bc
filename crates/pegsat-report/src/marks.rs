//! The letters by which drawings tell the marked pegs apart.

use pegsat_game::{Hole, Jump, Problem};

/// The letters of the carried pegs. They stop before `W`, the watched peg, and `X`, which is any other peg.
const CARRIED_LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUV";
/// The mark of a carried peg once the letters have run out.
const SPARE_MARK: &str = "*";
/// The letter of the watched peg, unless that peg is carried too.
const WATCHED_LETTER: &str = "W";

/// Where each marked peg stands, and its letter.
#[derive(Clone, Debug)]
pub struct Marks(Vec<(Hole, &'static str)>);

impl Marks {
    /// The marks of a problem's start: a letter for each carried peg in turn, and `W` for a watched peg that has none.
    pub fn of(problem: &Problem) -> Self {
        let mut marks = Self(Vec::new());
        for (index, carry) in problem.conditions.carry.iter().enumerate() {
            marks.add(carry.peg, carried_letter(index));
        }
        if let Some(watched) = problem.conditions.watch
            && marks.at(watched).is_none()
        {
            marks.add(watched, WATCHED_LETTER);
        }
        marks
    }

    /// The marks of the holes where carried pegs must end.
    pub fn of_goal(problem: &Problem) -> Self {
        let mut marks = Self(Vec::new());
        for (index, carry) in problem.conditions.carry.iter().enumerate() {
            if let Some(destination) = carry.to {
                marks.add(destination, carried_letter(index));
            }
        }
        marks
    }

    fn add(&mut self, hole: Hole, letter: &'static str) {
        self.0.push((hole, letter));
    }

    /// Each marked peg's hole and letter.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Hole, &'static str)> {
        self.0.iter().copied()
    }

    /// The marks as a page's script takes them: each as its hole's number and its letter.
    pub fn numbered(&self) -> Vec<(usize, &'static str)> {
        self.iter().map(|(hole, letter)| (hole.index(), letter)).collect()
    }

    /// The letter of the peg on a hole.
    pub fn at(&self, hole: Hole) -> Option<&'static str> {
        self.iter().find(|&(marked, _)| marked == hole).map(|(_, letter)| letter)
    }

    /// Follows the pegs through some jumps.
    pub fn play(&mut self, jumps: &[Jump]) {
        for jump in jumps {
            for (hole, _) in &mut self.0 {
                if *hole == jump.from {
                    *hole = jump.to;
                }
            }
        }
    }
}

/// The letter of the carried peg with this index.
fn carried_letter(index: usize) -> &'static str {
    CARRIED_LETTERS.get(index..=index).unwrap_or(SPARE_MARK)
}
