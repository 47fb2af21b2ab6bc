//! Lists of holes that have no keyword of their own.

use super::kinds::{Block, BlockKind, Heading, Row, Section};
use super::prose::{Sense, is_hole_like, senses};
use crate::guess::{Guess, Guessed, Guesses};
use crate::keyword::Keyword;

/// Makes a statement of each list, by the line above it. In a file with no grid, prose that begins with `empty` may
/// become a statement too.
pub(super) fn into_statements(blocks: Vec<Block>) -> Guessed<Vec<Block>> {
    let has_grid = blocks.iter().any(Block::is_grid);
    let has_statements = blocks.iter().any(|block| matches!(block.kind, BlockKind::Statement(_)));
    let mut done: Vec<Block> = Vec::new();
    let mut guesses = Guesses::default();
    let mut last_list_line = None;
    for mut block in blocks {
        let line = block.first_line();
        if block.kind == BlockKind::List {
            let continues_a_list = last_list_line == Some(line - 1);
            last_list_line = Some(line);
            if continues_a_list && let Some(above) = done.last_mut() {
                above.rows[0].text += &format!(" {}", block.rows[0].text);
                continue;
            }
            let keyword = keyword_of_list(done.last());
            guesses.push(Guess::at(
                line,
                format!("the list on line {line} is read as a line `{}`", keyword.name()),
            ));
            block.kind = BlockKind::Statement(keyword);
            done.pop_if(|above| above.is_heading() || is_caption(above));
        } else if block.kind == BlockKind::Prose
            && !has_grid
            && let Some(holes) = after_the_word_empty(&block.rows[0].text)
        {
            let is_several_words = holes.contains(char::is_alphabetic) && holes.contains(' ');
            if has_statements || !is_several_words {
                let row = Row { line, text: holes.to_owned() };
                block = Block { kind: BlockKind::Statement(Keyword::Empty), rows: vec![row] };
            }
        }
        done.push(block);
    }
    guesses.attach_to(done)
}

fn after_the_word_empty(text: &str) -> Option<&str> {
    let (word, rest) = text.split_once([' ', ':'])?;
    word.eq_ignore_ascii_case("empty").then(|| rest.trim())
}

/// Whether a block is prose that says only what a list below it holds, as `Vacant holes:` does.
fn is_caption(block: &Block) -> bool {
    use Sense::{At, Empty, Filler, Hole, Is, Peg, Start};
    block.kind == BlockKind::Prose
        && senses(&block.rows[0].text)
            .all(|sense| matches!(sense, Some(At | Empty | Filler | Hole | Is | Peg | Start)))
}

/// What a list holds, by the block above it.
fn keyword_of_list(above: Option<&Block>) -> Keyword {
    let above = match above {
        Some(Block { kind: BlockKind::Heading(Heading { section: Section::Goal, .. }), .. }) => {
            return Keyword::Goal;
        }
        Some(above) if above.kind == BlockKind::Prose => above,
        _ => return Keyword::Pegs,
    };
    let says = |wanted: Sense| senses(&above.rows[0].text).any(|sense| sense == Some(wanted));
    if is_caption(above) && says(Sense::Peg) != says(Sense::Empty) {
        if says(Sense::Peg) { Keyword::Pegs } else { Keyword::Empty }
    } else if says(Sense::Empty) || says(Sense::Hole) || says(Sense::Not) {
        // Those may be the board's holes, or the empty ones.
        Keyword::Holes
    } else {
        Keyword::Pegs
    }
}

/// Makes lists of the grids, if each of their rows is one hole. The number of holes may stand above them.
pub(super) fn from_one_hole_a_line(blocks: Vec<Block>) -> Vec<Block> {
    let may_be_holes = |block: &Block| matches!(block.kind, BlockKind::Grid | BlockKind::Numbers);
    let rows: Vec<&Row> =
        blocks.iter().filter(|block| may_be_holes(block)).flat_map(|block| &block.rows).collect();
    let count_line = match &rows[..] {
        [first, rest @ ..] if first.numbers() == Some(vec![rest.len()]) => Some(first.line),
        _ => None,
    };
    let is_all_holes = rows.iter().all(|row| as_one_hole(row).is_some() || Some(row.line) == count_line);
    // Rows of nothing but 0 and 1 are a matrix with two columns.
    let is_no_matrix = rows.iter().any(|row| row.text.contains(|c: char| c > '1' && c.is_alphanumeric()));
    if !is_all_holes || !is_no_matrix {
        return blocks;
    }
    let mut lists = Vec::new();
    for block in blocks {
        if may_be_holes(&block) {
            let holes = block.rows.iter().filter_map(as_one_hole);
            lists.extend(holes.map(|hole| Block { kind: BlockKind::List, rows: vec![hole] }));
        } else {
            lists.push(block);
        }
    }
    lists
}

/// A row as a list would have it, if it is a hole's name or two coordinates.
fn as_one_hole(row: &Row) -> Option<Row> {
    match row.numbers().as_deref() {
        Some([one, other]) => Some(Row { line: row.line, text: format!("({one},{other})") }),
        _ => is_hole_like(row.text.trim()).then(|| row.clone()),
    }
}
