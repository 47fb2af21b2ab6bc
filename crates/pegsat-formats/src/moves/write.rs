//! Writing moves so that they read back as the same.

use pegsat_game::{Board, Jump};

use crate::holes::Notation;
use crate::text::is_number;

/// One move: the holes that its peg visits, and those that it jumps where the ends leave that open.
pub fn write(board: &Board, jumps: &[Jump], notation: Notation) -> String {
    let Some(first) = jumps.first() else {
        return String::new();
    };
    let link = if has_plain_names(board, notation) { "-" } else { " -> " };
    let name = |hole| notation.write(board, hole);
    let mut text = name(first.from);
    for jump in jumps {
        if board.needs_over(*jump) {
            text += &format!(" over {} to ", name(jump.over));
        } else {
            text += link;
        }
        text += &name(jump.to);
    }
    text
}

/// Whether a notation writes every hole in letters and digits alone, so that a dash is enough to part two.
fn has_plain_names(board: &Board, notation: Notation) -> bool {
    match notation {
        Notation::Letters => board.cells().is_some(),
        Notation::Coordinates => false,
        Notation::Numbers => {
            board.cells().is_some() || board.holes().all(|hole| !is_number(board.name(hole)))
        }
    }
}

/// Moves on one line. A comma between them stands apart, as a hole's name may end in any sign.
pub fn write_line<'a>(board: &Board, moves: impl Iterator<Item = &'a [Jump]>, notation: Notation) -> String {
    let moves: Vec<String> = moves.map(|jumps| write(board, jumps, notation)).collect();
    let separator = if moves.iter().any(|words| words.contains(' ')) { " , " } else { " " };
    moves.join(separator)
}
