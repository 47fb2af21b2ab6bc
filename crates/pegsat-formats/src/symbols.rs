//! What a diagram's symbols stand for.

use crate::change::Change;
use crate::error::{ReadError, quoted};

/// Stands for `-1`, the only symbol of two characters.
pub(crate) const MINUS_ONE: char = '\u{e000}';
/// Stands for the symbol of an empty hole, where that only pads the board.
pub(crate) const PADDING: char = '\u{e001}';
/// Stands for a table's empty field.
pub(crate) const BLANK: char = ' ';

/// A symbol, as `--symbols` takes it.
fn written(symbol: char) -> String {
    match symbol {
        MINUS_ONE => "-1".to_owned(),
        BLANK => "blank".to_owned(),
        _ => symbol.to_string(),
    }
}

/// A symbol, as a message shows it.
pub(crate) fn quoted_symbol(symbol: char) -> String {
    quoted(&written(symbol))
}

/// What a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Peg,
    Empty,
    /// No hole: the cell is off the board.
    Off,
    /// A hole that may start either way.
    Either,
    /// A hole that starts with a peg, and on which a peg must end.
    PegAndGoal,
    /// A hole that starts empty, and on which a peg must end.
    EmptyAndGoal,
}

/// The roles that `--symbols` can give, in the order in which it takes them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum FlagRole {
    Peg,
    Empty,
    Off,
}

impl FlagRole {
    /// The role of a symbol with no key, by its place in the flag's value.
    fn at(index: usize) -> Self {
        match index {
            0 => Self::Peg,
            1 => Self::Empty,
            _ => Self::Off,
        }
    }

    /// The flag cannot mark the goal, so this gives only what a role says of the start.
    fn of(role: Role) -> Self {
        match role {
            Role::Peg | Role::PegAndGoal => Self::Peg,
            Role::Empty | Role::EmptyAndGoal | Role::Either => Self::Empty,
            Role::Off => Self::Off,
        }
    }

    fn role(self) -> Role {
        match self {
            Self::Peg => Role::Peg,
            Self::Empty => Role::Empty,
            Self::Off => Role::Off,
        }
    }

    fn key(self) -> &'static str {
        match self {
            Self::Peg => "peg",
            Self::Empty => "empty",
            Self::Off => "none",
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Peg => "a peg",
            Self::Empty => "an empty hole",
            Self::Off => "no hole",
        }
    }
}

/// A symbol, and what it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Meaning {
    pub(crate) symbol: char,
    pub(crate) role: Role,
}

/// pegsat's own symbols.
const OWN: [Meaning; 2] =
    [Meaning { symbol: 'X', role: Role::Peg }, Meaning { symbol: '.', role: Role::Empty }];

/// Symbols that stand in for pegsat's own, where those have other roles.
const SPARE: [char; 2] = ['_', '~'];

/// The meaning of each symbol of a diagram.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Symbols {
    meanings: Vec<Meaning>,
}

impl Symbols {
    /// Reads `X.`, `X.#`, `1,0,-1` or `peg=X,empty=blank,off=#`.
    pub(crate) fn parse(text: &str) -> Result<Self, ReadError> {
        let wrong = || {
            ReadError::new(
                "expected the peg's symbol, the empty hole's, and any for no hole, all different: `X.`, `X.#`, `1,0,-1` or `peg=X,empty=blank`",
            )
        };
        let mut symbols = Self::default();
        for (index, field) in fields_of_flag(text).into_iter().enumerate() {
            let meaning = parse_field(field, index).ok_or_else(wrong)?;
            if symbols.meanings.iter().any(|known| known.symbol == meaning.symbol) {
                return Err(wrong());
            }
            symbols.meanings.push(meaning);
        }
        if symbols.has(Role::Peg) && symbols.has(Role::Empty) { Ok(symbols) } else { Err(wrong()) }
    }

    pub(crate) fn meanings(&self) -> &[Meaning] {
        &self.meanings
    }

    pub(crate) fn add(&mut self, symbol: char, role: Role) {
        self.meanings.push(Meaning { symbol, role });
    }

    /// Gives a known symbol another role.
    pub(crate) fn change_role(&mut self, symbol: char, role: Role) {
        for meaning in &mut self.meanings {
            if meaning.symbol == symbol {
                meaning.role = role;
            }
        }
    }

    /// The same with the pegs and the empty holes exchanged.
    pub(crate) fn swapped(&self) -> Self {
        let mut swapped = self.clone();
        for meaning in &mut swapped.meanings {
            meaning.role = match meaning.role {
                Role::Peg => Role::Empty,
                Role::Empty => Role::Peg,
                other => other,
            };
        }
        swapped
    }

    /// Whether each symbol is one of pegsat's own, with its usual role.
    pub(crate) fn are_own(&self) -> bool {
        self.meanings.iter().all(|meaning| OWN.contains(meaning))
    }

    /// The symbols in the order in which `--symbols` takes them.
    fn in_flag_order(&self) -> Vec<(FlagRole, char)> {
        let mut sorted: Vec<(FlagRole, char)> =
            self.meanings.iter().map(|meaning| (FlagRole::of(meaning.role), meaning.symbol)).collect();
        sorted.sort_unstable();
        sorted
    }

    pub(crate) fn describe(&self) -> String {
        let clauses = self
            .in_flag_order()
            .into_iter()
            .map(|(role, symbol)| format!("{} is {}", quoted_symbol(symbol), role.description()));
        clauses.collect::<Vec<_>>().join(", ")
    }

    /// The flag that says the same. It needs a peg and an empty hole, so pegsat's own stand in for any that is missing.
    pub(crate) fn flag(&self) -> Change {
        let mut whole = self.clone();
        for own in OWN.into_iter().filter(|own| !self.has(own.role)) {
            let unused = [own.symbol].into_iter().chain(SPARE).find(|&symbol| whole.role(symbol).is_none());
            whole.add(unused.unwrap_or(own.symbol), own.role);
        }
        let entries = whole.in_flag_order();
        let needs_keys = entries
            .iter()
            .enumerate()
            .any(|(index, &(role, symbol))| role != FlagRole::at(index) || symbol == BLANK);
        let fields = entries.into_iter().map(|(role, symbol)| {
            if needs_keys { format!("{}={}", role.key(), written(symbol)) } else { written(symbol) }
        });
        Change::Symbols(fields.collect::<Vec<_>>().join(","))
    }

    pub(crate) fn has(&self, role: Role) -> bool {
        self.first_with(role).is_some()
    }

    /// The first symbol that has this role.
    pub(crate) fn first_with(&self, role: Role) -> Option<char> {
        self.meanings.iter().find(|meaning| meaning.role == role).map(|meaning| meaning.symbol)
    }

    /// What a symbol stands for. Unless it is given another role, `?` is a hole that may start either way.
    pub(crate) fn role(&self, symbol: char) -> Option<Role> {
        match self.meanings.iter().find(|meaning| meaning.symbol == symbol) {
            Some(meaning) => Some(meaning.role),
            None if symbol == '?' => Some(Role::Either),
            None if symbol == PADDING => Some(Role::Off),
            None => None,
        }
    }
}

/// Splits the value of `--symbols` at its commas and spaces. A short value with none has a field in each character.
fn fields_of_flag(text: &str) -> Vec<&str> {
    let second_separates = text.len() > 2 && matches!(text.chars().nth(1), Some(',' | ' '));
    if text.chars().count() > 3 || second_separates {
        text.split([',', ' ']).filter(|field| !field.is_empty()).collect()
    } else {
        text.split_inclusive(|_| true).collect()
    }
}

/// Reads a field such as `peg=X`, or one such as `X` that has its role from its place.
fn parse_field(field: &str, index: usize) -> Option<Meaning> {
    let (role, symbol) = match field.split_once('=') {
        None | Some(("", _)) => (FlagRole::at(index).role(), field),
        Some(("peg", symbol)) => (Role::Peg, symbol),
        Some(("empty" | "hole", symbol)) => (Role::Empty, symbol),
        Some(("off" | "none", symbol)) => (Role::Off, symbol),
        Some(_) => return None,
    };
    let symbol = match symbol {
        "-1" | "−1" => MINUS_ONE,
        "blank" | "space" => BLANK,
        _ => symbol.parse().ok()?,
    };
    Some(Meaning { symbol, role })
}
