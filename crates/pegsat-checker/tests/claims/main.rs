//! For every kind of evidence, a valid claim passes and forged ones are refused.
//!
//! No planner or solver takes part. The boards are a line of five holes, `a` to `e`, and the claims are written out as
//! `proof.json` has them.

mod arithmetic;
mod bounds;
mod formulas;
mod support;
