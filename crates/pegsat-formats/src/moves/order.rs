//! The orders in which a list may give its jumps.

use pegsat_game::Ends;

use super::list::{JumpsRead, LineRead};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    AsWritten,
    /// The lines have step numbers, and those say the order.
    ByStepNumbers,
    /// The last line comes first, as a recursive search prints them.
    LastLineFirst,
    /// The last jump comes first, within a line too.
    LastJumpFirst,
    /// Each jump gives its landing hole first.
    LandingFirst,
    /// The game is played from its finish, by undoing jumps.
    Undoing,
}

impl Order {
    /// The orders that the list itself shows.
    pub(super) const USUAL: [Self; 2] = [Self::AsWritten, Self::ByStepNumbers];
    /// Every order, the likelier first.
    pub(super) const ALL: [Self; 6] = [
        Self::AsWritten,
        Self::ByStepNumbers,
        Self::LastLineFirst,
        Self::LastJumpFirst,
        Self::LandingFirst,
        Self::Undoing,
    ];

    /// The guess that it is, unless it is the plain one.
    pub(super) fn describe(self) -> Option<&'static str> {
        match self {
            Self::AsWritten => None,
            Self::ByStepNumbers => Some("the moves are played in the order of their step numbers"),
            Self::LastLineFirst => Some("the lines are played from the last to the first"),
            Self::LastJumpFirst => Some("the jumps are played from the last to the first"),
            Self::LandingFirst => Some("each jump gives the hole that it lands on first"),
            Self::Undoing => Some("the list runs backwards from the finish, and undoes each jump"),
        }
    }

    /// The jumps in the order of play. A list that a fault has cut short has only the order in which it is written.
    pub(super) fn apply(self, read: &JumpsRead) -> Option<Vec<Ends>> {
        let jumps = read.lines.iter().flat_map(|line| &line.jumps).copied();
        let turned = |ends: Ends| Ends { from: ends.to, to: ends.from, ..ends };
        Some(match self {
            Self::AsWritten => jumps.collect(),
            _ if read.fault.is_some() => return None,
            Self::ByStepNumbers => joined(by_step_numbers(&read.lines)?),
            Self::LastLineFirst => joined(read.lines.iter().rev()),
            Self::LastJumpFirst => jumps.rev().collect(),
            Self::LandingFirst => jumps.map(turned).collect(),
            Self::Undoing => jumps.rev().map(turned).collect(),
        })
    }
}

fn joined<'a>(lines: impl IntoIterator<Item = &'a LineRead>) -> Vec<Ends> {
    lines.into_iter().flat_map(|line| &line.jumps).copied().collect()
}

/// The lines sorted by their step numbers, if each has its own, and they are not sorted already.
fn by_step_numbers(lines: &[LineRead]) -> Option<Vec<&LineRead>> {
    if lines.iter().any(|line| line.step.is_none()) || lines.is_sorted_by_key(|line| line.step) {
        return None;
    }
    let mut sorted: Vec<&LineRead> = lines.iter().collect();
    sorted.sort_by_key(|line| line.step);
    sorted.is_sorted_by(|one, next| one.step < next.step).then_some(sorted)
}

/// The number of the step that a line begins with, as in `3.`, `Step 3:`, `Jump #3:` or `3 d2-d4`.
pub(super) fn step_number(line: &str) -> Option<usize> {
    let (words, rest) = line.split_at(line.find(|c: char| c.is_ascii_digit())?);
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_part_of_name = words.ends_with(char::is_alphabetic);
    let is_marked = after.starts_with(['.', ':', ')']) && !words.contains('(');
    let is_before_name = after.trim_start_matches([' ', '\t', ',', '|']).starts_with(char::is_alphabetic);
    let is_label = !is_part_of_name && (is_marked || is_before_name);
    rest[..rest.len() - after.len()].parse().ok().filter(|_| is_label)
}
