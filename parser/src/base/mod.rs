//! Places, input, errors and their rendering. Nothing here knows of a parser.

pub(crate) mod error;
pub(crate) mod input;
pub mod report;
pub(crate) mod span;
