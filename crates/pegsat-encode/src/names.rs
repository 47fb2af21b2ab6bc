//! Holes and jumps as the indices of variables' names.

use std::collections::HashSet;

use pegsat_cnf::Name;
use pegsat_game::{Board, Hole, JumpId};

/// Adds a hole or a jump to a name, as its next index.
pub(crate) trait Indexed {
    fn hole(self, hole: Hole) -> Self;
    fn jump(self, id: JumpId) -> Self;
}

impl Indexed for Name {
    fn hole(self, hole: Hole) -> Self {
        self.word(place_of_hole(hole))
    }

    fn jump(self, id: JumpId) -> Self {
        self.word(place_of_jump(id))
    }
}

/// Holes have the even places in [`words`].
fn place_of_hole(hole: Hole) -> usize {
    2 * hole.index()
}

/// Jumps have the odd places in [`words`].
fn place_of_jump(id: JumpId) -> usize {
    2 * id.index() + 1
}

/// How names spell a board's holes and jumps. The two take turns in the list, so that neither's place depends on the
/// number of the others.
pub(crate) fn words(board: &Board) -> Vec<String> {
    let mut words = vec![String::new(); 2 * board.size().max(board.jumps().len())];
    for hole in board.holes() {
        board.name(hole).clone_into(&mut words[place_of_hole(hole)]);
    }
    for (id, word) in board.jump_ids().zip(jump_words(board)) {
        words[place_of_jump(id)] = word;
    }
    words
}

/// Each jump as `d2-d4`, or as `d2-d3-d4` if another has the same ends.
///
/// Dashes in the holes' own names can still make two words alike. The later jump then gets its number too.
pub(crate) fn jump_words(board: &Board) -> Vec<String> {
    let mut words = Vec::new();
    let mut seen = HashSet::new();
    for (number, &jump) in (1..).zip(board.jumps()) {
        let [from, over, to] = jump.holes().map(|hole| board.name(hole));
        let word = if board.needs_over(jump) { [from, over, to].join("-") } else { [from, to].join("-") };
        let is_new = seen.insert(word.clone());
        words.push(if is_new { word } else { format!("{word}#{number}") });
    }
    words
}
