//! A formula as data: a base encoding and a list of lemmas. Its clauses depend on that and the task alone.

use pegsat_cnf::{Builder, Counting, Lit, Supervisor};
use pegsat_game::{JumpId, Task, limits};
use serde::{Deserialize, Serialize};

use crate::conditions::{self, View};
use crate::constraints::{goal, open_start};
use crate::encodings::Frame;
use crate::lemma::Draft;
use crate::names;
use crate::unrolling::Unrolling;
use crate::{EncodeError, Encoding, Forks, Formula, Lemma, Rule, StepKind, VariableMap, Weights};

/// The steps of a formula, and its goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Base {
    /// The encoding's name.
    pub encoding: String,
    /// Which clauses that gives. Stored proofs depend on each revision staying as it is.
    pub revision: u32,
    /// The number of its steps.
    pub horizon: usize,
    /// Whether an encoding that counts moves must use all of them.
    pub exactly: bool,
    /// Where steps are rounds, the numbers of each one's jumps, in its order.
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
#[allow(missing_docs)]
pub struct Specification {
    pub base: Base,
    pub lemmas: Vec<Lemma>,
}

impl Specification {
    /// Verifies all of its data, and makes the clauses.
    pub fn build(&self, task: &Task) -> Result<Formula, EncodeError> {
        self.build_with(task, false, None, |_, _| ()).map(|(formula, ())| formula)
    }

    /// The same, with a legend if it is to be `named`, and with what `more` adds at the end.
    pub(crate) fn build_with<T>(
        &self,
        task: &Task,
        named: bool,
        supervisor: Option<&Supervisor>,
        more: impl FnOnce(&mut Builder, &Unrolling) -> T,
    ) -> Result<(Formula, T), EncodeError> {
        let cnf = Builder::new(self.base.counting, named.then(|| names::words(&task.board)));
        cnf.supervised(supervisor, |cnf| self.fill(cnf, task, more)).unwrap_or(Err(EncodeError::Stopped))
    }

    fn fill<T>(
        &self,
        mut cnf: Builder,
        task: &Task,
        more: impl FnOnce(&mut Builder, &Unrolling) -> T,
    ) -> Result<(Formula, T), EncodeError> {
        let Base { revision, horizon, exactly, counting, .. } = self.base;
        let encoding = self.base.checked(task).map_err(EncodeError::Specification)?;
        if self.lemmas.len() > limits::LEMMAS {
            return Err(EncodeError::Specification(format!(
                "a formula has {} lemmas; the limit is {}",
                self.lemmas.len(),
                limits::LEMMAS
            )));
        }
        let chains = self.lemmas.iter().filter_map(|lemma| {
            if let Rule::PagodaChain(chain) = &lemma.rule { Some(&chain[..]) } else { None }
        });
        let pruning =
            Weights::chain(task, &chains.collect::<Vec<_>>().concat()).map_err(EncodeError::Specification)?;
        let jumps = pruning.jumps().len();
        encoding.check_size(task, horizon, jumps, encoding.added_by(counting.amo, &task.board, jumps))?;
        let rounds = self.base.rounds(task, pruning.jumps()).map_err(EncodeError::Specification)?;
        let whole_rounds = rounds.iter().all(|round| round.len() == pruning.jumps().len());
        let view = View::of(encoding, task, counting);
        let frame = Frame {
            revision,
            horizon: horizon.saturating_sub(view.saved()),
            exactly,
            least: if view == View::Inserted {
                0
            } else {
                task.jump_range().map_or(0, |range| *range.start()).saturating_sub(view.saved())
            },
            ceiling: &|id| pruning.ceiling(id),
            jumps: pruning.jumps(),
            rounds,
            pauses: &self.base.pauses,
        };
        let mut unrolling = (encoding.build)(&mut cnf, task, &frame);
        conditions::add(&mut cnf, task, (view, encoding.step), &frame, &mut unrolling);
        if horizon < view.saved() {
            cnf.family("last_move").add([]);
        }
        open_start::start_pegs(&mut cnf, task, &unrolling);
        goal::holes(&mut cnf, task, Lit::TRUE, unrolling.last());
        let mut draft = Draft {
            task,
            encoding,
            horizon,
            pruning: &pruning,
            unrolling,
            cnf,
            played: Vec::new(),
            frugal: None,
        };
        for (number, lemma) in (1..).zip(&self.lemmas) {
            lemma
                .apply(&mut draft)
                .map_err(|flaw| EncodeError::Specification(format!("lemma {number}: {flaw}")))?;
        }
        let Draft { unrolling, mut cnf, played, frugal, .. } = draft;
        let added = more(&mut cnf, &unrolling);
        let (cnf, legend) = cnf.finish();
        let formula = Formula {
            cnf,
            legend,
            variable_map: VariableMap::of(&unrolling, encoding),
            complete: horizon >= task.most_jumps()
                && whole_rounds
                && !exactly
                && view.is_complete(task, &frame),
            forks: Forks {
                frugal: frugal.unwrap_or(Lit::TRUE),
                ..Forks::of(&unrolling, encoding.step, played)
            },
        };
        Ok((formula, added))
    }
}

impl Base {
    fn checked(&self, task: &Task) -> Result<&'static Encoding, String> {
        let Self { encoding: name, revision, .. } = self;
        let encoding = Encoding::named(name)
            .filter(|encoding| (1..=encoding.revision).contains(revision))
            .ok_or_else(|| format!("this pegsat has no encoding {name:?} of revision {revision}"))?;
        let rounds = if encoding.step == StepKind::Round { self.horizon } else { 0 };
        if self.horizon > limits::HORIZON
            || (self.exactly && !encoding.counts_moves)
            || self.rounds.len() != rounds
            || (!self.pauses.is_empty() && task.conditions.long_move <= task.conditions.last_move)
        {
            return Err("the horizon is none that pegsat uses".to_owned());
        }
        let refusal = (encoding.refusal)(&task.board).or(encoding.unconditional(task));
        refusal
            .map_or(Ok(encoding), |why| Err(format!("the {name} encoding cannot take this problem: {why}")))
    }

    /// The rounds, if each has only such jumps, and none twice.
    fn rounds(&self, task: &Task, jumps: &[JumpId]) -> Result<Vec<Vec<JumpId>>, String> {
        let mut allowed = vec![None; if self.rounds.is_empty() { 0 } else { task.board.jumps().len() }];
        let round = |numbers: &Vec<usize>| {
            jumps.iter().for_each(|&id| allowed[id.index()] = Some(id));
            numbers.iter().map(|&number| allowed.get_mut(number)?.take()).collect::<Option<_>>()
        };
        self.rounds
            .iter()
            .map(round)
            .collect::<Option<_>>()
            .ok_or_else(|| "a round has a jump twice, or one that is ruled out".to_owned())
    }
}
