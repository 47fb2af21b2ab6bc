//! Every vacancy and finish of a board, once for each symmetry class.

use std::collections::HashSet;
use std::iter::successors;
use std::sync::Arc;

use pegsat_bounds::automorphisms;
use pegsat_game::{
    Choice, Ends, Goal, Hole, JumpId, Position, Problem, Reduction, Symmetry, Variant, limits,
};

use crate::question::{Answers, Inquiry};
use crate::{Finding, Outcome, PlanSource, Settings, SolveError, Verdict, Watch, WorkerStats};

/// Which ends of a problem a survey keeps. The others go through all the holes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    /// Whether the start is kept.
    pub start: bool,
    /// Whether the goal is.
    pub goal: bool,
}

/// The hole that starts empty, and the one that ends full. The board's size stands for any other end that is kept.
type Key = [usize; 2];

/// The first pair of a symmetry class.
#[derive(Clone, Debug)]
pub struct Pair {
    /// Its vacancy and its finish, for [`Survey::holes`].
    pub ends: Key,
    /// What is known of it. A refutation's evidence may be that of the reverse pair.
    pub outcome: Arc<Outcome>,
}

/// What a survey has found.
#[derive(Clone, Debug)]
pub struct Survey {
    /// The problem whose ends have been varied.
    pub problem: Problem,
    /// Which ends were kept.
    pub scope: Scope,
    /// The vacancies and the finishes that it goes through.
    pub ends: [Vec<usize>; 2],
    /// One pair of each class.
    pub pairs: Vec<Pair>,
    /// Who has spent the time, and who has gained.
    pub workers: Vec<WorkerStats>,
    /// The class of each pair, by its vacancy and then its finish.
    classes: Vec<Vec<Option<u32>>>,
}

impl Survey {
    /// The pair that stands for a vacancy and a finish.
    pub fn class_of(&self, [empty, finish]: Key) -> Option<&Pair> {
        self.pairs.get(self.classes[empty][finish]? as usize)
    }

    /// The holes that a pair starts without, and those that it ends with.
    pub fn holes(&self, ends: Key) -> [Position; 2] {
        let Problem { board, start, choice, goal, .. } = &self.problem;
        let one =
            |end: usize| (end < board.size()).then(|| Position::with_pegs(board.size(), [Hole::new(end)]));
        [
            one(ends[0]).unwrap_or_else(|| {
                Position::with_pegs(board.size(), start.pegs().chain(choice.holes.iter().copied()))
                    .complement()
            }),
            one(ends[1]).unwrap_or_else(|| goal.full.clone()),
        ]
    }

    /// A pair's problem.
    pub fn posed(&self, ends: Key) -> Problem {
        let ([empty, finish], size) = (self.holes(ends), self.problem.board.size());
        let mut problem = Problem { prefix: Vec::new(), ..self.problem.clone() };
        if ends[0] < size {
            (problem.start, problem.choice) = (empty.complement(), Choice::default());
        }
        if ends[1] < size {
            problem.goal = Goal::exact(finish);
        }
        problem
    }

    /// The pair with the cheapest plan, and whether it is proved that no pair has a cheaper one.
    pub fn best(&self) -> Option<(&Pair, usize, bool)> {
        let cost = |pair: &Pair| match &pair.outcome.verdict {
            Verdict::Solved(plan) => Some(plan.cost(self.problem.variant)),
            _ => None,
        };
        let (best, least) =
            self.pairs.iter().filter_map(|pair| Some((pair, cost(pair)?))).min_by_key(|&(_, cost)| cost)?;
        let is_no_better = |pair: &Pair| {
            matches!(pair.outcome.verdict, Verdict::Unsolvable(_)) || pair.outcome.lower_bound >= Some(least)
        };
        (self.problem.variant != Variant::Standard)
            .then(|| (best, least, self.pairs.iter().all(is_no_better)))
    }
}

/// Surveys a problem's board. In a variant that minimises, each solvable pair then gets an equal share of the time that is left.
pub fn survey(
    problem: &Problem,
    scope: Scope,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Survey, SolveError> {
    let (size, supervisor) = (problem.board.size(), settings.supervisor());
    let (Problem { start, choice, goal, conditions, .. }, variant) = (problem, problem.variant);
    let scope = Scope {
        start: scope.start || variant == Variant::SmallestArmy,
        goal: scope.goal || variant.chooses_finish(),
    };
    check(problem, scope)?;
    let kept = [
        (scope.start, choice.is_empty(), [start.complement(), choice.set(size)]),
        (scope.goal, goal.is_exact() && !goal.stuck, [goal.full.clone(), goal.empty.clone()]),
    ];
    let ends = kept.each_ref().map(|(is_kept, is_fixed, [holes, _])| match holes.numbers()[..] {
        _ if !is_kept => (0..size).collect(),
        [hole] if *is_fixed => vec![hole],
        _ => vec![size],
    });
    // Any other end stays where it is, so that a class is never larger than the survey. So do the marked pegs.
    let sets = kept.into_iter().zip(&ends).filter(|(_, ends)| ends[0] == size).flat_map(|(end, _)| end.2);
    let marked = conditions.marked().chain(conditions.carry.iter().filter_map(|carry| carry.to));
    let fixed: Vec<Position> = sets.chain(marked.map(|hole| Position::with_pegs(size, [hole]))).collect();
    let generators = automorphisms::generators(&problem.board, &fixed, &|| supervisor.clock.halt().is_some());
    let (mut classes, mut keys) = (vec![vec![None; size + 1]; size + 1], Vec::new());
    for key in ends[0].iter().flat_map(|&empty| ends[1].iter().map(move |&finish| [empty, finish])) {
        if classes[key[0]][key[1]].is_none() {
            let class = keys.len() as u32;
            orbit(&generators, size, key, |[empty, finish]| classes[empty][finish].replace(class).is_none());
            keys.push(key);
        }
    }
    let mut survey =
        Survey { problem: problem.clone(), scope, ends, pairs: Vec::new(), workers: Vec::new(), classes };
    // A plan's jumps in the opposite order lead from the complement of its finish to that of its start.
    let is_reversible =
        Problem { variant: Variant::Standard, ..survey.posed(keys[0]) }.unplayed().allows(Reduction::Reverse);
    let follows = &mut |index: usize, finding: &Finding, is_open: &dyn Fn(usize) -> bool| {
        let [finish, empty] = keys[index];
        let class = survey.classes[empty][finish]
            .map(|class| class as usize)
            .filter(|&class| is_reversible && is_open(class));
        let reversed = |class: usize| {
            let Finding::Found(jumps) = finding else { return (class, finding.clone()) };
            let mut seen = HashSet::new();
            let images = orbit(&generators, size, [empty, finish], |key| seen.insert(key));
            let way = successors(images.iter().find(|image| image.0 == keys[class]), |image| {
                image.1.map(|from| &images[from.0])
            });
            let way: Vec<&Symmetry> = way.filter_map(|image| Some(image.1?.1)).collect();
            let moved = |&id: &JumpId| way.iter().rev().fold(id, |id, symmetry| symmetry.jump(id));
            (class, Finding::Found(jumps.iter().rev().map(moved).collect()))
        };
        Vec::from_iter(class.map(reversed))
    };
    let standard = &|index: usize| Problem { variant: Variant::Standard, ..survey.posed(keys[index]) };
    let inquiry = Inquiry { waits: vec![0; keys.len()], problem: standard, given: None, follows, news: None };
    let (Answers { outcomes, workers }, _) = inquiry.run(&settings.for_many(), &supervisor, watch)?;
    survey.pairs = keys.into_iter().zip(outcomes).map(|(ends, outcome)| Pair { ends, outcome }).collect();
    survey.workers = workers;
    let solved = |(index, pair): (usize, &Pair)| match &pair.outcome.verdict {
        Verdict::Solved(plan) if variant != Variant::Standard => Some((index, plan.ends())),
        _ => None,
    };
    let solved: Vec<(usize, Vec<Ends>)> = survey.pairs.iter().enumerate().filter_map(solved).collect();
    for (done, (index, plan)) in solved.iter().enumerate() {
        watch.decided(done, solved.len());
        let (timeout, Pair { ends, outcome }) =
            (supervisor.clock.left().map(|left| left / (solved.len() - done) as u32), &survey.pairs[*index]);
        let settings = Settings { timeout, warm_start: Some(plan.clone()), ..settings.clone() };
        let best = crate::solve(&survey.posed(*ends), &settings, watch)?;
        let source =
            best.plan_source.filter(|&source| source != PlanSource::WarmStart).or(outcome.plan_source);
        best.workers.iter().for_each(|more| more.add_to(&mut survey.workers));
        survey.pairs[*index].outcome = Arc::new(Outcome { plan_source: source, ..best });
    }
    Ok(survey)
}

fn check(problem: &Problem, scope: Scope) -> Result<(), SolveError> {
    let cause = if scope.start && !problem.prefix.is_empty() {
        "a survey cannot begin with a prefix".to_owned()
    } else if problem.board.size() > limits::SURVEY_HOLES {
        format!(
            "the board has {} holes; the limit for a survey is {}",
            problem.board.size(),
            limits::SURVEY_HOLES
        )
    } else {
        return Ok(());
    };
    Err(SolveError::Settings(cause))
}

/// A pair and those of its images that are `new`, each with the place of an earlier one and the symmetry from that.
fn orbit(
    generators: &[Symmetry],
    size: usize,
    key: Key,
    mut is_new: impl FnMut(Key) -> bool,
) -> Vec<(Key, Option<(usize, &Symmetry)>)> {
    let (mut found, mut done) = (Vec::from_iter(is_new(key).then_some((key, None))), 0);
    while let Some(&(key, _)) = found.get(done) {
        for symmetry in generators {
            let image = key.map(|end| if end < size { symmetry.hole(Hole::new(end)).index() } else { end });
            found.extend((image != key && is_new(image)).then_some((image, Some((done, symmetry)))));
        }
        done += 1;
    }
    found
}
