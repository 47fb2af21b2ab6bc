//! What the searches share: bitboards, layers of positions, pagodas in vector lanes, and the limit on memory.

mod beam;
mod bitboard;
mod layer;
mod pagodas;
mod room;

pub use beam::{Layers, Link};
pub(crate) use bitboard::with_words;
pub use bitboard::{Bitboard, WIDEST, ones};
pub use layer::{Index, Layer};
pub use pagodas::{LANES, Lanes, Pagodas};
pub use room::{Lease, OutOfRoom, Room};
