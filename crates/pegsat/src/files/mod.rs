//! Reading and writing the user's files.

mod destination;
mod draft;
mod lock;
mod paths;
mod scratch;
mod source;
mod streams;

pub use self::destination::Destination;
pub(crate) use self::draft::{Draft, OwnedFolder};
pub(crate) use self::paths::{cannot_write, folder_of};
pub(crate) use self::scratch::Scratch;
pub use self::source::Source;
