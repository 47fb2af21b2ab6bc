//! PDDL's parentheses.

use pegsat_game::limits;

use crate::ReadError;
use crate::error::quoted;

/// A word, or a list in parentheses.
#[derive(Debug)]
pub(super) struct Node<'a> {
    pub(super) line: usize,
    /// Empty for a list.
    pub(super) word: &'a str,
    pub(super) items: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// A list's first word, and its other items.
    pub(super) fn split(&self) -> (&'a str, &[Self]) {
        self.items.split_first().map_or(("", &[]), |(first, rest)| (first.word, rest))
    }

    /// A fault here, with the start of what stands here.
    pub(super) fn fault(&self, cause: &str) -> ReadError {
        let words: Vec<&str> = self
            .items
            .iter()
            .take(5)
            .map(|item| if item.word.is_empty() { "(…)" } else { item.word })
            .collect();
        let shown =
            if self.word.is_empty() { format!("({})", words.join(" ")) } else { self.word.to_owned() };
        ReadError::at(self.line, format!("{}: {cause}", quoted(&shown)))
    }
}

fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).flat_map(|(line, text)| {
        let code = text.split(';').next().unwrap_or_default();
        let pieces = code
            .split_inclusive(['(', ')'])
            .flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(['(', ')']).len())));
        pieces.flat_map(str::split_whitespace).map(move |token| (line, token))
    })
}

/// Whether a text begins with `(define`.
pub(crate) fn is_pddl(text: &str) -> bool {
    let mut tokens = tokens(text).map(|(_, token)| token);
    tokens.next() == Some("(") && tokens.next().is_some_and(|word| word.eq_ignore_ascii_case("define"))
}

/// The outermost nodes.
pub(super) fn parse(text: &str) -> Result<Vec<Node<'_>>, ReadError> {
    let mut open: Vec<Node<'_>> = Vec::new();
    let mut outermost = Vec::new();
    for (count, (line, token)) in tokens(text).enumerate() {
        let node = match token {
            _ if count == limits::PDDL_WORDS => {
                return Err(ReadError::at(
                    line,
                    format!("the file has more than the limit of {count} words and parentheses"),
                ));
            }
            "(" if open.len() == limits::NESTING => {
                return Err(ReadError::at(
                    line,
                    format!("parentheses are nested deeper than the limit of {}", limits::NESTING),
                ));
            }
            "(" => {
                open.push(Node { line, word: "", items: Vec::new() });
                continue;
            }
            ")" => open.pop().ok_or_else(|| ReadError::at(line, "this `)` closes nothing"))?,
            word => Node { line, word, items: Vec::new() },
        };
        open.last_mut().map_or(&mut outermost, |list| &mut list.items).push(node);
    }
    open.last().map_or(Ok(outermost), |list| {
        Err(ReadError::at(list.line, "this `(` is never closed, so the file may be cut off"))
    })
}
