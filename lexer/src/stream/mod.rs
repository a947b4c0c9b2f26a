//! Input from an [`io::Read`](std::io::Read), in memory bounded by the largest line or item.
//!
//! [`Lines`] is for formats with a record on each line, and [`Stream`] for those where only the
//! grammar knows where a record ends. Both read plain bytes: put a
//! [`decode::Reader`](crate::decode::Reader) before them to accept byte-order marks and UTF-16.

mod batch;
mod buffer;
mod items;
mod lines;
mod mend;
mod window;

pub use items::Items;
pub use lines::{Line, Lines};
pub use window::{Stream, Window};

/// The most bytes that a line or an item may have, unless its reader is given another limit.
pub const DEFAULT_LIMIT: usize = 256 << 20;
