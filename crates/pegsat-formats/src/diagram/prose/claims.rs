//! What prose claims of a puzzle. A sentence that fits a pattern is used. Any other is refused if it names a hole
//! or a direction, and else left out.

use std::collections::BTreeSet;

use pegsat_game::{Goal, Hole, Lattice, Position};

use super::patterns::{self, Claim, has_sense};
use super::tokens::{self, Class, Token};
use super::words::{self, Sense};
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::{ReadError, quoted};
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::Names;
use crate::numbering::Numbering;
use crate::puzzle::Puzzle;

/// Of the holes that an unknown sentence names, so many are offered as the goal.
const MOST_GOALS_OFFERED: usize = 2;

/// A line of prose.
pub(crate) struct ProseLine<'a> {
    pub(crate) number: usize,
    pub(crate) text: &'a str,
    /// Whether it has given a symbol its meaning.
    pub(crate) is_legend: bool,
}

impl ProseLine<'_> {
    /// Whether its last sentence goes on in the next line.
    fn runs_into(&self, next: &Self) -> bool {
        self.number + 1 == next.number
            && !self.is_legend
            && !next.is_legend
            && next.text.trim_start().starts_with(char::is_lowercase)
            && !self.text.trim_end().ends_with(['.', '!', '?', ':'])
    }
}

/// Why a sentence is refused.
struct Objection {
    /// It follows the sentence in the message.
    cause: &'static str,
    /// Each of these may answer it.
    remedies: Vec<Change>,
}

impl Objection {
    fn new(cause: &'static str) -> Self {
        Self { cause, remedies: Vec::new() }
    }
}

/// What a claim that agrees with the puzzle does to it.
enum Effect {
    /// It only repeats what is known.
    Confirms,
    /// It speaks of the goal or of the pegs, and is not used.
    Unused,
    SetsGoal(Position),
}

/// Takes a goal from the prose around a diagram with some `symbols`, and holds the rest of it to the puzzle.
pub(crate) fn apply(
    lines: &[ProseLine<'_>],
    symbols: &BTreeSet<char>,
    mut puzzle: Puzzle,
    conventions: &Conventions,
) -> Result<Guessed<Puzzle>, ReadError> {
    let board = puzzle.board.clone();
    let start = puzzle.start.clone();
    let names = Names::new(&board, &[]);
    let facts = Facts { names: &names, start: &start, conventions };
    let mut guesses = Guesses::default();
    let mut objections = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let mut is_all_used = true;
        for sentence in tokens::sentences(line.text, &|c| symbols.contains(&c), &|word| is_name(word, &names))
        {
            // A sentence that runs over two lines fits no pattern.
            let claims = if is_wrapped(lines, index) { None } else { clear_claims(&sentence, line) };
            let Some(claims) = claims else {
                objections
                    .extend(facts.objection_to_leaving_out(&sentence).map(|objection| (line, objection)));
                is_all_used = false;
                continue;
            };
            for claim in claims {
                match facts.effect_of(&claim) {
                    Ok(Effect::Confirms) => {}
                    Ok(Effect::Unused) => is_all_used = false,
                    Ok(Effect::SetsGoal(holes)) => {
                        guesses.push(guess_of_goal(line.number, board.names(&holes).join(",")));
                        puzzle.set_goal(line.number, Goal::exact(holes))?;
                    }
                    Err(objection) => objections.push((line, objection)),
                }
            }
        }
        if !is_all_used {
            guesses.push(Guess::left_out(line.number, line.text));
        }
    }
    refuse_objections(&objections)?;
    Ok(guesses.attach_to(puzzle))
}

/// Refuses the first line that is objected to. One candidate is to make comments of them all.
fn refuse_objections(objections: &[(&ProseLine<'_>, Objection)]) -> Result<(), ReadError> {
    let Some((line, Objection { cause, remedies })) = objections.first() else {
        return Ok(());
    };
    let all_lines: BTreeSet<usize> = objections.iter().map(|(line, _)| line.number).collect();
    Err(ReadError::at(line.number, format!("{} {cause}", quoted(line.text)))
        .with_candidates(remedies.iter().map(|change| vec![change.clone()]))
        .with_candidates([all_lines.into_iter().map(Change::Comment).collect()]))
}

/// Whether a sentence runs into this line from the one above, or out of it into the next.
fn is_wrapped(lines: &[ProseLine<'_>], index: usize) -> bool {
    let line = &lines[index];
    index > 0 && lines[index - 1].runs_into(line)
        || lines.get(index + 1).is_some_and(|next| line.runs_into(next))
}

/// The claims of a sentence, if it fits the patterns and none of them is in doubt.
fn clear_claims(sentence: &[Token], line: &ProseLine<'_>) -> Option<Vec<Claim>> {
    let is_clear = |claim: &Claim| match claim {
        // In prose a bare number may be a hole's by any count.
        Claim::Finish(places) => places.iter().all(|place| matches!(place.class, Class::Name | Class::Pair)),
        // A symbol means something only if it is drawn, and then its line is a legend.
        Claim::Symbol(_) => line.is_legend,
        Claim::Pegs(_) | Claim::Vacant(_) | Claim::Straight => true,
    };
    patterns::claims_of(sentence).filter(|claims| claims.iter().all(is_clear))
}

/// Whether a word looks like a hole, or is one of this board and no ordinary word.
fn is_name(word: &str, names: &Names<'_>) -> bool {
    words::is_place(word) || words::sense(word).is_none() && names.word(word).is_some()
}

fn guess_of_goal(line: usize, holes: String) -> Guess {
    let guess = Guess::at(line, format!("line {line} is read as the goal {holes}"));
    guess.confirmed_by(Change::Goal(holes)).confirmed_by(Change::Comment(line))
}

/// The goal in the words after the keyword `goal`, as in `in the centre` or `leave 1 peg`, if they fit a pattern.
pub(crate) fn goal_in_words(
    line: usize,
    text: &str,
    names: &Names<'_>,
) -> Result<Option<Guessed<Goal>>, ReadError> {
    let mut claims = Vec::new();
    for sentence in tokens::sentences(&format!("goal {text}"), &|_| false, &|word| is_name(word, names)) {
        let Some(more) = patterns::claims_of(&sentence) else {
            return Ok(None);
        };
        claims.extend(more);
    }
    match &claims[..] {
        [Claim::Finish(places)] if !places.is_empty() => {
            let places: Vec<&str> = places.iter().map(|place| place.text.as_str()).collect();
            let holes = names.set(&places.join(" "))?;
            let guess = guess_of_goal(line, names.board.names(&holes).join(","));
            Ok(Some(Guessed::on(guess, Goal::exact(holes))))
        }
        [Claim::Finish(_) | Claim::Pegs(1)] => {
            Ok(Some(Guessed::on(guess_of_goal(line, "any".to_owned()), Goal::one_peg(names.board.size()))))
        }
        [Claim::Pegs(_)] => Err(ReadError::new("a goal is not a number of pegs: name their holes")),
        _ => Ok(None),
    }
}

/// What the prose is held to: the puzzle, and the flags that override the prose.
struct Facts<'a> {
    names: &'a Names<'a>,
    start: &'a Position,
    conventions: &'a Conventions,
}

impl Facts<'_> {
    fn effect_of(&self, claim: &Claim) -> Result<Effect, Objection> {
        let is_goal_overridden = self.conventions.has_goal;
        match claim {
            Claim::Finish(places) if is_goal_overridden || places.is_empty() => Ok(Effect::Unused),
            Claim::Finish(places) => {
                let holes: Vec<Hole> =
                    places.iter().map(|place| self.hole_at(place)).collect::<Result<_, _>>()?;
                Ok(Effect::SetsGoal(Position::with_pegs(self.names.board.size(), holes)))
            }
            Claim::Pegs(count) if is_goal_overridden || *count == 1 || *count == self.start.count() => {
                Ok(Effect::Unused)
            }
            Claim::Pegs(_) => Err(Objection::new("asks for a number of pegs, and a goal names their holes")),
            Claim::Vacant(name) if self.start.has(self.hole_named(name)?) => {
                Err(Objection::new("calls a hole empty that has a peg"))
            }
            Claim::Straight if !self.is_square() && self.conventions.lattice.is_none() => {
                Err(Objection::new("rules out jumps that this board has"))
            }
            Claim::Vacant(_) | Claim::Straight | Claim::Symbol(_) => Ok(Effect::Confirms),
        }
    }

    fn is_square(&self) -> bool {
        self.names.board.lattice() == Some(Lattice::Square)
    }

    fn hole_named(&self, name: &str) -> Result<Hole, Objection> {
        self.names.word(name).ok_or_else(|| Objection::new("names a hole that is not on the board"))
    }

    /// The hole of a name, or of coordinates that give the same hole however they are counted.
    fn hole_at(&self, place: &Token) -> Result<Hole, Objection> {
        // Only a pair of coordinates has a comma.
        let Some((one, other)) = place.text.split_once(',') else {
            return self.hole_named(&place.text);
        };
        let holes: BTreeSet<Hole> = Numbering::FROM_TOP
            .iter()
            .filter_map(|numbering| numbering.hole(self.names.board, one, other))
            .collect();
        match holes.first() {
            Some(&hole) if holes.len() == 1 => Ok(hole),
            _ => Err(Objection {
                cause: "does not say how its rows and columns are counted",
                remedies: holes.into_iter().map(|hole| self.goal_on(hole)).collect(),
            }),
        }
    }

    fn goal_on(&self, hole: Hole) -> Change {
        Change::Goal(self.names.board.name(hole).to_owned())
    }

    /// What is against leaving out a sentence that fits no pattern, unless a flag has settled what it speaks of.
    fn objection_to_leaving_out(&self, sentence: &[Token]) -> Option<Objection> {
        let says = |sense: Sense| has_sense(sentence, sense);
        let names = sentence.iter().filter(|token| token.class == Class::Name);
        let mut holes: Vec<Hole> = names.filter_map(|token| self.names.word(&token.text)).collect();
        let is_overridden_goal = self.conventions.has_goal && (says(Sense::Goal) || says(Sense::Left));
        if (!holes.is_empty() || patterns::numbers_a_hole(sentence)) && !is_overridden_goal {
            // It may be a goal in other words, unless it forbids.
            let may_be_goal = says(Sense::Goal) && !says(Sense::Not) && !says(Sense::Off);
            holes.truncate(if may_be_goal { MOST_GOALS_OFFERED } else { 0 });
            let remedies = holes.into_iter().map(|hole| self.goal_on(hole)).collect();
            return Some(Objection { cause: "names a hole, and is no line that pegsat knows", remedies });
        }
        let are_diagonals_settled = self.conventions.diagonal
            || self.conventions.lattice.is_some()
            || !self.is_square() && !says(Sense::Not);
        if says(Sense::Diagonal) && !are_diagonals_settled {
            return Some(Objection { cause: "may allow diagonal jumps", remedies: vec![Change::Diagonal] });
        }
        names_a_direction(sentence)
            .then(|| Objection::new("names a direction of jumps, and is no line that pegsat knows"))
    }
}

/// Whether a sentence may be a rule on the directions of jumps.
fn names_a_direction(sentence: &[Token]) -> bool {
    let says = |sense: Sense| has_sense(sentence, sense);
    // `up` and `left` have other senses, and are directions only just after a word for a move.
    let moves_up_or_left = sentence.windows(2).any(|pair| {
        pair[0].means(Sense::Move) && ["up", "left"].contains(&pair[1].text.to_lowercase().as_str())
    });
    let speaks_of_moving = says(Sense::Move) || says(Sense::Peg) && says(Sense::Must);
    says(Sense::Straight) && !says(Sense::Diagonal)
        || moves_up_or_left
        || says(Sense::Way) && speaks_of_moving
}
