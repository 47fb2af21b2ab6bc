//! The workers. To add one, write its file, name it here, and give it a row in a table in `portfolio/`.

/// Workers that can only offer plans.
mod propose {
    pub(super) mod any_beam;
    pub(super) mod dead_end_beam;
    pub(super) mod descent;
    pub(super) mod move_beams;
    pub(super) mod sweeper;
    mod sweeps;
    pub(super) mod thinner;
    pub(super) mod windows;
}

/// Workers that leave nothing out, and so can refute.
mod prove {
    pub(super) mod backward;
    pub(super) mod brancher;
    mod dead_ends;
    pub(super) mod fools;
    mod fools_levels;
    pub(super) mod horizons;
    pub(super) mod levels;
    pub(super) mod long_hop;
    pub(super) mod one_formula;
    pub(super) mod own_encoder;
    pub(super) mod refuter;
    pub(super) mod region_count;
    pub(super) mod searcher;
    mod shared_cases;
    pub(super) mod walker;
}
mod runs;

pub(crate) use self::propose::any_beam::AnyBeam;
pub(crate) use self::propose::dead_end_beam::DeadEndBeam;
pub(crate) use self::propose::descent::Descent;
pub(crate) use self::propose::move_beams::{StretchBeam, WholeBeam};
pub(crate) use self::propose::sweeper::Sweeper;
pub(crate) use self::propose::thinner::Thinner;
pub(crate) use self::propose::windows::Windows;
pub(crate) use self::prove::backward::Backward;
pub(crate) use self::prove::brancher::Brancher;
pub(crate) use self::prove::fools::FoolsProver;
pub(crate) use self::prove::horizons::HorizonProver;
pub(crate) use self::prove::levels::LevelGrowth;
pub(crate) use self::prove::long_hop::LongHopProver;
pub(crate) use self::prove::one_formula::OneFormula;
pub(crate) use self::prove::own_encoder::OwnEncoder;
pub(crate) use self::prove::refuter::Refuter;
pub(crate) use self::prove::region_count::RegionCount;
pub(crate) use self::prove::searcher::{Purpose, Searcher};
pub(crate) use self::prove::walker::Walker;
