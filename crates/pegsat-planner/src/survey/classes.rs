//! The pairs of a vacancy and a finish, sorted into classes by the board's symmetries.

use pegsat_bounds::automorphisms;
use pegsat_game::{Hole, Position, Problem, Symmetry};

/// A survey's vacancy or finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    /// Just this hole starts empty, or ends full.
    Hole(Hole),
    /// The problem's own start or goal, which is no single hole.
    Kept,
}

impl End {
    /// Its hole, if it is a single one.
    pub fn hole(self) -> Option<Hole> {
        match self {
            Self::Hole(hole) => Some(hole),
            Self::Kept => None,
        }
    }
}

/// A vacancy and a finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct PairEnds {
    pub vacancy: End,
    pub finish: End,
}

impl PairEnds {
    pub(super) fn image(self, symmetry: &Symmetry) -> Self {
        let image = |end: End| match end {
            End::Hole(hole) => End::Hole(symmetry.hole(hole)),
            End::Kept => End::Kept,
        };
        Self { vacancy: image(self.vacancy), finish: image(self.finish) }
    }
}

/// The classes are numbered in the order of their first pairs.
#[derive(Clone, Debug)]
pub(super) struct PairClasses {
    /// Symmetries that compose to all those that keep what the survey does not vary.
    pub(super) generators: Vec<Symmetry>,
    firsts: Vec<PairEnds>,
    holes: usize,
    /// The class of each pair, at its [`Self::place`].
    classes: Vec<Option<u32>>,
}

impl PairClasses {
    /// The classes of these vacancies with these finishes. Once `stop` says so, it makes do with fewer symmetries.
    pub(super) fn new(
        problem: &Problem,
        vacancies: &[End],
        finishes: &[End],
        stop: &dyn Fn() -> bool,
    ) -> Self {
        let holes = problem.board.size();
        let generators =
            automorphisms::generators(&problem.board, &fixed_sets(problem, vacancies, finishes), stop);
        let mut all = Self { generators, firsts: Vec::new(), holes, classes: vec![None; (holes + 1).pow(2)] };
        for &vacancy in vacancies {
            for &finish in finishes {
                let ends = PairEnds { vacancy, finish };
                if all.class_of(ends).is_none() {
                    all.add_class(ends);
                }
            }
        }
        all
    }

    /// Puts a pair and all its images into a new class.
    fn add_class(&mut self, first: PairEnds) {
        let class = self.firsts.len() as u32;
        self.firsts.push(first);
        let mut stack = vec![first];
        while let Some(ends) = stack.pop() {
            let place = self.place(ends);
            if self.classes[place].is_none() {
                self.classes[place] = Some(class);
                let images = self.generators.iter().map(|symmetry| ends.image(symmetry));
                stack.extend(images.filter(|&image| image != ends && self.class_of(image).is_none()));
            }
        }
    }

    /// A pair's place in a square table, which has a row and a column for each hole and one more for a kept end.
    fn place(&self, ends: PairEnds) -> usize {
        let line = |end: End| match end {
            End::Hole(hole) => hole.index(),
            End::Kept => self.holes,
        };
        line(ends.vacancy) * (self.holes + 1) + line(ends.finish)
    }

    /// The number of a pair's class, if the pair or an image of it is surveyed.
    pub(super) fn class_of(&self, ends: PairEnds) -> Option<usize> {
        self.classes[self.place(ends)].map(|class| class as usize)
    }

    /// The first pair of each class.
    pub(super) fn firsts(&self) -> &[PairEnds] {
        &self.firsts
    }
}

/// The sets of holes that a symmetry must keep: those of a kept end that is no single hole, and each marked hole.
fn fixed_sets(problem: &Problem, vacancies: &[End], finishes: &[End]) -> Vec<Position> {
    let Problem { board, start, choice, goal, conditions, .. } = problem;
    let mut sets = Vec::new();
    if vacancies == [End::Kept] {
        sets.extend([start.complement(), choice.set(board.size())]);
    }
    if finishes == [End::Kept] {
        sets.extend([goal.full.clone(), goal.empty.clone()]);
    }
    let destinations = conditions.carry.iter().filter_map(|carry| carry.to);
    sets.extend(
        conditions.marked().chain(destinations).map(|hole| Position::with_pegs(board.size(), [hole])),
    );
    sets
}
