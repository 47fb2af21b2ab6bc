//! The subcommands, a file for each.

mod check;
mod count;
mod decode;
mod encode;
mod explain;
mod hint;
mod list;
mod manual;
mod play;
mod sat;
mod search;
mod solve;
mod survey;
mod test_encoder;
mod verify;

use crate::exit::Exit;
use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  pegsat solve
  pegsat solve --board french --empty c1 --goal e1
  pegsat survey --board triangle:5
  pegsat encode -o p.cnf; cadical p.cnf | pegsat decode p.cnf

Exit codes:
  0  solved, valid or written
  1  proved unsolvable, or not valid
  2  bad arguments or input, or a solver failed
  3  undecided
`pegsat sat` has the codes of a SAT solver instead.";

/// A SAT-encoding planner for peg solitaire
#[derive(clap::Parser)]
#[command(name = "pegsat", version, after_help = EXAMPLES, max_term_width = 100)]
#[allow(clippy::large_enum_variant)]
pub enum Cli {
    Solve(solve::SolveCommand),
    Survey(survey::SurveyCommand),
    Hint(hint::HintCommand),
    Play(play::PlayCommand),
    Encode(encode::EncodeCommand),
    Decode(decode::DecodeCommand),
    Explain(explain::ExplainCommand),
    TestEncoder(test_encoder::TestEncoderCommand),
    Sat(sat::SatCommand),
    Verify(verify::VerifyCommand),
    Check(check::CheckCommand),
    Search(search::SearchCommand),
    Count(count::CountCommand),
    /// List the boards, the encodings, the solvers and the orders of search
    List,
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as roff
    Man,
}

impl Cli {
    /// Runs the subcommand, and gives the exit code.
    pub fn run(self) -> Result<Exit, Failure> {
        match self {
            Self::Solve(command) => command.run(),
            Self::Survey(command) => command.run(),
            Self::Hint(command) => command.run(),
            Self::Play(command) => command.run(),
            Self::Encode(command) => command.run(),
            Self::Decode(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::TestEncoder(command) => command.run(),
            Self::Sat(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Search(command) => command.run(),
            Self::Count(command) => command.run(),
            Self::List => list::run(),
            Self::Completions { shell } => manual::completions(shell),
            Self::Man => manual::man(),
        }
    }
}
