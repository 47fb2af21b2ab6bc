//! Which jumps of a position win.

use std::fmt;

use pegsat_game::Variant;
use pegsat_io::Stopwatch;
use pegsat_report::{HintReport, Report};

use crate::answer::jumps_of;
use crate::{Error, Planner, Puzzle, Reason, Status, Style};

/// What is known of a position and of each of its jumps. It displays as the command's plain output.
#[derive(Clone, Debug)]
pub struct Hint(pub(crate) HintReport);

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
        self.hint_telling(puzzle, None)
    }

    /// The same, and tells `news` whenever more is known.
    pub(crate) fn hint_telling(
        &self,
        puzzle: &Puzzle,
        news: Option<&mut dyn FnMut(Hint)>,
    ) -> Result<Hint, Error> {
        let started = Stopwatch::start();
        let timed = |hint: pegsat_planner::Hint| {
            Hint(HintReport::new(hint, puzzle.0.assumed.clone(), started.elapsed()))
        };
        let mut news = news.map(|news| |hint| news(timed(hint)));
        Ok(timed(pegsat_planner::hint(
            &puzzle.0.problem,
            &self.settings,
            &mut self.watcher(Variant::Standard),
            news.as_mut().map(|news| news as _),
        )?))
    }
}

impl Hint {
    /// Whether the position's goal can be reached.
    pub fn status(&self) -> Status {
        Status::of(&self.0.position)
    }

    /// Why it cannot, or is not known to.
    pub fn reason(&self) -> Option<Reason> {
        Reason::of(&self.0.position)
    }

    /// Each legal jump.
    pub fn options<'a>(&'a self) -> Vec<Jump<'a>> {
        let option = |(jump, report): &'a (pegsat_game::Jump, Report)| {
            let [from, over, to] = jump.holes().map(|hole| report.problem.board.name(hole));
            Jump {
                from,
                over,
                to,
                status: Status::of(report),
                reason: Reason::of(report),
                plan: jumps_of(report, &report.problem.board),
            }
        };
        self.0.options.iter().map(option).collect()
    }

    /// The object that `hint --json` prints.
    pub fn to_json(&self) -> String {
        format!("{}\n", self.0.json())
    }

    /// The plain output, in some style.
    pub fn text(&self, style: Style) -> String {
        self.0.text(style.0.notation)
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Style::default()))
    }
}
