//! What is built on a grammar's description and on the careful run. The core does not know it.

mod alphabet;
mod check;
mod completion;
mod draft;
mod export;
mod sentences;
#[cfg(feature = "tree")]
pub mod tree;

pub use check::{Finding, Findings, Flaw};
pub use completion::{Completion, Completions, Status};
pub use sentences::{Sentence, Sentences};
