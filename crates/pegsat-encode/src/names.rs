//! Holes and jumps as the indices of variables' names.

use std::collections::HashSet;

use pegsat_cnf::Name;
use pegsat_game::{Board, Hole, JumpId};

/// Adds an index to a name. The numbers are places in [`words`].
pub(crate) trait Indexed {
    fn hole(self, hole: Hole) -> Self;
    fn jump(self, id: JumpId) -> Self;
}

impl Indexed for Name {
    fn hole(self, hole: Hole) -> Self {
        self.word(2 * hole.index())
    }

    fn jump(self, id: JumpId) -> Self {
        self.word(2 * id.index() + 1)
    }
}

/// A board's holes and jumps, by turns, as names spell them.
pub(crate) fn words(board: &Board) -> Vec<String> {
    let mut words = vec![String::new(); 2 * board.size().max(board.jumps().len())];
    for hole in board.holes() {
        board.name(hole).clone_into(&mut words[2 * hole.index()]);
    }
    for (index, word) in jump_words(board).into_iter().enumerate() {
        words[2 * index + 1] = word;
    }
    words
}

/// Each jump as `d2-d4`, or as `d2-d3-d4` if another has the same ends. Where the holes' own dashes make two
/// alike, the later gets its number too.
pub(crate) fn jump_words(board: &Board) -> Vec<String> {
    let mut seen = HashSet::new();
    let mut word = |id: JumpId| {
        let [from, over, to] = board[id].holes().map(|hole| board.name(hole));
        let word =
            if board.needs_over(board[id]) { [from, over, to].join("-") } else { [from, to].join("-") };
        if seen.insert(word.clone()) { word } else { format!("{word}#{}", id.index() + 1) }
    };
    board.jump_ids().map(&mut word).collect()
}
