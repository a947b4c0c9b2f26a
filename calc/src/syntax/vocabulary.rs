//! The standard token set, as the calculator uses it.

use tandem_lexer::standard::{Lexicon, Token};

pub(super) const LEXICON: Lexicon = Lexicon::new().hash_comments().math_signs().unicode_spaces();

/// The ways to write a number.
pub(super) const NUMBERS: [Token; 6] = [
    Token::Integer,
    Token::Decimal,
    Token::BareDot,
    Token::Grouped,
    Token::ZeroPadded,
    Token::Radix,
];

pub(super) fn is_number(token: Token) -> bool {
    NUMBERS.contains(&token)
}

pub(super) fn starts_operand(token: Token) -> bool {
    is_number(token) || matches!(token, Token::Ident | Token::OpenParen | Token::Tilde)
}
