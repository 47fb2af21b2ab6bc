//! The tests of the encodings that need no planner.

mod counting;
mod pages;
