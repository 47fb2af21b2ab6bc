//! Every vacancy and finish of a board, once for each symmetry class.

mod classes;
mod reversal;

use std::sync::Arc;

use pegsat_cnf::Supervisor;
use pegsat_game::{Choice, Goal, Position, Problem, Reduction, Variant, limits};

use self::classes::PairClasses;
pub use self::classes::{End, PairEnds};
use self::reversal::Reversal;
use crate::inquiry::{Answers, Inference, Inquiry, NoInference};
use crate::solve::solve;
use crate::{Outcome, PlanSource, Settings, SolveError, Verdict, Watch, WorkerStats};

/// Which ends of a problem a survey keeps. The others go through all the holes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    /// Whether the start is kept.
    pub start: bool,
    /// Whether the goal is.
    pub goal: bool,
}

/// The first pair of a symmetry class.
#[derive(Clone, Debug)]
pub struct Pair {
    /// Its vacancy and its finish.
    pub ends: PairEnds,
    /// What is known of it. A refutation's evidence may be that of the reverse pair.
    pub outcome: Arc<Outcome>,
}

/// The pair with the cheapest plan.
pub struct BestPair<'a> {
    /// That pair.
    pub pair: &'a Pair,
    /// The plan's cost.
    pub cost: usize,
    /// Whether it is proved that no pair has a cheaper one.
    pub is_proved: bool,
}

/// What a survey has found.
#[derive(Clone, Debug)]
pub struct Survey {
    /// The problem whose ends have been varied.
    pub problem: Problem,
    /// Which ends were kept.
    pub scope: Scope,
    /// The vacancies that it goes through.
    pub vacancies: Vec<End>,
    /// The finishes that it goes through.
    pub finishes: Vec<End>,
    /// One pair of each class.
    pub pairs: Vec<Pair>,
    /// Who has spent the time, and who has gained.
    pub workers: Vec<WorkerStats>,
    classes: PairClasses,
}

impl Survey {
    /// The pair that stands for a vacancy and a finish.
    pub fn class_of(&self, vacancy: End, finish: End) -> Option<&Pair> {
        self.pairs.get(self.classes.class_of(PairEnds { vacancy, finish })?)
    }

    /// The holes that start empty, with this vacancy.
    pub fn empty_holes(&self, vacancy: End) -> Position {
        let Problem { board, start, choice, .. } = &self.problem;
        match vacancy {
            End::Hole(hole) => Position::with_pegs(board.size(), [hole]),
            End::Kept => Position::with_pegs(board.size(), start.pegs().chain(choice.holes.iter().copied()))
                .complement(),
        }
    }

    /// The holes that end full, with this finish.
    pub fn full_holes(&self, finish: End) -> Position {
        match finish {
            End::Hole(hole) => Position::with_pegs(self.problem.board.size(), [hole]),
            End::Kept => self.problem.goal.full.clone(),
        }
    }

    /// A pair's problem.
    pub fn posed(&self, ends: PairEnds) -> Problem {
        let mut problem = Problem { prefix: Vec::new(), ..self.problem.clone() };
        if ends.vacancy != End::Kept {
            problem.start = self.empty_holes(ends.vacancy).complement();
            problem.choice = Choice::default();
        }
        if ends.finish != End::Kept {
            problem.goal = Goal::exact(self.full_holes(ends.finish));
        }
        problem
    }

    /// The pair with the cheapest plan, in a variant that minimises.
    pub fn best(&self) -> Option<BestPair<'_>> {
        let variant = self.problem.variant;
        if variant == Variant::Standard {
            return None;
        }
        let solved = self.pairs.iter().filter_map(|pair| Some((pair, pair.outcome.plan_cost(variant)?)));
        let (pair, cost) = solved.min_by_key(|&(_, cost)| cost)?;
        let is_no_better = |other: &Pair| {
            matches!(other.outcome.verdict, Verdict::Unsolvable(_)) || other.outcome.lower_bound >= Some(cost)
        };
        Some(BestPair { pair, cost, is_proved: self.pairs.iter().all(is_no_better) })
    }

    /// Finds out which pairs have a plan.
    fn decide(
        &mut self,
        settings: &Settings,
        supervisor: &Supervisor,
        watch: &mut dyn Watch,
    ) -> Result<(), SolveError> {
        let firsts = self.classes.firsts();
        let standard = |class: usize| Problem { variant: Variant::Standard, ..self.posed(firsts[class]) };
        let is_reversible = standard(0).unplayed().allows(Reduction::Reverse);
        let inference: &mut dyn Inference =
            if is_reversible { &mut Reversal { classes: &self.classes } } else { &mut NoInference };
        let inquiry = Inquiry {
            first_rounds: vec![0; firsts.len()],
            problem: &standard,
            warm_start: None,
            inference,
            listener: None,
        };
        let Answers { outcomes, workers, .. } = inquiry.run(&settings.for_many(), supervisor, watch)?;
        self.pairs = firsts.iter().zip(outcomes).map(|(&ends, outcome)| Pair { ends, outcome }).collect();
        self.workers = workers;
        Ok(())
    }

    /// Improves the plan of each solvable pair, in an equal share of the time that is left.
    fn minimise(
        &mut self,
        settings: &Settings,
        supervisor: &Supervisor,
        watch: &mut dyn Watch,
    ) -> Result<(), SolveError> {
        let mut solved = Vec::new();
        for (index, pair) in self.pairs.iter().enumerate() {
            if let Verdict::Solved(plan) = &pair.outcome.verdict {
                solved.push((index, plan.ends()));
            }
        }
        let count = solved.len();
        for (done, (index, first_plan)) in solved.into_iter().enumerate() {
            watch.decided(done, count);
            let timeout = supervisor.clock.left().map(|left| left / (count - done) as u32);
            let settings = Settings { timeout, warm_start: Some(first_plan), ..settings.clone() };
            let mut best = solve(&self.posed(self.pairs[index].ends), &settings, watch)?;
            if best.plan_source.is_none_or(|source| source == PlanSource::WarmStart) {
                best.plan_source = self.pairs[index].outcome.plan_source;
            }
            for stats in &best.workers {
                stats.add_to(&mut self.workers);
            }
            self.pairs[index].outcome = Arc::new(best);
        }
        Ok(())
    }
}

/// Surveys a problem's board.
pub fn survey(
    problem: &Problem,
    scope: Scope,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Survey, SolveError> {
    let supervisor = settings.supervisor();
    // An end that the variant chooses cannot go through the holes.
    let scope = Scope {
        start: scope.start || problem.variant == Variant::SmallestArmy,
        goal: scope.goal || problem.variant.chooses_finish(),
    };
    check(problem, scope)?;
    let Problem { board, start, choice, goal, .. } = problem;
    let every_hole = || board.holes().map(End::Hole).collect();
    let vacancies =
        if scope.start { vec![kept_end(&start.complement(), choice.is_empty())] } else { every_hole() };
    let finishes =
        if scope.goal { vec![kept_end(&goal.full, goal.is_exact() && !goal.stuck)] } else { every_hole() };
    let classes = PairClasses::new(problem, &vacancies, &finishes, &|| supervisor.clock.halt().is_some());
    let mut survey = Survey {
        problem: problem.clone(),
        scope,
        vacancies,
        finishes,
        pairs: Vec::new(),
        workers: Vec::new(),
        classes,
    };
    survey.decide(settings, &supervisor, watch)?;
    if problem.variant != Variant::Standard {
        survey.minimise(settings, &supervisor, watch)?;
    }
    Ok(survey)
}

/// An end that is kept, with these holes. It counts as a single hole if it is one and those holes say all about it.
fn kept_end(holes: &Position, says_all: bool) -> End {
    match holes.pegs().next() {
        Some(hole) if says_all && holes.count() == 1 => End::Hole(hole),
        Some(_) | None => End::Kept,
    }
}

fn check(problem: &Problem, scope: Scope) -> Result<(), SolveError> {
    if scope.start && !problem.prefix.is_empty() {
        return Err(SolveError::Settings("a survey cannot begin with a prefix".to_owned()));
    }
    let holes = problem.board.size();
    if holes > limits::SURVEY_HOLES {
        let refusal =
            format!("the board has {holes} holes; the limit for a survey is {}", limits::SURVEY_HOLES);
        return Err(SolveError::Settings(refusal));
    }
    Ok(())
}
