//! A recogniser that is compiled from a description, and can resume from any token.

mod brackets;
pub(crate) mod contextual;
mod lower;
pub(crate) mod op;
pub(crate) mod program;
pub(crate) mod recogniser;
pub(crate) mod shortest;
pub(crate) mod symbols;
