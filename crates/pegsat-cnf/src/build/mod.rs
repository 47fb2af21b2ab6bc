//! Building a formula in which every variable has a name, and every clause a family.
//!
//! A [`Builder`] takes no clause itself. It hands out [`Clauses`] for a named family, and that takes the
//! clauses. So no clause can lack a family. Names and families are only recorded if a legend is wanted.

mod at_most;
mod at_most_one;
mod builder;
mod cardinality;
mod counting;
mod gates;
mod name;
mod network;
mod running_sum;

pub use self::at_most::AtMost;
pub use self::builder::{Builder, Clauses};
pub use self::cardinality::counter_size;
pub use self::counting::{Amo, Cardinality, Counting};
pub use self::name::Name;
pub use self::running_sum::RunningSum;
