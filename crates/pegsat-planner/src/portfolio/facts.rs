//! What the table for any plan asks about a task. Each fact is worked out once.

use std::sync::Arc;

use pegsat_encode::Encoding;
use pegsat_game::{Problem, Reduction, Task, Variant};
use pegsat_search::beam::AnyPlanBeam;

use crate::question::{Analysis, Target};
use crate::tuning::LARGE_BEAM_HOLES;
use crate::workers::{Purpose, Searcher};
use crate::{Pagodas, Settings};

pub(super) struct Facts {
    /// The task, with its cases and its starts.
    pub(super) analysis: Arc<Analysis>,
    pub(super) settings: Settings,
    /// What a refutation of the task rules out.
    pub(super) target: Target,
    /// The variant of the whole problem.
    pub(super) variant: Variant,
    pub(super) threads: usize,
    /// The task's fixed starts on which a search may merge the paths to a position. Beams and thinning need that.
    pub(super) mergeable_starts: Vec<Arc<Analysis>>,
    /// Whether plans are so long that thinning should look for them, and it may.
    pub(super) is_large: bool,
    /// Whether beams may look for a plan, and can.
    pub(super) has_beams: bool,
    /// Whether the start has so many empty holes that it is probably lost unless the beams soon find a plan.
    pub(super) is_doubtful: bool,
    /// Whether the task is to get somewhere with pegs to spare. Then the order of its jumps is seldom what is hard.
    pub(super) is_army: bool,
    /// Whether the problem has a fixed start and no condition, and does not ask for the fewest jumps. There the beams and
    /// the pagodas go first, and branching is only a way to find plans.
    pub(super) is_ordinary: bool,
    /// The exact search. Its share follows its progress, so two columns need it.
    pub(super) searcher: Searcher,
}

impl Facts {
    pub(super) fn new(
        analysis: Arc<Analysis>,
        problem: &Problem,
        settings: Settings,
        target: Target,
    ) -> Self {
        let task = analysis.task();
        let mut mergeable_starts = analysis.fixed_starts();
        mergeable_starts.retain(|start| start.task().allows_for_any_plan(Reduction::Merge));
        let may_search = !settings.sat_only && !mergeable_starts.is_empty();
        let is_large = may_search && analysis.has_long_plans();
        let most_beam_holes = if is_large { LARGE_BEAM_HOLES } else { AnyPlanBeam::MOST_HOLES };
        let has_beams = may_search && task.board.size() <= most_beam_holes && !task.goal.stuck;
        Self {
            target,
            variant: problem.variant,
            threads: settings.threads(),
            mergeable_starts,
            is_large,
            has_beams,
            is_doubtful: has_beams && !analysis.is_nearly_full(),
            is_army: is_army(task, problem, &settings),
            is_ordinary: problem.is_bare() && problem.variant != Variant::FewestJumps,
            searcher: Searcher::new(&analysis, Purpose::Verdict(target)),
            analysis,
            settings,
        }
    }

    pub(super) fn task(&self) -> &Task {
        self.analysis.task()
    }

    /// Whether branching has a use. On an ordinary problem it has none if plans must come from SAT.
    pub(super) fn has_branching(&self) -> bool {
        let is_useless = self.is_ordinary && self.settings.sat_only;
        self.is_army
            && !is_useless
            && self.settings.encoding.is_none()
            && self.settings.pagodas() == Pagodas::Auto
    }

    /// The settings for the complete formulas. An army that is not ordinary gets the encoding that ignores order,
    /// unless the user wants the paper's pagodas, which need states.
    pub(super) fn refuter_settings(&self) -> Settings {
        let mut settings = self.settings.clone();
        if self.is_army && !self.is_ordinary && settings.pagodas() != Pagodas::Paper {
            settings.encoding.get_or_insert(Encoding::COUNTS);
        }
        settings
    }
}

fn is_army(task: &Task, problem: &Problem, settings: &Settings) -> bool {
    let start_has_any_number = task.choice.pegs().is_none();
    let goal_has_any_number = problem.goal.pegs.is_none() && !problem.goal.is_exact();
    let user_wants_order =
        settings.symmetries.is_some_and(|chosen| chosen.independent || chosen.sequence > 0);
    (start_has_any_number || goal_has_any_number)
        && task.allows_for_any_plan(Reduction::Bag)
        && !problem.variant.chooses_finish()
        && !user_wants_order
        && !settings.plain
        && settings.horizon.is_none()
}
