//! Which of a position's jumps keep the goal in reach.

use std::sync::Arc;

use pegsat_game::{Jump, JumpId, Problem, Symmetry, Task};

use crate::inquiry::{Answers, Inference, Inquiry, IsOpen};
use crate::tuning::{HINT_LEAD, WORTH_CROPPING};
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
    let supervisor = settings.supervisor();
    let settings = settings.for_many();
    let position = Problem::of_task(problem.task());
    let part = Part::of(&position, &settings, WORTH_CROPPING);
    let legal: Vec<JumpId> = position.board.legal_jumps(&position.start).collect();
    let legal_in_part = part.cropped_jumps(legal.clone());
    let problem_of = |question: usize| match jump_of(question, &legal_in_part) {
        Some(jump) => after(&part.problem, jump),
        None => part.problem.clone(),
    };
    let mut listener = news.map(|news| {
        |answers: Answers, _: &mut dyn Watch| {
            if let Ok(hint) = gather(answers, &position, &legal, &part) {
                news(hint);
            }
        }
    });
    let mut first_rounds = vec![HINT_LEAD; 1 + legal.len()];
    first_rounds[POSITION] = 0;
    let inquiry = Inquiry {
        first_rounds,
        problem: &problem_of,
        warm_start: None,
        inference: &mut JumpInference::new(part.problem.task(), legal_in_part.clone()),
        listener: listener.as_mut().map(|listener| listener as _),
    };
    gather(inquiry.run(&settings, &supervisor, watch)?, &position, &legal, &part)
}

/// The number of the question about the position itself. Those about its legal jumps follow, in order.
const POSITION: usize = 0;

/// The jump that a question is about, unless it is about the position.
fn jump_of(question: usize, legal: &[JumpId]) -> Option<JumpId> {
    (question != POSITION).then(|| legal[question - 1])
}

fn after(position: &Problem, jump: JumpId) -> Problem {
    Problem { prefix: vec![jump], ..position.clone() }
}

/// The answers about a part of the board, as a hint about the whole.
fn gather(answers: Answers, position: &Problem, legal: &[JumpId], part: &Part) -> Result<Hint, SolveError> {
    let mut outcomes: Vec<Outcome> = answers.outcomes.into_iter().map(Arc::unwrap_or_clone).collect();
    let outcome = part.whole_outcome(position, outcomes.remove(POSITION))?;
    let mut options = Vec::new();
    for (&jump, outcome) in legal.iter().zip(outcomes) {
        options.push((position.board[jump], part.whole_outcome(&after(position, jump), outcome)?));
    }
    Ok(Hint { problem: position.clone(), outcome, options, workers: answers.workers })
}

/// What the answers about a position and about its jumps say of one another.
struct JumpInference {
    task: Task,
    symmetries: Vec<Symmetry>,
    legal: Vec<JumpId>,
    /// The refutations of the jumps so far.
    lost: Vec<Reason>,
}

impl Inference for JumpInference {
    fn follows(&mut self, question: usize, finding: &Finding, is_open: IsOpen<'_>) -> Vec<(usize, Finding)> {
        match (finding, jump_of(question, &self.legal)) {
            (Finding::Found(rest), first) => {
                let plan = first.into_iter().chain(rest.iter().copied()).collect();
                self.follows_from_plan(plan, is_open)
            }
            // If the position is lost, so is every jump.
            (Finding::Refuted(_), None) => {
                (1..=self.legal.len()).map(|question| (question, finding.clone())).collect()
            }
            (Finding::Refuted(reason), Some(jump)) => self.follows_from_lost_jump(jump, reason, is_open),
            (Finding::Open(_), _) => Vec::new(),
        }
    }
}

impl JumpInference {
    fn new(task: Task, legal: Vec<JumpId>) -> Self {
        Self { symmetries: Symmetry::of_task(&task), task, legal, lost: Vec::new() }
    }

    /// The question about a jump, if the jump is legal and the question is still open.
    fn open_question(&self, jump: JumpId, is_open: IsOpen<'_>) -> Option<usize> {
        let question = 1 + self.legal.iter().position(|&legal| legal == jump)?;
        is_open(question).then_some(question)
    }

    /// A plan wins the position. Any jump of it, or of a mirror image, wins too if the plan works with that jump first.
    fn follows_from_plan(&self, plan: Vec<JumpId>, is_open: IsOpen<'_>) -> Vec<(usize, Finding)> {
        let images =
            self.symmetries.iter().map(|symmetry| plan.iter().map(|&id| symmetry.jump(id)).collect());
        let mut found = Vec::new();
        for jumps in images.chain([plan.clone()]) {
            for (place, &jump) in jumps.iter().enumerate() {
                let Some(question) = self.open_question(jump, is_open) else { continue };
                let rest = [&jumps[..place], &jumps[place + 1..]].concat();
                if self.task.accepts(&[&[jump], &rest[..]].concat()) {
                    found.push((question, Finding::Found(rest)));
                }
            }
        }
        found.push((POSITION, Finding::Found(plan)));
        found
    }

    /// A lost jump's mirror images are lost. Once every jump is, so is the position.
    fn follows_from_lost_jump(
        &mut self,
        jump: JumpId,
        reason: &Reason,
        is_open: IsOpen<'_>,
    ) -> Vec<(usize, Finding)> {
        let images =
            self.symmetries.iter().filter_map(|symmetry| self.open_question(symmetry.jump(jump), is_open));
        let mut found: Vec<_> = images.map(|question| (question, Finding::Refuted(reason.clone()))).collect();
        self.lost.push(reason.clone());
        if is_open(POSITION)
            && let Some(reason) = self.all_lose()
        {
            found.push((POSITION, Finding::Refuted(reason)));
        }
        found
    }

    /// The refutations of all the jumps as one, if each has one and the position is no goal itself.
    fn all_lose(&self) -> Option<Reason> {
        if self.lost.len() < self.legal.len() || self.task.accepts(&[]) {
            return None;
        }
        if self.lost.iter().any(|reason| matches!(reason, Reason::Searched)) {
            return Some(Reason::Searched);
        }
        let mut all_cases = Vec::new();
        for reason in &self.lost {
            // Any other reason holds for the position too, which will get it by itself.
            let Reason::Cases(cases) = reason else { return None };
            all_cases.extend_from_slice(cases);
        }
        Some(Reason::Cases(all_cases.into()))
    }
}
