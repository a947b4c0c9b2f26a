//! The front door: the methods that users call, which hand the work to the layers below.

mod combinator;
mod debug;
#[cfg(feature = "tree")]
mod document;
#[doc(hidden)]
pub mod macro_support;
pub mod marks;
mod runner;
#[cfg(feature = "tree")]
pub mod tree;

pub use combinator::Combinator;
pub use runner::Runner;
