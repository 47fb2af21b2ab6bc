//! Which jumps of a position win.

use std::fmt;

use pegsat_game::Variant;
use pegsat_io::Stopwatch;
use pegsat_report::HintReport;

use crate::answer::named_jumps;
use crate::watcher::Watcher;
use crate::{Error, Planner, Puzzle, Reason, Status, Style};

/// What is known of a position and of each of its jumps. It displays as the command's plain output.
#[derive(Clone, Debug)]
pub struct Hint {
    report: HintReport,
}

/// A legal jump, and whether the goal can be reached after it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Jump<'a> {
    /// Where the peg starts.
    pub from: &'a str,
    /// Where the peg that it takes stands.
    pub over: &'a str,
    /// Where it lands.
    pub to: &'a str,
    /// [`Status::Solved`] if it wins, and [`Status::Unsolvable`] if it is proved to lose.
    pub status: Status,
    /// Why it loses, or is undecided.
    pub reason: Option<Reason>,
    /// If it wins, a plan that begins with it: each jump's from, over and to.
    pub plan: Vec<[&'a str; 3]>,
}

impl Planner {
    /// Decides each jump of the position after a puzzle's prefix. What the time does not allow is unknown.
    ///
    /// ```
    /// use pegsat::{Planner, Puzzle, Status};
    ///
    /// let hint = Planner::new().hint(&Puzzle::builder().text(".XX.X").build()?)?;
    /// let verdicts: Vec<_> = hint.options().into_iter().map(|jump| (jump.to, jump.status)).collect();
    /// assert_eq!(verdicts, [("d1", Status::Solved), ("a1", Status::Unsolvable)]);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn hint(&self, puzzle: &Puzzle) -> Result<Hint, Error> {
        Ok(Hint { report: self.hint_report(puzzle, None)? })
    }

    /// The report behind [`Self::hint`]. `news` is told whenever more is known.
    pub(crate) fn hint_report(
        &self,
        puzzle: &Puzzle,
        news: Option<&mut dyn FnMut(&HintReport)>,
    ) -> Result<HintReport, Error> {
        let started = Stopwatch::start();
        let report_on = |hint| HintReport::new(hint, puzzle.assumed().to_vec(), started.elapsed());
        let mut watcher = Watcher::new(self, Variant::Standard);
        let hint = match news {
            Some(news) => {
                let mut pass_on = |hint| news(&report_on(hint));
                pegsat_planner::hint(puzzle.problem(), &self.settings, &mut watcher, Some(&mut pass_on))?
            }
            None => pegsat_planner::hint(puzzle.problem(), &self.settings, &mut watcher, None)?,
        };
        Ok(report_on(hint))
    }
}

impl Hint {
    /// Whether the position's goal can be reached.
    pub fn status(&self) -> Status {
        Status::of(&self.report.position)
    }

    /// Why the goal cannot be reached, or why that is undecided.
    pub fn reason(&self) -> Option<Reason> {
        Reason::of(&self.report.position)
    }

    /// Each legal jump.
    pub fn options(&self) -> Vec<Jump<'_>> {
        let mut options = Vec::new();
        for (jump, report) in &self.report.options {
            let board = &report.problem.board;
            options.push(Jump {
                from: board.name(jump.from),
                over: board.name(jump.over),
                to: board.name(jump.to),
                status: Status::of(report),
                reason: Reason::of(report),
                plan: named_jumps(report, board),
            });
        }
        options
    }

    /// The object that `hint --json` prints.
    pub fn to_json(&self) -> String {
        format!("{}\n", self.report.json())
    }

    /// The plain output, in some style.
    pub fn text(&self, style: Style) -> String {
        self.report.text(style.inner.notation)
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Style::default()))
    }
}
