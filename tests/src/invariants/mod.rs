//! What must hold for any input at all. Each function takes bytes, and panics if it does not.
//!
//! The fuzz targets and the suite's property tests both call these.

mod calc;
mod common;
mod json;
mod lexer;
mod lua;
mod recovery;

pub use calc::calc;
pub use common::repaired_text;
pub use json::json;
pub use lexer::lexer;
pub use lua::lua;
pub use recovery::recovery;
