//! Parser combinators over any token type.

mod error;
mod input;
pub mod report;
mod span;

pub use error::{Cause, Edit, Error, Errors, Expected, Found, Label, quote};
pub use input::{Elem, Invalid, Source, Tokens, Trivia};
pub use span::{MAX_SOURCE_LEN, Span};
pub use tandem_macros::Elem;

#[doc(hidden)]
#[path = "macro_support.rs"]
pub mod __private;
