//! `--each`: answering all the problems of a file.

use pegsat::{Puzzle, PuzzleBuilder};

use crate::exit::Exit;
use crate::failure::Failure;
use crate::meter::Meter;
use crate::place::Place;
use crate::terminal;

#[derive(clap::Args)]
pub struct EachArgs {
    /// Answer each of the file's problems, with a line for each under --json. A time limit is for each
    #[arg(long, conflicts_with = "problem")]
    each: bool,
}

/// The subcommand's flags that say how it reports.
#[derive(Clone, Copy)]
pub struct Reporting {
    pub as_json: bool,
    pub verbose: bool,
}

impl EachArgs {
    /// Has `answer` work on the one problem, or with `--each` on each of the file's problems.
    pub fn answer(
        &self,
        builder: &PuzzleBuilder,
        reporting: Reporting,
        answer: impl Fn(&Puzzle, &Meter, &Place) -> Result<Exit, Failure>,
    ) -> Result<Exit, Failure> {
        if self.each {
            return answer_each(builder, reporting, answer);
        }
        let puzzle = builder.build()?;
        terminal::notes(terminal::unseen(puzzle.notes(), puzzle.assumed(), reporting.as_json));
        answer(&puzzle, &Meter::start(reporting.verbose)?, &Place::Only)
    }
}

/// Answers each problem. The whole has failed if any problem has, and is otherwise undecided if any problem is.
fn answer_each(
    builder: &PuzzleBuilder,
    reporting: Reporting,
    answer: impl Fn(&Puzzle, &Meter, &Place) -> Result<Exit, Failure>,
) -> Result<Exit, Failure> {
    let entries = builder.entries()?;
    let meter = Meter::start(reporting.verbose)?;
    let mut any_failed = false;
    let mut any_undecided = false;
    for (number, entry) in (1..).zip(entries) {
        if meter.is_interrupted() {
            any_undecided = true;
            break;
        }
        if terminal::reader_has_gone() {
            break;
        }
        let place = Place::problem(number, entry.line, entry.graph6.as_deref());
        let answered = match entry.puzzle {
            Ok(puzzle) => {
                let notes = terminal::unseen(puzzle.notes(), puzzle.assumed(), reporting.as_json);
                terminal::notes(notes.map(|note| format!("problem {number}: {note}")));
                answer(&puzzle, &meter, &place)
            }
            Err(error) => Err(error.into()),
        };
        let exit = match answered {
            Ok(exit) => exit,
            Err(failure) => {
                terminal::say(&format!("error: problem {number}: {failure}"));
                place.print_failure(reporting.as_json, &failure)?
            }
        };
        any_failed |= exit == Exit::Failed;
        any_undecided |= exit == Exit::Undecided;
    }
    if any_failed {
        Ok(Exit::Failed)
    } else if any_undecided {
        Ok(Exit::Undecided)
    } else {
        Ok(Exit::Success)
    }
}
