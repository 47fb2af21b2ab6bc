//! What one line is, taken alone. A new spelling is an entry in `SPELLINGS`.

use super::kinds::{Kind, Pieces};
use super::rows;
use super::symbols::Symbols;
use super::words::{
    self, ARROWS, Sense, has_no_number, is_hole_like, is_prose, is_unusual, letters_in_words,
};
use crate::extras;
use crate::holes::is_number;

/// Each takes a line without its padding, and the first that knows it decides.
const SPELLINGS: [fn(&str, &Symbols) -> Option<Pieces>; 5] = [heading, statement, comment, list, header];

/// A file that `lists` its holes has no grid and so no heading, and a hole may have any name.
pub(super) fn read(line: &str, given: &Symbols, lists: bool) -> Pieces {
    // A spreadsheet pads every line with its separators, and may quote any field.
    let padding = if lists && !line.starts_with('"') { ",;" } else { ",;\"" };
    let bare = line.trim_matches(|c: char| c.is_whitespace() || padding.contains(c));
    if bare.is_empty() {
        return vec![(
            if line.contains([',', ';']) || line.contains("\t\t") { Kind::Rule } else { Kind::Blank },
            String::new(),
        )];
    }
    let mut pieces = SPELLINGS[usize::from(lists && bare.contains(' '))..]
        .iter()
        .find_map(|spelling| spelling(bare, given));
    for (kind, text) in pieces.iter_mut().flatten() {
        let names = line.split_once(' ').filter(|(key, _)| lists && words::keyword(key, false).is_some());
        *text = match (*kind, names.and_then(|(_, rest)| rest.split(" #").next())) {
            (Kind::Grid, _) => line.replace(['"', '\''], ""),
            (Kind::Comment, _) => line.to_owned(),
            (Kind::Statement(_), Some(names)) => {
                names.trim_start_matches([':', '=']).trim_matches([' ', '\t', ',', ';']).to_owned()
            }
            _ => continue,
        };
    }
    pieces.unwrap_or_else(|| rows::read(without_comment(line, given), given))
}

/// `goal`, `Starting position:`, `before = [`, or an arrow between two boards.
fn heading(line: &str, _: &Symbols) -> Option<Pieces> {
    let line = line.split(" #").next()?;
    let own = words::split(line).next().and_then(|word| words::keyword(&word.to_lowercase(), false));
    let senses: Vec<Sense> = words::senses(line).collect::<Option<_>>()?;
    let heads = |sense: &Sense| (*sense != Sense::Filler).then_some(*sense);
    let parts: Vec<Sense> = if ARROWS.contains(&line) || line.trim_end_matches(':').eq_ignore_ascii_case("to")
    {
        vec![Sense::Goal]
    } else {
        senses.iter().filter_map(heads).collect()
    };
    let known = matches!(parts[..], [Sense::Start | Sense::Goal] | [Sense::Start, Sense::Goal]);
    let is_drawn = line.contains(['.', '*', '?']) && line.contains([':', '=']);
    (known && !is_drawn)
        .then(|| parts.iter().map(|&part| (Kind::Heading(part, own.is_some()), String::new())).collect())
}

/// A keyword, and what follows it.
fn statement(line: &str, given: &Symbols) -> Option<Pieces> {
    let line = line.trim_start_matches('[');
    let end = |line: &str, joins: &str| {
        line.find(|c: char| !c.is_alphabetic() && !joins.contains(c)).unwrap_or(line.len())
    };
    let (word, rest) = line.split_at(end(line, "-"));
    let (word, rest) = if extras::KEYWORDS.contains(&&*word.to_lowercase()) {
        (word, rest)
    } else {
        line.split_at(end(line, ""))
    };
    // A mistyped `lattice` must not pass for a title, or the puzzle would silently be another.
    let key = words::keyword(&word.to_lowercase(), rest.split_whitespace().count() < 2)?;
    let spaced = rest.starts_with(' ') && !rest.trim_start().starts_with([':', '=']);
    let rest = rest.split(" #").next()?.trim_matches(|c: char| c.is_whitespace() || ":=,;\"".contains(c));
    let all = || rest.split_whitespace();
    let has_holes = all().any(is_hole_like)
        || rest.contains(|c: char| c.is_ascii_digit())
            && all().all(|word| word.len() < 3 || !word.contains(char::is_alphabetic));
    let first_row = rest.split([']', '}']).next()?;
    let is_drawn = !spaced
        && (rest.contains("([")
            || !rest.contains(|c: char| c.is_alphanumeric() && is_unusual(c) && !"012".contains(c)))
        && (has_no_number(rest) || first_row != rest && words::split(first_row).count() > 2);
    let is_sentence = all().count() > 1 && all().take(2).any(|word| ["is", "are"].contains(&word))
        || all().count() > 3 && is_prose(rest, given) && (rest.contains(". ") || rest.ends_with('.'));
    // With a capital and other words, the rest of the keywords begin a title.
    let is_meant = match key {
        "lattice" | "variant" | "prefix" | "last-move" | "long-move" | "start-pegs" => true,
        // In lower case, or before a hole, these do not begin a sentence that could be left out.
        "carry" | "watch" | "maybe" => {
            word == key && all().count() < 2
                || all().any(|word| word.contains([':']) || word.contains(char::is_numeric))
                || word == key && !is_prose(rest, given)
        }
        "start" => {
            return list(rest, given)
                .filter(|_| words::split(rest).count() > 1 + usize::from(rest.contains(['(', '['])))
                .map(|_| vec![(Kind::Statement("pegs"), rest.to_owned())]);
        }
        _ if is_sentence && !has_holes && key != "goal" => false,
        // `Finish at d4` is a sentence, which may be part of a longer one.
        "goal"
            if !word.eq_ignore_ascii_case(key)
                && spaced
                && all().any(is_hole_like)
                && !all().all(is_hole_like) =>
        {
            false
        }
        "goal" => !is_drawn && (word.eq_ignore_ascii_case(key) || has_holes && !is_prose(rest, given)),
        "empty" if rest.eq_ignore_ascii_case("any") => true,
        "empty" => has_holes && !is_drawn && !is_prose(rest, given) && !is_number(rest),
        _ => !is_drawn && (word == key || has_holes && !is_prose(rest, given) && !is_number(rest)),
    };
    is_meant.then(|| vec![(Kind::Statement(key), rest.to_owned())])
}

fn comment(line: &str, given: &Symbols) -> Option<Pieces> {
    let strange =
        |c: char| c.is_alphanumeric() && is_unusual(c) && !"012".contains(c) && given.role(c).is_none();
    // After a `#` stands a comment, or the rest of a row that begins with that symbol.
    let is_remark = |text: &str| {
        is_prose(text, given)
            || text.starts_with(' ') && text.split_whitespace().any(|word| word.chars().nth(1).is_some())
            || (text.starts_with(' ') || !text.contains('#')) && text.contains(strange)
            || is_number(text) && text.contains('2')
    };
    let marked = ["//", "```", "sep="].iter().any(|mark| line.starts_with(mark));
    (marked || line.strip_prefix('#').is_some_and(is_remark)).then(|| vec![(Kind::Comment, String::new())])
}

/// Nothing but holes, by name or as coordinates in brackets.
fn list(line: &str, _: &Symbols) -> Option<Pieces> {
    let mut pairs = line.split([')', ']']).filter(|pair| words::split(pair).next().is_some());
    let is_pair = |pair: &str| pair.contains(['(', '[']) && words::split(pair).map(is_number).eq([true; 2]);
    let coordinates =
        line.contains(',') && line.contains(|c| ('3'..='9').contains(&c) || c == '(') && pairs.all(is_pair);
    let names = words::split(line).nth(1).is_some() && words::split(line).all(is_hole_like);
    (coordinates || names).then(|| vec![(Kind::List, line.to_owned())])
}

/// The letters of the columns, which are no prose.
fn header(line: &str, _: &Symbols) -> Option<Pieces> {
    let letters: Vec<u8> =
        line.bytes().filter(u8::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    let rising = letters.iter().zip(b'a'..=b'z').all(|(letter, wanted)| *letter == wanted);
    let falling = letters.iter().rev().zip(b'a'..=b'z').all(|(letter, wanted)| *letter == wanted);
    (letters.len() > 3 && (rising || falling)).then(|| vec![(Kind::Grid, String::new())])
}

fn without_comment<'a>(line: &'a str, given: &Symbols) -> &'a str {
    let starts = [" #", "\t#", " //"].iter().filter_map(|mark| line.rfind(mark));
    let is_comment = |&at: &usize| letters_in_words(&line[at..], given).into_iter().any(is_unusual);
    starts.filter(|&at| !line[..at].trim().is_empty()).find(is_comment).map_or(line, |at| &line[..at])
}
