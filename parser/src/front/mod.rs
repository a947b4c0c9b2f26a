//! The front door: the methods that users call, which hand the work to the layers below.

mod combinator;
mod debug;
#[doc(hidden)]
pub mod macro_support;
mod runner;

pub use combinator::Combinator;
pub use runner::Runner;
