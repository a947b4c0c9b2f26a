//! Parsers of text, for grammars that do without a lexer.
//!
//! Names, numbers and regular expressions are atomic, as literals are: each takes its whole match
//! or fails at its start. They give parts of the source, so the input must have one: a `&str`, not
//! a slice of `char`.
//!
//! ```
//! use tandem_parser::prelude::*;
//! use tandem_parser::text::{identifier, integer, lexeme, symbol};
//!
//! let setting = (lexeme(identifier()).then_ignore(symbol("=")), lexeme(integer::<u16>()));
//! assert_eq!(setting.parse("port = 8080 ").value, Some(("port", 8080)));
//! assert_eq!(setting.parse("port = x").errors[0].to_string(), "expected an integer, found `x`");
//! ```

/// Makes a type the parser that `$parser` puts together.
macro_rules! composed {
    (
        [$($parameters:tt)*] $type:ty => $output:ty $(where [$($bounds:tt)*])?,
        |$this:ident| $parser:expr
    ) => {
        impl<'s, $($parameters)*> $crate::front::Combinator<'s> for $type {
            type Elem = char;
            type Output = $output;
        }

        impl<'s, S: $crate::engine::state::State, $($parameters)*> $crate::engine::traits::Run<'s, S> for $type
        $(where $($bounds)*)?
        {
            #[inline]
            fn run<const PLANNED: bool, const TREE: bool>(
                &$this,
                cx: &mut $crate::engine::cursor::Cursor<'s, '_, char, S>,
            ) -> $crate::engine::cursor::Step<$output> {
                $crate::engine::traits::Run::run::<PLANNED, TREE>(&$parser, cx)
            }

            #[inline]
            fn skip<const TREE: bool>(&$this, cx: &mut $crate::engine::cursor::Cursor<'s, '_, char, S>) -> $crate::engine::cursor::Step<()> {
                $crate::engine::traits::Run::skip::<TREE>(&$parser, cx)
            }

            fn shape(&$this, visitor: &mut dyn $crate::engine::shape::Visitor<'s, char, S>) -> $crate::engine::cursor::Step<()> {
                $crate::engine::traits::Run::shape(&$parser, visitor)
            }
        }
    };
}

mod number;
#[cfg(feature = "regex")]
mod regex;
mod scan;
mod space;
mod string;
mod word;

pub use number::{Number, integer, number};
#[cfg(feature = "regex")]
pub use regex::Regex;
pub use space::{
    BlockComment, Lexeme, LineComment, Spacing, Whitespace, block_comment, lexeme, line_comment,
    symbol, whitespace,
};
pub use string::{StringLiteral, string_literal};
pub use word::{Identifier, Word, identifier, word};
