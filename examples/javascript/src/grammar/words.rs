//! Names, and the places where a line break matters.

use super::vocabulary::*;

/// A name that an expression refers to, or a label.
#[inline(always)]
pub fn identifier<'s>(flags: Flags) -> impl Parser<'s, Token, Token, Arena<'s>> + Copy {
    satisfy("a name", move |token: &Token| match token {
        Yield => !flags.has(YIELD),
        Await => !flags.has(AWAIT),
        _ => token.is_name(),
    })
}

/// A name that is being declared. Where `yield` or `await` cannot be one, that is an early error.
#[inline(always)]
pub fn binding_identifier<'s>() -> impl Parser<'s, Token, Token, Arena<'s>> + Copy {
    satisfy("a name", Token::is_name)
}

/// A name, or a reserved word.
#[inline(always)]
pub fn identifier_name<'s>() -> impl Parser<'s, Token, Token, Arena<'s>> + Copy {
    satisfy("a name", Token::is_word)
}

/// The text and the place of a token.
#[inline(always)]
pub fn written<'s>(
    token: impl Parser<'s, Token, Token, Arena<'s>> + Copy,
) -> impl Parser<'s, Token, Text<'s>, Arena<'s>> + Copy {
    token.map_with(|_, it| Text { text: it.text(), span: it.span() })
}

/// `[no LineTerminator here] token`
#[inline(always)]
pub fn on_same_line<'s>(token: Token) -> impl Parser<'s, Token, Token, Arena<'s>> + Copy {
    (peek(token), same_line()).ignore_then(token)
}

/// A `;`, or a place where one is inserted automatically.
#[rule]
#[inline]
pub fn semicolon<'s>() -> impl Parser<'s, Token, (), Arena<'s>> {
    choice((Semicolon.to(()), peek(CloseBrace).to(()), line_break())).label("`;`")
}
