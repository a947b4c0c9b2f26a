//! What logos calls once the first bytes of a token have told it which sort this is.

use logos::{FilterResult, Lexer};
use memchr::{memchr2, memmem};

use super::{Flag, Token, name, number, string};

type Lex<'s> = Lexer<'s, Token>;

/// The source from the start of the current token.
#[inline(always)]
fn ahead<'s>(lexer: &Lex<'s>) -> &'s [u8] {
    &lexer.source().as_bytes()[lexer.span().start..]
}

/// Makes the current token `length` bytes long.
#[inline(always)]
fn finish(lexer: &mut Lex<'_>, (token, length): (Token, usize)) -> Token {
    let matched = lexer.span();
    lexer.bump(matched.start + length - matched.end);
    token
}

#[inline(always)]
pub fn number(lexer: &mut Lex<'_>) -> Token {
    finish(lexer, number::scan(ahead(lexer), 0))
}

#[inline(always)]
pub fn minus(lexer: &mut Lex<'_>) -> Token {
    finish(lexer, number::scan_minus(ahead(lexer), 0, lexer.extras))
}

#[inline(always)]
pub fn double_quoted(lexer: &mut Lex<'_>) -> Token {
    finish(lexer, string::scan_double_quoted(ahead(lexer), 0))
}

#[cold]
pub fn other_quoted(lexer: &mut Lex<'_>) -> Token {
    finish(lexer, string::scan_other_quoted(&lexer.source()[lexer.span().start..]))
}

#[inline(never)]
pub fn word(lexer: &mut Lex<'_>) -> Token {
    let rest: &str = &lexer.source()[lexer.span().start..];
    finish(lexer, name::scan(rest, 0, lexer.span().len(), lexer.extras))
}

#[cold]
pub fn beyond_ascii(lexer: &mut Lex<'_>) -> FilterResult<Token, ()> {
    let options = lexer.extras;
    let Some(first) = lexer.slice().chars().next() else { return FilterResult::Error(()) };
    FilterResult::Emit(match first {
        '−' if options.has(Flag::MathSigns) => Token::Minus,
        '×' | '·' | '⋅' if options.has(Flag::MathSigns) => Token::Star,
        '÷' if options.has(Flag::MathSigns) => Token::Slash,
        '≤' if options.has(Flag::MathSigns) => Token::LessEquals,
        '≥' if options.has(Flag::MathSigns) => Token::GreaterEquals,
        '≠' if options.has(Flag::MathSigns) => Token::BangEquals,
        _ if options.has(Flag::UnicodeSpaces) && first.is_whitespace() => {
            return FilterResult::Skip;
        }
        _ if !string::closers(first).is_empty() => other_quoted(lexer),
        _ if unicode_ident::is_xid_start(first) => word(lexer),
        _ => return FilterResult::Error(()),
    })
}

#[cold]
pub fn page_break(lexer: &mut Lex<'_>) -> Result<(), ()> {
    if lexer.extras.has(Flag::UnicodeSpaces) { Ok(()) } else { Err(()) }
}

#[inline(never)]
pub fn slash(lexer: &mut Lex<'_>) -> Token {
    match ahead(lexer).strip_prefix(b"/*") {
        Some(body) if lexer.extras.has(Flag::SlashComments) => match memmem::find(body, b"*/") {
            Some(length) => finish(lexer, (Token::BlockComment, length + "/**/".len())),
            None => finish(lexer, (Token::UnclosedComment, body.len() + "/*".len())),
        },
        _ => Token::Slash,
    }
}

pub fn two_slashes(lexer: &mut Lex<'_>) -> Token {
    if lexer.extras.has(Flag::SlashComments) {
        to_line_end(lexer, Token::LineComment)
    } else {
        Token::SlashSlash
    }
}

pub fn hash(lexer: &mut Lex<'_>) -> Token {
    if lexer.extras.has(Flag::HashComments) {
        to_line_end(lexer, Token::HashComment)
    } else {
        Token::Hash
    }
}

#[inline(never)]
fn to_line_end(lexer: &mut Lex<'_>, comment: Token) -> Token {
    let text = ahead(lexer);
    finish(lexer, (comment, memchr2(b'\n', b'\r', text).unwrap_or(text.len())))
}
