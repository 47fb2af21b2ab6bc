//! The tests of formulas, their files and their proofs.

mod constraints;
mod drat;
mod files;
