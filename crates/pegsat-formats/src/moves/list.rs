//! Move lists that people write: holes with dashes or arrows between them, or in pairs.

use pegsat_game::{Board, Hole, limits};

use super::lexer::{self, Token};
use super::{Ends, check_over};
use crate::error::quoted;
use crate::{Names, ReadError};

/// No plan needs a longer line.
const LINE_BYTES: usize = 100 * limits::HOLES;

/// Reads numbered lines. Prose may stand before the first move and after the last.
pub(super) fn read<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    names: &Names<'_>,
) -> Result<Vec<Ends>, ReadError> {
    let mut jumps: Vec<Ends> = Vec::new();
    let (mut prose, mut lines_of_moves) = (None, 0);
    for (line, text) in lines.filter(|(_, text)| !text.trim_start().starts_with([';', '%']) && !is_date(text))
    {
        if text.len() > LINE_BYTES || jumps.len() > limits::HOLES {
            return Err(ReadError::at(
                line,
                format!("the list is longer than the limit of {} jumps", limits::HOLES),
            ));
        }
        let tokens = lexer::tokens(text, names);
        if !tokens.iter().any(|token| matches!(token, Token::Name(_) | Token::Number(_) | Token::Word(_))) {
            continue;
        }
        if is_prose(&tokens) {
            prose = prose.or(Some(ReadError::at(
                line,
                format!("expected moves such as d2-d4, found {}", quoted(text)),
            )));
            continue;
        }
        if let Some(error) = prose.take().filter(|_| !jumps.is_empty()) {
            return Err(error);
        }
        lines_of_moves += 1;
        let tokens = without_number(&tokens, lines_of_moves);
        jumps.extend(
            chains(tokens, names)
                .and_then(|chains| ends(&chains, names.board))
                .map_err(|error| error.on_line(line))?,
        );
    }
    prose.filter(|_| jumps.is_empty()).map_or(Ok(jumps), Err)
}

/// Whether a line is a date such as `2026-12-20`.
fn is_date(line: &str) -> bool {
    line.trim().split('-').map(|part| part.parse::<u16>().map(|_| part.len()).ok()).eq([
        Some(4),
        Some(2),
        Some(2),
    ])
}

/// A line is prose if it has other words, and nothing that looks like the start or the end of a jump.
fn is_prose(tokens: &[Token<'_>]) -> bool {
    let count = |wanted: fn(&Token<'_>) -> bool| tokens.iter().filter(|token| wanted(token)).count();
    let words = count(|token| matches!(token, Token::Word(_)));
    let jumping = |pair: &[Token<'_>]| match pair {
        [Token::Name(_), Token::Link] | [Token::Link, Token::Name(_)] => true,
        [Token::Name(_), Token::To] | [Token::Number(_), Token::Link] | [Token::Link, Token::Number(_)] => {
            words == 1
        }
        _ => false,
    };
    let numbered = |three: &[Token<'_>]| matches!(three, [Token::Number(from), Token::Link, Token::Number(to)] if from.len() < 4 && to.len() < 4 && !from.starts_with('0'));
    words > 0
        && !tokens.windows(2).any(jumping)
        && !tokens.windows(3).any(numbered)
        && (words > 1 || count(|token| matches!(token, Token::Name(_))) < 2)
}

/// The tokens without a bare number in the first column, if that counts the lines.
fn without_number<'a, 'b>(tokens: &'a [Token<'b>], count: usize) -> &'a [Token<'b>] {
    match tokens {
        [Token::Number(_), Token::Name(_), ..] | [Token::Number(_), Token::Comma, Token::Name(_), ..] => {
            &tokens[1..]
        }
        [Token::Number(first), Token::Number(_), ..]
            if first.parse() == Ok(count) && tokens.contains(&Token::Link) =>
        {
            &tokens[1..]
        }
        _ => tokens,
    }
}

/// The runs of holes that links join. A hole with no link is a run of one.
fn chains(mut tokens: &[Token<'_>], names: &Names<'_>) -> Result<Vec<Vec<Hole>>, ReadError> {
    // `5-17,12-10` has hole numbers and `3,1-3,3` has coordinates: the first hole tells which.
    let numbers = tokens.iter().filter(|token| matches!(token, Token::Number(_))).count();
    let coordinates = numbers > 2 && matches!(tokens, [Token::Number(_), Token::Comma, Token::Number(_), ..]);
    let mut chains: Vec<Vec<Hole>> = Vec::new();
    let (mut before, mut over) = (None, None);
    while let Some((&token, rest)) = tokens.split_first() {
        tokens = rest;
        let hole = match (token, rest) {
            (Token::Number(column), [Token::Comma, Token::Number(row), rest @ ..]) if coordinates => {
                tokens = rest;
                names.at(column, row)?
            }
            (Token::Number(alone), _) if coordinates => {
                return Err(ReadError::new(format!("expected a column and a row, found {}", quoted(alone))));
            }
            (Token::Name(word) | Token::Number(word) | Token::Word(word), _) => names.named(word)?,
            (Token::Comma, _) if before.is_none() => continue,
            (Token::Link | Token::To | Token::Over, _) if before.is_none() && !chains.is_empty() => {
                before = Some(token);
                continue;
            }
            _ => return Err(ReadError::new("a dash or an arrow needs a hole on each side")),
        };
        match (before.take(), chains.last_mut()) {
            (Some(Token::Over), _) => over = Some(hole),
            (Some(_), Some(chain)) => {
                if let Some(over) = over.take() {
                    check_over(names.board, (chain[chain.len() - 1], hole), over)?;
                }
                chain.push(hole);
            }
            _ => chains.push(vec![hole]),
        }
    }
    if before.is_some() || over.is_some() {
        return Err(ReadError::new("the last move has no hole to land on"));
    }
    Ok(chains)
}

/// The jumps of a line. If it has no link at all, the board decides whether it holds pairs or one move.
fn ends(chains: &[Vec<Hole>], board: &Board) -> Result<Vec<Ends>, ReadError> {
    let pair = |two: &[Hole]| (two[0], two[1]);
    // Three holes in a row are where a jump starts, what it takes and where it lands.
    let jumps = |chain: &[Hole]| match *chain {
        [from, over, to]
            if board.jump_between(from, over).is_none()
                && board.jump_between(from, to).is_some_and(|id| board[id].over == over) =>
        {
            vec![(from, to)]
        }
        _ => chain.windows(2).map(pair).collect(),
    };
    let Some(lone) = chains.iter().find(|chain| chain.len() == 1) else {
        return Ok(chains.iter().flat_map(|chain| jumps(chain)).collect());
    };
    let holes = chains.concat();
    if holes.len() > chains.len() || holes.len() == 1 {
        return Err(ReadError::new(format!(
            "the hole {} (number {}) is in no move",
            board.name(lone[0]),
            lone[0].index() + 1
        )));
    }
    let as_move = jumps(&holes);
    let is_move = as_move.iter().all(|&(from, to)| board.jump_between(from, to).is_some());
    if holes.len() == 2 || holes.len() % 2 == 1 {
        Ok(as_move)
    } else if is_move {
        Err(ReadError::new(
            "these holes could be one move or several: join the holes of each move with dashes",
        ))
    } else {
        Ok(holes.chunks(2).map(pair).collect())
    }
}
