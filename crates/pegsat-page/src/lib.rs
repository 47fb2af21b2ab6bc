//! The page for players, with no transport: its files, and the answers to its requests.
//!
//! `pegsat play` and the site answer with this same code. The page's scripts are in `files/`.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod classics;
mod description;
mod error;
mod files;
mod game;
mod jobs;
mod posing;
mod reading;
mod reasons;
mod request;
mod solver;

pub use error::PageError;
pub use files::Files;
pub use request::Request;
pub use solver::Solver;
