//! Telling the caller how the work goes.

use std::fmt;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

use pegsat_game::Variant;
use pegsat_planner::{Event, News, Outcome, Verdict, Watch};

use crate::Planner;

/// What [`Planner::watch`] is told.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The work goes on. This comes many times a second.
    Working,
    /// Some of many questions are decided.
    #[non_exhaustive]
    Decided {
        /// The number that are.
        done: usize,
        /// The number in all.
        all: usize,
    },
    /// In a variant that minimises, the best plan or the proved bound has changed.
    #[non_exhaustive]
    Bounds {
        /// The best plan's cost.
        cost: usize,
        /// A cost that no plan is below.
        lower_bound: usize,
        /// What they count: `jump`, `move` or `peg`.
        unit: &'static str,
    },
    /// The same for the longest last move.
    #[non_exhaustive]
    LastMove {
        /// The jumps in the best plan's last move.
        jumps: usize,
        /// A number that no last move has more than.
        upper_bound: usize,
    },
    /// The line that `--verbose` prints for a formula, a plan or a bound.
    Line(&'a str),
}

type Told = dyn FnMut(Progress<'_>) + Send;

#[derive(Clone)]
pub(crate) struct Observer(pub(crate) Arc<Mutex<Told>>);

impl fmt::Debug for Observer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Observer")
    }
}

impl Planner {
    pub(crate) fn tell(&self, progress: Progress<'_>) {
        if let Some(Observer(observer)) = &self.observer {
            (pegsat_io::lock(observer))(progress);
        }
    }

    /// Says that the work goes on, and gives whether the caller has stopped it.
    pub(crate) fn is_interrupted(&self) -> bool {
        self.tell(Progress::Working);
        self.settings.stop.load(Ordering::Relaxed)
    }

    pub(crate) fn watcher(&self, variant: Variant) -> Watcher<'_> {
        Watcher { planner: self, variant, is_many: false, improved: None, has_failed: false }
    }
}

/// Passes the engine's news on to a planner's observer.
pub(crate) struct Watcher<'a> {
    planner: &'a Planner,
    variant: Variant,
    is_many: bool,
    /// Takes each gain, and says whether the work should go on.
    improved: Option<&'a mut dyn FnMut(&Outcome) -> bool>,
    has_failed: bool,
}

impl<'a> Watcher<'a> {
    pub(crate) fn with(self, improved: &'a mut dyn FnMut(&Outcome) -> bool) -> Self {
        Self { improved: Some(improved), ..self }
    }
}

impl Watch for Watcher<'_> {
    fn interrupted(&mut self) -> bool {
        self.planner.is_interrupted() || self.has_failed
    }

    fn progress(&mut self, best: &Outcome) {
        if let (Verdict::Solved(plan), Some(lower_bound)) = (&best.verdict, best.lower_bound) {
            let (cost, unit) = (plan.cost(self.variant), self.variant.unit());
            self.planner.tell(match self.variant {
                Variant::LongestLastMove => Progress::LastMove {
                    jumps: plan.last_move(),
                    upper_bound: plan.last_move() + cost - lower_bound,
                },
                _ => Progress::Bounds { cost, lower_bound, unit },
            });
        }
        self.has_failed |= self.improved.as_mut().is_some_and(|improved| !improved(best));
    }

    fn decided(&mut self, done: usize, all: usize) {
        self.is_many = true;
        self.planner.tell(Progress::Decided { done, all });
    }

    fn event(&mut self, Event { at, question, by, variant, news }: &Event) {
        let counted = |cost: usize| pegsat_game::counted(cost, variant.unit());
        let news = match news {
            News::Formula(stats) => {
                format!(
                    "formula: {}, {} variables, {} clauses",
                    stats.encoding, stats.variables, stats.clauses
                )
            }
            News::Plan(jumps) if *variant == Variant::LongestLastMove => {
                format!("plan: a last move of {}", counted(*jumps))
            }
            News::Bound(jumps) if *variant == Variant::LongestLastMove => {
                format!("bound: at most {}", counted(*jumps))
            }
            News::Plan(cost) => format!("plan: {}", counted(*cost)),
            News::Bound(cost) => format!("bound: at least {}", counted(*cost)),
            News::Refuted(kind) => format!("refuted: {kind}"),
        };
        let question = if self.is_many { format!("question {}: ", question + 1) } else { String::new() };
        self.planner.tell(Progress::Line(&format!("{:9.3} s  {question}{news} ({by})", at.as_secs_f64())));
    }
}
