//! Solving: an engine, the questions that it answers, and the workers that find plans and prove bounds.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod arithmetic;
mod bound;
mod decode;
mod engine;
mod formulation;
mod hint;
mod inquiry;
mod outcome;
mod part;
mod portfolio;
mod question;
mod second_opinion;
mod settings;
mod single;
mod solve;
mod survey;
mod tuning;
mod workers;

pub use bound::{Bound, BoundSource, Evidence, FinishesProof};
pub use decode::decode;
pub use formulation::{Formulation, encode, legend, request};
pub use hint::{Hint, hint};
pub use inquiry::Watch;
pub use outcome::{
    CaseProof, CubeProof, Finding, FormulaStats, Logged, Outcome, PlanSource, Reason, SolveError,
    UnknownReason, Verdict, WorkerStats,
};
pub use part::Part;
pub use question::{Event, HorizonStats, HorizonVerdict, News};
pub use second_opinion::confirm;
pub use settings::{
    HorizonOrder, Memory, MemoryScope, Pagodas, ProofFiles, ProvedCosts, Prover, Settings, Symmetries,
};
pub use solve::{solve, solve_proving};
pub use survey::{BestPair, End, Pair, PairEnds, Scope, Survey, survey};
