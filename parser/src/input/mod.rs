//! What a parser reads.

mod elem;
mod tokens;
mod view;

pub use elem::{Elem, Source};
pub(crate) use tokens::Aside;
pub use tokens::{Invalid, Tokens, Trivia};
pub use view::{Gap, Input};
pub(crate) use view::{is_parked, park, unpark};
