//! Input from an [`io::Read`](std::io::Read), in memory bounded by the largest line or item.

mod buffer;
mod lines;

pub use lines::{Line, Lines};

/// The most bytes that a line or an item may have, unless its reader is given another limit.
pub const DEFAULT_LIMIT: usize = 256 << 20;
