//! The macros need no name in scope, not even those of Rust's own prelude.

#![no_implicit_prelude]

#[derive(::tandem_parser::Elem, ::core::clone::Clone, ::core::cmp::PartialEq)]
enum Token {
    #[elem(spelling = "+")]
    Plus,
    #[elem(name = "a number")]
    Number(i64),
}

#[::tandem_parser::rule]
fn sum<'s>() -> impl ::tandem_parser::Parser<'s, Token, i64> {
    let longer =
        ::tandem_parser::Combinator::map((sum(), Token::Plus, scaled(1)), |(a, _, b)| a + b);
    ::tandem_parser::choice((longer, scaled(10)))
}

#[::tandem_parser::rule]
fn scaled<'s>(factor: i64) -> impl ::tandem_parser::Parser<'s, Token, i64> {
    ::tandem_parser::Combinator::map(Token::number(), move |number| number * factor)
}

#[::core::prelude::v1::test]
fn rules_and_tokens_are_derived() {
    let parsed = ::tandem_parser::Combinator::parse(
        &sum(),
        &[Token::Number(1), Token::Plus, Token::Number(2)],
    );
    ::core::assert_eq!(parsed.value, ::core::option::Option::Some(12));
}

#[::core::prelude::v1::test]
fn a_regex_is_compiled() {
    let parsed = ::tandem_parser::Combinator::parse(::tandem_parser::regex!("a+"), "aa");
    ::core::assert_eq!(parsed.value, ::core::option::Option::Some("aa"));
}
