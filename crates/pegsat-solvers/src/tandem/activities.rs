//! Which variable to decide next: the one most active in recent conflicts (VSIDS), from a heap.

use fastrand::Rng;

/// Far quicker than usual: the search moves from one corner of a plan to another, and seldom comes back.
const DECAY: f64 = 0.82;
const LARGEST: f64 = 1e100;
const ABSENT: u32 = u32::MAX;

pub(super) struct Activities {
    activity: Vec<f64>,
    increment: f64,
    heap: Vec<u32>,
    /// Each variable's place in the heap.
    places: Vec<u32>,
}

impl Activities {
    /// The variables from 1 to this one, in a random order.
    pub(super) fn new(variables: usize, random: &mut Rng) -> Self {
        let activity = (0..=variables).map(|_| random.f64() * 1e-3).collect();
        let mut order =
            Self { activity, increment: 1.0, heap: Vec::new(), places: vec![ABSENT; variables + 1] };
        (1..=variables).for_each(|variable| order.insert(variable));
        order
    }

    pub(super) fn insert(&mut self, variable: usize) {
        if self.places[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.raise(self.heap.len() - 1);
        }
    }

    pub(super) fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.increment;
        if self.places[variable] != ABSENT {
            self.raise(self.places[variable] as usize);
        }
    }

    pub(super) fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > LARGEST {
            self.increment /= LARGEST;
            self.activity.iter_mut().for_each(|activity| *activity /= LARGEST);
        }
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let (first, last) = (*self.heap.first()?, self.heap.pop()?);
        if !self.heap.is_empty() {
            let mut place = 0;
            while 2 * place + 1 < self.heap.len() {
                let (left, right) = (2 * place + 1, (2 * place + 2).min(self.heap.len() - 1));
                let child = if self.at(right) > self.at(left) { right } else { left };
                if self.at(child) <= self.activity[last as usize] {
                    break;
                }
                self.put(place, self.heap[child]);
                place = child;
            }
            self.put(place, last);
        }
        self.places[first as usize] = ABSENT;
        Some(first as usize)
    }

    fn raise(&mut self, mut place: usize) {
        let variable = self.heap[place];
        while place > 0 && self.at((place - 1) / 2) < self.activity[variable as usize] {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }

    fn at(&self, place: usize) -> f64 {
        self.activity[self.heap[place] as usize]
    }

    fn put(&mut self, place: usize, variable: u32) {
        (self.heap[place], self.places[variable as usize]) = (variable, place as u32);
    }
}
