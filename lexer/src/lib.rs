//! Any logos lexer as input for tandem-parser.

pub mod decode;
mod lex;
pub mod standard;

pub use lex::{LexError, Lexable, lex, lex_into, lex_with};
