//! Any logos lexer as input for tandem-parser.

pub mod decode;
mod layout;
mod lex;
pub mod modes;
pub mod standard;
pub mod stream;

pub use layout::Layout;
pub use lex::{LexError, Lexable, lex, lex_into, lex_with};
