//! All that a grammar is written with, and its fast path.

pub mod combinator;
pub(crate) mod marks;
pub(crate) mod rule;
pub mod text;
