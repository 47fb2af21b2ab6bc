//! The flags that name a problem.

use std::path::{Path, PathBuf};

use pegsat::{Puzzle, PuzzleBuilder, Scope, Setting, Source};

use super::choice;
use crate::failure::Failure;
use crate::{files, terminal};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "The problem (HOLES is d4, c3,e3, \"c3 e3\", 3,3, 17, centre or apex)")]
pub struct ProblemArgs {
    /// A diagram, a graph, a saved game or a PDDL problem, or - for standard input. Flags override what it says
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// A built-in board: see `pegsat list` [default: english]
    #[arg(long, value_name = "NAME")]
    board: Option<String>,
    /// Allow diagonal jumps
    #[arg(long)]
    diagonal: bool,
    /// Start full but for these, or but for `any` one [default: the centre; a triangle's apex]
    #[arg(long, value_name = "HOLES")]
    empty: Option<String>,
    /// Start with only these pegs, or with `none`
    #[arg(long, value_name = "HOLES")]
    pegs: Option<String>,
    /// Let the solver choose which of these holes start with a peg
    #[arg(long, value_name = "HOLES")]
    maybe: Option<String>,
    /// Have it choose a start of N pegs in all
    #[arg(long, value_name = "N")]
    start_pegs: Option<usize>,
    /// Finish with exactly these pegs, or with `any` one [default: the holes that start empty; after --pegs or a diagram, any]
    #[arg(long, value_name = "HOLES")]
    goal: Option<String>,
    /// Finish with pegs on these, whatever is elsewhere
    #[arg(long, value_name = "HOLES")]
    reach: Option<String>,
    /// Begin with these moves, which count in the result
    #[arg(long, value_name = "MOVES")]
    prefix: Option<String>,
    /// The peg on each first hole ends on the second, as in a4:g4,g4:a4; a4:any only has to survive
    #[arg(long, value_name = "FROM:TO")]
    carry: Vec<String>,
    /// This peg stands still, and is not taken, until it makes the last move
    #[arg(long, value_name = "HOLE")]
    watch: Option<String>,
    /// The last move has at least K jumps
    #[arg(long, value_name = "K")]
    last_move: Option<usize>,
    /// Some move has at least K jumps
    #[arg(long, value_name = "K")]
    long_move: Option<usize>,
    /// Which plan is the best. For fools it has the fewest jumps to a dead end, and for long-hop the fewest moves [default: standard]
    #[arg(long, value_name = "VARIANT", value_parser = choice(Setting::Variant))]
    variant: Option<String>,
    /// The diagram's symbols for a peg, an empty hole and, if it has one, no hole: 'X.#' or 1,0,-1
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    symbols: Option<String>,
    /// The diagram's lattice [default: square, or triangular if its shape says so]
    #[arg(long, value_name = "NAME", value_parser = choice(Setting::Lattice))]
    lattice: Option<String>,
    /// Take the diagram's rows just as they stand: move none, and leave none out as a ruled line
    #[arg(long)]
    as_drawn: bool,
    /// Take this one of the file's problems, counted from 1
    #[arg(long, value_name = "K")]
    problem: Option<usize>,
    /// The file's diagrams are a start and its goal, though no heading says so
    #[arg(long)]
    pair: bool,
    /// Refuse a file or a plan about which the reader would have to guess
    #[arg(long)]
    strict: bool,
}

impl ProblemArgs {
    /// Reads the problem, and passes on any note about how it was read.
    pub fn pose(&self) -> Result<Puzzle, Failure> {
        let puzzle = self.builder()?.build()?;
        terminal::notes(puzzle.notes());
        Ok(puzzle)
    }

    /// The flags, with the file's text.
    pub fn builder(&self) -> Result<PuzzleBuilder, Failure> {
        type Method = fn(PuzzleBuilder, &str) -> PuzzleBuilder;
        let carry = (!self.carry.is_empty()).then(|| self.carry.join(" "));
        let named: [(&Option<String>, Method); 12] = [
            (&carry, PuzzleBuilder::carry),
            (&self.watch, PuzzleBuilder::watch),
            (&self.maybe, PuzzleBuilder::maybe),
            (&self.board, PuzzleBuilder::board),
            (&self.empty, PuzzleBuilder::empty),
            (&self.pegs, PuzzleBuilder::pegs),
            (&self.goal, PuzzleBuilder::goal),
            (&self.reach, PuzzleBuilder::reach),
            (&self.prefix, PuzzleBuilder::prefix),
            (&self.variant, PuzzleBuilder::variant),
            (&self.symbols, PuzzleBuilder::symbols),
            (&self.lattice, PuzzleBuilder::lattice),
        ];
        let mut builder = self.problem.into_iter().fold(Puzzle::builder(), PuzzleBuilder::problem);
        for (value, method) in named {
            builder = value.as_deref().into_iter().fold(builder, method);
        }
        builder = self.start_pegs.into_iter().fold(builder, PuzzleBuilder::start_pegs);
        builder = self.last_move.into_iter().fold(builder, PuzzleBuilder::last_move);
        builder = self.long_move.into_iter().fold(builder, PuzzleBuilder::long_move);
        builder = builder.diagonal(self.diagonal).as_drawn(self.as_drawn).pair(self.pair).strict(self.strict);
        Ok(self.file.iter().try_fold(builder, |builder, path| builder.text_from(&Source::file(path)))?)
    }

    /// What a survey keeps: the ends that a flag names, and the file's start if that is asked for.
    pub fn scope(&self, keep_start: bool) -> Scope {
        let is_named = |holes: &Option<String>| {
            holes.as_ref().is_some_and(|holes| !holes.trim().eq_ignore_ascii_case("any"))
        };
        let is_given = [&self.pegs, &self.prefix, &self.maybe].iter().any(|flag| flag.is_some())
            || self.start_pegs.is_some();
        let (start, goal) =
            (keep_start || is_given || is_named(&self.empty), self.reach.is_some() || is_named(&self.goal));
        match (start, goal) {
            (false, false) => Scope::Board,
            (true, false) => Scope::FromStart,
            (false, true) => Scope::ToGoal,
            (true, true) => Scope::Both,
        }
    }

    /// Fails if the problem and a plan are both to come from standard input.
    pub fn check_apart(&self, plan: Option<&Path>) -> Result<(), Failure> {
        files::check_one_standard(&[("the problem", self.file.as_deref()), ("the plan", plan)])
    }
}
