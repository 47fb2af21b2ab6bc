//! The few sentences that mean something: those of which each clause is one of `PATTERNS`, word for word.
//!
//! A sentence is matched as the names of its tokens' classes, each with a semicolon after it. So `o = peg` is matched
//! as `Symbol;Is;Peg;`. In a pattern, a capitalised name stands for one token, and a name in capitals for one of the
//! `ABBREVIATIONS`.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::tokens::{self, Class, Token};
use super::words::{self, Sense};
use crate::symbols::{Meaning, Role};

/// What a clause says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Symbol(Meaning),
    /// The holes to finish on. With none, any one will do.
    Finish(Vec<Token>),
    /// How many pegs there are, or are to be.
    Pegs(usize),
    /// A hole that starts empty.
    Vacant(String),
    /// The usual rule: jumps go along the rows and the columns.
    Straight,
}

/// One kind of clause.
struct Pattern {
    /// A regular expression for its tokens.
    clause: &'static str,
    /// A regular expression for what parts it from the next clause.
    ending: &'static str,
    /// What its tokens say. `None` rejects the match after all.
    claims: fn(&[Token]) -> Option<Vec<Claim>>,
}

/// What may stand before a clause. `Legend: …` leaves an `Is`, and `In this picture, …` an `At`.
const OPENING: &str = "(?:Is|At Comma?)*";
/// What usually ends a clause. `… in this picture` leaves an `At`.
const USUAL_ENDING: &str = "At? (JOIN|$)";

const PATTERNS: [Pattern; 9] = [
    // `o and x are pegs and holes`; `PEG, EMPTY = 1, 0`; `[o] peg [x] empty`
    Pattern {
        clause: "SIGN (JOIN SIGN)+ Is+ ROLE (JOIN ROLE)+ | ROLE (JOIN ROLE)+ Is+ SIGN (JOIN SIGN)+ | (SIGN Is* ROLE){2,} | (ROLE Is* SIGN){2,}",
        ending: USUAL_ENDING,
        claims: symbol_claims,
    },
    // `O is a peg on the hole where the last must end`; `E: empty, the goal`
    Pattern {
        clause: "SIGN Is* ROLE (JOIN (Must|Is)* (Goal Peg? Must*)? | At Hole? Goal Peg? Must*) Goal Must?",
        ending: USUAL_ENDING,
        claims: goal_symbol_claims,
    },
    // `o = peg`; `pegs are "o" and "x"`
    Pattern {
        clause: "SIGN (JOIN SIGN)* Is* ROLE | ROLE Is* SIGN (JOIN SIGN)*",
        ending: USUAL_ENDING,
        claims: symbol_claims,
    },
    // `Leave two pegs`; `Stuck with 7 pegs left`
    Pattern {
        clause: "(Must|Is|Goal|Left|Anywhere)* COUNT Peg Left?",
        ending: USUAL_ENDING,
        claims: count_claims,
    },
    // `Finish at d4`; `The last peg may end anywhere`
    Pattern {
        clause: "(Goal Hole)? (Must|Is|Goal|Solve|Left|Peg|COUNT Peg)* (At Hole?)? (PLACE (Comma? Name)* | Anywhere) Hole?",
        ending: USUAL_ENDING,
        claims: finish_claims,
    },
    // `c1 is empty`; `Start with the hole at c1`
    Pattern {
        clause: "(Start (Must|Comma)?)? (Name Hole? Is? Start? Empty | (Empty Hole? | Hole) Is? At? Name | Empty Name Hole)",
        ending: USUAL_ENDING,
        claims: vacancy_claims,
    },
    // `No diagonal jumps`
    Pattern {
        clause: "Not Diagonal Move? (Is|Must)* | (Diagonal Move? | Move Diagonal) Is? Not Must?",
        ending: USUAL_ENDING,
        claims: |_| Some(vec![Claim::Straight]),
    },
    // `Pegs jump horizontally or vertically`
    Pattern {
        clause: "(Peg|Move|Must|Is)* Straight (And Straight)? (Move|Must|Is)*",
        ending: USUAL_ENDING,
        claims: straight_claims,
    },
    // `Puzzle 2:`
    Pattern { clause: "Problem COUNT", ending: "(Is|JOIN|$)", claims: |_| Some(Vec::new()) },
];

const ABBREVIATIONS: [(&str, &str); 5] = [
    ("SIGN", "(Symbol|Digit)"),
    ("JOIN", "(Comma|And)+"),
    ("ROLE", "(Hole Is)? (Hole (Must|Not) Peg | Peg At Hole | (Not|Peg|Empty|Hole|Off){1,3})"),
    ("COUNT", "(Digit|Number|One)"),
    ("PLACE", "(Name|Pair|Digit|Number)"),
];

/// No sentence that someone would write, and that fits a pattern, has more tokens than this.
const MOST_TOKENS: usize = 200;

fn compile(pattern: &str) -> Regex {
    let mut expanded = pattern.to_owned();
    for (abbreviation, expansion) in ABBREVIATIONS {
        expanded = expanded.replace(abbreviation, expansion);
    }
    let class_name = Regex::new("[A-Z][a-z]+").expect("it is valid");
    Regex::new(&class_name.replace_all(&expanded, "(?:$0;)").replace(' ', ""))
        .expect("the patterns are valid")
}

/// The text that the patterns are matched against, for the first `MOST_TOKENS` tokens.
fn class_names(tokens: &[Token]) -> String {
    let name = |token: &Token| match token.class {
        Class::Word(sense) => format!("{sense:?};"),
        class => format!("{class:?};"),
    };
    tokens.iter().take(MOST_TOKENS).map(name).collect()
}

/// The number of tokens before a byte of their class names.
fn tokens_before(class_names: &str, byte: usize) -> usize {
    class_names[..byte].matches(';').count()
}

/// All that a sentence says, unless a word of it is left over.
pub(super) fn claims_of(sentence: &[Token]) -> Option<Vec<Claim>> {
    if sentence.len() > MOST_TOKENS || sentence.iter().any(|token| token.class == Class::Unknown) {
        return None;
    }
    // `2 pegs` counts them, even if `2` is drawn.
    if let [digit, noun] = sentence
        && digit.class == Class::Digit
        && (noun.means(Sense::Peg) || noun.means(Sense::Hole))
    {
        return None;
    }
    let mut claims = Vec::new();
    let mut rest = sentence;
    while !rest.is_empty() {
        let clause = first_clause(rest)?;
        claims.extend(clause.claims);
        rest = &rest[clause.length..];
    }
    Some(claims)
}

/// A clause that fits a pattern.
struct Clause {
    claims: Vec<Claim>,
    /// The number of its tokens, with its opening and its ending.
    length: usize,
}

/// Reads the start of some tokens by the first pattern that fits.
fn first_clause(tokens: &[Token]) -> Option<Clause> {
    static REGEXES: LazyLock<Vec<Regex>> = LazyLock::new(|| {
        PATTERNS
            .iter()
            .map(|Pattern { clause, ending, .. }| compile(&format!("^{OPENING} ({clause}){ending}")))
            .collect()
    });
    let names = class_names(tokens);
    PATTERNS.iter().zip(REGEXES.iter()).find_map(|(pattern, regex)| {
        let groups = regex.captures(&names)?;
        let with_ending = tokens_before(&names, groups.get(0)?.end());
        let without_ending = tokens_before(&names, groups.get(1)?.end());
        Some(Clause { claims: (pattern.claims)(&tokens[..without_ending])?, length: with_ending })
    })
}

/// What a line says of symbols.
#[derive(Default)]
pub(crate) struct LegendEntries {
    /// In sentences that fit.
    pub(crate) stated: Vec<Meaning>,
    /// Among other words. These decide nothing, and only cast doubt.
    pub(crate) suggested: Vec<Meaning>,
}

/// The entries of a legend in a line. `as_drawn` gives the diagram's symbol for one that is written, if it has any.
pub(crate) fn legend_entries(line: &str, as_drawn: &dyn Fn(char) -> Option<char>) -> LegendEntries {
    let drawn_meaning = |claim: Claim| match claim {
        Claim::Symbol(Meaning { symbol, role }) => Some(Meaning { symbol: as_drawn(symbol)?, role }),
        _ => None,
    };
    let mut entries = LegendEntries::default();
    for sentence in tokens::sentences(line, &|c| as_drawn(c).is_some(), &words::is_place) {
        match claims_of(&sentence) {
            Some(claims) => entries.stated.extend(claims.into_iter().filter_map(drawn_meaning)),
            None => {
                entries.suggested.extend(claims_among_words(&sentence).into_iter().filter_map(drawn_meaning));
            }
        }
    }
    entries
}

/// What parts of a sentence seem to say of symbols, up to any negation.
fn claims_among_words(sentence: &[Token]) -> Vec<Claim> {
    // The first choice uses up the digit of `Puzzle 1: an empty corner`, which is no symbol.
    static ENTRY: LazyLock<Regex> =
        LazyLock::new(|| compile("(Problem|Move) Digit | SIGN Is+ ROLE | (Peg|Empty|Hole) Is+ SIGN"));
    let names = class_names(sentence);
    let mut claims = Vec::new();
    for found in ENTRY.find_iter(&names) {
        let start = tokens_before(&names, found.start());
        let end = tokens_before(&names, found.end());
        if has_sense(&sentence[..start], Sense::Not) {
            break;
        }
        claims.extend(symbol_claims(&sentence[start..end]).unwrap_or_default());
    }
    claims
}

/// Whether a sentence has coordinates, or a number where a hole's would stand.
pub(super) fn numbers_a_hole(sentence: &[Token]) -> bool {
    static NUMBERED: LazyLock<Regex> = LazyLock::new(|| {
        compile(
            "Pair | (Hole | Axis Is?) (Digit|Number) | Goal .* (At | (Peg|Symbol) Is) (Digit|Number) (JOIN|Symbol|$) | Goal Is (Digit|Number) $",
        )
    });
    NUMBERED.is_match(&class_names(sentence))
}

pub(super) fn has_sense(tokens: &[Token], sense: Sense) -> bool {
    tokens.iter().any(|token| token.means(sense))
}

fn is_join(token: &Token) -> bool {
    token.class == Class::Comma || token.means(Sense::And)
}

/// Pairs the symbols with the roles in order, or gives them all the one role.
fn symbol_claims(tokens: &[Token]) -> Option<Vec<Claim>> {
    let phrases = tokens.split(|token| token.may_be_symbol() || is_join(token));
    let roles: Vec<Role> = phrases.filter_map(role_of_phrase).collect();
    let symbols: Vec<char> = tokens
        .iter()
        .filter(|token| token.may_be_symbol())
        .filter_map(|token| token.text.parse().ok())
        .collect();
    if roles.len() != 1 && roles.len() != symbols.len() {
        return None;
    }
    let pairs = symbols.into_iter().zip(roles.into_iter().cycle());
    Some(pairs.map(|(symbol, role)| Claim::Symbol(Meaning { symbol, role })).collect())
}

/// The role that words such as `a free hole` or `no peg` describe.
fn role_of_phrase(phrase: &[Token]) -> Option<Role> {
    let says = |sense: Sense| has_sense(phrase, sense);
    if says(Sense::Off) {
        Some(Role::Off)
    } else if says(Sense::Not) {
        if says(Sense::Peg) {
            Some(Role::Empty)
        } else if says(Sense::Empty) {
            Some(Role::Peg)
        } else {
            Some(Role::Off)
        }
    } else if says(Sense::Empty) {
        Some(Role::Empty)
    } else if says(Sense::Peg) {
        Some(Role::Peg)
    } else {
        says(Sense::Hole).then_some(Role::Empty)
    }
}

/// A symbol that marks the goal. The first words say how its hole starts.
fn goal_symbol_claims(tokens: &[Token]) -> Option<Vec<Claim>> {
    let first_words = tokens.split(|token| is_join(token) || token.means(Sense::At)).next()?;
    let [Claim::Symbol(Meaning { symbol, role })] = symbol_claims(first_words)?[..] else {
        return None;
    };
    let role = match role {
        Role::Peg => Role::PegAndGoal,
        Role::Empty => Role::EmptyAndGoal,
        Role::Off | Role::Either | Role::PegAndGoal | Role::EmptyAndGoal => return None,
    };
    Some(vec![Claim::Symbol(Meaning { symbol, role })])
}

fn count_claims(tokens: &[Token]) -> Option<Vec<Claim>> {
    let pegs = tokens.iter().find_map(Token::number)?;
    (has_sense(tokens, Sense::Goal) || has_sense(tokens, Sense::Left)).then(|| vec![Claim::Pegs(pegs)])
}

/// The holes to finish on. A number before `peg` is no hole but a count, and must be one.
fn finish_claims(tokens: &[Token]) -> Option<Vec<Claim>> {
    let says = |sense: Sense| has_sense(tokens, sense);
    let is_about_goal = says(Sense::Goal) || says(Sense::Solve) || says(Sense::Left) && says(Sense::Peg);
    if !is_about_goal {
        return None;
    }
    let mut places = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_before_peg = tokens.get(index + 1).is_some_and(|next| next.means(Sense::Peg));
        if is_before_peg && let Some(count) = token.number() {
            if count != 1 {
                return None;
            }
        } else if matches!(token.class, Class::Name | Class::Pair | Class::Digit | Class::Number) {
            places.push(token.clone());
        }
    }
    Some(vec![Claim::Finish(places)])
}

fn vacancy_claims(tokens: &[Token]) -> Option<Vec<Claim>> {
    let name = tokens.iter().find(|token| token.class == Class::Name)?;
    Some(vec![Claim::Vacant(name.text.clone())])
}

/// The usual rule needs both directions. One of `horizontal` and `vertical` alone is another rule.
fn straight_claims(tokens: &[Token]) -> Option<Vec<Claim>> {
    let says = |start: &str| tokens.iter().any(|token| token.text.to_lowercase().starts_with(start));
    (says("ortho") || says("hori") && says("vert")).then(|| vec![Claim::Straight])
}
