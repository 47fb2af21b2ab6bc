//! Reading up to a limit, compressed files, CSV fields, the clock, memory, locks, other programs, and `nohup`.
//! Nothing here knows of pegs or of SAT.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod clock;
mod compression;
mod field;
mod hangup;
mod limit;
mod lock;
mod memory;
mod program;

pub use clock::{Clock, Halt, Stopwatch, take_time_from};
pub use compression::{Compression, decompressed};
pub use field::{plain_field, text_field};
pub use hangup::ignores_hangup;
pub use limit::{Input, is_over_limit, peek, read_all, read_line};
pub use lock::lock;
pub use memory::MemoryLimit;
pub use program::{Finished, Program, ProgramError};
