//! The peg solitaire domains: their actions and predicates, and the two that pegsat writes.

/// The actions that a domain has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Actions {
    /// `jump`.
    Jump,
    /// `jump-new-move`, `jump-continue-move` and `end-move`, of which the first costs 1.
    Moves,
    /// The paper's Figure 6: `move-forwards` and `move-backwards` along a transition.
    Transitions,
}

/// The names of a domain's predicates.
pub(super) struct Predicates {
    /// For three holes in a line.
    pub(super) in_line: &'static str,
    pub(super) full: &'static str,
    pub(super) empty: &'static str,
}

impl Actions {
    pub(super) fn predicates(self) -> Predicates {
        match self {
            Self::Transitions => Predicates { in_line: "transition", full: "full", empty: "empty" },
            Self::Jump | Self::Moves => Predicates { in_line: "in-line", full: "occupied", empty: "free" },
        }
    }
}

/// A domain that pegsat writes.
pub(super) struct OwnDomain {
    pub(super) name: &'static str,
    pub(super) text: &'static str,
}

pub(super) const STANDARD: OwnDomain =
    OwnDomain { name: "pegsat-standard", text: include_str!("standard.pddl") };
pub(super) const LONG_HOP: OwnDomain =
    OwnDomain { name: "pegsat-long-hop", text: include_str!("long_hop.pddl") };

/// The name of the competitions' domain whose actions take time.
pub(super) const TEMPORAL: &str = "pegsolitaire-temporal";

/// The domains that are known by name. Figure 6 gives its domain none, so that is known by its facts.
pub(super) const NAMED: [(&str, Actions); 5] = [
    ("pegsolitaire-sequential", Actions::Moves),
    ("pegsolitaire-netbenefit", Actions::Jump),
    (TEMPORAL, Actions::Jump),
    ("pegsolitaire-invasion", Actions::Jump),
    (LONG_HOP.name, Actions::Moves),
];

/// The words of PDDL, in any of its versions, and the problem's name.
const KEYWORDS: &str = "after all always always-within and assign at at-most-once before decrease define domain either \
    end exists forall hold-after hold-during imply increase is-violated maximize minimize not number object or over \
    preference problem puzzle scale-down scale-up sometime sometime-after sometime-before start total-time undefined when \
    within";

/// Whether a word means something in PDDL or in pegsat's domains, so that no object can have it as its name.
pub(super) fn is_reserved(name: &str) -> bool {
    let lines = [KEYWORDS, STANDARD.text, LONG_HOP.text].into_iter().flat_map(str::lines);
    let mut words = lines.filter(|line| !line.starts_with(';')).flat_map(|line| line.split([' ', '(', ')']));
    words.any(|word| word == name)
}
