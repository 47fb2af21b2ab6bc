//! Reading a PDDL problem. The jumps are the file's own facts, never assumed from the names.

use pegsat_game::{Board, Goal, Position, Variant};

use super::domains::{self, Actions};
use super::facts::{FactReader, InitialState};
use super::grid::{self, ObjectBoard};
use super::metric;
use super::syntax::{self, Node};
use super::vocabulary::Vocabulary;
use crate::error::{ReadError, Remedy, quoted};
use crate::guess::{Guessed, Guesses};

const SECTIONS: [&str; 6] = [":domain", ":requirements", ":objects", ":init", ":goal", ":metric"];

/// What a PDDL problem says.
pub(crate) struct PddlProblem {
    pub(crate) board: Board,
    pub(crate) start: Position,
    pub(crate) goal: Option<Goal>,
    pub(crate) has_preferences: bool,
    pub(crate) variant: Option<Variant>,
    pub(crate) vocabulary: Vocabulary,
}

pub(crate) fn read(text: &str) -> Result<Guessed<PddlProblem>, ReadError> {
    let text = text.to_lowercase();
    let definitions = syntax::parse(&text)?;
    let sections = sections_of_problem(&definitions)?;
    check_sections(sections)?;
    let section = |name: &str| sections.iter().find(|section| section.head() == Some(name));
    let required =
        |name: &str| section(name).ok_or_else(|| ReadError::new(format!("the problem has no `{name}`")));
    let init = required(":init")?;
    let goal_section = required(":goal")?;
    let domain = required(":domain")?;

    let actions = actions_of(domain, init)?;
    let reader = FactReader::new(actions, required(":objects")?)?;
    let InitialState { listed_jumps, pegs } = reader.initial_state(init)?;
    let mut jumps = listed_jumps.clone();
    if actions == Actions::Transitions {
        jumps.extend(listed_jumps.iter().map(|jump| jump.reversed()));
    }
    let ObjectBoard { board, holes } =
        grid::board(&reader.objects, &jumps).map_err(|error| ReadError::at(init.line, error))?;
    let start = Position::with_pegs(board.size(), pegs.into_iter().map(|object| holes[object.index()]));

    let mut guesses = Guesses::default();
    let preferences = reader.preferences(goal_section)?;
    let has_preferences = !preferences.is_empty();
    let variant = match section(":metric") {
        Some(metric) => guesses.accept(metric::variant(metric, &preferences, board.size())?),
        None => None,
    };
    if has_preferences && variant != Some(Variant::FewestPegs) {
        return Err(goal_section.fault("preferences need a metric that counts those that are violated"));
    }
    let goal = reader.goal(goal_section, &holes, &board.classes().finishes(&start))?;
    // With preferences alone, a variant that does not count pegs falls back on the usual goal.
    let goal = if has_preferences && goal == Goal::anything(board.size()) { None } else { Some(goal) };

    let mut objects = vec![String::new(); board.size()];
    for (hole, &name) in holes.iter().zip(&reader.objects) {
        name.clone_into(&mut objects[hole.index()]);
    }
    let vocabulary = Vocabulary {
        actions,
        objects,
        listed: listed_jumps.into_iter().map(|jump| grid::renumbered(jump, &holes)).collect(),
        must_end: asks_for_ended_move(goal_section),
        is_timed: actions == Actions::Jump
            && domain.arguments().iter().any(|name| name.word() == Some(domains::TEMPORAL)),
    };
    Ok(guesses.attach_to(PddlProblem { board, start, goal, has_preferences, variant, vocabulary }))
}

fn asks_for_ended_move(goal: &Node<'_>) -> bool {
    goal.head() == Some("move-ended") || goal.arguments().iter().any(asks_for_ended_move)
}

/// The sections of the one problem in a file, which may have its domain too.
fn sections_of_problem<'a>(definitions: &'a [Node<'a>]) -> Result<&'a [Node<'a>], ReadError> {
    let mut problem = None;
    for definition in definitions {
        let unexpected = || definition.fault("expected one `(define (problem …) …)`");
        if definition.head() != Some("define") {
            return Err(unexpected());
        }
        let [kind, sections @ ..] = definition.arguments() else {
            return Err(unexpected());
        };
        match kind.head() {
            Some("problem") if problem.is_none() => problem = Some(sections),
            Some("domain") if definitions.len() == 1 => {
                return Err(kind.fault("this file is a domain; give the problem's file"));
            }
            Some("domain") => {}
            _ => return Err(unexpected()),
        }
    }
    problem.ok_or_else(|| ReadError::new("there is no problem in it"))
}

fn check_sections(sections: &[Node<'_>]) -> Result<(), ReadError> {
    for (index, section) in sections.iter().enumerate() {
        if !section.head().is_some_and(|name| SECTIONS.contains(&name)) {
            return Err(section.fault("a peg solitaire problem has no such section"));
        }
        if sections[..index].iter().any(|earlier| earlier.head() == section.head()) {
            return Err(section.fault("this section is there twice"));
        }
    }
    Ok(())
}

/// The actions of the domain that a problem names, or that its facts show.
fn actions_of(domain: &Node<'_>, init: &Node<'_>) -> Result<Actions, ReadError> {
    let name = domain.arguments().first().and_then(Node::word).unwrap_or_default();
    if let Some(&(_, actions)) = domains::NAMED.iter().find(|&&(known, _)| known == name) {
        return Ok(actions);
    }
    if name == domains::STANDARD.name || are_facts_of_figure_6(init.arguments()) {
        return Ok(Actions::Transitions);
    }
    let known = domains::NAMED.map(|(known, _)| known).join(", ");
    let cause =
        format!("the domain {} is not one that pegsat reads: {known}, or the paper's Figure 6", quoted(name));
    Err(ReadError::at(domain.line, cause).with_remedy(Remedy::JumpLines))
}

fn are_facts_of_figure_6(facts: &[Node<'_>]) -> bool {
    let predicates = Actions::Transitions.predicates();
    let all_names = [predicates.in_line, predicates.full, predicates.empty];
    facts.iter().all(|fact| fact.head().is_some_and(|name| all_names.contains(&name)))
        && facts.iter().any(|fact| fact.head() == Some(predicates.in_line) && fact.arguments().len() == 3)
}
