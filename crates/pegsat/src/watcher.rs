//! Passing the engine's news on to a planner's observer.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering;

use pegsat_game::{Plan, Variant};
use pegsat_planner::{Event, News, Outcome, Verdict, Watch};

use crate::{Planner, Progress};

impl Planner {
    /// Tells the observer, if there is one.
    pub(crate) fn tell(&self, progress: Progress<'_>) {
        if let Some(observer) = &self.observer {
            observer.tell(progress);
        }
    }

    /// Whether the caller has stopped the work. Asking also tells the observer that the work goes on.
    pub(crate) fn is_interrupted(&self) -> bool {
        self.tell(Progress::Working);
        self.settings.stop.load(Ordering::Relaxed)
    }
}

/// Takes each better plan or bound, and says whether the work should go on.
type OnImprovement<'a> = &'a mut dyn FnMut(&Outcome) -> ControlFlow<()>;

/// Turns the engine's news into [`Progress`].
pub(crate) struct Watcher<'a> {
    planner: &'a Planner,
    variant: Variant,
    /// Whether the work has several questions, so that each line must say which one it is about.
    has_many_questions: bool,
    on_improvement: Option<OnImprovement<'a>>,
    /// Whether `on_improvement` has asked to stop.
    should_stop: bool,
}

impl<'a> Watcher<'a> {
    pub(crate) fn new(planner: &'a Planner, variant: Variant) -> Self {
        Self { planner, variant, has_many_questions: false, on_improvement: None, should_stop: false }
    }

    pub(crate) fn on_improvement(self, on_improvement: OnImprovement<'a>) -> Self {
        Self { on_improvement: Some(on_improvement), ..self }
    }
}

impl Watch for Watcher<'_> {
    fn interrupted(&mut self) -> bool {
        self.planner.is_interrupted() || self.should_stop
    }

    fn progress(&mut self, best: &Outcome) {
        if let Verdict::Solved(plan) = &best.verdict
            && let Some(lower_bound) = best.lower_bound
        {
            self.planner.tell(bounds(self.variant, plan, lower_bound));
        }
        if let Some(on_improvement) = &mut self.on_improvement
            && on_improvement(best).is_break()
        {
            self.should_stop = true;
        }
    }

    fn decided(&mut self, done: usize, all: usize) {
        self.has_many_questions = true;
        self.planner.tell(Progress::Decided { done, all });
    }

    fn event(&mut self, event: &Event) {
        let seconds = event.at.as_secs_f64();
        let question = if self.has_many_questions {
            format!("question {}: ", event.question + 1)
        } else {
            String::new()
        };
        let news = describe(&event.news, event.variant);
        self.planner.tell(Progress::Line(&format!("{seconds:9.3} s  {question}{news} ({})", event.by)));
    }
}

/// The best plan and the proved bound, in the terms that the variant's users know.
fn bounds(variant: Variant, plan: &Plan, lower_bound: usize) -> Progress<'static> {
    let cost = plan.cost(variant);
    if variant == Variant::LongestLastMove {
        // Each further jump in the last move lowers the cost by one.
        let jumps = plan.last_move();
        Progress::LastMove { jumps, upper_bound: jumps + cost - lower_bound }
    } else {
        Progress::Bounds { cost, lower_bound, unit: variant.unit() }
    }
}

/// A piece of news, as `--verbose` words it.
fn describe(news: &News, variant: Variant) -> String {
    let counted = |count: usize| pegsat_game::counted(count, variant.unit());
    let is_about_last_move = variant == Variant::LongestLastMove;
    match news {
        News::Formula(stats) => {
            format!("formula: {}, {} variables, {} clauses", stats.encoding, stats.variables, stats.clauses)
        }
        News::Plan(jumps) if is_about_last_move => format!("plan: a last move of {}", counted(*jumps)),
        News::Bound(jumps) if is_about_last_move => format!("bound: at most {}", counted(*jumps)),
        News::Plan(cost) => format!("plan: {}", counted(*cost)),
        News::Bound(cost) => format!("bound: at least {}", counted(*cost)),
        News::Refuted(kind) => format!("refuted: {kind}"),
    }
}
