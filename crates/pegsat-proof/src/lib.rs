//! The folders that pegsat writes for others: proofs to check, and cubes to solve.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod cubes;
pub mod proof;

pub use pegsat_checker::FolderError;
