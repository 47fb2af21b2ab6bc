//! The pieces of one line of a move list.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::holes::Names;
use crate::text::is_number;

/// No hole's name is longer.
const LONGEST_NAME: usize = 100;

/// The characters of dashes and arrows.
const LINKS: &str = "-‐‑‒–—−>=→⇒➔➜➡⟶×";
/// These link two holes only if they touch both, as in `d2xd4`.
const TIGHT_LINKS: &str = "xX:/*";
/// These mean nothing in a move list.
const PUNCTUATION: &str = ";:.|\"'`*$•“”‘’";
const FILLERS: [&str; 8] = ["move", "jump", "jumps", "step", "from", "then", "and", "peg"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme<'a> {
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
    Direction(Direction),
    /// Anything else.
    Word(&'a str),
}

impl Lexeme<'_> {
    pub(super) fn is_hole(self) -> bool {
        matches!(self, Self::Name(_) | Self::Number(_))
    }

    fn is_link(self) -> bool {
        matches!(self, Self::Link | Self::To)
    }
}

/// A way to jump: how the landing hole's place compares with the first hole's, as the board is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Direction {
    /// `Greater` is to the right.
    pub(super) across: Ordering,
    /// `Greater` is down.
    pub(super) down: Ordering,
}

const RIGHT: Direction = Direction { across: Greater, down: Equal };

/// The words for each direction. The diagonals come first, so that `up-left` is not read as `up`.
const DIRECTIONS: [(&str, Direction); 8] = [
    ("down-right downright dr southeast south-east se ↘", Direction { across: Greater, down: Greater }),
    ("down-left downleft dl southwest south-west sw ↙", Direction { across: Less, down: Greater }),
    ("up-right upright ur northeast north-east ne ↗", Direction { across: Greater, down: Less }),
    ("up-left upleft ul northwest north-west nw ↖", Direction { across: Less, down: Less }),
    ("right r east e", RIGHT),
    ("left l west w ←", Direction { across: Less, down: Equal }),
    ("down d south s ↓", Direction { across: Equal, down: Greater }),
    ("up u north n ↑ ^", Direction { across: Equal, down: Less }),
];

/// A habit of a whole list, which only its replay can confirm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    /// Arrows also part its moves, as in `d2-d4 >> f3-d3`.
    Parted,
    /// Each line begins with its number, as in `1 29 17` or `#1 d6-d4`.
    Numbered,
    /// Its jumps stand among other words and lines, and a word such as `left` is no direction.
    Wordy,
    /// Its jumps are sentences, of which only the holes count, as in `Hop from 1 across 2 to 3`.
    Sentences,
}

impl Style {
    /// Every style, the likelier first.
    pub(super) const ALL: [Self; 5] =
        [Self::Plain, Self::Parted, Self::Numbered, Self::Wordy, Self::Sentences];

    pub(super) fn leaves_words_out(self) -> bool {
        matches!(self, Self::Wordy | Self::Sentences)
    }

    /// The guess that it is, unless it is the plain one.
    pub(super) fn describe(self) -> Option<&'static str> {
        match self {
            Self::Plain => None,
            Self::Parted => Some("an arrow with a space before it parts two moves"),
            Self::Numbered => Some("each line begins with its number"),
            Self::Wordy | Self::Sentences => Some("the moves are picked out from other words and lines"),
        }
    }
}

/// Splits a line. Numbering such as `3.` or `Move 3:`, and a comment at the end, are left out.
pub(super) fn lexemes<'a>(line: &'a str, names: &Names<'_>, style: Style) -> Vec<Lexeme<'a>> {
    let line = match line.strip_prefix('#') {
        Some(rest) if style == Style::Numbered && rest.starts_with(|c: char| c.is_ascii_digit()) => rest,
        _ => line,
    };
    let mut lexer = Lexer {
        line,
        names,
        style,
        at: 0,
        found: Vec::new(),
        depth: 0,
        end_of_hole: None,
        has_tight_link: false,
    };
    while let Some(first) = lexer.rest().chars().next() {
        lexer.at += lexer.read(first);
    }
    match style {
        Style::Wordy => jumps_among_words(lexer.found),
        Style::Sentences => holes_of_sentence(lexer.found),
        Style::Plain | Style::Parted | Style::Numbered => lexer.found,
    }
}

/// The holes of a line, if they are enough for a jump. A row of a board has no word and no link, and is no sentence.
fn holes_of_sentence(mut lexemes: Vec<Lexeme<'_>>) -> Vec<Lexeme<'_>> {
    let is_word = |lexeme: &Lexeme<'_>| matches!(lexeme, Lexeme::Word(word) if word.len() > 1);
    let is_sentence = lexemes.iter().any(|lexeme| is_word(lexeme) || lexeme.is_link());
    lexemes.retain(|lexeme| lexeme.is_hole());
    if is_sentence && lexemes.len() > 1 { lexemes } else { Vec::new() }
}

/// What stands from the first hole to the last without the words, if a link shows that it is a move.
fn jumps_among_words(mut lexemes: Vec<Lexeme<'_>>) -> Vec<Lexeme<'_>> {
    lexemes.retain(|lexeme| !matches!(lexeme, Lexeme::Word(_)));
    let mut jumps: Vec<Lexeme<'_>> = lexemes.into_iter().skip_while(|lexeme| !lexeme.is_hole()).collect();
    while jumps.last().is_some_and(|last| !last.is_hole()) {
        jumps.pop();
    }
    if jumps.iter().any(|lexeme| lexeme.is_link()) { jumps } else { Vec::new() }
}

/// Goes through one line.
struct Lexer<'a, 'n> {
    line: &'a str,
    names: &'n Names<'n>,
    style: Style,
    /// The byte at which the rest of the line begins.
    at: usize,
    found: Vec<Lexeme<'a>>,
    /// The number of brackets that are open.
    depth: usize,
    /// The byte after the last hole that another may be glued to, as in `d2d4`.
    end_of_hole: Option<usize>,
    /// Whether some link so far touches the hole before it.
    has_tight_link: bool,
}

impl<'a> Lexer<'a, '_> {
    fn before(&self) -> &'a str {
        &self.line[..self.at]
    }

    fn rest(&self) -> &'a str {
        &self.line[self.at..]
    }

    /// Whether a hole ends just where the rest begins.
    fn touches_hole(&self) -> bool {
        self.end_of_hole == Some(self.at)
    }

    /// Reads what the rest begins with, and returns the number of its bytes.
    fn read(&mut self, first: char) -> usize {
        let rest = self.rest();
        if let Some(name) = self.listed_name() {
            self.found.push(self.lexeme_of_listed_name(name));
            name.len()
        } else if self.is_number_sign() {
            first.len_utf8()
        } else if first == '#' || rest.starts_with("//") {
            rest.len()
        } else if let Some(length) = length_of_aside(rest) {
            length
        } else if let Some(name) = known_name(rest, self.names) {
            self.push_hole(Lexeme::Name(name), name.len());
            name.len()
        } else if self.may_be_direction()
            && let Some((word, direction)) = direction_at_start(rest)
        {
            self.found.pop_if(|last| last.is_link() || *last == Lexeme::Comma);
            self.found.push(Lexeme::Direction(direction));
            word.len()
        } else if self.is_arrow_between_moves(first) {
            self.found.push(Lexeme::Comma);
            rest.len() - rest.trim_start_matches(|c| LINKS.contains(c)).len()
        } else if self.is_link(first) {
            self.has_tight_link |= self.touches_hole();
            // A dash at the start of a line is a bullet, and an arrow's characters are one link.
            if !matches!(self.found.last(), None | Some(Lexeme::Link)) {
                self.found.push(Lexeme::Link);
            }
            first.len_utf8()
        } else if first.is_alphanumeric() {
            self.read_word(first)
        } else {
            self.read_sign(first);
            first.len_utf8()
        }
    }

    /// Adds a hole of so many bytes. If it touches the last one, they are linked.
    fn push_hole(&mut self, hole: Lexeme<'a>, length: usize) {
        if self.touches_hole() {
            self.found.push(Lexeme::Link);
        }
        self.found.push(hole);
        self.end_of_hole = Some(self.at + length);
    }

    /// The next whole word, if it is a name on a board that lists its holes. Such a name may have any characters.
    fn listed_name(&self) -> Option<&'a str> {
        let begins_word = self.before().is_empty() || self.before().ends_with(' ');
        if self.names.board.cells().is_some() || !begins_word {
            return None;
        }
        let word = self.rest().split(' ').next()?;
        self.names.exact(word).is_some().then_some(word)
    }

    /// A hole may be called `to` or `over`. Between two holes, that word has its usual meaning.
    fn lexeme_of_listed_name(&self, word: &'a str) -> Lexeme<'a> {
        let is_between =
            self.found.last().is_some_and(|last| last.is_hole()) && self.rest().trim_end() != word;
        match word {
            "to" if is_between => Lexeme::To,
            "over" if is_between => Lexeme::Over,
            _ => Lexeme::Name(word),
        }
    }

    /// Whether the next character is the `#` of `space #2`, and begins no comment.
    fn is_number_sign(&self) -> bool {
        let is_before_number =
            self.rest().strip_prefix('#').is_some_and(|after| after.starts_with(char::is_numeric));
        self.style.leaves_words_out() && !self.before().trim().is_empty() && is_before_number
    }

    /// Whether a direction may come next. It follows a hole or another direction, and is not in `1 peg left`.
    fn may_be_direction(&self) -> bool {
        let ([.., place, Lexeme::Comma | Lexeme::Link | Lexeme::To] | [.., place]) = self.found[..] else {
            return false;
        };
        let follows_place = place.is_hole() || matches!(place, Lexeme::Direction(_));
        follows_place && !self.style.leaves_words_out() && !self.before().ends_with(" peg ")
    }

    fn is_arrow_between_moves(&self, first: char) -> bool {
        self.style == Style::Parted
            && self.has_tight_link
            && LINKS.contains(first)
            && self.before().ends_with(' ')
    }

    fn is_link(&self, first: char) -> bool {
        let is_before_hole = self.rest()[first.len_utf8()..].starts_with(char::is_alphanumeric);
        LINKS.contains(first) || TIGHT_LINKS.contains(first) && self.touches_hole() && is_before_hole
    }

    /// Reads any letters and then any digits, and returns the number of their bytes.
    fn read_word(&mut self, first: char) -> usize {
        let rest = self.rest();
        let after_letters = rest.trim_start_matches(char::is_alphabetic);
        let after_digits = after_letters.trim_start_matches(|c: char| c.is_ascii_digit());
        // A numeral of another script is a word of its own.
        let length = (rest.len() - after_digits.len()).max(first.len_utf8());
        let (word, after) = rest.split_at(length);
        if is_number(word) {
            if !self.is_label(after) {
                self.push_hole(Lexeme::Number(word), length);
            }
        } else if after_digits.len() < after_letters.len() {
            self.push_hole(Lexeme::Name(word), length);
        } else {
            self.found.extend(self.lexeme_of_word(word, after));
        }
        length
    }

    /// Whether a number is a move's and not a hole's, by what stands before it and `after` it.
    fn is_label(&self, after: &str) -> bool {
        let is_landing = matches!(
            self.found[..],
            [.., Lexeme::Link | Lexeme::To]
                | [.., Lexeme::Link | Lexeme::To, Lexeme::Number(_), Lexeme::Comma]
        );
        let mut after = after.chars();
        let ends_like_a_label = match (after.next(), after.next()) {
            (Some('.'), Some(_)) => true,
            (Some(':'), Some(next)) => !next.is_ascii_digit(),
            (Some(')'), Some(_)) => self.depth == 0,
            _ => false,
        };
        ends_like_a_label && !is_landing
    }

    /// What a word that is no hole stands for. A filler stands for nothing.
    fn lexeme_of_word(&self, word: &'a str, after: &str) -> Option<Lexeme<'a>> {
        let follows_link = self.found.last().is_some_and(|last| last.is_link());
        let is_link_to_come = || after.contains(|c| LINKS.contains(c)) || after.contains("to ");
        match word.to_lowercase().as_str() {
            "to" | "into" | "onto" | "lands" => Some(Lexeme::To),
            "over" => Some(Lexeme::Over),
            "x" => Some(Lexeme::Link),
            "hole" if follows_link => None,
            // `c1 from a1` runs backwards, so there the word is kept, and makes the line unreadable.
            "from" if !self.found.is_empty() && !is_link_to_come() => Some(Lexeme::Word(word)),
            filler if FILLERS.contains(&filler) => None,
            _ => Some(Lexeme::Word(word)),
        }
    }

    fn read_sign(&mut self, sign: char) {
        match sign {
            '(' | '[' => self.depth += 1,
            ')' | ']' => self.depth = self.depth.saturating_sub(1),
            ',' => self.found.push(Lexeme::Comma),
            _ if sign.is_whitespace() || PUNCTUATION.contains(sign) => {}
            _ => self.found.push(Lexeme::Word(&self.rest()[..sign.len_utf8()])),
        }
    }
}

/// The word for a direction that a text begins with, and that direction.
fn direction_at_start(text: &str) -> Option<(&'static str, Direction)> {
    // Anywhere but at the end of a line, this arrow is a link.
    if text.trim_end() == "→" {
        return Some(("→", RIGHT));
    }
    for (words, direction) in DIRECTIONS {
        if let Some(word) = words.split(' ').find(|word| begins_with_word(text, word)) {
            return Some((word, direction));
        }
    }
    None
}

fn begins_with_word(text: &str, word: &str) -> bool {
    let Some((start, rest)) = text.split_at_checked(word.len()) else {
        return false;
    };
    start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)
}

/// The length of a remark such as `(takes b1)` at the start of the text.
fn length_of_aside(text: &str) -> Option<usize> {
    let within = text.strip_prefix('(')?;
    let (remark, rest) = within.split_at(within.find(['(', ')'])?);
    let after = rest.strip_prefix(')')?;
    let (verb, _) = remark.split_once(' ')?;
    let is_about_capture =
        ["takes", "taking", "captures", "capturing", "removes", "removing"].contains(&verb);
    // Within a line, `(over b1)` is part of its move.
    let is_aside = is_about_capture || verb == "over" && after.trim_end().is_empty();
    is_aside.then_some(text.len() - after.len())
}

/// The longest name that the board has at the start of the text. Such names may have dashes in them.
fn known_name<'a>(text: &'a str, names: &Names<'_>) -> Option<&'a str> {
    if !text.starts_with(char::is_alphabetic) {
        return None;
    }
    let mut longest = None;
    for (end, next) in text.char_indices().chain([(text.len(), ' ')]).take(LONGEST_NAME) {
        if next.is_alphanumeric() || next == '_' {
            continue;
        }
        if names.word(&text[..end]).is_some() {
            longest = Some(&text[..end]);
        }
        if next != '-' {
            break;
        }
    }
    longest
}
