//! Any [logos] lexer as input for tandem-parser.
//!
//! | to | use |
//! | --- | --- |
//! | lex with an enum of your own | [`lex()`] |
//! | lex without writing one | [`standard`] |
//! | make indentation count | [`Layout`] |
//! | interpolate strings, nest comments | [`modes`] |
//! | read more than fits in memory | [`stream`] |
//! | accept files as people save them | [`decode`] |

pub mod decode;
mod layout;
mod lex;
pub mod modes;
pub mod standard;
pub mod stream;

pub use layout::Layout;
pub use lex::{LexError, Lexable, lex, lex_into, lex_with};
