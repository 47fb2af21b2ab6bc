//! Writing a problem as PDDL, with its domain.

use pegsat_game::{Goal, Hole, Position, Problem, Variant};

use super::domains;
use super::vocabulary::Vocabulary;
use crate::error::ReadError;

/// What stands between two items of a section.
const NEXT_ITEM: &str = "\n    ";

/// The domain and the problem.
pub fn export(problem: &Problem) -> Result<PddlFiles, ReadError> {
    problem.check_bare("PDDL").map_err(ReadError::new)?;
    if let Some(obstacle) = obstacle(problem) {
        return Err(ReadError::new(format!("PDDL cannot take {obstacle}")));
    }
    let vocabulary = Vocabulary::exported(problem);
    let counts_moves = problem.variant == Variant::LongHop;
    let domain = if counts_moves { domains::LONG_HOP } else { domains::STANDARD };
    let wants_one_peg = problem.goal.pegs.is_some();

    let mut sections = vec![format!("(:domain {})", domain.name)];
    if wants_one_peg {
        sections.push("(:requirements :disjunctive-preconditions)".to_owned());
    }
    sections.push(list(":objects", &vocabulary.objects));
    let mut init = line_facts(problem, &vocabulary);
    init.extend(hole_facts(&Goal::exact(problem.start.clone()), &vocabulary));
    if counts_moves {
        init.extend(["(move-ended)".to_owned(), "(= (total-cost) 0)".to_owned()]);
    }
    sections.push(list(":init", &init));
    let goal = if wants_one_peg {
        list("or", &one_peg_choices(problem, &vocabulary))
    } else {
        list("and", &hole_facts(&problem.goal, &vocabulary))
    };
    sections.push(format!("(:goal {goal})"));
    if counts_moves {
        sections.push("(:metric minimize (total-cost))".to_owned());
    }
    let text = format!("; pegsat pddl 1\n(define (problem puzzle)\n  {})\n", sections.join("\n  "));
    Ok(PddlFiles { domain: domain.text.to_owned(), problem: text })
}

/// The texts of a planner's two files.
#[allow(missing_docs)]
pub struct PddlFiles {
    pub domain: String,
    pub problem: String,
}

/// What keeps a problem from being written, and why.
fn obstacle(problem: &Problem) -> Option<String> {
    let board = &problem.board;
    let is_reversible = board.jumps().iter().all(|jump| board.id_of(jump.reversed()).is_some());
    if !matches!(problem.variant, Variant::Standard | Variant::LongHop) {
        Some(format!("--variant {}: STRIPS has no such goal", problem.variant.name()))
    } else if !problem.prefix.is_empty() {
        Some("--prefix: a planner's plan would not begin with it".to_owned())
    } else if problem.variant == Variant::Standard && !is_reversible {
        Some("this board: in Figure 6's domain every jump has its opposite".to_owned())
    } else {
        None
    }
}

/// A list in parentheses, with each item on a line of its own.
fn list(head: &str, items: &[String]) -> String {
    format!("({head}{NEXT_ITEM}{})", items.join(NEXT_ITEM))
}

/// The facts that give the board's jumps.
fn line_facts(problem: &Problem, vocabulary: &Vocabulary) -> Vec<String> {
    let listed = problem.board.jumps().iter().filter(|jump| vocabulary.listed.contains(jump));
    listed.map(|jump| vocabulary.atom(vocabulary.actions.predicates().in_line, &jump.holes())).collect()
}

/// A fact for each hole that a goal wants full or empty.
fn hole_facts(goal: &Goal, vocabulary: &Vocabulary) -> Vec<String> {
    let predicates = vocabulary.actions.predicates();
    let mut facts = Vec::new();
    for hole in (0..vocabulary.objects.len()).map(Hole::new) {
        if let Some(has_peg) = goal.value(hole) {
            facts.push(vocabulary.atom(if has_peg { predicates.full } else { predicates.empty }, &[hole]));
        }
    }
    facts
}

/// A conjunction for each hole on which a single peg may be left.
fn one_peg_choices(Problem { board, start, .. }: &Problem, vocabulary: &Vocabulary) -> Vec<String> {
    // The class says where a single peg can be. If nowhere, any one hole serves.
    let mut finishes: Vec<Hole> = board.classes().finishes(start).pegs().collect();
    if finishes.is_empty() {
        finishes.push(Hole::new(0));
    }
    let choice = |hole: Hole| {
        let finish = Goal::exact(Position::with_pegs(board.size(), [hole]));
        format!("(and {})", hole_facts(&finish, vocabulary).join(" "))
    };
    finishes.into_iter().map(choice).collect()
}
