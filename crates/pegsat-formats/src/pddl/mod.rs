//! PDDL: the problems of the peg solitaire domains, and plans for them.

mod domains;
mod export;
mod facts;
mod grid;
mod metric;
mod plan;
mod problem;
mod syntax;
mod vocabulary;

pub use self::export::{PddlFiles, export};
pub(crate) use self::plan::ActionList;
pub(crate) use self::problem::{PddlProblem, read};
pub(crate) use self::syntax::is_pddl;
pub use self::vocabulary::Vocabulary;
pub(crate) use self::vocabulary::names;
