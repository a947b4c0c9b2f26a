//! Three marks by which a grammar tells tools about its names. See [`Marks`].

pub use crate::grammar::marks::{Kind, Mark, Symbol, Visible};
pub use crate::parsers::marks::{Marked, Marks};
