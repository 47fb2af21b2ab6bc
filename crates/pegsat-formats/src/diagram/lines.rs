//! What one line of a diagram's file is, taken alone.

use std::collections::BTreeSet;

use super::{Symbols, labels};
use crate::holes::is_number;

pub(super) enum Line {
    Blank,
    /// A comment, a code fence or a lone bracket.
    Skipped,
    /// The first line of pegsat's own answer, after which nothing is part of the puzzle.
    Verdict,
    /// A keyword, and the rest of the line.
    Directive(&'static str, String),
    /// A title, or a remark.
    Prose,
    /// One row of a diagram, or several if a matrix has them on one line.
    Rows(Vec<String>),
}

/// Each keyword, and the other words for it.
const KEYWORDS: [(&str, &[&str]); 10] = [
    ("start", &["initial", "begin"]),
    ("goal", &["target", "finish", "final", "end"]),
    ("lattice", &[]),
    ("variant", &[]),
    ("prefix", &[]),
    ("holes", &[]),
    ("pegs", &[]),
    ("reach", &[]),
    ("vacate", &[]),
    ("jump", &[]),
];

/// Whether a line is the first of pegsat's own answer.
pub(crate) fn is_verdict(line: &str) -> bool {
    ["Solved: ", "Valid: ", "Invalid: ", "Unsolvable: ", "Unknown: "]
        .iter()
        .any(|verdict| line.starts_with(verdict))
}

pub(super) fn classify(line: &str, given: Option<&Symbols>) -> Line {
    // A spreadsheet pads every line with its separators, and may quote any field.
    let bare = line.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
    if bare.is_empty() {
        return Line::Blank;
    } else if is_verdict(line) {
        return Line::Verdict;
    } else if let Some(directive) = directive(bare) {
        return directive;
    }
    let commented = bare.starts_with("//") || (bare.starts_with('#') && is_remark(&bare[1..], given));
    if commented
        || bare.starts_with("```")
        || bare.starts_with("sep=")
        || is_number(bare.trim_start_matches('#'))
            && bare.starts_with('#')
            && !bare.starts_with("##")
            && bare.contains(|c| c > '1')
    {
        return Line::Skipped;
    }
    let rows = unbracketed(without_comment(line, given));
    if rows.is_empty() {
        Line::Skipped
    } else if !labels::is_header(&rows[0]) && rows.iter().any(|row| is_prose(row, given)) {
        Line::Prose
    } else {
        Line::Rows(rows)
    }
}

/// The keyword that a word stands for.
pub(super) fn heading_of(word: &str) -> Option<&'static str> {
    let word = word.to_lowercase();
    KEYWORDS
        .iter()
        .find(|(keyword, others)| *keyword == word || others.contains(&word.as_str()))
        .map(|found| found.0)
}

/// Whether a word is a letter or two and a number, as `d4` is.
pub(super) fn is_hole_like(word: &str) -> bool {
    let number = word.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    is_number(number.trim_end_matches([',', '.'])) && (1..=2).contains(&(word.len() - number.len()))
}

fn directive(line: &str) -> Option<Line> {
    let line = line.trim_matches(['[', ']']);
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_alphabetic()).unwrap_or(line.len()));
    let word = word.to_lowercase();
    // A mistyped `lattice` must not pass for a title, or the puzzle would silently be another.
    let mistyped = |keyword: &str| {
        keyword.len() > 6
            && word.len() < 10
            && rest.split_whitespace().count() < 2
            && strsim::damerau_levenshtein(&word, keyword) <= 1
    };
    let keyword = heading_of(&word)
        .or_else(|| KEYWORDS.iter().map(|found| found.0).find(|keyword| mistyped(keyword)))?;
    let rest = rest
        .split(" #")
        .next()
        .unwrap_or_default()
        .trim_matches(|c: char| c.is_whitespace() || ":=,;\"".contains(c));
    let heading = ["", "position", "state", "board", "diagram"].contains(&rest.to_lowercase().as_str());
    let words = || rest.split_whitespace();
    let has_holes = words().any(is_hole_like)
        || (rest.contains(|c: char| c.is_ascii_digit())
            && words().all(|word| word.len() < 3 || !word.contains(char::is_alphabetic)));
    match keyword {
        "start" | "goal" if heading => Some(Line::Directive(keyword, String::new())),
        "goal" if word == "goal" || has_holes => {
            let holes = ["at ", "on ", "in "].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
            Some(Line::Directive(keyword, holes.to_owned()))
        }
        "lattice" | "variant" | "prefix" => Some(Line::Directive(keyword, rest.to_owned())),
        // These are pegsat's own words for boards that it cannot draw. With a capital and other words they begin a title.
        "holes" | "pegs" | "reach" | "vacate" | "jump"
            if (line.starts_with(keyword) || words().all(is_hole_like)) && !rest.is_empty() =>
        {
            Some(Line::Directive(keyword, rest.to_owned()))
        }
        _ => None,
    }
}

/// The letters that are neither the user's symbols nor alone, as a row's label is.
fn letters_in_words(text: &str, given: Option<&Symbols>) -> BTreeSet<char> {
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().nth(1).is_some());
    words
        .flat_map(str::chars)
        .filter(|&letter| given.is_none_or(|given| given.role(letter).is_none()))
        .collect()
}

fn is_unusual(letter: char) -> bool {
    !"xophXOPH".contains(letter)
}

/// A row has at most three symbols, so more letters than that are words. So are unusual letters of both cases.
fn is_prose(text: &str, given: Option<&Symbols>) -> bool {
    let letters = letters_in_words(text, given);
    let mixed = letters.iter().any(|letter| letter.is_uppercase())
        && letters.iter().any(|letter| !letter.is_uppercase());
    let capitalised = text.trim_start().starts_with(char::is_uppercase)
        && letters.iter().filter(|letter| letter.is_uppercase()).count() == 1;
    letters.len() > 3
        || (mixed && capitalised && letters.iter().copied().any(is_unusual) && text.trim().contains(' '))
}

/// Whether the text after a `#` is a comment, and not the rest of a row that begins with that symbol.
fn is_remark(text: &str, given: Option<&Symbols>) -> bool {
    let strange = |c: char| {
        c.is_alphanumeric()
            && is_unusual(c)
            && !"012".contains(c)
            && given.is_none_or(|given| given.role(c).is_none())
    };
    let spaced_then_not =
        text.starts_with(' ') && text.split_whitespace().any(|word| word.chars().nth(1).is_some());
    is_prose(text, given)
        || spaced_then_not
        || (text.starts_with(' ') || !text.contains('#')) && text.contains(strange)
}

fn without_comment<'a>(line: &'a str, given: Option<&Symbols>) -> &'a str {
    let mut starts = [" #", "\t#", " //"]
        .iter()
        .filter_map(|mark| line.rfind(mark).map(|at| (at, &line[at + mark.len()..])));
    starts
        .find(|(at, rest)| {
            !line[..*at].trim().is_empty() && letters_in_words(rest, given).iter().copied().any(is_unusual)
        })
        .map_or(line, |(at, _)| &line[..at])
}

/// The rows in a line of a program's source: `[0, 1, 1],` or `"  XXX",`, after any `board =`.
fn unbracketed(line: &str) -> Vec<String> {
    // `[X][ ]` and `(o)( )` draw each hole.
    let each_hole = |open: char, close: char| {
        line.matches(open).count() > 1
            && line.split(open).skip(1).all(|cell| cell.chars().nth(1) == Some(close))
            && !line.contains(',')
    };
    if each_hole('[', ']') || each_hole('(', ')') {
        return vec![line.replace("[ ]", " _ ").replace("( )", " _ ").replace(['[', ']', '(', ')'], " ")];
    }
    let quoted: Vec<&str> = line.split(['"', '\'']).skip(1).step_by(2).collect();
    if !quoted.is_empty()
        && quoted
            .iter()
            .all(|row| row.chars().nth(2).is_some() && !row.contains(char::is_numeric) || row.len() > 2)
    {
        return quoted.into_iter().map(str::to_owned).collect();
    }
    let line = with_gaps(&line.replace(['"', '\''], ""));
    if !line.contains(['[', ']', '{', '}']) {
        return vec![line];
    }
    // A declaration such as `int b[3][3] =` and an argument such as `dtype=int8` are no rows.
    let line = line.rsplit_once('=').map_or(line.as_str(), |(before, after)| {
        if after.contains(['[', '{']) {
            after
        } else {
            before.rsplit_once([']', '}']).map_or("", |(rows, _)| rows)
        }
    });
    let rows = line.split([']', '}']).filter_map(|piece| piece.rsplit(['[', '{']).next());
    rows.filter(|row| row.contains(|c: char| !c.is_whitespace() && !",;)".contains(c)))
        .map(str::to_owned)
        .collect()
}

/// A row with `-1` for each word by which a program says that there is nothing.
fn with_gaps(line: &str) -> String {
    let listed = line.contains([',', ';', '\t']) && line.contains(|c: char| c.is_ascii_digit());
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let nothing =
            ["none", "null", "nil", "na", "nan"].iter().any(|nothing| word.eq_ignore_ascii_case(nothing));
        format!("{}{}", if listed && nothing { "-1" } else { word }, &piece[word.len()..])
    };
    line.split_inclusive(|c: char| !c.is_alphanumeric()).map(piece).collect()
}
