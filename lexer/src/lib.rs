//! Any logos lexer as input for tandem-parser.

mod lex;
pub mod standard;

pub use lex::{LexError, Lexable, lex, lex_into, lex_with};
