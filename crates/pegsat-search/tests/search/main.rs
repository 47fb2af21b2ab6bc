//! The searches, against the oracle and against published figures.

mod baseline;
mod beams;
mod common;
mod counting;
mod exact;
mod refusals;
mod walk;
