//! Tests across Tandem's crates.

pub mod invariants;
pub mod random;

#[cfg(doctest)]
#[doc = include_str!("../../docs/calc.md")]
mod calc {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/combinators.md")]
mod combinators {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/other-reporters.md")]
mod other_reporters {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/splicing.md")]
mod splicing {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/grammar-tools.md")]
mod grammar_tools {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/syntax-trees.md")]
mod syntax_trees {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/documents.md")]
mod documents {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/json.md")]
mod json {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/lexing.md")]
mod lexing {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/recursion.md")]
mod recursion {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/text.md")]
mod text {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/recovery.md")]
mod recovery {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
