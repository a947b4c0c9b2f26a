//! Lexer modes and nested comments.

use logos::Logos;
use tandem_lexer::modes::{Switch, lex_modes, nested};
use tandem_parser::{Elem, Tokens};

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(error = &'static str)]
#[logos(skip " +")]
enum Token {
    #[token("\"")]
    Quote,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[regex("[a-z()]+")]
    Code,
    #[token("/*", |lexer| nested(lexer, "/*", "*/").then_some(()).ok_or("unclosed comment"))]
    #[elem(trivia)]
    Comment,
    Text,
    Hole,
}

#[derive(Logos)]
enum InString {
    #[token("\"")]
    Quote,
    #[token("${")]
    Hole,
    #[regex(r#"[^"$\\]+|\$|\\["$\\]"#)]
    Text,
}

impl From<InString> for Token {
    fn from(piece: InString) -> Token {
        match piece {
            InString::Quote => Token::Quote,
            InString::Hole => Token::Hole,
            InString::Text => Token::Text,
        }
    }
}

enum Mode {
    Code,
    String,
}

fn lex(source: &str) -> Tokens<'_, Token> {
    lex_modes(
        source,
        Mode::Code,
        |mode, next| match mode {
            Mode::Code => next.read::<Token>(),
            Mode::String => next.read::<InString>(),
        },
        |mode, token| match (mode, token) {
            (Mode::Code, Token::Quote) => Switch::Enter(Mode::String),
            (_, Token::Hole | Token::OpenBrace) => Switch::Enter(Mode::Code),
            (_, Token::Quote | Token::CloseBrace) => Switch::Leave,
            _ => Switch::Stay,
        },
    )
}

/// The tokens with `|` between them, and a string's text in capitals.
fn shown(source: &str) -> String {
    let show = |(token, span): (&Token, tandem_parser::Span)| match token {
        Token::Text => source[span.range()].to_uppercase(),
        _ => source[span.range()].to_owned(),
    };
    lex(source).iter().map(show).collect::<Vec<_>>().join("|")
}

#[test]
fn interpolation_nests() {
    assert_eq!(shown(r#""a ${f("b ${c}")} d" e"#), r#""|A |${|f(|"|B |${|c|}|"|)|}| D|"|e"#);
    assert_eq!(shown(r#""${ {a} b } {c} /* $""#), r#""|${|{|a|}|b|}| {C} /* |$|""#);
}

#[test]
fn a_stray_closer_and_invalid_text_leave_the_mode_alone() {
    assert_eq!(shown(r#"} a "\q""#), r#"}|a|"|Q|""#);
    assert_eq!(lex(r#"} a "\q""#).invalid()[0].span.range(), 5..6);
}

#[test]
fn modes_and_comments_nest_without_the_stack() {
    const DEPTH: usize = 200_000;
    let source = format!("{}{} a", "\"${".repeat(DEPTH), "}\"".repeat(DEPTH));
    assert_eq!(lex(&source).elements().last(), Some(&Token::Code));
    assert_eq!(shown(&format!("{}{}a", "/*".repeat(DEPTH), " */".repeat(DEPTH))), "a");
}

#[test]
fn a_comment_ends_at_its_own_closer() {
    assert_eq!(shown("a /* b /*/ é */ * / **/ d /**/ e"), "a|d|e");
    let tokens = lex("a /* b /* c */ d");
    let [entry] = tokens.invalid() else { panic!("{:?}", tokens.invalid()) };
    assert_eq!((entry.span.range(), entry.message.as_deref()), (2..16, Some("unclosed comment")));
}

#[test]
fn a_lost_interpolation_brace_is_one_error_with_one_edit() {
    use tandem_parser::prelude::*;

    let part = choice((Token::Text, Token::Code.between(Token::Hole, Token::CloseBrace)));
    let string = part.repeated(..).between(Token::Quote, Token::Quote);
    let calls = (Token::Code, string).repeated(..).count();
    let source = r#"say "A ${name" say "C ${other} D" say "E""#;
    let parsed = calls.recover(&Tokens::from_lexer(source, lex));
    let [error] = &parsed.errors[..] else { panic!("{:?}", parsed.errors) };
    assert_eq!(parsed.value, Some(3));
    assert_eq!(error.repair(), [tandem_parser::Edit::new(tandem_parser::Span::empty(13), "}")]);
}
