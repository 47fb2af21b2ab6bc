//! The flags that name a problem.

use std::path::{Path, PathBuf};

use pegsat::{Puzzle, PuzzleBuilder, Scope, Setting, Source};

use super::choice;
use crate::failure::Failure;
use crate::files::{self, NamedInput};
use crate::terminal;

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
    /// The diagram's symbol for an empty hole also pads the board out to a rectangle
    #[arg(long)]
    padded: bool,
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
        let mut builder = Puzzle::builder()
            .diagonal(self.diagonal)
            .as_drawn(self.as_drawn)
            .padded(self.padded)
            .pair(self.pair)
            .strict(self.strict);
        if let Some(board) = &self.board {
            builder = builder.board(board);
        }
        if let Some(symbols) = &self.symbols {
            builder = builder.symbols(symbols);
        }
        if let Some(lattice) = &self.lattice {
            builder = builder.lattice(lattice);
        }
        if let Some(empty) = &self.empty {
            builder = builder.empty(empty);
        }
        if let Some(pegs) = &self.pegs {
            builder = builder.pegs(pegs);
        }
        if let Some(maybe) = &self.maybe {
            builder = builder.maybe(maybe);
        }
        if let Some(goal) = &self.goal {
            builder = builder.goal(goal);
        }
        if let Some(reach) = &self.reach {
            builder = builder.reach(reach);
        }
        if let Some(prefix) = &self.prefix {
            builder = builder.prefix(prefix);
        }
        if let Some(variant) = &self.variant {
            builder = builder.variant(variant);
        }
        if let Some(watch) = &self.watch {
            builder = builder.watch(watch);
        }
        if let Some(start_pegs) = self.start_pegs {
            builder = builder.start_pegs(start_pegs);
        }
        if let Some(last_move) = self.last_move {
            builder = builder.last_move(last_move);
        }
        if let Some(long_move) = self.long_move {
            builder = builder.long_move(long_move);
        }
        if let Some(problem) = self.problem {
            builder = builder.problem(problem);
        }
        if !self.carry.is_empty() {
            builder = builder.carry(&self.carry.join(" "));
        }
        if let Some(path) = &self.file {
            builder = builder.text_from(&Source::file(path))?;
        }
        Ok(builder)
    }

    /// What a survey keeps: the ends that a flag names, and the file's start if that is asked for.
    pub fn scope(&self, keep_start: bool) -> Scope {
        let has_start = keep_start
            || names_holes(self.empty.as_deref())
            || self.pegs.is_some()
            || self.prefix.is_some()
            || self.maybe.is_some()
            || self.start_pegs.is_some();
        let has_goal = names_holes(self.goal.as_deref()) || self.reach.is_some();
        match (has_start, has_goal) {
            (false, false) => Scope::Board,
            (true, false) => Scope::FromStart,
            (false, true) => Scope::ToGoal,
            (true, true) => Scope::Both,
        }
    }

    /// Fails if the problem and a plan are both to come from standard input.
    pub fn check_apart_from_plan(&self, plan: Option<&Path>) -> Result<(), Failure> {
        files::check_one_standard(&[
            NamedInput { what: "the problem", path: self.file.as_deref() },
            NamedInput { what: "the plan", path: plan },
        ])
    }
}

/// Whether a flag is given, with holes and not with `any`.
fn names_holes(flag: Option<&str>) -> bool {
    flag.is_some_and(|holes| !holes.trim().eq_ignore_ascii_case("any"))
}
