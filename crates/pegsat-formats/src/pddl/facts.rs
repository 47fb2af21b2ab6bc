//! The facts of a PDDL problem: its objects, its initial state and its goal.

use std::collections::HashMap;

use pegsat_game::{Goal, Hole, Jump, Position, limits};

use super::domains::Actions;
use super::syntax::Node;
use crate::error::{ReadError, quoted};

/// What a problem's `:init` says, by the objects' numbers.
pub(super) struct InitialState {
    pub(super) listed_jumps: Vec<Jump>,
    pub(super) pegs: Vec<Hole>,
}

/// A goal's wish for a hole to be free.
pub(super) struct Preference<'a> {
    /// `None` if a list stands where the name should.
    pub(super) name: Option<&'a str>,
    pub(super) object: Hole,
}

/// A fact that a hole is full or empty.
struct HoleFact {
    object: Hole,
    has_peg: bool,
}

/// Reads facts about objects, which are numbered as holes in the order of their list.
pub(super) struct FactReader<'a> {
    actions: Actions,
    pub(super) objects: Vec<&'a str>,
    numbers: HashMap<&'a str, Hole>,
}

impl<'a> FactReader<'a> {
    /// Reads the section `:objects`.
    pub(super) fn new(actions: Actions, section: &Node<'a>) -> Result<Self, ReadError> {
        let mut objects = Vec::new();
        let mut numbers = HashMap::new();
        let mut items = section.arguments().iter();
        while let Some(item) = items.next() {
            // A dash comes before a type, which says nothing here.
            if item.word() == Some("-") {
                items.next();
                continue;
            }
            if objects.len() == limits::HOLES {
                return Err(item.fault(&format!("there are more holes than the limit of {}", limits::HOLES)));
            }
            let is_new_name = |name: &&str| !name.contains(char::is_control) && !numbers.contains_key(name);
            let name = item
                .word()
                .filter(is_new_name)
                .ok_or_else(|| item.fault("expected the name of a new object"))?;
            numbers.insert(name, Hole::new(objects.len()));
            objects.push(name);
        }
        Ok(Self { actions, objects, numbers })
    }

    fn object(&self, node: &Node<'_>) -> Result<Hole, ReadError> {
        let number = node.word().and_then(|name| self.numbers.get(name));
        number.copied().ok_or_else(|| node.fault("this is not among the objects"))
    }

    /// Reads a fact, if it says that a hole is full or empty.
    fn hole_fact(&self, fact: &Node<'_>) -> Result<Option<HoleFact>, ReadError> {
        let predicates = self.actions.predicates();
        match (fact.head(), fact.arguments()) {
            (Some(name), [hole]) if name == predicates.full || name == predicates.empty => {
                Ok(Some(HoleFact { object: self.object(hole)?, has_peg: name == predicates.full }))
            }
            _ => Ok(None),
        }
    }

    /// Reads a fact, if it says that three holes are in line.
    fn jump_fact(&self, fact: &Node<'_>) -> Result<Option<Jump>, ReadError> {
        let [from, over, to] = fact.arguments() else {
            return Ok(None);
        };
        if fact.head() != Some(self.actions.predicates().in_line) {
            return Ok(None);
        }
        let jump = Jump { from: self.object(from)?, over: self.object(over)?, to: self.object(to)? };
        if jump.from == jump.over || jump.over == jump.to || jump.to == jump.from {
            return Err(fact.fault("a jump needs three different holes"));
        }
        Ok(Some(jump))
    }

    /// Whether a fact is `(move-ended)`, in a domain that has it.
    fn is_move_ended(&self, fact: &Node<'_>) -> bool {
        self.actions == Actions::Moves && fact.head() == Some("move-ended") && fact.arguments().is_empty()
    }

    pub(super) fn initial_state(&self, init: &Node<'_>) -> Result<InitialState, ReadError> {
        let mut listed_jumps = Vec::new();
        let mut has_pegs: Vec<Option<bool>> = vec![None; self.objects.len()];
        let mut can_begin = self.actions != Actions::Moves;
        for fact in init.arguments() {
            if let Some(HoleFact { object, has_peg }) = self.hole_fact(fact)? {
                if has_pegs[object.index()] == Some(!has_peg) {
                    return Err(fact.fault("this hole is both full and empty"));
                }
                has_pegs[object.index()] = Some(has_peg);
            } else if let Some(jump) = self.jump_fact(fact)? {
                listed_jumps.push(jump);
            } else if self.is_move_ended(fact) {
                can_begin = true;
            } else if !is_zero_cost(fact) {
                return Err(fact.fault("pegsat cannot start from this fact"));
            }
        }
        if let Some(unset) = has_pegs.iter().position(Option::is_none) {
            let cause = format!("the hole {} is neither full nor empty", quoted(self.objects[unset]));
            return Err(ReadError::at(init.line, cause));
        }
        if !can_begin {
            return Err(ReadError::at(init.line, "without `(move-ended)` no move can begin"));
        }
        let pegs =
            (0..has_pegs.len()).filter(|&index| has_pegs[index] == Some(true)).map(Hole::new).collect();
        Ok(InitialState { listed_jumps, pegs })
    }

    /// The preferences in a goal, or in a part of one.
    pub(super) fn preferences<'b>(&self, formula: &Node<'b>) -> Result<Vec<Preference<'b>>, ReadError> {
        let mut preferences = Vec::new();
        match formula.head() {
            Some(":goal" | "and") => {
                for part in formula.arguments() {
                    preferences.extend(self.preferences(part)?);
                }
            }
            Some("preference") => preferences.push(self.preference(formula)?),
            _ => {}
        }
        Ok(preferences)
    }

    fn preference<'b>(&self, formula: &Node<'b>) -> Result<Preference<'b>, ReadError> {
        if let [name, fact] = formula.arguments()
            && let Some(HoleFact { object, has_peg: false }) = self.hole_fact(fact)?
        {
            return Ok(Preference { name: name.word(), object });
        }
        Err(formula.fault("the only preference that pegsat reads is for a hole to be free"))
    }

    /// Reads a conjunction; or a choice of single pegs that has all the `finishes` that the class allows. The objects
    /// have become these `holes`.
    pub(super) fn goal(
        &self,
        section: &Node<'_>,
        holes: &[Hole],
        finishes: &Position,
    ) -> Result<Goal, ReadError> {
        const OTHER_CHOICE: &str = "the only choice that pegsat reads is that of one peg, anywhere";
        let [formula] = section.arguments() else {
            return Err(section.fault("expected one formula"));
        };
        if formula.head() != Some("or") {
            return self.conjunction(formula, holes);
        }
        let mut missing = finishes.clone();
        for choice in formula.arguments() {
            let goal = self.conjunction(choice, holes)?;
            match goal.full.pegs().collect::<Vec<_>>()[..] {
                [finish] if goal.is_exact() => missing.set(finish, false),
                _ => return Err(choice.fault(OTHER_CHOICE)),
            }
        }
        if missing.count() > 0 {
            return Err(formula.fault(OTHER_CHOICE));
        }
        Ok(Goal::one_peg(holes.len()))
    }

    fn conjunction(&self, formula: &Node<'_>, holes: &[Hole]) -> Result<Goal, ReadError> {
        let mut goal = Goal::anything(holes.len());
        self.require(formula, holes, &mut goal)?;
        Ok(goal)
    }

    /// Adds to a goal what a formula requires of the holes.
    fn require(&self, formula: &Node<'_>, holes: &[Hole], goal: &mut Goal) -> Result<(), ReadError> {
        let fact = match (formula.head(), formula.arguments()) {
            (Some("and"), parts) => return parts.iter().try_for_each(|part| self.require(part, holes, goal)),
            (Some("preference"), _) => return Ok(()),
            _ if self.is_move_ended(formula) => return Ok(()),
            (Some("not"), [fact]) => {
                self.hole_fact(fact)?.map(|fact| HoleFact { has_peg: !fact.has_peg, ..fact })
            }
            _ => self.hole_fact(formula)?,
        };
        let Some(HoleFact { object, has_peg }) = fact else {
            return Err(formula.fault("a goal can only say which holes are full and which empty"));
        };
        let hole = holes[object.index()];
        if goal.value(hole) == Some(!has_peg) {
            return Err(formula.fault("the goal wants this hole both full and empty"));
        }
        if has_peg {
            goal.full.set(hole, true);
        } else {
            goal.empty.set(hole, true);
        }
        Ok(())
    }
}

/// Whether a fact is `(= (total-cost) 0)`.
fn is_zero_cost(fact: &Node<'_>) -> bool {
    let [function, value] = fact.arguments() else {
        return false;
    };
    fact.head() == Some("=") && function.head() == Some("total-cost") && value.number() == Some(0.0)
}
