//! What a parser reads.

mod elem;
mod tokens;

pub use elem::{Elem, Source};
pub use tokens::{Invalid, Tokens, Trivia};
