//! PDDL's parentheses.

use pegsat_game::limits;

use crate::error::{ReadError, quoted};
use crate::text::{Line, numbered_lines};

/// A fault shows so many items of its list.
const ITEMS_SHOWN: usize = 5;

/// A word, or a list in parentheses.
#[derive(Debug)]
pub(super) struct Node<'a> {
    pub(super) line: usize,
    form: Form<'a>,
}

#[derive(Debug)]
enum Form<'a> {
    Word(&'a str),
    List(Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    /// Its text, if it is a word.
    pub(super) fn word(&self) -> Option<&'a str> {
        match self.form {
            Form::Word(word) => Some(word),
            Form::List(_) => None,
        }
    }

    /// Its value, if it is a number.
    pub(super) fn number(&self) -> Option<f64> {
        self.word()?.parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// The word that it begins with, if it is such a list.
    pub(super) fn head(&self) -> Option<&'a str> {
        self.items().first()?.word()
    }

    /// A list's items after the first.
    pub(super) fn arguments(&self) -> &[Self] {
        self.items().get(1..).unwrap_or_default()
    }

    fn items(&self) -> &[Self] {
        match &self.form {
            Form::Word(_) => &[],
            Form::List(items) => items,
        }
    }

    /// A fault here, with the start of what stands here.
    pub(super) fn fault(&self, cause: &str) -> ReadError {
        let shown = match &self.form {
            Form::Word(word) => (*word).to_owned(),
            Form::List(items) => {
                let words: Vec<&str> =
                    items.iter().take(ITEMS_SHOWN).map(|item| item.word().unwrap_or("(…)")).collect();
                format!("({})", words.join(" "))
            }
        };
        ReadError::at(self.line, format!("{}: {cause}", quoted(&shown)))
    }
}

/// A line without its comment.
pub(super) fn without_comment(line: Line<'_>) -> Line<'_> {
    Line { text: line.text.split_once(';').map_or(line.text, |(code, _)| code), ..line }
}

/// Each word and each parenthesis, with the number of its line.
fn tokens(text: &str) -> impl Iterator<Item = Line<'_>> {
    numbered_lines(text).map(without_comment).flat_map(|line| {
        let pieces = line.text.split_inclusive(['(', ')']).flat_map(|piece| {
            let (words, parenthesis) = piece.split_at(piece.trim_end_matches(['(', ')']).len());
            [words, parenthesis]
        });
        pieces.flat_map(str::split_whitespace).map(move |text| Line { text, ..line })
    })
}

/// Whether a text begins with `(define`.
pub(crate) fn is_pddl(text: &str) -> bool {
    let mut tokens = tokens(text).map(|token| token.text);
    tokens.next() == Some("(") && tokens.next().is_some_and(|word| word.eq_ignore_ascii_case("define"))
}

/// A list whose `)` has yet to come.
struct OpenList<'a> {
    line: usize,
    items: Vec<Node<'a>>,
}

/// The outermost nodes.
pub(super) fn parse(text: &str) -> Result<Vec<Node<'_>>, ReadError> {
    let mut open: Vec<OpenList<'_>> = Vec::new();
    let mut outermost = Vec::new();
    for (count, Line { number: line, text: token }) in tokens(text).enumerate() {
        if count == limits::PDDL_WORDS {
            return Err(ReadError::at(
                line,
                format!("the file has more than the limit of {count} words and parentheses"),
            ));
        }
        let node = match token {
            "(" if open.len() == limits::NESTING => {
                let cause = format!("parentheses are nested deeper than the limit of {}", limits::NESTING);
                return Err(ReadError::at(line, cause));
            }
            "(" => {
                open.push(OpenList { line, items: Vec::new() });
                continue;
            }
            ")" => {
                let list = open.pop().ok_or_else(|| ReadError::at(line, "this `)` closes nothing"))?;
                Node { line: list.line, form: Form::List(list.items) }
            }
            word => Node { line, form: Form::Word(word) },
        };
        match open.last_mut() {
            Some(list) => list.items.push(node),
            None => outermost.push(node),
        }
    }
    match open.last() {
        Some(list) => Err(ReadError::at(list.line, "this `(` is never closed, so the file may be cut off")),
        None => Ok(outermost),
    }
}
