//! Writing a problem as PDDL, with its domain.

use pegsat_game::{Goal, Hole, Position, Problem, Variant};

use super::{Actions, Vocabulary};
use crate::ReadError;

/// The names of the two domains.
pub(super) const STANDARD: &str = "pegsat-standard";
pub(super) const LONG_HOP: &str = "pegsat-long-hop";

const STANDARD_DOMAIN: &str = include_str!("standard.pddl");
const LONG_HOP_DOMAIN: &str = include_str!("long_hop.pddl");
/// The words of PDDL, in any of its versions, and the problem's name.
const KEYWORDS: &str = "after all always always-within and assign at at-most-once before decrease define domain either \
    end exists forall hold-after hold-during imply increase is-violated maximize minimize not number object or over \
    preference problem puzzle scale-down scale-up sometime sometime-after sometime-before start total-time undefined when \
    within";

/// Whether a word means something in PDDL or in these domains, so that no object can have it as its name.
pub(super) fn is_reserved(name: &str) -> bool {
    let lines = [KEYWORDS, STANDARD_DOMAIN, LONG_HOP_DOMAIN].into_iter().flat_map(str::lines);
    lines
        .filter(|line| !line.starts_with(';'))
        .flat_map(|line| line.split([' ', '(', ')']))
        .any(|word| word == name)
}

/// The domain and the problem.
pub fn export(problem: &Problem) -> Result<[String; 2], ReadError> {
    let (board, words) = (&problem.board, Vocabulary::exported(problem));
    let reversible = board.jumps().iter().all(|jump| board.id_of(jump.reversed()).is_some());
    problem.check_bare("PDDL").map_err(ReadError::new)?;
    let refusal = match problem.variant {
        variant if !matches!(variant, Variant::Standard | Variant::LongHop) => {
            Some(format!("--variant {}: STRIPS has no such goal", problem.variant.name()))
        }
        _ if !problem.prefix.is_empty() => {
            Some("--prefix: a planner's plan would not begin with it".to_owned())
        }
        Variant::Standard if !reversible => {
            Some("this board: in Figure 6's domain every jump has its opposite".to_owned())
        }
        _ => None,
    };
    if let Some(refusal) = refusal {
        return Err(ReadError::new(format!("PDDL cannot take {refusal}")));
    }
    let [line, full, empty] = words.actions.predicates();
    let facts = |goal: &Goal| -> Vec<String> {
        board
            .holes()
            .filter_map(|hole| Some(words.atom(if goal.value(hole)? { full } else { empty }, &[hole])))
            .collect()
    };
    let mut init: Vec<String> = board
        .jumps()
        .iter()
        .filter(|jump| words.listed.contains(jump))
        .map(|jump| words.atom(line, &jump.holes()))
        .collect();
    init.extend(facts(&Goal::exact(problem.start.clone())));
    let (requirements, goal) = if problem.goal.pegs.is_some() {
        // The class says where a single peg can be. If nowhere, any one hole serves.
        let mut finishes: Vec<Hole> = board.classes().finishes(&problem.start).pegs().collect();
        finishes.extend(finishes.is_empty().then_some(Hole::new(0)));
        let choice = |hole: Hole| {
            format!("(and {})", facts(&Goal::exact(Position::with_pegs(board.size(), [hole]))).join(" "))
        };
        (
            "\n  (:requirements :disjunctive-preconditions)",
            format!("or\n    {}", finishes.into_iter().map(choice).collect::<Vec<_>>().join("\n    ")),
        )
    } else {
        ("", format!("and\n    {}", facts(&problem.goal).join("\n    ")))
    };
    let (name, domain, metric) = if words.actions == Actions::Moves {
        init.extend(["(move-ended)".to_owned(), "(= (total-cost) 0)".to_owned()]);
        (LONG_HOP, LONG_HOP_DOMAIN, "\n  (:metric minimize (total-cost))")
    } else {
        (STANDARD, STANDARD_DOMAIN, "")
    };
    let (objects, init) = (words.objects.join("\n    "), init.join("\n    "));
    let problem = format!(
        "; pegsat pddl 1\n(define (problem puzzle)\n  (:domain {name}){requirements}\n  (:objects\n    {objects})\n  (:init\n    {init})\n  (:goal ({goal})){metric})\n"
    );
    Ok([domain.to_owned(), problem])
}
