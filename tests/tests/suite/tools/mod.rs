//! The tools that are built on a grammar's description.

mod check;
mod completion;
mod export;
mod properties;
mod sentences;
mod tree;

use tandem_lexer::standard::{Lexicon, Token};
use tandem_parser::Tokens;

fn lex(source: &str) -> Tokens<'_, Token> {
    Lexicon::new().hash_comments().lex(source)
}
