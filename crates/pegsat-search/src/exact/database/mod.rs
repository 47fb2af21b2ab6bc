//! Pattern databases: the game as some of the holes see it, solved exactly for moves.
//!
//! A *pattern* is a set of holes. A position's *projection* is a number, with a bit for each of the pattern's holes
//! that holds a peg. A jump in the projected game needs nothing of the other holes, so no real path has fewer moves
//! than its projection.
//!
//! A database goes on from one side's latest layer, and bounds the moves that the other side needs to get there.

mod build;
mod pages;
mod pattern;
mod projection_set;
mod seeds;
mod table;
mod tracks;

pub(crate) use build::DatabaseRequest;
pub(crate) use pattern::pattern_holes;
pub(crate) use table::PatternDatabase;
