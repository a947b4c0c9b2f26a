//! What a parser reads.

mod elem;
mod tokens;
mod view;

pub use elem::{Elem, Source};
pub use tokens::{Invalid, Tokens, Trivia};
pub use view::{Gap, Input};
pub(crate) use view::{is_parked, park, unpark};
