//! The first stage: from a text to its blocks, which are grids, numbers, statements and prose.

use std::collections::BTreeSet;

use pegsat_game::limits;

use super::kinds::{Block, BlockKind, Piece, Row};
use super::{lines, lists, sifting, words};
use crate::conventions::Conventions;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::keyword::Keyword;
use crate::symbols::Symbols;
use crate::tatham;
use crate::text::{is_verdict, numbered_lines};

/// No diagram within the limit on holes needs more characters, even with a wide margin.
const MOST_BYTES: usize = 400 * limits::HOLES;
/// The marks that begin a comment in some language, or a quotation in a mail.
const COMMENT_MARKS: &str = ";%>#/";

/// Where the diagram is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    /// In the plain lines, and in those that `>` quotes.
    OutsideComments,
    /// Within the comments too.
    Everywhere,
}

pub(super) fn read(text: &str, conventions: &Conventions) -> Result<Guessed<Vec<Block>>, ReadError> {
    if text.len() > MOST_BYTES {
        let line = text.bytes().take(MOST_BYTES).filter(|&byte| byte == b'\n').count() + 1;
        let cause = format!("a diagram's file may have at most {MOST_BYTES} bytes, which is the limit");
        return Err(ReadError::at(line, cause));
    }
    let given = conventions.symbols.clone().unwrap_or_default();
    let original = text.replace("−1", "-1").replace("–1", "-1");
    let text = without_block_comment_marks(&original, &given);

    let mut blocks = read_in(Scope::OutsideComments, &text, &given, conventions)?;
    let gives_start = |block: &Block| {
        block.is_grid()
            || block.states(&[Keyword::Holes, Keyword::Edge, Keyword::Jump, Keyword::Pegs, Keyword::Empty])
    };
    // With no other board, the one in the comments is meant.
    let is_commented = !blocks.satisfies(|blocks| blocks.iter().any(gives_start));
    if is_commented {
        blocks = read_in(Scope::Everywhere, &text, &given, conventions)?;
    }

    let mut guesses = Guesses::default();
    let blocks = guesses.accept(blocks);
    let is_quoted = text.lines().any(|line| line.starts_with("> "));
    if is_commented || is_quoted || !text.lines().eq(original.lines()) {
        guesses.push(Guess::new(
            "the marks at the start of the lines are a comment's or a quotation's, and no holes",
        ));
    }
    Ok(guesses.attach_to(blocks))
}

fn read_in(
    scope: Scope,
    text: &str,
    given: &Symbols,
    conventions: &Conventions,
) -> Result<Guessed<Vec<Block>>, ReadError> {
    let mut guesses = Guesses::default();
    let blocks = LineSorter::new(text, given, scope).blocks(text)?;
    let mut blocks = guesses.accept(sifting::sift(&blocks, given, conventions.as_drawn));
    if scope == Scope::OutsideComments && conventions.board.is_some() {
        blocks = lists::from_one_hole_a_line(blocks);
    }
    let blocks = guesses.accept(lists::into_statements(blocks));
    Ok(guesses.attach_to(blocks))
}

/// Blanks the lines `/*` and `*/`, and a `*` or a `--` that begins every line.
///
/// A row may begin with `*` or `--` too, so they mark a comment only if the text also has some prose, or another peg.
fn without_block_comment_marks(text: &str, given: &Symbols) -> String {
    let opens = |line: &str| matches!(line.trim(), "/*" | "/**");
    let closes = |line: &str| line.trim() == "*/";
    let is_block_comment = text.lines().any(opens) && text.lines().any(closes);
    let lines: Vec<&str> = text
        .lines()
        .map(|line| if is_block_comment && (opens(line) || closes(line)) { "" } else { line })
        .collect();

    let begins_every_line =
        |mark: &&str| lines.iter().all(|line| line.trim().is_empty() || line.trim().starts_with(mark));
    let margin = ["*", "--"].into_iter().find(begins_every_line);
    let margin = margin.filter(|mark| {
        lines.iter().any(|line| words::is_prose(line, given)) || is_no_symbol(mark, &lines, given)
    });
    let mut plain = String::new();
    for line in lines {
        match margin {
            Some(mark) => plain += &line.replacen(mark, &" ".repeat(mark.len()), 1),
            None => plain += line,
        }
        plain.push('\n');
    }
    plain
}

/// Whether the mark that begins every line is none of the diagram's symbols: it stands nowhere else, and `X` does.
fn is_no_symbol(mark: &str, lines: &[&str], given: &Symbols) -> bool {
    let rests: Vec<&str> = lines.iter().filter_map(|line| line.trim().strip_prefix(mark)).collect();
    given.meanings().iter().all(|meaning| !mark.contains(meaning.symbol))
        && rests.len() > 2
        && rests.iter().all(|rest| (rest.is_empty() || rest.starts_with(' ')) && !rest.contains(mark))
        && rests.iter().any(|rest| rest.contains(['X', 'x']))
}

/// Decides what each line is, with what the whole text shows.
struct LineSorter<'a> {
    given: &'a Symbols,
    scope: Scope,
    /// The comment marks that begin every line.
    margins: Vec<char>,
    /// Whether the file lists its holes, and so has no grid.
    lists_holes: bool,
    /// The user's symbols, and the characters of the lines that are rows beyond doubt.
    drawn: BTreeSet<char>,
}

impl<'a> LineSorter<'a> {
    fn new(text: &str, given: &'a Symbols, scope: Scope) -> Self {
        let begins_every_line =
            |mark: &char| text.lines().all(|line| line.trim().is_empty() || line.starts_with(*mark));
        let margins = COMMENT_MARKS.chars().filter(begins_every_line).collect();
        let lists_holes = text.lines().any(|line| declares_holes(line, given));
        let mut drawn: BTreeSet<char> = given.meanings().iter().map(|meaning| meaning.symbol).collect();
        if !lists_holes {
            for line in text.lines().filter(|line| !line.trim_start().starts_with([';', '%', '>', '/'])) {
                if lines::sole_kind(line, given, false) == Some(BlockKind::Grid) {
                    drawn.extend(line.chars());
                }
            }
        }
        Self { given, scope, margins, lists_holes, drawn }
    }

    /// The blocks of the text. Ruled lines and numbers may still be among the rows of a grid.
    fn blocks(&self, text: &str) -> Result<Vec<Block>, ReadError> {
        let mut list = BlockList::default();
        let mut has_problem = false;
        // What follows the verdict of pegsat's own answer is no part of the problem.
        let mut is_in_answer = false;
        for line in numbered_lines(text) {
            if has_problem && is_verdict(line.text) {
                is_in_answer = true;
            } else if line.text.starts_with("# problem ") {
                is_in_answer = false;
            }
            let game_rows = tatham::rows_of_game_id(line.text).map_err(|error| error.on_line(line.number))?;
            if is_in_answer {
                continue;
            }
            let pieces = match game_rows {
                Some(rows) => pieces_of_game(rows),
                None => self.pieces(line.text),
            };
            for piece in pieces {
                has_problem |= matches!(piece.kind, BlockKind::Grid | BlockKind::Statement(_));
                list.push(line.number, piece);
            }
        }
        Ok(list.blocks)
    }

    fn pieces(&self, line: &str) -> Vec<Piece> {
        if self.is_row_like_a_comment(line) {
            return vec![Piece::new(BlockKind::Grid, line)];
        }
        let Some(mark) = self.comment_mark(line) else {
            return lines::read(line, self.given, self.lists_holes);
        };
        let rest = line.trim_start_matches(mark);
        if mark == '>' || self.scope == Scope::Everywhere {
            lines::read(rest, self.given, self.lists_holes)
        } else if mark == '%' || mark == ';' && (self.margins.contains(&';') || !self.may_be_field(rest)) {
            vec![Piece::new(BlockKind::Comment, rest)]
        } else {
            lines::read(line, self.given, self.lists_holes)
        }
    }

    /// The first character of a line, if it seems to mark a comment or a quotation.
    fn comment_mark(&self, line: &str) -> Option<char> {
        let mark = line.chars().next()?;
        if !COMMENT_MARKS.contains(mark) || self.given.role(mark).is_some() {
            return None;
        }
        let rest = line.trim_start_matches(mark);
        let may_be_row_of_marks = rest.is_empty() && !"%>".contains(mark);
        let stands_apart = rest.starts_with(' ') || self.margins.contains(&mark);
        let may_be_separator = rest.contains(mark) && !"#>".contains(mark);
        (stands_apart && !may_be_row_of_marks && !may_be_separator).then_some(mark)
    }

    /// Whether the text after a `;` may be a table's second field, in a row whose first field is empty.
    fn may_be_field(&self, rest: &str) -> bool {
        rest.trim().len() < 3
            || matches!(
                lines::sole_kind(rest, self.given, self.lists_holes),
                Some(BlockKind::Statement(_) | BlockKind::Heading(_))
            )
    }

    /// Whether a line is a row of the grid, though its first symbol could begin a comment.
    fn is_row_like_a_comment(&self, line: &str) -> bool {
        let trimmed = line.trim();
        let Some(mark) = trimmed.chars().next() else {
            return false;
        };
        if !"%#/".contains(mark) || trimmed.len() == 1 {
            return false;
        }
        let is_mark_drawn = self.drawn.contains(&mark);
        let ends_with_mark = trimmed.trim_start_matches(mark).ends_with(mark);
        let (known, new): (BTreeSet<char>, BTreeSet<char>) =
            line.chars().filter(|&c| c != mark && c != ' ').partition(|c| self.drawn.contains(c));
        // Within a frame that the other rows have too, a row may be the only one with its symbols.
        let is_framed =
            ends_with_mark && is_mark_drawn && new.len() < 3 && !words::is_prose(line, self.given);
        is_framed || new.is_empty() && (is_mark_drawn || ends_with_mark && !known.is_empty())
    }
}

/// Whether a line is a `holes` or an `edge` statement, spelled as pegsat writes it.
fn declares_holes(line: &str, given: &Symbols) -> bool {
    (line.starts_with("holes ") || line.starts_with("edge "))
        && matches!(
            lines::sole_kind(line, given, false),
            Some(BlockKind::Statement(Keyword::Holes | Keyword::Edge))
        )
}

/// The rows of one of Tatham's games, as a grid of its own under its legend.
fn pieces_of_game(rows: Vec<String>) -> Vec<Piece> {
    let mut pieces = vec![Piece::blank(), Piece::new(BlockKind::Comment, tatham::LEGEND)];
    pieces.extend(rows.into_iter().map(|row| Piece::new(BlockKind::Grid, row)));
    pieces.push(Piece::blank());
    pieces
}

/// The blocks so far.
#[derive(Default)]
struct BlockList {
    blocks: Vec<Block>,
    /// The index of the grid to which a next row belongs.
    open_grid: Option<usize>,
}

impl BlockList {
    fn push(&mut self, line: usize, Piece { kind, text }: Piece) {
        if kind == BlockKind::Grid {
            if let Some(index) = self.open_grid {
                self.blocks[index].rows.push(Row { line, text });
                return;
            }
            self.open_grid = Some(self.blocks.len());
        } else if kind != BlockKind::Comment || text.contains("```") || words::is_numbered_title(&text) {
            // Only a plain comment may stand between two rows of a grid.
            self.open_grid = None;
        }
        if kind != BlockKind::Blank {
            self.blocks.push(Block { kind, rows: vec![Row { line, text }] });
        }
    }
}
