//! The tuned numbers of the engine, the portfolios and the workers, each with its meaning and its reason.
//!
//! *Work* stands for time, and is the same in every run: conflicts times clauses for a solver, and moves for a
//! beam. A unit takes about a nanosecond. A *share* is a team's claim to work, relative to the other teams'.
//! *Barren* work is what a team has done since it last found a better plan or bound.

use std::ops::RangeInclusive;
use std::time::Duration;

use pegsat_encode::Shape;

// The engine

/// The least work in a slice: short enough to answer easy questions at once.
pub(crate) const SHORTEST_SLICE: u64 = 2_000_000;
/// The most work in a slice: long enough that switching is cheap.
pub(crate) const LONGEST_SLICE: u64 = 100_000_000;
/// In between, a slice is the team's work so far divided by this, so no team waits long for its turn.
pub(crate) const SLICES_SO_FAR: u64 = 16;
/// The work of a question's first round, in which most are answered.
pub(crate) const FIRST_ROUND: u64 = 30_000_000;
/// Each later round is this many times as long.
pub(crate) const ROUND_GROWTH: u64 = 4;
/// The rounds that a hint's position has before its jumps have any. Its refutation would settle them all.
pub(crate) const HINT_LEAD: u32 = 3;
/// The most questions that keep their solvers between rounds. It bounds the memory of a large survey.
pub(crate) const MOST_PORTFOLIOS: usize = 64;
/// The caller's thread looks at the work at least this often, which is too soon for a user to notice.
pub(crate) const TICK: Duration = Duration::from_millis(20);

// Kinds of task

/// A problem with more holes than this is cut down to those in reach of its pegs. A smaller one gains nothing.
pub(crate) const WORTH_CROPPING: usize = pegsat_search::exact::ExactSolver::MOST_HOLES;
/// A task is large if its plans may have more jumps than this. Then thinning is quicker to a plan than sweeps are.
pub(crate) const LARGE_JUMPS: usize = 60;
/// A start with more empty holes than this is *doubtful*: it is often lost, and if it is not, beams find its plan.
pub(crate) const NEARLY_FULL: usize = 4;
/// An open start is split into fixed ones if it has no more of them than this, or than the board has holes.
pub(crate) const FEW_STARTS: usize = 64;
/// Beams and sweeps take at most this many of those starts in turn.
pub(crate) const STARTS_TRIED: usize = 32;
/// On the largest boards they take fewer, since each start has a case for many holes, and each case a bit for every
/// hole. The starts times the square of the holes are at most this, which takes about 8 MiB.
pub(crate) const STARTS_BY_HOLES_SQUARED: usize = 200_000_000;

// Beams for any plan

/// The widths of the first beams. They take a few milliseconds, and solve most small problems.
pub(crate) const NARROW_BEAMS: [usize; 9] = [12, 12, 24, 48, 48, 48, 100, 200, 400];
/// So many of them go without pagodas, which take longer to derive than those beams to run.
pub(crate) const UNGUIDED_BEAMS: usize = 4;
/// Each later beam is wider by this factor.
pub(crate) const BEAM_WIDENING: f64 = 1.25;
/// Beyond this width, memory grows and success does not.
pub(crate) const WIDEST_BEAM: usize = 200_000;
/// A large task gets those beams up to this many holes. Beyond that, only thinning finds plans.
pub(crate) const LARGE_BEAM_HOLES: usize = 256;
/// The beams' share beside SAT.
pub(crate) const BEAM_SHARE: f64 = 0.25;
/// Their share for each thread, beside thinning.
pub(crate) const LARGE_BEAM_SHARE: f64 = 0.5;

// Thinning

/// The work for each hole that thinning has to itself. After as much barren work, its share begins to fall.
pub(crate) const THINNING_HEAD_START: u64 = 1_500_000;
/// The work for sweeps on a part that thinning has stranded. After it, a new try is the better bet.
pub(crate) const STRANDED_WORK: u64 = 40_000_000;
/// The pagodas that are budgets in the formula of such a part.
pub(crate) const STRANDED_PAGODAS: usize = 6;

// Complete formulas

/// One thread in this many refutes: refutations are rarely hard, so most of a large machine looks for plans.
pub(crate) const THREADS_PER_REFUTER: usize = 4;
/// The refuters' share on a doubtful start.
pub(crate) const DOUBTFUL_REFUTER_SHARE: f64 = 5.0;
/// There they wait for only one part in this many of the narrow beams, as most that those fail on are lost to a pagoda.
pub(crate) const DOUBTFUL_HASTE: u64 = 8;
/// The factor on their share for the task of one cost. Most have no plan, and the descent is looking already.
pub(crate) const COST_URGENCY: f64 = 4.0;
/// A complete formula waits for this much work for each clause, so that an easy plan does not wait for it.
pub(crate) const FORMULA_HEAD_START: u64 = 100;
/// It waits this much on a start that is nearly full. If pagodas do not refute that, sweeps nearly always solve it.
pub(crate) const FULL_BOARD_HEAD_START: u64 = 600;
/// For a large formula that is its size divided by this, as it also costs memory.
pub(crate) const FORMULA_SIZE_DIVISOR: u64 = 5000;
/// Building and loading a formula takes about as long as this many conflicts.
pub(crate) const LOADING: u64 = 50;
/// The same for the formula of a short run.
pub(crate) const SHORT_LOADING: u64 = 150;
/// A formula of `counts` gives way to one with steps after this many bags with no order.
pub(crate) const MOST_BLOCKED_BAGS: usize = 20;
/// It does so only if the formula with steps has at most this many clauses.
pub(crate) const FALLBACK_CLAUSES: u64 = 300_000;

// Pagodas

/// Deriving pagodas takes about this much work for each hole and pair of jumps.
pub(crate) const PAGODA_WORK: u64 = 25;
/// A worker that can do without pagodas derives them this much work before that would pay.
pub(crate) const PAGODA_ADVANCE: u64 = 4 * SHORTEST_SLICE;
/// The work of one turn of a large linear program.
pub(crate) const WEIGHING_TURN: u64 = 50_000_000;
/// The most updates of a tableau for a task that is one of many. Its first pagodas drop most of the jumps.
pub(crate) const QUICK_PAGODAS: u64 = 20_000_000;
/// The most updates for the `counts` encoding, whose size and strength are the pagodas' ceilings.
pub(crate) const PAGODAS_FOR_COUNTS: u64 = 5_000_000_000;
/// The pagodas that guide a beam on a part of a plan. A beam pays less for each than a formula does.
pub(crate) const BEAM_PAGODAS: usize = 16;
/// The pagodas that are budgets in a formula whose steps are moves, on a board that is more than half full.
pub(crate) const FULL_BOARD_MOVE_PAGODAS: usize = 3;
/// The same on an emptier board.
pub(crate) const MOVE_PAGODAS: usize = 6;

// The exact search; its own numbers are beside its code, in pegsat-search

/// Its share where the answer is a verdict. It is a long shot on a full board, and a few milliseconds on a lost one.
pub(crate) const SEARCH_SHARE: f64 = 2.0;
/// However long it expects to take, it keeps this much of its share.
pub(crate) const LEAST_SEARCH_WEIGHT: f64 = 0.03;
/// It keeps half of its share until it has done this much work, as its first layers may foretell too much.
pub(crate) const SEARCH_TRIAL: f64 = 5e6;
/// On a whole problem it waits for this much work, in which the first beams solve most. In Long-hop, SAT's provers
/// wait as long for it: it settles a small task sooner than they build a formula.
pub(crate) const SEARCH_DELAY: u64 = 4_000_000;

// Playing the last move backward

/// Its share for each thread.
pub(crate) const BACKWARD_SHARE: f64 = 4.0;
/// The most positions within the last move, for each finish.
pub(crate) const BACKWARD_POSITIONS: usize = 100_000;
/// The work for each of them.
pub(crate) const BACKWARD_POSITION_WORK: u64 = 2000;
/// The most positions before the move, in all.
pub(crate) const MOST_OPENINGS: usize = 5000;
/// The work of looking for a pagoda against one of those, for each hole and jump.
pub(crate) const OPENING_WORK: u64 = 100;
/// The width of the beam that tries each of them before the exact search does.
pub(crate) const OPENING_BEAM_WIDTH: usize = 200;

// Branching

/// Its share for each thread. It settles most armies alone.
pub(crate) const BRANCHING_SHARE: f64 = 8.0;
/// The work that SAT waits for it.
pub(crate) const BRANCHING_HEAD_START: u64 = 200_000_000;
/// It begins anew after this many bags with no order, as the next ones would be much alike.
pub(crate) const BAGS_PER_RESTART: u64 = 8;
/// It gives up after this many.
pub(crate) const MOST_BAGS: u64 = 200;
/// About the work of trying to order a bag. No slice of branching is longer.
pub(crate) const BAG_WORK: u64 = 20_000_000;

// Sweeps

/// The sweeps' share on a doubtful start.
pub(crate) const DOUBTFUL_SWEEP_SHARE: f64 = 0.25;
/// The usual shapes of order, and the share of each. Each is the best on some boards.
pub(crate) const SHAPES: [(Shape, f64); 3] = [(Shape::Turn, 3.0), (Shape::Swing, 3.0), (Shape::Ripple, 2.0)];
/// The share of the shuttle, a shape that is a long shot.
pub(crate) const SHUTTLE_SHARE: f64 = 1.0;
/// The conflicts that the shuttle waits.
pub(crate) const SHUTTLE_DELAY: f64 = 500.0;
/// The conflicts that a case waits, times its rank squared. The later ones are long shots too.
pub(crate) const CASE_DELAY: f64 = 100.0;
/// The rounds of the first sweep. Too few are refuted at once, so they cost little.
pub(crate) const FIRST_ROUNDS: f64 = 3.0;
/// If a plan takes at least this share of the pegs, the first sweep has more rounds where pagodas thin it much.
pub(crate) const CLEARING_SHARE: f64 = 0.75;
/// The rounds gained after an UNSAT that took some search.
pub(crate) const ROUNDS_GAINED: f64 = 0.25;
/// The rounds lost after a run that reached its limit.
pub(crate) const ROUNDS_LOST: f64 = 0.5;
/// An UNSAT within this many conflicts means that there are far too few rounds.
pub(crate) const INSTANT_UNSAT: u64 = 20;
/// They then grow by this fraction.
pub(crate) const CLIMB: f64 = 0.2;
/// How much a sweep is thinned. A long sweep with few of the dear jumps finds a plan sooner than a short one with all.
pub(crate) const SWEEP_THINNING: f64 = 1.2;
/// How much more for each round that it was rounded up by.
pub(crate) const THINNING_PER_ROUND: f64 = 2.0;
/// The pagodas that are budgets in a sweep, at first. On an easy problem they cost more than they save.
pub(crate) const FIRST_SWEEP_PAGODAS: usize = 3;
/// Each run that reaches its limit adds one, up to this many.
pub(crate) const MOST_SWEEP_PAGODAS: usize = 10;
/// A sweep's limit is this many conflicts, since its times are heavy-tailed.
pub(crate) const SWEEP_CONFLICTS: f64 = 1000.0;
/// It gets this many more for each jump.
pub(crate) const SWEEP_CONFLICTS_PER_JUMP: f64 = 6.0;
/// Each sweep that reaches its limit raises that by this factor, so that hard problems get longer runs.
pub(crate) const SWEEP_PATIENCE: f64 = 1.03;

// Long-hop: the beams

/// A proof is at the edge of reach on a task of this many jumps.
pub(crate) const EDGE_OF_REACH: f64 = 40.0;
/// It takes twice as long for every this many jumps more.
pub(crate) const JUMPS_PER_DOUBLING: f64 = 2.0;
/// The beams' lasting share is at most this much above the task's difficulty.
pub(crate) const LASTING_MARGIN: f64 = 3.0;
/// It is never more than this.
pub(crate) const MOST_LASTING_SHARE: f64 = 16.0;
/// The beams' extra share just after a gain. On a small task a beam soon finds the optimum.
pub(crate) const EAGER_SHARE: f64 = 2.0;
/// The barren work that halves it.
pub(crate) const EAGER_WORK: f64 = 4e7;
/// The share that the beams keep however near the proof is. While the best plan is not the optimum, the provers are on
/// a formula that may take ten times as long as the proof.
pub(crate) const INSURANCE_SHARE: f64 = 0.2;
/// The barren work after which that runs out.
pub(crate) const INSURANCE_WORK: f64 = 4e9;
/// A beam's work between two looks at the best plan.
pub(crate) const BEAM_TURN: u64 = 1_000_000;
/// The work of setting one up, for each hole.
pub(crate) const BEAM_SETUP_WORK: u64 = 100_000;

// Long-hop: stretches and windows

/// The share of the beams on stretches, which make most of the gains on a large board.
pub(crate) const STRETCH_SHARE: f64 = 3.0;
/// The work for a stretch at first.
pub(crate) const FIRST_STRETCH_WORK: f64 = 1e7;
/// The factor on it after each failure.
pub(crate) const STRETCH_PATIENCE: f64 = 1.05;
/// The most work for a stretch.
pub(crate) const MOST_STRETCH_WORK: f64 = 1e10;
/// A stretch's moves at first.
pub(crate) const STRETCH_MOVES: f64 = 20.0;
/// Its holes at first.
pub(crate) const STRETCH_HOLES: f64 = 56.0;
/// Both grow with this power of the work.
pub(crate) const STRETCH_GROWTH: f64 = 0.125;
/// A stretch takes one part in this many of a thread's memory. The beams on the whole task may need the rest.
pub(crate) const STRETCH_MEMORY_DIVISOR: usize = 16;
/// The windows have a share of 1 once the gap is this wide, and less below it. A narrow gap seldom closes so.
pub(crate) const WIDE_GAP: f64 = 30.0;
/// A window's moves. Many short tries gain more than a few long ones.
pub(crate) const WINDOW_MOVES: RangeInclusive<usize> = 4..=9;
/// Its most holes.
pub(crate) const WINDOW_HOLES: usize = 81;
/// Its most conflicts.
pub(crate) const WINDOW_CONFLICTS: u64 = 2000;
/// The pagodas that are budgets in its formula.
pub(crate) const WINDOW_PAGODAS: usize = 2;
/// One window in this many is solved with as many moves as it has, to get somewhere new.
pub(crate) const SIDEWAYS_WINDOWS: u8 = 4;

// Long-hop: the provers

/// On a large task they wait for this much work times the jumps cubed, as even their first formula is large.
pub(crate) const PROVER_DELAY: u64 = 10;
/// A level is divided into cubes once an earlier one has taken this many conflicts.
pub(crate) const WORTH_DIVIDING: u64 = 12_000;
/// A level begins with its hunch once an earlier one has taken this many conflicts.
pub(crate) const WORTH_A_HUNCH: u64 = 1000;
/// A divided level is halved at most this often.
pub(crate) const MOST_HALVINGS: usize = 6;
/// Levels are skipped while the next is expected to take at most this many times the conflicts of the last.
pub(crate) const SKIPPING: f64 = 12.0;
/// A level with fewer conflicts says nothing of how they grow.
pub(crate) const TELLING_CONFLICTS: u64 = 100;
/// No level is expected to take less than this many times the conflicts of the last.
pub(crate) const LEAST_LEVEL_GROWTH: f64 = 1.5;

// Fool's Solitaire, and the variants with a task for each cost

/// The share of the beam for dead ends.
pub(crate) const FOOLS_BEAM_SHARE: f64 = 2.0;
/// The share of the exact search.
pub(crate) const FOOLS_SEARCH_SHARE: f64 = 8.0;
/// The share of the prover. Its last formula gives the plan too.
pub(crate) const FOOLS_PROVER_SHARE: f64 = 8.0;
/// The delay of the search and of the sweeps on a nearly full board. The prover settles most of those in that time.
pub(crate) const FOOLS_HEAD_START: u64 = 20_000_000;
/// The first width of the beam for dead ends.
pub(crate) const FIRST_DEAD_END_WIDTH: usize = 4;
/// That beam's bytes for each position and hole.
pub(crate) const DEAD_END_BYTES: usize = 200;
/// A level's dead ends are its cases if there are at most this many, up to symmetry. With more, it is one question.
pub(crate) const MOST_DEAD_ENDS: usize = 2000;
/// For a level of few jumps the limit is this to the power of the jumps, as the one question is then easy.
pub(crate) const DEAD_ENDS_PER_JUMP: f64 = 2.0;
/// It is one question too if listing them takes more conflicts than this.
pub(crate) const LISTING_CONFLICTS: u64 = 1_000_000;
/// The work for pagodas against the dead ends of a level that is one question.
pub(crate) const EXCLUDING_WORK: u64 = 10_000_000;
/// Each dead end takes this much of that for each jump and hole.
pub(crate) const DEAD_END_WORK: u64 = 60;
/// A prover with nothing to do looks again after this time.
pub(crate) const IDLE_WAIT: Duration = Duration::from_micros(200);
/// The descent tries each cost this near the best, as some have no plan.
pub(crate) const SHORT_STRIDES: usize = 4;
/// It also tries strides of the gap divided by each of these. The whole gap leads to the bound, which is often the optimum.
pub(crate) const LONG_STRIDE_DIVISORS: [usize; 3] = [1, 3, 10];

// The second opinion

/// Its work for each hole. That disproves a mixed-up claim in a blink.
pub(crate) const OPINION_WORK: u64 = 4_000_000;
/// A smaller or a larger board gets the work of one with so many holes.
pub(crate) const OPINION_HOLES: RangeInclusive<usize> = 33..=200;
/// Its least time, even if the caller's has run out.
pub(crate) const SHORTEST_OPINION: Duration = Duration::from_millis(300);
/// Its most time, since not every step is counted as work.
pub(crate) const LONGEST_OPINION: Duration = Duration::from_secs(10);
