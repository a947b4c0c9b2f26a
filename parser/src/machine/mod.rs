//! A recogniser that is compiled from a description, and can resume from any token.

pub(crate) mod contextual;
mod lower;
pub(crate) mod program;
pub(crate) mod recogniser;
pub(crate) mod symbols;
