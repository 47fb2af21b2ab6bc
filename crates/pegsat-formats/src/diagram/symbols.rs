//! What a diagram's symbols mean.
//!
//! Programs disagree on every symbol, so the shape settles which one is off the board, and custom
//! only decides between the two that are left.

use std::collections::HashSet;

use pegsat_game::{Cell, Lattice, catalog, limits};

use super::layout::{Grid, is_triangle};
use super::marks::{BLANK, MINUS_ONE, spelling};
use crate::ReadError;

pub(super) const HELP: &str = "say which is which with --symbols: the peg's, the empty hole's, and any for no hole, as in --symbols 'X.#'";

/// What a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Peg,
    Empty,
    Off,
    Either,
}

/// The meaning of each symbol of a diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbols(Vec<(char, Role)>);

impl Symbols {
    /// Reads `X.`, `X.#`, `1,0,-1` or `peg=X,empty=blank,off=#`.
    pub fn parse(text: &str) -> Result<Self, ReadError> {
        let wrong = || {
            ReadError::new(
                "expected the peg's symbol, the empty hole's, and any for no hole, all different: `X.`, `X.#`, `1,0,-1` or `peg=X,empty=blank`",
            )
        };
        let parted = text.chars().count() > 3
            || text.chars().nth(1).is_some_and(|second| text.len() > 2 && ", ".contains(second));
        let fields: Vec<&str> = if parted {
            text.split([',', ' ']).filter(|field| !field.is_empty()).collect()
        } else {
            text.split_inclusive(|_| true).collect()
        };
        let mut symbols = Vec::new();
        for (index, field) in fields.into_iter().enumerate() {
            let (key, symbol) = field
                .split_once('=')
                .filter(|(key, _)| !key.is_empty())
                .unwrap_or((["peg", "empty", "off"][index.min(2)], field));
            let role = match key {
                "peg" => Role::Peg,
                "empty" | "hole" => Role::Empty,
                "off" | "none" => Role::Off,
                _ => return Err(wrong()),
            };
            let symbol = match symbol {
                "-1" => MINUS_ONE,
                "blank" | "space" => BLANK,
                _ => symbol.parse().map_err(|_| wrong())?,
            };
            if symbols.iter().any(|&(known, _)| known == symbol) {
                return Err(wrong());
            }
            symbols.push((symbol, role));
        }
        let has = |wanted: Role| symbols.iter().any(|&(_, role)| role == wanted);
        if has(Role::Peg) && has(Role::Empty) { Ok(Self(symbols)) } else { Err(wrong()) }
    }

    pub(super) fn role(&self, symbol: char) -> Option<Role> {
        self.0
            .iter()
            .find(|&&(known, _)| known == symbol)
            .map(|&(_, role)| role)
            .or((symbol == '?').then_some(Role::Either))
    }

    /// Works out the meanings. A `native` file has a heading or a directive of pegsat's own format.
    pub(super) fn infer(start: &Grid, goal: Option<&Grid>, native: bool) -> Result<Self, ReadError> {
        let refuse = |line: usize, cause: String| ReadError::at(line, format!("{cause}: {HELP}"));
        if start.marks.len() > 100 * limits::HOLES {
            return Err(ReadError::at(
                start.line,
                format!("the board has more holes than the limit of {}", limits::HOLES),
            ));
        }
        let marks = || {
            start
                .marks
                .iter()
                .chain(goal.iter().flat_map(|goal| &goal.marks))
                .filter(|mark| mark.symbol != '?')
        };
        let mut used: Vec<char> = Vec::new();
        for mark in marks() {
            if !used.contains(&mark.symbol) {
                used.push(mark.symbol);
            }
            if used.len() > 3 {
                break;
            }
        }
        // With too many symbols, an unknown or else the rarest is most likely the slip.
        let slip = || {
            let rarest = used
                .iter()
                .copied()
                .min_by_key(|&symbol| {
                    (weight(symbol).is_some(), marks().filter(|mark| mark.symbol == symbol).count())
                })
                .unwrap_or(BLANK);
            let line = marks().find(|mark| mark.symbol == rarest).map_or(start.line, |mark| mark.line);
            let others: Vec<String> =
                used.iter().filter(|&&symbol| symbol != rarest).map(|&symbol| spelling(symbol)).collect();
            refuse(
                line,
                format!("cannot tell what {} stands for, beside {}", spelling(rarest), others.join(", ")),
            )
        };
        let off = if used.len() > 3 { None } else { off_symbol(start, &used) };
        let holes: Vec<char> = used.iter().copied().filter(|&symbol| Some(symbol) != off).collect();
        let (peg, empty) = match holes[..] {
            [] => return Err(ReadError::at(start.line, "the diagram has no hole")),
            [only] if start.has_blank_fields => {
                return Err(refuse(
                    start.line,
                    format!("beside {}, a blank may be an empty hole or no hole", spelling(only)),
                ));
            }
            [only] => match weight(only) {
                Some(Weight::Solid) => (Some(only), None),
                Some(Weight::Faint) => (None, Some(only)),
                _ => {
                    return Err(refuse(
                        start.line,
                        format!("cannot tell whether {} is a peg or an empty hole", spelling(only)),
                    ));
                }
            },
            [first, second] => {
                let unsure = || {
                    refuse(
                        start.line,
                        format!(
                            "cannot tell which of {} and {} is the peg",
                            spelling(first),
                            spelling(second)
                        ),
                    )
                };
                let (peg, empty) = peg_and_empty(start, first, second).ok_or_else(unsure)?;
                if off.is_none() && !native && hides_a_board(start, peg) {
                    return Err(refuse(
                        start.line,
                        format!(
                            "{} in the corners may be an empty hole or no hole (a space is always no hole)",
                            spelling(empty)
                        ),
                    ));
                }
                (Some(peg), Some(empty))
            }
            _ => return Err(slip()),
        };
        let roles = [(peg, Role::Peg), (empty, Role::Empty), (off, Role::Off)];
        Ok(Self(roles.into_iter().filter_map(|(symbol, role)| Some((symbol?, role))).collect()))
    }
}

/// How much a symbol looks like a peg. Of two symbols, the heavier is the peg.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    Faint,
    Ring,
    Solid,
}

fn weight(symbol: char) -> Option<Weight> {
    let among = |symbols: &str| symbols.contains(symbol);
    [
        (Weight::Solid, "Xx×*+@#1Pp!•●◉◆■★⚫🔴🔵🟢🟡🟠🟣🟤"),
        (Weight::Ring, "oO0○◯◦□⚪⭕"),
        (Weight::Faint, ".·∙⋅_-Hh"),
    ]
    .into_iter()
    .find_map(|(weight, symbols)| among(symbols).then_some(weight))
}

fn peg_and_empty(start: &Grid, first: char, second: char) -> Option<(char, char)> {
    let (peg, empty) = match weight(first)?.cmp(&weight(second)?) {
        std::cmp::Ordering::Greater => (first, second),
        std::cmp::Ordering::Less => (second, first),
        std::cmp::Ordering::Equal => return None,
    };
    let count = |symbol: char| start.marks.iter().filter(|mark| mark.symbol == symbol).count();
    // One peg among many holes is no puzzle: there the lone symbol may well mark the vacancy.
    let lone = count(peg) == 1 && count(empty) > 2;
    match (weight(peg)?, weight(empty)?) {
        // Wikipedia draws pegs as raised dots, and holes as rings.
        (Weight::Ring, Weight::Faint) if lone => Some((empty, peg)),
        (Weight::Ring, Weight::Faint) if "·∙⋅".contains(empty) => None,
        (Weight::Solid, Weight::Ring) if lone => None,
        _ => Some((peg, empty)),
    }
}

/// The symbol that stands for no hole, if there is one and the shape leaves no doubt of it.
fn off_symbol(start: &Grid, used: &[char]) -> Option<char> {
    let without = |symbol: char| {
        start.marks.iter().filter(|mark| mark.symbol != symbol).map(|mark| mark.cell).collect::<Vec<Cell>>()
    };
    let only = |candidates: Vec<char>| (candidates.len() == 1).then(|| candidates[0]);
    let those = |test: &dyn Fn(char) -> bool| {
        used.iter()
            .copied()
            .filter(|&symbol| start.marks.iter().any(|mark| mark.symbol == symbol) && test(symbol))
            .collect::<Vec<char>>()
    };
    let tatham = used.contains(&'P') || used.contains(&'H');
    let customary = |symbol: char| {
        [MINUS_ONE, '#', '/', '~', '⬛', '⬜', '█'].contains(&symbol) || (symbol == 'O' && tatham)
    };
    if used.len() < 3 {
        // Beside one other symbol, `#` is the peg unless that other one is.
        let beside_a_peg = used.iter().any(|&symbol| symbol != '#' && weight(symbol) == Some(Weight::Solid));
        return only(those(&|symbol| {
            customary(symbol) && (symbol != '#' || beside_a_peg || is_built_in(&without(symbol)))
        }));
    }
    if let Some(symbol) = only(those(&|symbol| {
        is_built_in(&without(symbol))
            && (customary(symbol) || !is_triangle(&without(symbol)) || without(symbol).len() > 6)
    })) {
        return Some(symbol);
    }
    // On other shapes a symbol for no hole is there to fill the rows up, so they must be full.
    let left = start.marks.iter().map(|mark| mark.cell.column).min()?;
    let mut rows = start.marks.chunk_by(|one, other| one.cell.row == other.cell.row);
    let filled = start.lattice == Lattice::Triangular
        || rows.all(|row| row.iter().zip(left..).all(|(mark, column)| mark.cell.column == column));
    if let Some(symbol) = only(those(&customary)) {
        return Some(symbol).filter(|_| filled || symbol != '#');
    }
    let outside =
        those(&|symbol| filled && (weight(symbol).is_some() || symbol == '2') && is_margin(start, symbol));
    // What looks like a peg and covers half of the diagram may well be the peg.
    let peg_like = |symbol: char| {
        weight(symbol) == Some(Weight::Solid) && 2 * without(symbol).len() <= start.marks.len()
    };
    let corners = [start.marks.first()?, start.marks.last()?];
    let in_corners =
        outside.iter().copied().filter(|&symbol| corners.iter().all(|mark| mark.symbol == symbol)).collect();
    only(outside).or_else(|| only(in_corners)).filter(|&symbol| !peg_like(symbol))
}

/// Whether the cells, in reading order, are a built-in board's, rectangles apart.
fn is_built_in(cells: &[Cell]) -> bool {
    is_triangle(cells) || is_named(cells)
}

/// The same, triangles apart too.
pub(super) fn is_named(cells: &[Cell]) -> bool {
    let same = |known: Vec<Cell>| {
        known.len() == cells.len()
            && known.iter().zip(cells).all(|(theirs, ours)| {
                ours.offset(known[0].column, known[0].row) == theirs.offset(cells[0].column, cells[0].row)
            })
    };
    catalog::NAMED.iter().any(|named| same(named.cells()))
}

/// Whether a symbol could be a margin: it stands in a corner, all of it reaches the edge, and the rest hangs together.
fn is_margin(grid: &Grid, symbol: char) -> bool {
    let cells = |wanted: bool| {
        grid.marks
            .iter()
            .filter(|mark| (mark.symbol == symbol) == wanted)
            .map(|mark| mark.cell)
            .collect::<HashSet<Cell>>()
    };
    let (margin, board) = (cells(true), cells(false));
    let around =
        |cell: Cell| grid.lattice.directions().iter().map(move |&(columns, rows)| cell.offset(columns, rows));
    let open_sides =
        |cell: Cell| around(cell).filter(|next| !margin.contains(next) && !board.contains(next)).count();
    let floods = |region: &HashSet<Cell>, mut stack: Vec<Cell>| {
        let mut seen: HashSet<Cell> = stack.iter().copied().collect();
        while let Some(cell) = stack.pop() {
            stack.extend(around(cell).filter(|next| region.contains(next) && seen.insert(*next)));
        }
        seen.len() == region.len()
    };
    margin.len() > 1
        && margin.iter().any(|&cell| open_sides(cell) > 1)
        && floods(&margin, margin.iter().copied().filter(|&cell| open_sides(cell) > 0).collect())
        && floods(&board, board.iter().copied().take(1).collect())
}

/// Whether a full square is also a well-filled built-in board, with the empty hole's symbol in its corners.
fn hides_a_board(grid: &Grid, peg: char) -> bool {
    let pegs: Vec<Cell> = grid.marks.iter().filter(|mark| mark.symbol == peg).map(|mark| mark.cell).collect();
    catalog::NAMED.iter().map(catalog::Named::cells).any(|cells| {
        let side = cells[cells.len() - 1].row + 1;
        let square = grid.marks.len() == (side * side) as usize
            && grid.marks.iter().all(|mark| mark.cell.column < side && mark.cell.row < side);
        square && 2 * pegs.len() > cells.len() && pegs.iter().all(|peg| cells.contains(peg))
    })
}
