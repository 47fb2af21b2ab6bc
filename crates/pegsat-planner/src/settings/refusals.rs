//! Refusing the settings that cannot go together, or that a problem cannot take.

use pegsat_encode::{ENCODINGS, Encoding};
use pegsat_game::{Problem, Pruning, Variant, cost, limits};
use pegsat_solvers::{Backend, Reuse};

use super::{HorizonOrder, Pagodas, Prover, Settings, Symmetries};
use crate::SolveError;

fn refuse<T>(why: impl Into<String>) -> Result<T, SolveError> {
    Err(SolveError::Settings(why.into()))
}

/// Refuses the first flag that is given. Each row has whether it is, its name, and why `who` cannot take it.
fn refuse_first(who: &str, flags: &[(bool, &str, &str)]) -> Result<(), SolveError> {
    match flags.iter().find(|&&(is_given, ..)| is_given) {
        Some((_, flag, why)) => refuse(format!("{who} cannot take {flag}: {why}")),
        None => Ok(()),
    }
}

impl Settings {
    /// These settings with the encoding that the problem's variant calls for. What cannot be done is
    /// refused here, before any shortcut could hide it.
    pub fn settled_for(&self, problem: &Problem) -> Result<Self, SolveError> {
        self.check_prover(self.proofs.is_some())?;
        self.check_steering(problem)?;
        if self.encoder.is_some() {
            self.check_for_encoder(problem)?;
            return Ok(self.clone());
        }
        self.check_horizon()?;
        if self.proofs.is_some() {
            self.backend(Backend::Batsat).check_proves()?;
            if self.horizon.is_some() && problem.variant != Variant::Standard {
                return refuse("--proof cannot take --horizon: one horizon proves no optimum");
            }
        }
        if self.horizon.is_some() && self.warm_start.is_some() {
            return refuse("--warm-start cannot take --horizon, which asks about one formula alone");
        }
        let mut settled =
            Self { warm_start: None, sat_only: self.sat_only || self.shapes_formulas(), ..self.clone() };
        if problem.variant == Variant::LongHop {
            check_counts_moves(settled.encoding.get_or_insert(Encoding::for_moves(&problem.board)))?;
        }
        // The tasks of the longest last move have a condition that its problem lacks.
        let is_longest = problem.variant == Variant::LongestLastMove;
        let task = if is_longest { cost::at_cost(problem, cost::floor(problem)) } else { problem.task() };
        let config = settled.config(&task, Pruning::none(&problem.board));
        config.check_supported(&task)?;
        config.check_keeps_every_plan(&task)?;
        if problem.variant == Variant::Standard && !self.allows_sweeps() {
            config.check_size(&task)?;
        }
        Ok(settled)
    }

    /// Whether the user has chosen something about the formulas or their solver, and so wants to see SAT do the work.
    fn shapes_formulas(&self) -> bool {
        self.plain
            || !self.counting.is_usual()
            || self.encoding.is_some()
            || self.horizon.is_some()
            || self.backend.is_some()
            || self.steers_horizons()
    }

    /// Refuses `--incremental on` and `--horizons` where they cannot be had.
    fn check_steering(&self, problem: &Problem) -> Result<(), SolveError> {
        let one_horizon = [
            (problem.variant == Variant::Standard, "--variant standard", "it has no costs to try"),
            (self.horizon.is_some(), "--horizon", "that asks about one formula"),
            (
                self.encoder.is_some(),
                "--encoder",
                "an encoder writes a new formula for each cost, the cheapest first",
            ),
        ];
        let is_bag = self.encoding == Some(Encoding::COUNTS);
        let formula_for_each = [
            (self.proofs.is_some(), "--proof", "a proof has a formula of its own for each cost"),
            (is_bag, "--encoding counts", "it has a formula of its own for each cost"),
        ];
        if self.reuse == Some(Reuse::Incremental) {
            let who = "--incremental on";
            refuse_first(who, &one_horizon)?;
            refuse_first(who, &formula_for_each)?;
            let starts_anew = !self.backend(Backend::Tandem).is_incremental();
            let others = [
                (
                    problem.variant.is_cumulative(),
                    "this --variant",
                    "each of its costs is a problem of its own",
                ),
                (
                    starts_anew,
                    "this --solver",
                    "only tandem, batsat and varisat can be kept; for another, write `encode --format icnf`",
                ),
            ];
            refuse_first(who, &others)?;
        }
        if let Some(order) = self.horizon_order {
            let who = format!("--horizons {}", order.name());
            refuse_first(&who, &one_horizon)?;
            // The formula for one cost of a cumulative variant has the cheaper plans too.
            if order != HorizonOrder::Ascending && !problem.variant.is_cumulative() {
                refuse_first(&who, &formula_for_each)?;
            }
        }
        Ok(())
    }

    /// Refuses what the search cannot honour, if it alone is to prove.
    pub fn check_prover(&self, stores_proof: bool) -> Result<(), SolveError> {
        if self.prover != Some(Prover::Search) {
            return Ok(());
        }
        let flags = [
            (stores_proof, "--proof", "it leaves nothing that others can check"),
            (self.horizon.is_some(), "--horizon", "that asks about one formula"),
            (self.encoding.is_some(), "--encoding", "that chooses the formulas that prove"),
            (self.encoder.is_some(), "--encoder", "that writes the formulas that prove"),
            (self.steers_horizons(), "--incremental or --horizons", "those steer the formulas that prove"),
        ];
        refuse_first("--prover search", &flags)
    }

    pub(crate) fn check_horizon(&self) -> Result<(), SolveError> {
        match self.horizon {
            Some(horizon) if horizon > limits::HORIZON => {
                refuse(format!("the horizon is {horizon}; the limit is {}", limits::HORIZON))
            }
            Some(_) | None => Ok(()),
        }
    }

    /// Refuses what an encoder cannot honour.
    pub fn check_for_encoder(&self, problem: &Problem) -> Result<(), SolveError> {
        problem.check_bare("an encoder").map_err(SolveError::Settings)?;
        let shapes = "it writes the whole formula itself";
        let flags = [
            (
                problem.variant == Variant::LongHop,
                "--variant long-hop",
                "its horizon counts jumps, not moves",
            ),
            (problem.variant.is_cumulative(), "this --variant", "its horizon counts jumps, and nothing else"),
            (self.proofs.is_some(), "--proof", "nothing vouches for its clauses"),
            (self.warm_start.is_some(), "--warm-start", "its formulas are to find the plan"),
            (self.counting.countable, "--countable", "it does not promise one model for each plan"),
            (!self.counting.is_usual(), "--amo or --cardinality", shapes),
            (self.encoding.is_some(), "--encoding", shapes),
            (self.pagodas.is_some_and(|pagodas| pagodas != Pagodas::None), "--pagoda", shapes),
            (self.symmetries.is_some_and(|chosen| chosen != Symmetries::default()), "--symmetry", shapes),
        ];
        refuse_first("an encoder", &flags)?;
        self.check_horizon()
    }
}

fn check_counts_moves(encoding: &Encoding) -> Result<(), SolveError> {
    if encoding.counts_moves {
        return Ok(());
    }
    let able: Vec<&str> =
        ENCODINGS.iter().filter(|other| other.counts_moves).map(|other| other.name).collect();
    refuse(format!(
        "the {} encoding does not count moves: for long-hop use {}",
        encoding.name,
        able.join(" or ")
    ))
}
