//! The paper's models in other solvers' languages, and those solvers' answers.

mod language;
mod lp;
mod lp_solution;
mod minizinc;
mod minizinc_output;
mod model;
mod reply;
mod stamp;

use std::io::{self, Write};

use pegsat_game::Problem;

pub use self::language::Language;
pub use self::model::{Model, Moves};
pub use self::reply::Reply;
pub use self::stamp::Claims;
use crate::error::ReadError;

impl Model {
    /// Writes it, under the comments that decoding needs.
    pub fn write(&self, language: Language, out: &mut dyn Write) -> io::Result<()> {
        let body = match language {
            Language::Lp => lp::write(self),
            Language::MiniZinc => minizinc::write(self),
        };
        out.write_all(self.claims.stamp(language, &body)?.as_bytes())
    }
}

impl Language {
    /// Reads what a solver has printed for this model of this problem.
    pub fn reply(self, output: &str, model: &str, problem: &Problem) -> Result<Reply, ReadError> {
        stamp::check_mark(output, model)?;
        match self {
            Self::Lp => lp_solution::reply(output, model, problem),
            Self::MiniZinc => minizinc_output::reply(output, &problem.board),
        }
    }
}
