//! From text to tokens.

use logos::Logos;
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

/// The tokens at the start of `text` with their own texts, for a look ahead at a bounded cost.
/// Comments are left out, and text that is no token is an `Ident`.
pub(crate) fn first_tokens(text: &str) -> impl Iterator<Item = (Token, &str)> {
    const REACH: usize = 512;
    let near = &text[..text.floor_char_boundary(REACH)];
    Token::lexer_with_extras(near, LEXICON)
        .spanned()
        .map(|(token, range)| (token.unwrap_or(Token::Ident), &near[range]))
        .filter(|(token, _)| {
            !matches!(token, Token::LineComment | Token::BlockComment | Token::HashComment)
        })
}
