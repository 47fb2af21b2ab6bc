//! A row of a table of teams.

use crate::question::Context;

pub(super) type Team = crate::engine::Team<Context>;
pub(super) type Share = crate::engine::Share<Context>;

/// One team. Each column is worked out from the facts `F` of a question.
pub(super) struct Row<F> {
    /// Its workers.
    pub(super) team: fn(&F) -> Team,
    /// Whether it works on the question at all.
    pub(super) applies: fn(&F) -> bool,
    /// Its claim to work, relative to the other teams'.
    pub(super) share: fn(&F) -> Share,
    /// The work that a team with a share of 1 does before this one begins.
    pub(super) delay: fn(&F) -> u64,
}

/// The teams of the rows that apply. Of two that are equally far behind their shares, the earlier goes first.
pub(super) fn teams<F>(table: &[Row<F>], facts: &F) -> Vec<Team> {
    let applying = table.iter().filter(|row| (row.applies)(facts));
    applying
        .map(|row| (row.team)(facts).with_share((row.share)(facts)).with_delay((row.delay)(facts)))
        .collect()
}
