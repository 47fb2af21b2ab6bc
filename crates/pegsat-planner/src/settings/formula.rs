//! The pagodas and the formula that the settings choose for a task.

use pegsat_bounds::{Derivation, regions};
use pegsat_encode::{Encoding, EncodingConfig, Order, Rules, StepKind, Variables};
use pegsat_game::{Pruning, Task};

use super::{Pagodas, Settings, Symmetries};
use crate::tuning::{FULL_BOARD_MOVE_PAGODAS, MOVE_PAGODAS, PAGODAS_FOR_COUNTS};

impl Settings {
    /// The task's pagodas, if they are wanted.
    pub fn pruning(&self, task: &Task, stop: &mut dyn FnMut() -> bool) -> Pruning {
        match self.pagodas() {
            Pagodas::Auto if self.encoding == Some(Encoding::COUNTS) => {
                Derivation { work: PAGODAS_FOR_COUNTS, ..Derivation::default() }.run_until(task, stop)
            }
            Pagodas::Auto => Derivation::default().run_until(task, stop),
            Pagodas::None | Pagodas::Paper => Pruning::none(&task.board),
        }
    }

    /// The formula that is to decide a task: complete, unless the horizon is fixed too low.
    pub fn config(&self, task: &Task, mut pruning: Pruning) -> EncodingConfig {
        let encoding = self.encoding.unwrap_or(Encoding::OPERATOR);
        let by_moves = encoding.step == StepKind::Move;
        // Beside whole moves, the state equation and many budgets cost more than they save, unless the
        // board is half empty: then few regions are full, and nothing else narrows the search.
        let is_lean = by_moves && 2 * task.start.count() > task.board.size();
        if self.counting.countable {
            // A budget's counter may be too high, so it would add models.
            pruning = pruning.with_budgets(0);
        } else if by_moves {
            pruning = pruning.with_budgets(if is_lean { FULL_BOARD_MOVE_PAGODAS } else { MOVE_PAGODAS });
        }
        let Symmetries { independent, board, sequence } = self.symmetries_for(encoding);
        let mut config = EncodingConfig {
            pruning,
            counting: self.counting,
            named: self.named,
            rules: Rules {
                implied: !self.plain,
                balance: self.pagodas() == Pagodas::Auto && !is_lean,
                paper: self.pagodas() == Pagodas::Paper,
                sequence,
                independent,
                board,
            },
            order: Order { seed: self.seed, ..Order::default() },
            ..EncodingConfig::plain(encoding, task)
        };
        if let Some(horizon) = self.horizon {
            config.horizon = config.horizon.min(horizon);
        }
        if by_moves && !self.plain {
            config.regions = regions::best_packing(task, config.pruning.jumps());
        }
        config
    }

    /// The symmetries that the user has chosen, or else those that help this encoding.
    fn symmetries_for(&self, encoding: &Encoding) -> Symmetries {
        let may_remove_plans = !self.plain && !self.counting.countable && encoding.step != StepKind::Round;
        let has_ordered_jumps = encoding.variables != Variables::States && encoding.step != StepKind::Bag;
        let usual = Symmetries {
            independent: may_remove_plans && has_ordered_jumps,
            board: may_remove_plans,
            sequence: 0,
        };
        self.symmetries.unwrap_or(usual)
    }
}
