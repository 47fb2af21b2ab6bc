//! What a long run keeps as it goes. A plan or a bound is never replaced by a worse one for the same problem.

mod best;
mod keeper;
mod proof;

pub(crate) use self::keeper::Keeper;
pub(crate) use self::proof::{ProofFolder, Resumed};
