//! The words and signs of prose, in sentences.

use super::words::{self, Sense};
use crate::symbols::MINUS_ONE;
use crate::text::is_number;

const QUOTES: &str = "\"'`“”‘’";
/// The words for the numbers from two up. `one` has a sense of its own.
const NUMBER_WORDS: [&str; 9] = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
/// A sentence speaks of the goal if one of its first so many tokens does.
const OPENING_TOKENS: usize = 9;
const MOST_DIGITS_IN_A_COORDINATE: usize = 2;

/// What a word or a sign is. The patterns of sentences use these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Word(Sense),
    Symbol,
    /// It may be a symbol or a number.
    Digit,
    Number,
    /// A hole's name.
    Name,
    /// Two numbers that are a hole's coordinates.
    Pair,
    Comma,
    Unknown,
}

/// A word or a sign of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub(super) class: Class,
    pub(super) text: String,
}

impl Token {
    pub(super) fn means(&self, sense: Sense) -> bool {
        self.class == Class::Word(sense)
    }

    pub(super) fn may_be_symbol(&self) -> bool {
        matches!(self.class, Class::Symbol | Class::Digit)
    }

    /// The number that it is, in digits or in a word.
    pub(super) fn number(&self) -> Option<usize> {
        if self.means(Sense::One) {
            return Some(1);
        }
        self.text.parse().ok().or_else(|| spelled_number(&self.text))
    }
}

fn spelled_number(word: &str) -> Option<usize> {
    let index = NUMBER_WORDS.iter().position(|known| known.eq_ignore_ascii_case(word))?;
    Some(index + 2)
}

/// The sentences of a line, without their fillers. `is_drawn` knows the diagram's symbols, and `is_name` its holes.
pub(super) fn sentences(
    line: &str,
    is_drawn: &dyn Fn(char) -> bool,
    is_name: &dyn Fn(&str) -> bool,
) -> Vec<Vec<Token>> {
    let mut scanner =
        Scanner { text: prepared(line), at: 0, sentence: Vec::new(), done: Vec::new(), is_drawn, is_name };
    while scanner.at < scanner.text.len() {
        scanner.step();
    }
    scanner.end_sentence();
    scanner.done
}

/// A line without its comment marks, with `n't` as a word and `-1` as one character. It begins with a space, so that
/// every token has a character before it.
fn prepared(line: &str) -> Vec<char> {
    let line =
        line.trim_start().trim_start_matches("#define").trim_start_matches("# ").trim_start_matches("//");
    let mut text = format!(" {line}").replace("n't", " not").replace("n’t", " not");
    for before in [' ', '=', '\'', '"', '('] {
        text = text.replace(&format!("{before}-1"), &format!("{before}{MINUS_ONE}"));
    }
    text.chars().collect()
}

/// Goes through a line, and gathers its sentences.
struct Scanner<'a> {
    text: Vec<char>,
    /// The index of the next character.
    at: usize,
    /// The tokens since the last full stop.
    sentence: Vec<Token>,
    done: Vec<Vec<Token>>,
    is_drawn: &'a dyn Fn(char) -> bool,
    is_name: &'a dyn Fn(&str) -> bool,
}

/// The next word, the commas and spaces after it, and the word after those.
struct Lookahead {
    word: String,
    gap: String,
    next_word: String,
}

impl Scanner<'_> {
    /// Reads the next token, or passes over what is none.
    fn step(&mut self) {
        let first = self.text[self.at];
        if first == ' ' {
            self.at += 1;
            return;
        }
        if let Some(symbol) = self.quoted_symbol() {
            self.sentence.push(Token { class: Class::Symbol, text: symbol.to_string() });
            self.at += "'x'".len();
            return;
        }
        let ahead = self.lookahead();
        if self.is_pair(&ahead) {
            self.sentence
                .push(Token { class: Class::Pair, text: format!("{},{}", ahead.word, ahead.next_word) });
            self.at += ahead.word.len() + ahead.gap.len() + ahead.next_word.len();
        } else if let Some(class) = self.class_of_word(&ahead) {
            self.at += ahead.word.chars().count();
            if class != Class::Word(Sense::Filler) {
                self.sentence.push(Token { class, text: ahead.word });
            }
        } else {
            self.read_sign(first);
            self.at += 1;
        }
    }

    fn end_sentence(&mut self) {
        if !self.sentence.is_empty() {
            self.done.push(std::mem::take(&mut self.sentence));
        }
    }

    /// Whether the next character follows a word or a sign with no break, as a full stop does.
    fn is_glued(&self) -> bool {
        !" =:([/,\t".contains(self.text[self.at - 1])
    }

    fn quoted_symbol(&self) -> Option<char> {
        match self.text[self.at..] {
            [open, symbol, close, ..]
                if QUOTES.contains(open) && QUOTES.contains(close) && !self.is_glued() =>
            {
                Some(symbol)
            }
            _ => None,
        }
    }

    fn lookahead(&self) -> Lookahead {
        let run = |from: usize, wanted: fn(char) -> bool| -> String {
            self.text[from..].iter().take_while(|&&c| wanted(c)).collect()
        };
        let word = run(self.at, char::is_alphanumeric);
        let word_end = self.at + word.chars().count();
        let gap = if word.is_empty() { String::new() } else { run(word_end, |c| c == ',' || c == ' ') };
        let next_word = run(word_end + gap.len(), char::is_alphanumeric);
        Lookahead { word, gap, next_word }
    }

    /// Whether two numbers come next that are a hole's, as in `at 3, 4` and `(3, 4)`. In `PEG, EMPTY = 1, 0` they are
    /// symbols instead.
    fn is_pair(&self, Lookahead { word, gap, next_word }: &Lookahead) -> bool {
        let is_coordinate = |word: &str| is_number(word) && word.len() <= MOST_DIGITS_IN_A_COORDINATE;
        if !gap.contains(',') || !is_coordinate(word) || !is_coordinate(next_word) {
            return false;
        }
        "([".contains(self.text[self.at - 1])
            || self.sentence.last().is_some_and(|token| token.means(Sense::At))
            || self.sentence.iter().take(OPENING_TOKENS).any(|token| token.means(Sense::Goal))
            || gap == "," && !(self.is_drawn)(self.text[self.at])
    }

    /// The class of the next word. A sign has none, and neither has a lone letter that may be a symbol.
    fn class_of_word(&self, Lookahead { word, gap, next_word }: &Lookahead) -> Option<Class> {
        let length = word.chars().count();
        // In `A is a peg`, the first `A` is a symbol.
        let is_article = word.eq_ignore_ascii_case("a")
            && gap == " "
            && next_word.len() > 1
            && words::sense(next_word) != Some(Sense::Is);
        if is_number(word) {
            Some(if length == 1 { Class::Digit } else { Class::Number })
        } else if is_article {
            Some(Class::Word(Sense::Filler))
        } else if length > 0 && (self.is_name)(word) {
            Some(Class::Name)
        } else if length < 2 {
            None
        } else if spelled_number(word).is_some() {
            Some(Class::Number)
        } else {
            Some(words::sense(word).map_or(Class::Unknown, Class::Word))
        }
    }

    /// Reads one character that is no word.
    fn read_sign(&mut self, sign: char) {
        let is_glued = self.is_glued();
        let follows_symbol = self.sentence.last().is_some_and(Token::may_be_symbol);
        // In `o - peg` the dash means "is", even if it is drawn too.
        let class = if (self.is_drawn)(sign) && !is_glued && !(sign == '-' && follows_symbol) {
            Class::Symbol
        } else if ".!?".contains(sign) && (is_glued || self.at + 1 == self.text.len()) {
            self.end_sentence();
            return;
        } else if ",;/".contains(sign) {
            Class::Comma
        } else if "=:-–—→".contains(sign) || sign == '(' && follows_symbol {
            Class::Word(Sense::Is)
        } else if sign.is_whitespace() || "()[]_".contains(sign) || QUOTES.contains(sign) {
            return;
        } else if is_glued {
            Class::Unknown
        } else {
            Class::Symbol
        };
        self.sentence.push(Token { class, text: sign.to_string() });
    }
}
