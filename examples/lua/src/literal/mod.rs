//! Numerals and strings: kept as they are spelt, and decoded on request.

mod numeral;
mod string;

pub use numeral::{Number, Numeral};
pub use string::LiteralString;
pub(crate) use string::skip_spaces;
