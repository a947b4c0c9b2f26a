//! From text to tokens.

use tandem_lexer::standard::{Lexicon, Token};
use tandem_parser::Tokens;

/// Every style of comment is lexed, so that one which is not allowed can be named.
pub(crate) const LEXICON: Lexicon =
    Lexicon::new().slash_comments().hash_comments().signed_numbers();

/// Splits a text into the standard tokens, for the rules of [`grammar`](crate::grammar).
/// Comments become trivia.
pub fn lex(text: &str) -> Tokens<'_, Token> {
    LEXICON.lex(text)
}
