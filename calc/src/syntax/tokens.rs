//! From text to the tokens that the grammar reads.

use tandem_lexer::standard::Token;
use tandem_parser::{Span, Tokens};

use super::nearby::Nearby;
use super::relex;
use super::vocabulary::LEXICON;

/// Splits a source into tokens. A line break becomes a `;` wherever a statement can end.
///
/// `<<`, `>>`, `°` and the `of` in `15% of 200` are [`Token::Reserved`].
pub fn lex(source: &str) -> Tokens<'_, Token> {
    let mut tokens = Tokens::with_capacity(source, 0);
    lex_into(&mut tokens);
    tokens
}

/// As [`lex`], into an empty buffer.
#[inline]
pub(crate) fn lex_into(tokens: &mut Tokens<'_, Token>) {
    LEXICON.lex_into(tokens);
    if relex::is_needed(tokens) {
        *tokens = relex::relex(tokens);
    }
    if memchr::memchr2(b'\n', b'\r', tokens.source().as_bytes()).is_some() {
        *tokens = with_line_breaks(tokens);
    }
}

fn with_line_breaks<'s>(tokens: &Tokens<'s, Token>) -> Tokens<'s, Token> {
    let source: &str = tokens.source();
    let line_break = |start: usize, end: usize| {
        let offset = memchr::memchr2(b'\n', b'\r', &source.as_bytes()[start..end])?;
        Some(Span::new(start + offset, start + offset + 1))
    };
    let mut split = Tokens::with_capacity(source, tokens.elements().len());
    let mut invalid = tokens.invalid().iter().peekable();
    // How many `(` and `?` wait for their `)` and `:`.
    let mut open: usize = 0;
    let mut statement_end: Option<usize> = None;
    for (index, (&token, span)) in tokens.iter().enumerate() {
        let next_invalid = invalid.peek().filter(|text| text.before == index);
        let next_start: usize = next_invalid.map_or(span, |text| text.span).start();
        if let Some(place) = statement_end.and_then(|end| line_break(end, next_start)) {
            split.push(Token::Semicolon, place);
        }
        while let Some(text) = invalid.next_if(|text| text.before == index) {
            split.push_invalid(text.span, text.message.clone());
        }
        split.push(token, span);
        match token {
            Token::OpenParen | Token::Question => open += 1,
            Token::CloseParen | Token::Colon => open = open.saturating_sub(1),
            _ => {}
        }
        // After `10%`, the next line must not be taken for a divisor.
        let can_end: bool = Nearby { tokens, index }.ends_operand(0)
            || matches!(token, Token::Percent | Token::BadNumber);
        statement_end = (open == 0 && can_end).then_some(span.end());
    }
    invalid.for_each(|text| split.push_invalid(text.span, text.message.clone()));
    tokens
        .trivia()
        .iter()
        .for_each(|comment| split.push_trivia(comment.kind as usize, comment.span));
    split
}
