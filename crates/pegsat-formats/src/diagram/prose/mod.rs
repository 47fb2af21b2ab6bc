//! The prose around a puzzle. A sentence means something only if all of it fits one of a few patterns.

mod claims;
mod patterns;
mod tokens;
mod words;

pub(super) use self::claims::{ProseLine, apply, goal_in_words};
pub(super) use self::patterns::legend_entries;
pub(super) use self::words::{Sense, is_hole_like, sense, senses};
