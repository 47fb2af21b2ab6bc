//! The tests of the solvers, and of the splitting of a formula into cubes.

mod backends;
mod cubes;
mod formulas;
mod turns;
