//! The improver for Long-hop: a window of the best plan's moves is solved again, with one move fewer
//! or, to get somewhere new, with as many.

use fastrand::Rng;
use pegsat_encode::{Encoding, Recipe, Rules};
use pegsat_game::{Derivation, Goal, JumpId, Task, count_moves};
use pegsat_sat::{Answer, Backend, Run};

use super::Standing;
use crate::crew::Post;
use crate::work::{self, Counted, Sideline};
use crate::{Effort, SolveError};

/// The least and the most moves in a window.
const WIDTHS: (usize, usize) = (4, 9);
const CONFLICTS: u64 = 2000;
/// The pagodas of a window drop most of the board's jumps. This is the effort that they get.
const PAGODAS: Derivation = Derivation { budgets: 2, work: 20_000_000 };

pub(super) fn improver<'a>(standing: &'a Standing, post: &'a Post<()>) -> impl Sideline + 'a {
    let task = standing.problem.task();
    let mut walk = Walk {
        jumps: standing.jumps(),
        random: Rng::with_seed(standing.settings.seed),
        task,
        standing,
        post,
    };
    let mut earned = 0;
    move || {
        let (work, improved) = walk.step()?;
        // Success pays for the attempts after it, so that a long descent does not wait for the provers.
        earned += if improved { 20 * work } else { 0 };
        let paid = work.min(earned);
        earned -= paid;
        Ok(Some(work - paid))
    }
}

/// A plan that is as cheap as the best, and drifts away from it.
struct Walk<'a> {
    task: Task,
    jumps: Vec<JumpId>,
    random: Rng,
    standing: &'a Standing,
    post: &'a Post<()>,
}

impl Walk<'_> {
    fn moves(&self, jumps: &[JumpId]) -> usize {
        count_moves(jumps.iter().map(|&id| self.task.board[id]), self.task.moving)
    }

    /// Tries one window. Gives the work, and whether the best plan got better.
    fn step(&mut self) -> Result<(u64, bool), SolveError> {
        let best = self.standing.jumps();
        if self.moves(&best) < self.moves(&self.jumps) {
            self.jumps = best;
        }
        self.shuffle();
        let board = &self.task.board;
        let cuts: Vec<usize> = (0..=self.jumps.len())
            .filter(|&at| {
                at == 0 || self.jumps.get(at).is_none_or(|&id| board[id].from != board[self.jumps[at - 1]].to)
            })
            .collect();
        let width = self.random.usize(WIDTHS.0..=WIDTHS.1).min(cuts.len() - 1);
        let first = self.random.usize(..cuts.len() - width);
        let window = cuts[first]..cuts[first + width];

        let task = self.between(window.start, window.end);
        let moves = count_moves(self.jumps[window.clone()].iter().map(|&id| board[id]), task.moving);
        let recipe = Recipe {
            horizon: moves.saturating_sub(usize::from(self.random.u8(..4) > 0)),
            pruning: PAGODAS.run(&task),
            rules: Rules { implied: true, ..Rules::default() },
            ..Recipe::plain(Encoding::for_moves(board), &task)
        }
        .with_regions(&task);
        let (formula, backend) = (recipe.build(&task)?, self.standing.settings.backend(Backend::Batsat));
        let counted = Counted::new(self.post);
        let limited = backend.counts_conflicts() || self.standing.settings.threads() > 1;
        let answer = backend.solve(
            &formula.cnf,
            Run::limited(self.random.u64(1..), limited.then_some(CONFLICTS), &counted),
        )?;
        let mut improved = false;
        if let Answer::Sat(model) = answer {
            let mut jumps = self.jumps.clone();
            jumps.splice(window, formula.reading.jumps(&task, &model));
            improved = self.standing.offer(
                jumps.clone(),
                Effort::new(recipe.encoding.name, Some(backend.name()), &formula.cnf),
                self.post,
            )?;
            self.jumps = jumps;
        }
        Ok((
            work::of_run(&formula.cnf, counted.conflicts())
                + 1000 * board.jumps().len() as u64 * board.size() as u64 / 2,
            improved,
        ))
    }

    /// The task of getting from after so many of the plan's jumps to after so many.
    fn between(&self, start: usize, end: usize) -> Task {
        let (board, mut task) = (&self.task.board, self.task.clone());
        for &id in &self.jumps[..start] {
            task.start.play(board[id]);
            task.moving = Some(board[id].to);
        }
        if end < self.jumps.len() {
            let mut finish = task.start.clone();
            self.jumps[start..end].iter().for_each(|&id| finish.play(board[id]));
            task.goal = Goal::exact(finish);
        }
        task
    }

    /// Swaps neighbouring moves that share no hole, so that other moves come to share a window.
    fn shuffle(&mut self) {
        let board = &self.task.board;
        let mut moves: Vec<&[JumpId]> =
            self.jumps.chunk_by(|&last, &next| board[last].to == board[next].from).collect();
        let fixed = usize::from(self.task.moving.is_some());
        for _ in 0..if moves.len() > fixed + 1 { 4 * moves.len() } else { 0 } {
            let at = self.random.usize(fixed + 1..moves.len());
            if moves[at - 1]
                .iter()
                .all(|&one| moves[at].iter().all(|&other| board[one].is_independent_of(board[other])))
            {
                moves.swap(at - 1, at);
            }
        }
        self.jumps = moves.concat();
    }
}
