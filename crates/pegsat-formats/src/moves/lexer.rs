//! The pieces of one line of a move list.

use crate::Names;
use crate::holes::is_number;

/// No hole's name is longer.
const LONGEST_NAME: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A name such as `d4`, which may or may not be on the board.
    Name(&'a str),
    Number(&'a str),
    /// A dash, an arrow or an `x`.
    Link,
    /// The word `to`.
    To,
    /// The word `over`.
    Over,
    Comma,
    /// Anything else.
    Word(&'a str),
}

const FILLERS: [&str; 8] = ["move", "jump", "jumps", "step", "from", "then", "and", "peg"];

/// Splits a line. Numbering such as `3.` or `Move 3:`, and a comment at the end, are left out.
pub(super) fn tokens<'a>(line: &'a str, names: &Names<'_>) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    let (mut rest, mut depth, mut after_hole) = (line, 0_usize, false);
    while let Some(first) = rest.chars().next() {
        let glued = std::mem::take(&mut after_hole);
        let mut length = first.len_utf8();
        if first == '#' || rest.starts_with("//") {
            break;
        } else if let Some(aside) = aside(rest) {
            length = aside;
        } else if let Some(name) = known_name(rest, names) {
            length = name.len();
            tokens.extend(glued.then_some(Token::Link));
            tokens.push(Token::Name(name));
            after_hole = true;
        } else if "-‐‑‒–—−>=→⇒➔➜➡⟶×".contains(first)
            || (glued && "xX:/".contains(first) && rest[1..].starts_with(char::is_alphanumeric))
        {
            // A dash at the start of a line is a bullet.
            tokens.extend((!matches!(tokens.last(), None | Some(Token::Link))).then_some(Token::Link));
        } else if first.is_alphanumeric() {
            let letters = rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len());
            length = rest[letters..]
                .find(|c: char| !c.is_ascii_digit())
                .map_or(rest.len(), |digits| letters + digits)
                .max(length);
            let (word, next) = rest.split_at(length);
            let linked = matches!(tokens.last(), Some(Token::Link | Token::To));
            let numbering = !linked
                && is_label(next, depth)
                && !matches!(tokens[..], [.., Token::Link | Token::To, Token::Number(_), Token::Comma]);
            let token = match word.to_lowercase().as_str() {
                _ if is_number(word) => (!numbering).then_some(Token::Number(word)),
                _ if (1..length).contains(&letters) => Some(Token::Name(word)),
                "to" => Some(Token::To),
                "over" => Some(Token::Over),
                "x" => Some(Token::Link),
                filler if FILLERS.contains(&filler) => None,
                _ => Some(Token::Word(word)),
            };
            after_hole = matches!(token, Some(Token::Name(_) | Token::Number(_)));
            tokens.extend((glued && after_hole).then_some(Token::Link));
            tokens.extend(token);
        } else {
            match first {
                '(' | '[' => depth += 1,
                ')' | ']' => depth = depth.saturating_sub(1),
                ',' => tokens.push(Token::Comma),
                _ if first.is_whitespace() || ";:.|\"'`*•“”‘’".contains(first) => {}
                _ => tokens.push(Token::Word(&rest[..length])),
            }
        }
        rest = &rest[length..];
    }
    tokens
}

/// The length of a remark such as `(takes b1)` at the start of the text.
fn aside(text: &str) -> Option<usize> {
    let (verb, _) = text.strip_prefix('(')?.split_once(' ')?;
    let known = ["takes", "taking", "captures", "capturing", "removes", "removing"].contains(&verb);
    known.then(|| text.find(')').map(|end| end + 1))?
}

/// Whether what follows a number makes it a move's number, and not a hole's.
fn is_label(next: &str, depth: usize) -> bool {
    let mut next = next.chars();
    match (next.next(), next.next()) {
        (Some('.'), Some(_)) => true,
        (Some(':'), Some(after)) => !after.is_ascii_digit(),
        (Some(')'), Some(_)) => depth == 0,
        _ => false,
    }
}

/// The longest name that the board has at the start of the text. Such names may have dashes in them.
fn known_name<'a>(text: &'a str, names: &Names<'_>) -> Option<&'a str> {
    if !text.starts_with(char::is_alphabetic) {
        return None;
    }
    let mut longest = None;
    for (end, next) in text.char_indices().chain([(text.len(), ' ')]).take(LONGEST_NAME) {
        if !next.is_alphanumeric() && next != '_' {
            longest = names.exact(&text[..end]).map(|_| &text[..end]).or(longest);
            if next != '-' {
                break;
            }
        }
    }
    longest
}
