//! Packages: patterns of pegs that a known series of jumps reduces to one.
//!
//! The paper does not list its own. These are the 3-purges of *Winning Ways*, wherever the board has room for one.
//! A peg, the *catalyst*, jumps over the end of a line of three. The line's far peg jumps to that end, and the
//! catalyst jumps back.

use pegsat_game::{Board, Hole, Jump, JumpId};

use crate::core::Bitboard;

/// A package's five holes, and whether each holds a peg at some stage.
#[derive(Clone, Copy)]
struct PackageState {
    holes: [(Hole, bool); 5],
}

impl PackageState {
    /// The package before its first jump.
    fn whole(catalyst: Jump, line: Jump) -> Self {
        Self {
            holes: [
                (catalyst.from, true),
                (catalyst.over, true),
                (catalyst.to, false),
                (line.from, true),
                (line.over, true),
            ],
        }
    }

    fn after(self, jump: Jump) -> Self {
        let changed = jump.holes();
        Self { holes: self.holes.map(|(hole, peg)| (hole, if changed.contains(&hole) { !peg } else { peg })) }
    }

    fn is_in<const W: usize>(&self, position: &Bitboard<W>) -> bool {
        self.holes.iter().all(|&(hole, peg)| position.has(hole.index()) == peg)
    }
}

/// A jump's part in clearing one package.
#[derive(Clone)]
struct PackageRole {
    before: PackageState,
    /// Which of the three jumps it is, from 1.
    stage: usize,
}

pub(super) struct Packages {
    /// Each package before its first jump.
    whole: Vec<PackageState>,
    /// The roles of each jump of the board.
    roles: Vec<Vec<PackageRole>>,
}

impl Packages {
    pub(super) fn of(board: &Board) -> Self {
        let mut packages = Self { whole: Vec::new(), roles: vec![Vec::new(); board.jumps().len()] };
        for out in board.jump_ids() {
            let out_jump = board[out];
            let Some(back) = board.id_of(out_jump.reversed()) else { continue };
            for &refill in board.touching(out_jump.over) {
                let refill_jump = board[refill];
                let overlaps =
                    out_jump.holes().iter().any(|hole| [refill_jump.from, refill_jump.over].contains(hole));
                if refill_jump.to == out_jump.over && !overlaps {
                    packages.add(board, PackageState::whole(out_jump, refill_jump), [out, refill, back]);
                }
            }
        }
        packages
    }

    /// Adds a package, with the jumps that clear it.
    fn add(&mut self, board: &Board, whole: PackageState, jumps: [JumpId; 3]) {
        self.whole.push(whole);
        let mut before = whole;
        for (stage, id) in (1..).zip(jumps) {
            self.roles[id.index()].push(PackageRole { before, stage });
            before = before.after(board[id]);
        }
    }

    /// The number of packages that could be cleared now.
    pub(super) fn ready<const W: usize>(&self, position: &Bitboard<W>) -> usize {
        self.whole.iter().filter(|package| package.is_in(position)).count()
    }

    /// How far a jump takes some package, from 1 to 3, or else 0.
    ///
    /// As in the paper, this looks at the position alone, and does not remember which package was begun.
    pub(super) fn progress<const W: usize>(&self, position: &Bitboard<W>, id: JumpId) -> usize {
        let fitting = self.roles[id.index()].iter().filter(|role| role.before.is_in(position));
        fitting.map(|role| role.stage).max().unwrap_or(0)
    }
}
