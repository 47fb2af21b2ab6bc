//! The planner and the formulas that it writes, against exhaustive search and against published figures.

mod batches;
mod conditions;
mod encodings;
mod horizons;
mod large;
mod legends;
mod optima;
mod portfolio;
mod support;
