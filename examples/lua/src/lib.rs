//! A front end for Lua 5.4: a lexer, a grammar, a typed tree, the static rules and a printer.
//!
//! ```
//! let checked = tandem_lua::check(b"local n <const> = 1\nn = n + 1");
//! assert_eq!(checked.errors[0].to_string(), "cannot assign to the `<const>` variable `n`");
//! ```

mod advice;
#[cfg(feature = "lsp")]
mod editor;
mod grammar;
mod literal;
mod print;
mod rules;
mod token;
pub mod tree;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/lua.md")]
mod manual {}

use tandem_lexer::lex;
use tandem_parser::prelude::*;

#[cfg(feature = "lsp")]
pub use editor::language;
pub use grammar::chunk;
pub use print::print;
pub use token::Token;
use tree::Block;

/// Reads a source into a tree. It stops at the first syntax error, and applies no static rules.
///
/// ```
/// assert_eq!(tandem_lua::parse(b"f() g()").value.unwrap().len(), 2);
/// assert!(tandem_lua::parse(b"f(").has_errors());
/// ```
pub fn parse(source: &[u8]) -> Parsed<Block<'_>> {
    chunk().parse(&lex::<Token>(source))
}

/// Finds all that the reference compiler would refuse, and gives a tree all the same.
pub fn check(source: &[u8]) -> Parsed<Block<'_>> {
    let mut checked: Parsed<Block<'_>> = chunk().recover(&lex::<Token>(source));
    if let Some(block) = &checked.value {
        rules::enforce(block, &mut checked.errors);
    }
    checked.errors = advice::explain(source, checked.errors);
    checked
}
