//! Parting ruled lines and numbers from the rows among which they stand.

use super::kinds::{Block, BlockKind, Row, count_grids};
use super::sizes::is_size_of;
use crate::change::Change;
use crate::guess::{Guess, Guessed, Guesses};
use crate::symbols::Symbols;

/// The characters of a ruled line, which may be a comment too.
const RULE_CHARACTERS: &str = "#-= ";

/// Makes a block of each ruled line and each line of numbers in a grid. With `as_drawn`, a ruled line stays a row.
pub(super) fn sift(blocks: &[Block], given: &Symbols, as_drawn: bool) -> Guessed<Vec<Block>> {
    let grid_count = count_grids(blocks);
    let is_binary_row =
        |block: &Block| matches!(&block.rows[..], [row] if row.symbols().all(|c| "01".contains(c)));
    // With a blank line after every row, a short one is no number.
    let is_double_spaced = grid_count > 2 && blocks.iter().filter(|block| block.is_grid()).all(is_binary_row);
    let mut sifted = Vec::new();
    for (index, block) in blocks.iter().enumerate() {
        if block.is_grid() && !is_double_spaced {
            let is_headed = index > 0 && blocks[index - 1].is_heading();
            let rules = RuleFinder::new(&block.rows, given);
            let is_numbers = NumberFinder::new(&block.rows, given, grid_count).find(is_headed);
            sifted.extend(split(&block.rows, |row| !as_drawn && rules.is_rule(row), &is_numbers));
        } else {
            sifted.push(block.clone());
        }
    }

    let mut guesses = Guesses::default();
    for block in sifted.iter().filter(|block| block.kind == BlockKind::Rule) {
        let Row { line, text } = &block.rows[0];
        let is_comment = text.trim() == "#" || text.starts_with("# -") || text.starts_with("# =");
        if !text.trim().is_empty() && !is_comment {
            guesses.push(Guess::left_out(*line, text).with_alternative([Change::AsDrawn]));
        }
    }
    guesses.attach_to(sifted)
}

/// Cuts a grid at its ruled lines and its lines of numbers.
fn split(rows: &[Row], is_rule: impl Fn(&Row) -> bool, is_numbers: &[bool]) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for (row, &is_numbers) in rows.iter().zip(is_numbers) {
        let kind = if is_rule(row) {
            BlockKind::Rule
        } else if is_numbers {
            BlockKind::Numbers
        } else {
            BlockKind::Grid
        };
        match blocks.last_mut() {
            Some(last) if last.is_grid() && kind == BlockKind::Grid => last.rows.push(row.clone()),
            _ => blocks.push(Block { kind, rows: vec![row.clone()] }),
        }
    }
    blocks
}

fn has_only(row: &Row, characters: &str) -> bool {
    row.text.trim().chars().all(|c| characters.contains(c))
}

/// Tells a grid's ruled lines from its rows. `#` alone and `# ----` are rows only where others have these symbols too.
struct RuleFinder {
    is_all_ruled: bool,
    hash_is_symbol: bool,
    dash_is_symbol: bool,
}

impl RuleFinder {
    fn new(rows: &[Row], given: &Symbols) -> Self {
        // In a grid with no other symbol that could be a peg, `#` may be the peg.
        let has_other_pegs = rows.iter().any(|row| !has_only(row, "#-=._ "));
        let is_surely_a_row = |row: &&Row| {
            !has_only(row, RULE_CHARACTERS)
                || !has_other_pegs && rows.len() > 1 && !row.text.starts_with("# -")
        };
        let is_symbol = |character: char| {
            given.role(character).is_some() && rows.len() > 1
                || rows.iter().filter(is_surely_a_row).any(|row| row.text.contains(character))
        };
        Self {
            is_all_ruled: rows.iter().all(|row| has_only(row, "-_~")),
            hash_is_symbol: is_symbol('#'),
            dash_is_symbol: is_symbol('-'),
        }
    }

    fn is_rule(&self, row: &Row) -> bool {
        let has_stray_dash = row.text.contains('-') && !self.dash_is_symbol;
        let is_comment = row.text.contains('#') && (!self.hash_is_symbol || has_stray_dash);
        self.is_all_ruled || has_only(row, RULE_CHARACTERS) && (row.text.contains('=') || is_comment)
    }
}

/// Tells a grid's lines of numbers from its rows, which may be digits too.
struct NumberFinder<'a> {
    rows: &'a [Row],
    /// The number of grids in the whole file.
    grid_count: usize,
    /// The digits that the user's symbols have, or the rows that cannot be numbers.
    digit_symbols: Vec<char>,
    /// Whether the grid is drawn in digits.
    is_matrix: bool,
    /// Whether its rows seem to begin with their numbers.
    is_labelled: bool,
}

/// What a line with a grid's size says of the lines below it.
struct Extent {
    /// The index of the row after the grid, where the next size may stand.
    end: usize,
    width: usize,
}

impl<'a> NumberFinder<'a> {
    fn new(rows: &'a [Row], given: &Symbols, grid_count: usize) -> Self {
        let sure_rows: Vec<&Row> = rows.iter().filter(|row| row.numbers().is_none()).collect();
        let is_symbol = |digit: &char| {
            given.role(*digit).is_some() || sure_rows.iter().any(|row| row.text.contains(*digit))
        };
        let digit_symbols: Vec<char> = ('0'..='9').filter(is_symbol).collect();
        let is_matrix = sure_rows.is_empty() && rows.len() > 1 || !digit_symbols.is_empty();
        // No matrix has a 3, so that must be a row's label.
        let is_labelled = sure_rows.iter().any(|row| row.text.trim_start().starts_with('3'));
        Self { rows, grid_count, digit_symbols, is_matrix, is_labelled }
    }

    /// For each row, whether it is a line of numbers. The grid `is_headed` if a heading stands just above it.
    fn find(&self, is_headed: bool) -> Vec<bool> {
        let rows = self.rows;
        let begins_with_numbers = self.cannot_be_row(&rows[0]) || self.first_row_describes_rest(is_headed);
        let mut found = Vec::new();
        let mut extent: Option<Extent> = None;
        for (index, row) in rows.iter().enumerate() {
            let is_numbers = if begins_with_numbers {
                let follows_a_grid = extent
                    .as_ref()
                    .is_some_and(|extent| index == extent.end && row.symbol_count() != extent.width);
                index == 0 || follows_a_grid && row.numbers().is_some() || self.cannot_be_row(row)
            } else {
                index + 1 == rows.len() && !self.is_labelled && self.cannot_be_row(row)
            };
            if is_numbers {
                extent = self.extent_stated_at(index).or(extent);
            }
            found.push(is_numbers);
        }
        found
    }

    /// Reads a line of numbers as a size, if one of them is the width of the next row.
    fn extent_stated_at(&self, index: usize) -> Option<Extent> {
        let width = self.rows.get(index + 1).map_or(0, Row::symbol_count);
        let height = match self.rows[index].numbers()?[..] {
            [side] if side == width => side,
            [first, second] if first == width => second,
            [first, second] if second == width => first,
            _ => return None,
        };
        Some(Extent { end: index + 1 + height, width })
    }

    /// Whether a line is numbers, with a digit that is no symbol of this grid.
    fn cannot_be_row(&self, row: &Row) -> bool {
        let text = row.text.trim();
        let is_only_row = self.grid_count == 1 && self.rows.len() == 1;
        let may_be_matrix_row = self.is_matrix || text.len() > 2 && (is_only_row || !text.contains(' '));
        let may_be_symbol =
            |digit: char| self.digit_symbols.contains(&digit) || digit <= '2' && may_be_matrix_row;
        row.numbers().is_some() && !row.symbols().all(may_be_symbol)
    }

    /// Whether the first line is the size of the rest or the number of problems, though it could be a row.
    fn first_row_describes_rest(&self, is_headed: bool) -> bool {
        let [first, second, ..] = self.rows else {
            return false;
        };
        let Some(numbers) = first.numbers() else {
            return false;
        };
        let rest = &self.rows[1..];
        let last = &rest[rest.len() - 1];
        // A count of problems, with the size of the first below it.
        if rest.len() > 2 && self.cannot_be_row(second) {
            return true;
        }
        let indent = |row: &Row| row.text.len() - row.text.trim_start().len();
        let is_wider = |row: &Row| row.symbol_count() > first.symbol_count().max(2);
        let stands_out =
            rest.iter().all(|row| indent(row) >= indent(first)) && is_wider(second) && is_wider(last);
        let is_count = !is_headed && (numbers == [self.grid_count] || numbers == [rest.len()]);
        stands_out && (is_size_of(&numbers, rest) || is_count)
    }
}
