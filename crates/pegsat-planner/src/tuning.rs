//! Every tuned number of the planner, with its meaning and its reason.
//!
//! *Work* stands for time, and is the same in every run: conflicts times clauses for a solver, and moves for a
//! beam. A unit takes about a nanosecond. A *share* is a team's claim to work, relative to the other teams'.

use std::ops::RangeInclusive;
use std::time::Duration;

use pegsat_encode::Shape;

// The engine

/// The least and the most work in a slice: short enough to answer easy questions at once, long enough to be cheap.
pub(crate) const SLICES: (u64, u64) = (2_000_000, 100_000_000);
/// In between, a slice is the team's work so far divided by this, so no team waits long for its turn.
pub(crate) const SLICES_SO_FAR: u64 = 16;
/// The work of a question's first visit, in which most are answered. Each later visit is four times as long.
pub(crate) const FIRST_VISIT: u64 = 30_000_000;
/// The visits that a hint's position has before its jumps have any. Its refutation would settle them all.
pub(crate) const LEAD: u32 = 3;
/// The most questions that keep their solvers between visits. It bounds the memory of a large survey.
pub(crate) const MOST_CREWS: usize = 64;
/// The caller's thread looks at the work at least this often, which is too soon for a user to notice.
pub(crate) const TICK: Duration = Duration::from_millis(20);

// Whether there is a plan

/// A problem with more holes than this is cut down to those in reach of its pegs. A smaller one gains nothing.
pub(crate) const WORTH_CROPPING: usize = pegsat_search::exact::HOLES;
/// The widths of the first beams for any plan. They take a few milliseconds, and solve most small problems.
pub(crate) const NARROW_BEAMS: [usize; 9] = [12, 12, 24, 48, 48, 48, 100, 200, 400];
/// So many of them go without pagodas, which take longer to derive than those beams to run.
pub(crate) const UNGUIDED_BEAMS: usize = 4;
/// Each later beam is wider by this factor, up to this width, beyond which memory grows and success does not.
pub(crate) const WIDENING: (f64, usize) = (1.25, 200_000);
/// A large task gets those beams up to this many holes. Beyond that, only thinning finds plans.
pub(crate) const BEAM_HOLES: usize = 256;
/// The share of those beams beside SAT, where the start is nearly full and where it is not; and beside thinning.
pub(crate) const BEAM_SHARES: (f64, f64, f64) = (0.25, 0.5, 1.0);
/// A start with more empty holes than this is often lost, and if it is not, beams find its plan.
pub(crate) const NEARLY_FULL: usize = 4;
/// On such a start, the shares of the sweeps and of the refuters.
pub(crate) const DOUBTFUL_SHARES: (f64, f64) = (0.25, 5.0);
/// There the refuters wait for only one part in this many of the narrow beams.
pub(crate) const DOUBTFUL_HASTE: u64 = 8;
/// One thread in this many refutes: refutations are rarely hard, so most of a large machine looks for plans.
pub(crate) const THREADS_A_REFUTER: usize = 4;
/// A task is large if its plans may have more jumps than this. Then thinning is quicker to a plan than sweeps are.
pub(crate) const LARGE: usize = 60;
/// The work for each hole that thinning has to itself. After as much without a plan, its share is halved.
pub(crate) const THINNING_HEAD_START: u64 = 1_500_000;
/// The work for sweeps on a part that thinning has stranded. After it, a new try is the better bet.
pub(crate) const STRANDED: u64 = 40_000_000;
/// A complete formula waits for this much work for each clause, so that an easy plan does not wait for it.
pub(crate) const FORMULA_HEAD_START: u64 = 100;
/// For a large formula that is its size divided by this, as it also costs memory.
pub(crate) const FORMULA_SIZE_DIVISOR: u64 = 5000;
/// Building and loading a formula takes about as long as this many conflicts, and a short run's this many.
pub(crate) const LOADING: u64 = 50;
pub(crate) const SHORT_LOADING: u64 = 150;
/// Pagodas take about this much work for each hole and pair of jumps, and a turn of a large linear program this much.
pub(crate) const PAGODA_WORK: (u64, u64) = (25, 50_000_000);
/// The most updates of a tableau for a task that is one of many. Its first pagodas drop most of the jumps.
pub(crate) const QUICK_PAGODAS: u64 = 20_000_000;
/// The budgets for a stranded part, a window and a stretch. A formula pays more for each than a beam does.
pub(crate) const QUICK_BUDGETS: (usize, usize, usize) = (6, 2, 16);

// The exact search; its own numbers are beside its code, in pegsat-search

/// Its share where the answer is a verdict, and in Fool's Solitaire. It is a long shot on a full board, and a few
/// milliseconds on a lost one. In Long-hop its share is the growth of SAT's levels, as what SAT has done is that much
/// less than it has yet to do.
pub(crate) const SEARCH_SHARES: (f64, f64) = (2.0, 8.0);
/// However long it expects to take, it keeps this much of its share, and half until it has done this much work. The
/// first layers may foretell too much.
pub(crate) const LEAST_SEARCH: (f64, f64) = (0.03, 5e6);
/// On a whole problem it waits for this much work, in which the first beams solve most. In Long-hop, SAT's provers
/// wait as long for it: it settles a small task sooner than they build a formula.
pub(crate) const SEARCH_DELAY: u64 = 4_000_000;

// Open starts and armies

/// A task has few starts if it has no more than this, or than holes. Beams and sweeps take this many of them in turn.
pub(crate) const FEW_STARTS: (usize, usize) = (64, 32);
/// Playing a last move backward: its share for each thread; the most positions on the way, for each finish, and the
/// most before the move, in all; and the width of the beam that tries each of those first.
pub(crate) const BACKWARD: (f64, usize, usize, usize) = (4.0, 100_000, 5000, 200);
/// The share of branching for each thread, and the work that SAT waits for it. It settles most armies alone.
pub(crate) const BRANCHING_SHARES: (f64, u64) = (8.0, 200_000_000);
/// The descent's share where the costs are halved. It tries those between the middle one and the best plan.
pub(crate) const HALVING_DESCENT: f64 = 0.5;
/// Branching begins anew after this many bags with no order, as the next ones would be much alike, and ends after this
/// many. The last is the most work in its slice, and about that of a bag.
pub(crate) const BAGS: (u64, u64, u64) = (8, 200, 20_000_000);
/// A formula of `counts` gives way to one with steps after this many bags with no order, if that has at most this many clauses.
pub(crate) const BLOCKED_BAGS: (usize, u64) = (20, 300_000);

// Sweeps

/// The shapes of order, and the share of each. Each is the best on some boards.
pub(crate) const SHAPES: [(Shape, f64); 4] =
    [(Shape::Turn, 3.0), (Shape::Swing, 3.0), (Shape::Ripple, 2.0), (Shape::Shuttle, 1.0)];
/// The conflicts that a case waits, times its rank squared, and that the shuttle waits. Both are long shots.
pub(crate) const SWEEP_DELAYS: (f64, f64) = (100.0, 500.0);
/// The rounds of the first sweep. Too few are refuted at once, so they cost little.
pub(crate) const FIRST_ROUNDS: f64 = 3.0;
/// The rounds gained after an UNSAT that took some search, and lost after a run that reached its limit.
pub(crate) const RISE_AND_FALL: (f64, f64) = (0.25, 0.5);
/// An UNSAT within this many conflicts means that the rounds fall short by about this fraction.
pub(crate) const FAR_TOO_SHORT: (u64, f64) = (20, 0.2);
/// How much a sweep is thinned, and how much more for each round that it was rounded up by. A long sweep with few
/// of the dear jumps finds a plan sooner than a short one with all of them.
pub(crate) const THINNING: (f64, f64) = (1.2, 2.0);
/// A sweep's budgets at first, and at most. On an easy problem they cost more than they save.
pub(crate) const BUDGETS: (usize, usize) = (3, 10);
/// A sweep's limit is this many conflicts, and this many more for each jump. Its times are heavy-tailed.
pub(crate) const SWEEP_CONFLICTS: (f64, f64) = (1000.0, 6.0);
/// Each sweep that reaches its limit raises that by this factor, so that hard problems get longer runs.
pub(crate) const SWEEP_PATIENCE: f64 = 1.03;

// Long-hop

/// A proof takes twice as long for every this many jumps more, and is at the edge of reach with this many.
pub(crate) const DIFFICULTY: (f64, f64) = (2.0, 40.0);
/// The least and the most cap on the beams' lasting share, which grows with that and with the gap squared.
pub(crate) const BEAM_CAPS: (f64, f64) = (3.0, 16.0);
/// The beams' extra share, and the barren work that halves it. On a small task a beam soon finds the optimum.
pub(crate) const EAGERNESS: (f64, f64) = (2.0, 4e7);
/// The share that the beams keep however near the proof is, until this much barren work. While the best plan is
/// not the optimum, the provers are on a formula that may take ten times as long as the proof.
pub(crate) const INSURANCE: (f64, f64) = (0.2, 4e9);
/// The share of the beams on stretches, which make most of the gains on a large board.
pub(crate) const STRETCH_SHARE: f64 = 3.0;
/// A beam's work between two looks at the best plan, and for setting it up for each hole.
pub(crate) const BEAM_WORK: (u64, u64) = (1_000_000, 100_000);
/// The work for a stretch at first, the factor on it after each failure, and the most.
pub(crate) const STRETCH_EFFORT: (f64, f64, f64) = (1e7, 1.05, 1e10);
/// A stretch's moves and holes at first, and the power of the effort with which they grow.
pub(crate) const STRETCH: (f64, f64, f64) = (20.0, 56.0, 0.125);
/// The windows' share, once the gap is this wide. A narrow gap seldom closes so.
pub(crate) const WINDOW_SHARE: (f64, f64) = (1.0, 30.0);
/// A window's moves, its holes and its conflicts. Many short tries gain more than a few long ones.
pub(crate) const WINDOW: (RangeInclusive<usize>, usize, u64) = (4..=9, 81, 2000);
/// On a large task the provers wait for this much work times the jumps cubed, as even their first formula is large.
pub(crate) const PROVER_DELAY: u64 = 10;
/// A level is divided into cubes once an earlier one has taken this many conflicts, and is halved at most this often.
pub(crate) const DIVIDING: (u64, usize) = (12_000, 6);
/// Levels are skipped while the next is expected to take at most this many times the conflicts of the last.
pub(crate) const SKIPPING: f64 = 12.0;
/// A level with fewer conflicts says nothing of how they grow, and none is expected to grow by a smaller factor.
pub(crate) const LEVEL_GROWTH: (u64, f64) = (100, 1.5);

// Fool's Solitaire and the fewest pegs

/// The shares of Fool's beam and prover beside the descent's 1. The prover's last formula gives the plan too.
pub(crate) const FOOLS_SHARES: (f64, f64) = (2.0, 8.0);
/// That beam's first width, and its bytes for each position and hole.
pub(crate) const DEAD_END_BEAM: (usize, usize) = (4, 200);
/// The listing of dead ends stops after this many positions or conflicts. A longer list no longer narrows a formula.
/// Each takes this much work for each jump and hole.
pub(crate) const DEAD_ENDS: (usize, u64, u64) = (2000, 200_000, 60);
/// A listing may take this much work, and as much as the prover's formulas have taken, which it is to save.
pub(crate) const LISTING: u64 = 10_000_000;
/// The descent tries each cost this near the best, as some have no plan; and the gap divided by each of these.
pub(crate) const STRIDES: (usize, [usize; 2]) = (4, [3, 10]);
/// The factor on the refuters' share for a number of pegs. Most have no plan, and the descent is looking already.
pub(crate) const PEGS_URGENCY: f64 = 4.0;

// The second opinion

/// Its work for each hole, and the range of holes that count. That disproves a mixed-up claim in a blink.
pub(crate) const OPINION_WORK: (u64, usize, usize) = (4_000_000, 33, 200);
/// Its least time, even if the caller's has run out, and its most, since not every step is counted as work.
pub(crate) const OPINION_TIME: (Duration, Duration) = (Duration::from_millis(300), Duration::from_secs(10));
