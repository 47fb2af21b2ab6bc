//! VSIDS: the next decision is on the variable that has been most active in recent conflicts.

use fastrand::Rng;

/// Activities fade by this factor with each conflict. That is far quicker than usual, since the search moves
/// from one corner of a plan to another, and seldom comes back.
const DECAY: f64 = 0.82;
/// In a short run, which looks for a plan in a small formula, they fade more slowly.
const SHORT_RUN_DECAY: f64 = 0.9;
/// When the increment passes this, all activities are divided by it, so that none overflows.
const RESCALE_LIMIT: f64 = 1e100;
/// The first activities are random numbers below this. They only break ties.
const INITIAL_NOISE: f64 = 1e-3;
/// The heap position of a variable that is not in the heap. An `Option` would double the size of a hot array.
const NOT_IN_HEAP: u32 = u32::MAX;

/// How long a solver is to run.
#[derive(Clone, Copy)]
pub(crate) enum RunLength {
    /// For a limited number of conflicts.
    Short,
    /// To the answer.
    Long,
}

pub(super) struct Vsids {
    /// By variable.
    activities: Vec<f64>,
    /// What a bump adds. To let this grow is the same as to let all activities fade.
    increment: f64,
    decay: f64,
    /// A binary heap of variables, the most active first. It has at least all the unassigned ones.
    heap: Vec<u32>,
    /// Each variable's position in the heap.
    positions: Vec<u32>,
}

impl Vsids {
    /// An order of no variables.
    pub(super) fn new(length: RunLength) -> Self {
        let decay = match length {
            RunLength::Short => SHORT_RUN_DECAY,
            RunLength::Long => DECAY,
        };
        Self { activities: Vec::new(), increment: 1.0, decay, heap: Vec::new(), positions: Vec::new() }
    }

    /// Takes on the new variables up to this one, in a random order.
    pub(super) fn grow(&mut self, variables: usize, random: &mut Rng) {
        // Variables count from 1.
        let first_new = self.activities.len().max(1);
        self.activities.resize_with(variables + 1, || random.f64() * INITIAL_NOISE);
        self.positions.resize(variables + 1, NOT_IN_HEAP);
        for variable in first_new..=variables {
            self.insert(variable);
        }
    }

    /// Puts a variable into the heap, unless it is there.
    pub(super) fn insert(&mut self, variable: usize) {
        if self.positions[variable] == NOT_IN_HEAP {
            self.heap.push(variable as u32);
            self.sift_up(self.heap.len() - 1);
        }
    }

    /// Raises the activity of a variable that has a part in a conflict.
    pub(super) fn bump(&mut self, variable: usize) {
        self.activities[variable] += self.increment;
        if self.positions[variable] != NOT_IN_HEAP {
            self.sift_up(self.positions[variable] as usize);
        }
    }

    /// Lets all activities fade, after a conflict.
    pub(super) fn decay(&mut self) {
        self.increment /= self.decay;
        if self.increment > RESCALE_LIMIT {
            self.increment /= RESCALE_LIMIT;
            for activity in &mut self.activities {
                *activity /= RESCALE_LIMIT;
            }
        }
    }

    /// Takes the most active variable out of the heap.
    pub(super) fn pop(&mut self) -> Option<usize> {
        let most_active = *self.heap.first()? as usize;
        let last = self.heap.pop()?;
        if !self.heap.is_empty() {
            self.sift_down_from_root(last);
        }
        self.positions[most_active] = NOT_IN_HEAP;
        Some(most_active)
    }

    /// Moves the variable at this position up, past all that are less active.
    fn sift_up(&mut self, mut position: usize) {
        let variable = self.heap[position];
        while position > 0 {
            let parent = (position - 1) / 2;
            if self.activity_at(parent) >= self.activities[variable as usize] {
                break;
            }
            self.put(position, self.heap[parent]);
            position = parent;
        }
        self.put(position, variable);
    }

    /// Puts a variable in the root's place, and moves it down past all that are more active.
    fn sift_down_from_root(&mut self, variable: u32) {
        let mut position = 0;
        while 2 * position + 1 < self.heap.len() {
            let left = 2 * position + 1;
            // If there is no right child, the left one stands in for it.
            let right = (left + 1).min(self.heap.len() - 1);
            let child = if self.activity_at(right) > self.activity_at(left) { right } else { left };
            if self.activity_at(child) <= self.activities[variable as usize] {
                break;
            }
            self.put(position, self.heap[child]);
            position = child;
        }
        self.put(position, variable);
    }

    fn activity_at(&self, position: usize) -> f64 {
        self.activities[self.heap[position] as usize]
    }

    fn put(&mut self, position: usize, variable: u32) {
        self.heap[position] = variable;
        self.positions[variable as usize] = position as u32;
    }
}
