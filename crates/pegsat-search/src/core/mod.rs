//! What the searches share.
//!
//! | what | where |
//! | --- | --- |
//! | a position | `Bitboard` |
//! | the jumps, and which of them are legal | `JumpTable` |
//! | the goal | `CompiledGoal` |
//! | the canonical form under symmetries | `SymmetryTable` |
//! | the slack of pagodas | `RoundedPagodas`, `ExactPagodas` |
//! | the positions that are stored | `Layer`, and `TranspositionTable` in a depth-first search |
//! | the loop of a beam over single jumps | `JumpBeam` |
//! | the limit on memory | [`MemoryBudget`] |

mod beam;
mod bitboard;
mod byte_table;
mod goal;
mod jumps;
mod lanes;
mod layer;
mod memory;
mod pagodas;
mod progress;
mod refusal;
mod symmetries;
mod template;
mod transpositions;

pub use memory::{Lease, MemoryBudget, OutOfMemory};
pub use progress::Progress;
pub use refusal::Refusal;

pub(crate) use beam::{Evaluator, Growth, JumpBeam};
pub(crate) use bitboard::{Bitboard, TABLED_HOLES, WIDEST, ones, with_words};
pub(crate) use byte_table::ByteTable;
pub(crate) use goal::{CompiledGoal, finishing_holes};
pub(crate) use jumps::{Direction, Flip, JumpTable, LIST_SPARE, Step};
pub(crate) use lanes::Lanes;
pub(crate) use layer::{Entry, Index, Layer};
pub(crate) use pagodas::{ExactPagodas, ExactSlack, RoundedPagodas, Slack, SlackTable};
pub(crate) use refusal::{check_any_plan, check_best_plan, check_size};
pub(crate) use symmetries::{SymmetryTable, least_child};
pub(crate) use template::{MOST_TEMPLATES, Template, TemplateSet, TemplateTable};
pub(crate) use transpositions::TranspositionTable;
