//! A formula as data: a base encoding and a list of lemmas. The clauses depend only on these and on the task.

use pegsat_cnf::{Builder, Counting, Supervisor};
use pegsat_game::{JumpId, Pruning, Task, limits};
use serde::{Deserialize, Serialize};

use crate::conditions::{self, MoveView, needs_separate_long_move};
use crate::constraints::{goal, open_start};
use crate::encodings::Layout;
use crate::lemma::Draft;
use crate::names;
use crate::{EncodeError, Encoding, Forks, Formula, Lemma, Rule, StepKind, VariableMap, Weights};

/// The steps of a formula, and its goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Base {
    /// The encoding's name.
    pub encoding: String,
    /// Which version of the encoding. Stored proofs depend on each revision staying as it is.
    pub revision: u32,
    /// The number of steps.
    pub horizon: usize,
    /// Whether an encoding that counts moves must use all of them.
    pub exactly: bool,
    /// Where steps are rounds, the numbers of each round's jumps, in the round's order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rounds: Vec<Vec<usize>>,
    /// The numbers of rounds after which a long move may come.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pauses: Vec<usize>,
    /// The encodings of "at most one" and of other counts, where they are chosen.
    #[serde(default, skip_serializing_if = "Counting::is_usual")]
    pub counting: Counting,
}

/// All that decides a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Specification {
    /// The steps and the goal.
    pub base: Base,
    /// The added families of clauses, in order.
    pub lemmas: Vec<Lemma>,
}

impl Specification {
    /// Verifies all of the specification's data, and makes the clauses.
    pub fn build(&self, task: &Task) -> Result<Formula, EncodeError> {
        let (formula, ()) = self.build_with(task, false, None, |_| ())?;
        Ok(formula)
    }

    /// Does what [`Self::build`] does, unless the supervisor says stop first. The formula gets a legend if it is to be
    /// `named`. `add_more` may add clauses at the end, and its result is given back with the formula.
    pub(crate) fn build_with<T>(
        &self,
        task: &Task,
        named: bool,
        supervisor: Option<&Supervisor>,
        add_more: impl FnOnce(&mut Draft<'_>) -> T,
    ) -> Result<(Formula, T), EncodeError> {
        let words = named.then(|| names::words(&task.board));
        let cnf = Builder::new(self.base.counting, words);
        match cnf.supervised(supervisor, |cnf| self.fill(cnf, task, add_more)) {
            Some(built) => built,
            None => Err(EncodeError::Stopped),
        }
    }

    /// Fills an empty formula with the base, then the lemmas, and then whatever `add_more` adds.
    fn fill<T>(
        &self,
        cnf: Builder,
        task: &Task,
        add_more: impl FnOnce(&mut Draft<'_>) -> T,
    ) -> Result<(Formula, T), EncodeError> {
        let encoding = self.base.checked_encoding(task).map_err(EncodeError::Specification)?;
        self.check_lemma_count().map_err(EncodeError::Specification)?;
        let pruning = self.checked_pruning(task).map_err(EncodeError::Specification)?;

        let mut draft = self.base.draft(cnf, task, encoding, &pruning)?;
        for (number, lemma) in (1..).zip(&self.lemmas) {
            draft
                .add_lemma(lemma)
                .map_err(|flaw| EncodeError::Specification(format!("lemma {number}: {flaw}")))?;
        }
        let more = add_more(&mut draft);

        let (cnf, legend) = draft.cnf.finish();
        let formula = Formula {
            cnf,
            legend,
            variable_map: VariableMap::of(&draft.unrolling, encoding),
            complete: draft.complete,
            forks: Forks::of(&draft.unrolling, encoding.step, draft.played, draft.no_refill),
        };
        Ok((formula, more))
    }

    fn check_lemma_count(&self) -> Result<(), String> {
        let count = self.lemmas.len();
        if count > limits::LEMMAS {
            return Err(format!("a formula has {count} lemmas; the limit is {}", limits::LEMMAS));
        }
        Ok(())
    }

    /// What the lemmas' chains of pagodas prove, taken as one chain. This decides which jumps get variables, so it
    /// comes before the steps.
    fn checked_pruning(&self, task: &Task) -> Result<Pruning, String> {
        let mut chain = Vec::new();
        for lemma in &self.lemmas {
            if let Rule::PagodaChain(pagodas) = &lemma.rule {
                chain.extend_from_slice(pagodas);
            }
        }
        Weights::chain(task, &chain)
    }
}

impl Base {
    /// The encoding, if it exists in this revision, fits the other fields, and can take the task.
    fn checked_encoding(&self, task: &Task) -> Result<&'static Encoding, String> {
        let Self { encoding: name, revision, .. } = self;
        let encoding = match Encoding::named(name) {
            Some(encoding) if (1..=encoding.revision).contains(revision) => encoding,
            _ => return Err(format!("this pegsat has no encoding {name:?} of revision {revision}")),
        };
        let expected_rounds = if encoding.step == StepKind::Round { self.horizon } else { 0 };
        if self.horizon > limits::HORIZON
            || (self.exactly && !encoding.counts_moves)
            || self.rounds.len() != expected_rounds
            || (!self.pauses.is_empty() && !needs_separate_long_move(task))
        {
            return Err("the horizon is none that pegsat uses".to_owned());
        }
        if let Some(why) = (encoding.refusal)(&task.board).or(encoding.refusal_of_conditions(task)) {
            return Err(format!("the {name} encoding cannot take this problem: {why}"));
        }
        Ok(encoding)
    }

    /// Adds the steps, the conditions, the start's number of pegs and the goal's holes to an empty formula.
    fn draft<'a>(
        &self,
        mut cnf: Builder,
        task: &'a Task,
        encoding: &'static Encoding,
        pruning: &'a Pruning,
    ) -> Result<Draft<'a>, EncodeError> {
        let jump_count = pruning.jumps().len();
        let added_clauses = encoding.clauses_for_amo(self.counting.amo, &task.board, jump_count);
        encoding.check_size(task, self.horizon, jump_count, added_clauses)?;
        let view = MoveView::of(encoding, task, self.counting);
        let layout = Layout {
            revision: self.revision,
            horizon: self.horizon.saturating_sub(view.replaced_steps()),
            exactly: self.exactly,
            busy_steps: view.busy_steps(task),
            pruning,
            rounds: self.checked_rounds(task, pruning.jumps()).map_err(EncodeError::Specification)?,
            pauses: &self.pauses,
        };

        let mut unrolling = (encoding.build)(&mut cnf, task, &layout);
        conditions::add(&mut cnf, task, view, encoding.step, &layout, &mut unrolling);
        if self.horizon < view.replaced_steps() {
            // The last move alone needs more steps than there are.
            cnf.family("last_move").add([]);
        }
        open_start::start_pegs(&mut cnf, task, &unrolling);
        goal::holes(&mut cnf, task, goal::ALWAYS, unrolling.last_state());

        let rounds_have_every_jump = layout.rounds.iter().all(|round| round.len() == jump_count);
        let complete = self.horizon >= task.most_jumps()
            && rounds_have_every_jump
            && !self.exactly
            && view.is_complete(task, &layout);
        Ok(Draft {
            task,
            encoding,
            horizon: self.horizon,
            pruning,
            complete,
            unrolling,
            cnf,
            played: Vec::new(),
            no_refill: None,
            region_uses: Vec::new(),
        })
    }

    /// The jumps of each round, if each round has only `allowed` jumps, and none of them twice.
    fn checked_rounds(&self, task: &Task, allowed: &[JumpId]) -> Result<Vec<Vec<JumpId>>, String> {
        let mut rounds = Vec::new();
        for numbers in &self.rounds {
            // The jumps that this round may still have, by their numbers.
            let mut unused = vec![None; task.board.jumps().len()];
            for &id in allowed {
                unused[id.index()] = Some(id);
            }
            let mut round = Vec::new();
            for &number in numbers {
                let Some(id) = unused.get_mut(number).and_then(Option::take) else {
                    return Err("a round has a jump twice, or one that is ruled out".to_owned());
                };
                round.push(id);
            }
            rounds.push(round);
        }
        Ok(rounds)
    }
}
