//! Tests across Tandem's crates.

#[cfg(doctest)]
#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/lexing.md")]
mod lexing {}
