//! The keywords that begin the lines of pegsat's own format.

/// The first word of one of pegsat's own lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Start,
    Goal,
    Lattice,
    Variant,
    Prefix,
    Holes,
    Pegs,
    Empty,
    Reach,
    Vacate,
    Jump,
    Edge,
    Carry,
    Watch,
    LastMove,
    LongMove,
    Maybe,
    StartPegs,
}

/// No longer word is a typing error away from a keyword that may be mistyped.
const LONGEST_MISTYPED: usize = 9;

impl Keyword {
    const ALL: [Self; 18] = [
        Self::Start,
        Self::Goal,
        Self::Lattice,
        Self::Variant,
        Self::Prefix,
        Self::Holes,
        Self::Pegs,
        Self::Empty,
        Self::Reach,
        Self::Vacate,
        Self::Jump,
        Self::Edge,
        Self::Carry,
        Self::Watch,
        Self::LastMove,
        Self::LongMove,
        Self::Maybe,
        Self::StartPegs,
    ];

    /// The keywords of the settings. Each has a flag of the same name, which overrides its line.
    pub(crate) const SETTINGS: [Self; 6] =
        [Self::Carry, Self::Watch, Self::LastMove, Self::LongMove, Self::Maybe, Self::StartPegs];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Goal => "goal",
            Self::Lattice => "lattice",
            Self::Variant => "variant",
            Self::Prefix => "prefix",
            Self::Holes => "holes",
            Self::Pegs => "pegs",
            Self::Empty => "empty",
            Self::Reach => "reach",
            Self::Vacate => "vacate",
            Self::Jump => "jump",
            Self::Edge => "edge",
            Self::Carry => "carry",
            Self::Watch => "watch",
            Self::LastMove => "last-move",
            Self::LongMove => "long-move",
            Self::Maybe => "maybe",
            Self::StartPegs => "start-pegs",
        }
    }

    /// The keyword that a word in lower case stands for, by its name or by a synonym.
    pub(crate) fn of(word: &str) -> Option<Self> {
        match word {
            "initial" | "begin" => Some(Self::Start),
            "target" | "finish" | "final" | "end" => Some(Self::Goal),
            _ => Self::ALL.into_iter().find(|keyword| keyword.name() == word),
        }
    }

    /// The long keyword from which a word in lower case is one typing error away.
    pub(crate) fn of_mistyped(word: &str) -> Option<Self> {
        if word.len() > LONGEST_MISTYPED {
            return None;
        }
        let is_near = |keyword: &Self| strsim::damerau_levenshtein(word, keyword.name()) <= 1;
        [Self::Lattice, Self::Variant].into_iter().find(is_near)
    }
}
