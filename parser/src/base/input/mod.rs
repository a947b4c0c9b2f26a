//! What a parser reads.

mod convert;
mod elem;
mod gap;
mod tokens;
mod view;

pub use elem::{Elem, Source};
pub use gap::Gap;
pub(crate) use tokens::Aside;
pub use tokens::{Invalid, Tokens, Trivia};
pub use view::Input;
pub(crate) use view::{is_parked, park, unpark};
