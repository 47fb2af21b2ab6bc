//! Packages: patterns of pegs that a known series of jumps reduces to one.
//!
//! The paper does not list its own. These are the 3-purges of *Winning Ways*, wherever the board has
//! room for one: a peg jumps over the end of a line of three, the line's far peg jumps to that end, and
//! the first peg jumps back.

use crate::core::Bitboard;
use pegsat_game::{Board, Hole, JumpId};

/// Five holes, and whether each holds a peg.
type Pattern = [(Hole, bool); 5];

pub(crate) struct Packages {
    /// Each package before its first jump.
    whole: Vec<Pattern>,
    /// For each jump of the board, the patterns in which it is the next, and which of the three it is.
    next_in: Vec<Vec<(Pattern, usize)>>,
}

impl Packages {
    pub(crate) fn of(board: &Board) -> Self {
        let mut packages = Self { whole: Vec::new(), next_in: vec![Vec::new(); board.jumps().len()] };
        for out in board.jump_ids() {
            let catalyst = board[out];
            let Some(back) = board.id_of(catalyst.reversed()) else {
                continue;
            };
            for &refill in board.touching(catalyst.over) {
                let line = board[refill];
                if line.to != catalyst.over
                    || catalyst.holes().iter().any(|hole| [line.from, line.over].contains(hole))
                {
                    continue;
                }
                let mut pattern = [
                    (catalyst.from, true),
                    (catalyst.over, true),
                    (catalyst.to, false),
                    (line.from, true),
                    (line.over, true),
                ];
                packages.whole.push(pattern);
                for (stage, id) in (1..).zip([out, refill, back]) {
                    packages.next_in[id.index()].push((pattern, stage));
                    pattern = pattern.map(|(hole, peg)| (hole, peg != board[id].holes().contains(&hole)));
                }
            }
        }
        packages
    }

    /// The number of packages that could be cleared now.
    pub(crate) fn ready<const W: usize>(&self, position: &Bitboard<W>) -> usize {
        self.whole.iter().filter(|pattern| shows(position, pattern)).count()
    }

    /// How far a jump takes some package, from 1 to 3, or else 0. As in the paper, this looks at the
    /// position alone, and does not remember which package was begun.
    pub(crate) fn progress<const W: usize>(&self, position: &Bitboard<W>, id: JumpId) -> usize {
        self.next_in[id.index()]
            .iter()
            .filter(|(pattern, _)| shows(position, pattern))
            .map(|&(_, stage)| stage)
            .max()
            .unwrap_or(0)
    }
}

fn shows<const W: usize>(position: &Bitboard<W>, pattern: &Pattern) -> bool {
    pattern.iter().all(|&(hole, peg)| position.has(hole.index()) == peg)
}
