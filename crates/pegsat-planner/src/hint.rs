//! Which of a position's jumps keep the goal in reach.

use std::sync::Arc;

use pegsat_game::{Jump, JumpId, Problem, Symmetry, Task};

use crate::question::{Answers, Inquiry};
use crate::tuning::{LEAD, WORTH_CROPPING};
use crate::{Finding, Outcome, Part, Reason, Settings, SolveError, Watch, WorkerStats};

/// What is known of a position and of each of its jumps. A refutation's evidence may be that of another of them,
/// from which it follows.
#[derive(Clone, Debug)]
pub struct Hint {
    /// The position after the prefix, as a standard problem. Every plan is one for this.
    pub problem: Problem,
    /// Whether its goal can be reached.
    pub outcome: Outcome,
    /// Each legal jump, and whether the goal can be reached after it.
    pub options: Vec<(Jump, Outcome)>,
    /// Who has spent the time, and who has gained.
    pub workers: Vec<WorkerStats>,
}

/// Decides the position after a problem's prefix and each of its jumps. `news` is told whenever more is known.
pub fn hint(
    problem: &Problem,
    settings: &Settings,
    watch: &mut dyn Watch,
    news: Option<&mut dyn FnMut(Hint)>,
) -> Result<Hint, SolveError> {
    problem.check_fixed("a hint").map_err(SolveError::Settings)?;
    if problem.variant.chooses_finish() {
        let variant = problem.variant.name();
        return Err(SolveError::Settings(format!(
            "a hint needs a goal to reach, and --variant {variant} has none: use --variant standard"
        )));
    }
    let (supervisor, settings) = (settings.supervisor(), settings.for_many());
    let position = Problem::of_task(problem.task());
    let part = Part::of(&position, &settings, WORTH_CROPPING);
    let legal = |problem: &Problem| problem.board.legal_jumps(&problem.start).collect::<Vec<JumpId>>();
    let after = |problem: &Problem, id| Problem { prefix: vec![id], ..problem.clone() };
    let (whole, task) = (legal(&position), part.problem.task());
    let mut sharing = Sharing {
        symmetries: Symmetry::of_task(&task),
        task,
        legal: part.lower(whole.clone()),
        lost: Vec::new(),
    };
    let (own, waits) = (sharing.legal.clone(), [0].into_iter().chain(whole.iter().map(|_| LEAD)).collect());
    let problem =
        &|index: usize| if index == 0 { part.problem.clone() } else { after(&part.problem, own[index - 1]) };
    let gathered = |Answers { outcomes, workers }| {
        let mut outcomes: Vec<Outcome> = outcomes.into_iter().map(Arc::unwrap_or_clone).collect();
        let option = |(&id, outcome)| Ok((position.board[id], part.lift(&after(&position, id), outcome)?));
        let options =
            whole.iter().zip(outcomes.split_off(1)).map(option).collect::<Result<_, SolveError>>()?;
        Ok(Hint {
            problem: position.clone(),
            outcome: part.lift(&position, outcomes.remove(0))?,
            options,
            workers,
        })
    };
    let mut news =
        news.map(|news| move |known, _: &mut dyn Watch| gathered(known).into_iter().for_each(&mut *news));
    let follows = &mut |index, finding: &Finding, is_open: &dyn Fn(usize) -> bool| {
        sharing.follows(index, finding, is_open)
    };
    let inquiry = Inquiry { waits, problem, given: None, follows, news: news.as_mut().map(|news| news as _) };
    gathered(inquiry.run(&settings, &supervisor, watch)?.0)
}

/// The position is the first question, and its jumps are the others.
struct Sharing {
    task: Task,
    symmetries: Vec<Symmetry>,
    legal: Vec<JumpId>,
    /// The refutations of the jumps so far.
    lost: Vec<Reason>,
}

impl Sharing {
    fn follows(
        &mut self,
        index: usize,
        finding: &Finding,
        is_open: &dyn Fn(usize) -> bool,
    ) -> Vec<(usize, Finding)> {
        let place = |id: JumpId| {
            self.legal
                .iter()
                .position(|&legal| legal == id)
                .map(|place| place + 1)
                .filter(|&place| is_open(place))
        };
        let (mut found, own) = (Vec::new(), index.checked_sub(1).map(|index| self.legal[index]));
        match (finding, own) {
            (Finding::Found(rest), _) => {
                let jumps: Vec<JumpId> = own.into_iter().chain(rest.iter().copied()).collect();
                let images = self
                    .symmetries
                    .iter()
                    .map(|symmetry| jumps.iter().map(|&id| symmetry.jump(id)).collect());
                for jumps in images.chain([jumps.clone()]) {
                    // A jump of a plan wins too if the plan still works with that jump first.
                    for (at, place) in jumps.iter().enumerate().filter_map(|(at, &id)| Some((at, place(id)?)))
                    {
                        let rest = [&jumps[..at], &jumps[at + 1..]].concat();
                        let wins = self.task.accepts(&[&jumps[at..=at], &rest[..]].concat());
                        found.extend(wins.then_some((place, Finding::Found(rest))));
                    }
                }
                found.push((0, Finding::Found(jumps)));
            }
            (Finding::Refuted(_), None) => {
                found.extend((1..=self.legal.len()).map(|place| (place, finding.clone())));
            }
            (Finding::Refuted(reason), Some(own)) => {
                let images = self.symmetries.iter().filter_map(|symmetry| place(symmetry.jump(own)));
                found.extend(images.map(|place| (place, finding.clone())));
                self.lost.push(reason.clone());
                found.extend(
                    self.all_lose().filter(|_| is_open(0)).map(|reason| (0, Finding::Refuted(reason))),
                );
            }
            (Finding::Open(_), _) => {}
        }
        found
    }

    /// The refutations of all the jumps as one, if each has one and the position is no goal itself.
    fn all_lose(&self) -> Option<Reason> {
        if self.lost.len() < self.legal.len() || self.task.accepts(&[]) {
            return None;
        } else if self.lost.iter().any(|reason| matches!(reason, Reason::Searched)) {
            return Some(Reason::Searched);
        }
        let cases =
            |reason: &Reason| if let Reason::Cases(cases) = reason { Some(cases.to_vec()) } else { None };
        Some(Reason::Cases(self.lost.iter().map(cases).collect::<Option<Vec<_>>>()?.concat().into()))
    }
}
