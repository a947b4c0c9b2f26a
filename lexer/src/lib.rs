//! Any [logos] lexer as input for tandem-parser.
//!
//! | to | use |
//! | --- | --- |
//! | lex with an enum of your own | [`lex()`] |
//! | lex without writing one | [`standard`] |
//! | make indentation count | [`Layout`] |
//! | interpolate strings, nest comments | [`modes`] |
//! | read some tokens by what came before | [`lex_steered`] |
//! | read more than fits in memory | [`stream`] |
//! | accept files as people save them | [`decode`] |

pub mod decode;
mod lane;
mod layout;
mod lex;
pub mod modes;
mod spare;
pub mod standard;
mod steer;
pub mod stream;

pub use layout::Layout;
pub use lex::{Lexable, lex, lex_into, lex_with};
pub use steer::lex_steered;
#[doc(inline)]
pub use tandem_parser::LexError;
