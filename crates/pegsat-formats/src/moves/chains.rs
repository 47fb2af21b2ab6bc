//! The jumps of one line of a move list. Holes with links between them are a chain, and other holes stand in pairs.

use std::cmp::Ordering;

use pegsat_game::{Board, Ends, Hole};

use super::lexer::{Direction, Lexeme};
use super::numbers::NumberReading;
use crate::error::{ReadError, quoted};
use crate::holes::{Names, check_jumped_hole, has_jump};
use crate::numbering::Numbering;

/// Two holes whose places differ by no more than this, along one axis, are level.
const LEVEL_WITHIN: f64 = 0.1;

/// A hole of a move.
#[derive(Clone, Copy)]
struct Stop {
    hole: Hole,
    /// The hole that was jumped to get there, if the list names it.
    over: Option<Hole>,
}

/// Holes that links join. A hole with no link is a chain of one.
type Chain = Vec<Stop>;

/// Adds the jumps of a line. If the line has a fault, those before it are still added, to show how far it gets.
pub(super) fn add_jumps(
    lexemes: &[Lexeme<'_>],
    names: &Names<'_>,
    reading: NumberReading,
    jumps: &mut Vec<Ends>,
) -> Result<(), ReadError> {
    let mut builder = ChainBuilder { board: names.board, chains: Vec::new(), connective: None, jumped: None };
    if let Err(fault) = read_chains(lexemes, names, reading, &mut builder) {
        builder.chains.pop_if(|chain| chain.len() == 1);
        jumps.extend(jumps_of_line(&builder.chains, names.board).unwrap_or_default());
        return Err(fault);
    }
    jumps.extend(jumps_of_line(&builder.chains, names.board)?);
    Ok(())
}

/// How a line's numbers are counted, if they are coordinates.
fn coordinates(lexemes: &[Lexeme<'_>], reading: NumberReading) -> Option<Numbering> {
    // `5-17,12-10` has hole numbers and `3,1-3,3` has coordinates: the first hole tells which. `5,17` alone is a jump.
    let begins_with_pair = matches!(lexemes, [Lexeme::Number(_), Lexeme::Comma, Lexeme::Number(_), ..]);
    let places =
        lexemes.iter().filter(|lexeme| matches!(lexeme, Lexeme::Number(_) | Lexeme::Direction(_))).count();
    match reading {
        NumberReading::Pairs(numbering) => Some(numbering),
        NumberReading::Own if begins_with_pair && places > 2 => Some(Numbering::OWN),
        NumberReading::Own
        | NumberReading::Holes { .. }
        | NumberReading::Digits(_)
        | NumberReading::Cells { .. }
        | NumberReading::Lettered(_) => None,
    }
}

fn read_chains(
    mut lexemes: &[Lexeme<'_>],
    names: &Names<'_>,
    reading: NumberReading,
    builder: &mut ChainBuilder<'_>,
) -> Result<(), ReadError> {
    let coordinates = coordinates(lexemes, reading);
    while let Some(&lexeme) = lexemes.split_off_first() {
        match lexeme {
            Lexeme::Number(first) if let Some(numbering) = coordinates => {
                let ([Lexeme::Comma, Lexeme::Number(second), rest @ ..]
                | [Lexeme::Number(second), rest @ ..]) = lexemes
                else {
                    return Err(ReadError::new(format!(
                        "expected a column and a row, found {}",
                        quoted(first)
                    )));
                };
                lexemes = rest;
                builder.add_hole(names.at(numbering, first, second)?)?;
            }
            Lexeme::Number(number) => builder.add_hole(reading.hole(names, number)?)?,
            Lexeme::Name(word) | Lexeme::Word(word) => builder.add_hole(reading.named(names, word)?)?,
            Lexeme::Direction(direction) => builder.add_direction(direction)?,
            Lexeme::Link | Lexeme::To => builder.add_connective(Connective::To)?,
            Lexeme::Over => builder.add_connective(Connective::Over)?,
            Lexeme::Comma if builder.connective.is_none() => {}
            Lexeme::Comma => return Err(refusal_of_loose_link()),
        }
    }
    builder.finish()
}

fn refusal_of_loose_link() -> ReadError {
    ReadError::new("a dash or an arrow needs a hole on each side")
}

/// What the next hole is to the chain before it.
#[derive(Clone, Copy)]
enum Connective {
    /// The peg lands there.
    To,
    /// The peg jumps over it.
    Over,
}

/// Gathers the holes of a line into chains.
struct ChainBuilder<'a> {
    board: &'a Board,
    chains: Vec<Chain>,
    /// What has been read since the last hole.
    connective: Option<Connective>,
    /// The hole after an `over`, until its jump is whole.
    jumped: Option<Hole>,
}

impl ChainBuilder<'_> {
    fn add_connective(&mut self, connective: Connective) -> Result<(), ReadError> {
        if self.connective.is_some() || self.chains.is_empty() {
            return Err(refusal_of_loose_link());
        }
        self.connective = Some(connective);
        Ok(())
    }

    fn add_hole(&mut self, hole: Hole) -> Result<(), ReadError> {
        match (self.connective.take(), self.chains.last_mut()) {
            (Some(Connective::Over), _) => self.jumped = Some(hole),
            (Some(Connective::To), Some(chain)) => {
                let from = chain[chain.len() - 1].hole;
                check_jumped_hole(self.board, Ends { from, over: self.jumped, to: hole })?;
                chain.push(Stop { hole, over: self.jumped.take() });
            }
            (None, _) | (Some(Connective::To), None) => self.chains.push(vec![Stop { hole, over: None }]),
        }
        Ok(())
    }

    fn add_direction(&mut self, direction: Direction) -> Result<(), ReadError> {
        let last = self.chains.last().and_then(|chain| chain.last()).ok_or_else(refusal_of_loose_link)?;
        let landing = landing_in_direction(self.board, last.hole, direction)?;
        self.connective = Some(Connective::To);
        self.add_hole(landing)
    }

    fn finish(&mut self) -> Result<(), ReadError> {
        // `4 to 1 over 2` has the hole that is jumped last.
        if self.jumped.is_some()
            && let Some([from, to]) = self.chains.last_mut().map(Vec::as_mut_slice)
            && to.over.is_none()
        {
            check_jumped_hole(self.board, Ends { from: from.hole, over: self.jumped, to: to.hole })?;
            to.over = self.jumped.take();
        }
        if self.connective.is_some() || self.jumped.is_some() {
            return Err(ReadError::new("the last move has no hole to land on"));
        }
        Ok(())
    }
}

/// Where the jump from a hole in a direction lands.
fn landing_in_direction(board: &Board, from: Hole, direction: Direction) -> Result<Hole, ReadError> {
    let mut landings = board.leaving(from).map(|id| board[id].to);
    landings.find(|&to| direction_between(board, from, to) == Some(direction)).ok_or_else(|| {
        ReadError::off_board(format!("no jump from {} goes in that direction", board.name(from)))
    })
}

/// The direction from one hole to another, if the board is drawn.
fn direction_between(board: &Board, from: Hole, to: Hole) -> Option<Direction> {
    let lattice = board.lattice()?;
    let cells = board.cells()?;
    let (from_x, from_y) = lattice.point(cells[from.index()]);
    let (to_x, to_y) = lattice.point(cells[to.index()]);
    let sign = |step: f64| if step.abs() > LEVEL_WITHIN { step.total_cmp(&0.0) } else { Ordering::Equal };
    Some(Direction { across: sign(to_x - from_x), down: sign(to_y - from_y) })
}

/// The jumps of a line's chains. If it has no link at all, the board decides whether it holds pairs or one move.
fn jumps_of_line(chains: &[Chain], board: &Board) -> Result<Vec<Ends>, ReadError> {
    let Some(lone) = chains.iter().find(|chain| chain.len() == 1) else {
        return Ok(chains.iter().flat_map(|chain| jumps_of_chain(chain, board)).collect());
    };
    let has_links = chains.iter().any(|chain| chain.len() > 1);
    if has_links || chains.len() == 1 {
        let hole = lone[0].hole;
        let cause = format!("the hole {} (number {}) is in no move", board.name(hole), hole.index() + 1);
        return Err(ReadError::new(cause));
    }
    let stops = chains.concat();
    let as_one_move = jumps_of_chain(&stops, board);
    if stops.len() == 2 || stops.len() % 2 == 1 {
        Ok(as_one_move)
    } else if as_one_move.into_iter().all(|ends| has_jump(board, ends)) {
        Err(ReadError::new(
            "these holes could be one move or several: join the holes of each move with dashes",
        ))
    } else {
        Ok(stops.chunks(2).map(|pair| jump_between(pair[0], pair[1])).collect())
    }
}

fn jumps_of_chain(chain: &[Stop], board: &Board) -> Vec<Ends> {
    // Three holes in a row are where a jump starts, what it takes and where it lands.
    if let [from, over @ Stop { over: None, .. }, to @ Stop { over: None, .. }] = *chain {
        let as_one_jump = Ends { from: from.hole, over: Some(over.hole), to: to.hole };
        if !has_jump(board, jump_between(from, over)) && has_jump(board, as_one_jump) {
            return vec![as_one_jump];
        }
    }
    chain.windows(2).map(|pair| jump_between(pair[0], pair[1])).collect()
}

fn jump_between(from: Stop, to: Stop) -> Ends {
    Ends { from: from.hole, over: to.over, to: to.hole }
}
