//! Sources that end inside a token, for each way in which a lexer shows that.

use logos::Logos;
use tandem_lexer::standard::{self, Lexicon};
use tandem_lexer::{lex, modes::nested};
use tandem_parser::{Status, Tokens, prelude::*};

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+", error = Option<Error>)]
#[rustfmt::skip]
enum Token {
    #[regex("[a-zA-Z]+")] Name,
    #[token("select", ignore(case))] Select,
    #[regex("'([^']|'')*'")] Text,
    #[regex(r#""([^"\\\n]|\\["n])*""#)] Quoted,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
    #[token("(*", |lexer| nested(lexer, "(*", "*)").then_some(()).ok_or(None))] #[elem(trivia)] Nested,
    #[regex("<<[A-Z]", here_document)] Document,
    #[token("/")] Slash, #[token("*")] Star, #[token(";")] Semicolon,
}
use Token::*;

fn here_document(_: &mut logos::Lexer<'_, Token>) -> Result<(), Option<Error>> {
    Err(Some(Error::new("no end marker").incomplete()))
}

#[rule]
fn script<'s>() -> impl Parser<'s, Token, usize> {
    let value = one_of([Name, Text, Quoted, Document]).label("a value");
    (Select, value.sep_by(one_of([Slash, Star])).times(1..), Semicolon).repeated(..).count()
}

/// Whether the tokens are incomplete, on which the error and the status must agree.
#[track_caller]
fn is_incomplete<'s, E: Elem, O>(
    parser: impl Parser<'s, E, O>,
    tokens: Tokens<'s, E>,
    source: &str,
) -> bool {
    let by_error = parser.parse(&tokens).errors[0].is_incomplete();
    let status = if by_error { Status::Incomplete } else { Status::Wrong };
    assert_eq!(parser.on(&tokens).status(), status, "{source:?}");
    by_error
}

#[test]
fn a_source_that_ends_in_a_string_or_a_comment_is_incomplete() {
    for (before, opener, token) in [
        ("select ", 1, "'it''s\n\"a\" /* b'"),
        ("select a / ", 1, r#""a \" 'b' \n""#),
        ("select a ", 2, "/* b * c\n'd */"),
        ("select a; ", 2, "/* b */"),
        ("", 2, "(* a (* b *)\n*)"),
    ] {
        for length in opener..token.len() {
            let source = format!("{before}{}", &token[..length]);
            assert!(is_incomplete(script(), lex(source.as_str()), &source), "{source:?}");
        }
    }
    assert!(is_incomplete(script(), lex("select <<E"), "select <<E"));
}

#[test]
fn one_that_closing_would_not_mend_is_wrong() {
    for source in [
        "select a 'b",
        "select a a /* b",
        "; (* a",
        "select \"a\n",
        "select \"a\nb",
        r#"select "a\q"#,
        r#"select "a\q""#,
        r#"select "a""b"#,
        "select a / * b",
        "select ? 'a",
    ] {
        assert!(!is_incomplete(script(), lex(source), source), "{source:?}");
    }
}

#[test]
fn the_standard_tokens_and_lua_do_likewise() {
    use standard::Token::{Comma, PlainString};
    let standard = |source| {
        is_incomplete(
            PlainString.sep_by(Comma),
            Lexicon::new().slash_comments().lex(source),
            source,
        )
    };
    assert_eq!([r#""a", "b"#, "\"a\" /* b\n"].map(standard), [true; 2]);
    assert_eq!([r#""a" "b"#, "\"a\n", ", /* b"].map(standard), [false; 3]);

    let lua =
        |source: &'static str| is_incomplete(tandem_lua::chunk(), lex(source.as_bytes()), source);
    let open = ["x = 'a", "x = \"a\\\n", "x = [[a\n", "x = [==[a]]\n", "x = 1 --[[a\n", "--[=[a]]"];
    assert_eq!(open.map(lua), [true; 6]);
    assert_eq!(["x = 'a\n", "x = 1 'a", "x = ) --[[a"].map(lua), [false; 3]);
}
