//! The values of `--symbols` that are worth trying, when a grid's symbols cannot be told.

use std::collections::BTreeMap;

use super::customs::{Weight, weight};
use super::layout::{Grid, Mark};
use super::words::is_high_digit;
use crate::change::Change;
use crate::symbols::{BLANK, MINUS_ONE, Role, Symbols};

/// With more unknown symbols than this, there are too many readings to weigh.
const MOST_UNKNOWN_SYMBOLS: usize = 6;
const MOST_CANDIDATES: usize = 4;
/// The cost of giving a role to a second symbol.
const SHARED_ROLE_COST: usize = 2;

/// Where and how often a symbol is drawn.
#[derive(Clone, Copy)]
pub(super) struct Usage {
    pub(super) first_line: usize,
    pub(super) count: usize,
}

/// The symbols of a problem's grids, other than `?`.
pub(super) type UsedSymbols = BTreeMap<char, Usage>;

pub(super) fn used_symbols(start: &Grid, goal: Option<&Grid>) -> UsedSymbols {
    let mut used = UsedSymbols::new();
    let marks = start.marks.iter().chain(goal.iter().flat_map(|goal| &goal.marks));
    for mark in marks.filter(|mark| mark.symbol != '?') {
        used.entry(mark.symbol).or_insert(Usage { first_line: mark.line, count: 0 }).count += 1;
    }
    used
}

/// How unlikely a symbol is in each role.
struct RoleCosts {
    peg: usize,
    empty: usize,
    off: usize,
}

/// Roles for some symbols, and how unlikely they are together.
struct Assignment {
    symbols: Symbols,
    cost: usize,
}

impl Assignment {
    fn with(&self, symbol: char, role: Role, role_cost: usize) -> Self {
        let mut symbols = self.symbols.clone();
        let mut cost = self.cost + role_cost;
        // A blank is no hole without being told so.
        if symbol != BLANK || role != Role::Off {
            if symbols.has(role) {
                cost += SHARED_ROLE_COST;
            }
            symbols.add(symbol, role);
        }
        Self { symbols, cost }
    }

    /// How many of the two roles that every puzzle needs have no symbol.
    fn missing_roles(&self) -> usize {
        [Role::Peg, Role::Empty].into_iter().filter(|&role| !self.symbols.has(role)).count()
    }
}

/// The candidates that give a role to each symbol that is not `known`, the likelier first.
pub(super) fn likeliest(start: &Grid, used: &UsedSymbols, known: &Symbols) -> Vec<Vec<Change>> {
    if begins_with_stray_numbers(start, used) {
        return vec![vec![Change::Comment(start.line)]];
    }
    let mut unknown: Vec<char> = used.keys().copied().collect();
    if start.has_blanks {
        unknown.push(BLANK);
    }
    unknown.retain(|&symbol| known.role(symbol).is_none());
    if unknown.len() > MOST_UNKNOWN_SYMBOLS {
        return Vec::new();
    }
    let mut assignments = vec![Assignment { symbols: known.clone(), cost: 0 }];
    for symbol in unknown {
        let costs = role_costs(symbol, start, used);
        let mut longer = Vec::new();
        for assignment in &assignments {
            longer.push(assignment.with(symbol, Role::Peg, costs.peg));
            longer.push(assignment.with(symbol, Role::Empty, costs.empty));
            longer.push(assignment.with(symbol, Role::Off, costs.off));
        }
        assignments = longer;
    }
    assignments.sort_by_key(|assignment| (assignment.missing_roles(), assignment.cost));
    let fewest_missing = assignments[0].missing_roles();
    let best = assignments.iter().take_while(|assignment| assignment.missing_roles() == fewest_missing);
    best.take(MOST_CANDIDATES).map(|assignment| vec![assignment.symbols.flag()]).collect()
}

/// Whether the first line has a digit that the rows below lack. It may be numbers that pegsat cannot account for.
fn begins_with_stray_numbers(start: &Grid, used: &UsedSymbols) -> bool {
    let below: Vec<char> =
        start.marks.iter().filter(|mark| mark.line > start.line).map(|mark| mark.symbol).collect();
    below.len() > 3 && used.keys().any(|&symbol| is_high_digit(symbol) && !below.contains(&symbol))
}

fn role_costs(symbol: char, start: &Grid, used: &UsedSymbols) -> RoleCosts {
    if symbol == BLANK {
        return RoleCosts { peg: 9, empty: 0, off: 1 };
    }
    if frame(start) == Some(symbol) || start.is_built_in(|mark| mark.symbol != symbol) {
        return RoleCosts { peg: 4, empty: 4, off: 0 };
    }
    if ['#', MINUS_ONE].contains(&symbol) && used.len() > 2 {
        return RoleCosts { peg: 2, empty: 3, off: 0 };
    }
    match weight(symbol) {
        Some(Weight::Solid) => RoleCosts { peg: 0, empty: 3, off: 3 },
        Some(Weight::Faint) => RoleCosts { peg: 3, empty: 0, off: 2 },
        Some(Weight::Ring) | None => RoleCosts { peg: 1, empty: 1, off: 2 },
    }
}

/// The symbol that makes the whole outline of a grid.
pub(super) fn frame(grid: &Grid) -> Option<char> {
    let rows: Vec<&[Mark]> = grid.rows().collect();
    let [top, inner @ .., bottom] = &rows[..] else {
        return None;
    };
    let symbol = top[0].symbol;
    let sides = inner.iter().flat_map(|row| [&row[0], &row[row.len() - 1]]);
    let mut outline = top.iter().chain(*bottom).chain(sides);
    (!inner.is_empty() && outline.all(|mark| mark.symbol == symbol)).then_some(symbol)
}
