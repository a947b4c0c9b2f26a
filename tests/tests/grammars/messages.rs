use std::error::Error as _;
use std::{fmt, io};

use tandem_parser::report::{Report, SourceFile};
use tandem_parser::text::{Regex, block_comment, number, string_literal, word};
use tandem_parser::{Status, prelude::*};

use crate::refusal;

#[derive(Debug)]
struct Outer(io::Error);

impl fmt::Display for Outer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("cannot include it")
    }
}

impl std::error::Error for Outer {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}

#[test]
fn a_code_and_a_payload_survive_every_way_out() {
    let error = || Error::other(Outer(io::Error::other("gone"))).with_code("E7\x1b");
    let refused = 'a'.try_map(|_| Err::<(), _>(error()));
    for parsed in [
        refused.parse("a"),
        refused.recover("a"),
        attempt(refused).parse("a"),
        'a'.check(|_, matched| matched.emit(error())).to(()).parse("a"),
    ] {
        let error = &parsed.errors[0];
        assert_eq!(error.to_string(), "cannot include it");
        assert!(error.payload::<Outer>().is_some() && error.payload::<u8>().is_none());
        assert_eq!(error.source().unwrap().to_string(), "gone");
        let short = Report::new(error, &SourceFile::new("in", "a")).short().to_string();
        assert!(short.starts_with("in:1:1: error[E7") && !short.contains('\x1b'), "{short}");
    }
    assert_eq!(refused.parse("a"), refused.parse("a"));
    assert_eq!(Error::other(error()).code(), error().code());
}

#[test]
fn a_boxed_error_converts() {
    type Shared = Box<dyn std::error::Error + Send + Sync>;
    let outer = || Outer(io::Error::other("gone"));
    let error = 'a'.try_map(|_| Err::<(), Shared>(outer().into())).parse("a").errors.remove(0);
    assert_eq!((error.to_string(), error.span().range()), ("cannot include it".into(), 0..1));
    assert!(error.payload::<Shared>().unwrap().is::<Outer>());
    assert_eq!(error.source().unwrap().to_string(), "gone");

    type Local = Box<dyn std::error::Error>;
    let local = 'a'.try_map(|_| Err::<(), Local>(outer().into()));
    assert_eq!(refusal(local.parse("a")), ("cannot include it".into(), 0..1));
    let ours = || Error::new("no").with_code("E1");
    assert_eq!((Shared::from(ours()).into(), Local::from(ours()).into()), (ours(), ours()));
}

#[test]
fn text_that_stops_inside_a_piece_is_incomplete() {
    let pattern = Regex::new("<[a-z]*>").unwrap();
    let piece = choice((
        "while".text(),
        word("until").text(),
        string_literal().text(),
        block_comment("/*", "*/"),
        number::<f64>().text(),
        &pattern,
    ));
    let parser = piece.then_ignore(';');
    for whole in ["while;", "until;", r#""a\u00e9";"#, "/* * */;", "-1.5e+3;", "<ab>;"] {
        for text in (0..whole.len()).map(|length| &whole[..length]) {
            assert!(parser.parse(text).errors[0].is_incomplete(), "{text}");
            assert_eq!(parser.on(text).status(), Status::Incomplete, "{text}");
        }
    }
    for text in ["whx", "whi;", "unto", "\"a\n", "/x", "1.x", "<a1", "while;w"] {
        assert!(!parser.parse(text).errors[0].is_incomplete(), "{text}");
        assert_eq!(parser.on(text).status(), Status::Wrong, "{text}");
    }
    assert!(literal(b"GIF").parse(b"GI").errors[0].is_incomplete());
    assert!(!(not("ab"), 'x').parse("a").errors[0].is_incomplete());
}

#[derive(logos::Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip " ")]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] #[elem(name = "a word")] Word,
    #[regex("[0-9]+")] #[elem(name = "a number")] Number,
    #[token("as")] As, #[token("by")] By, #[token("do")] Do, #[token("if")] If,
    #[token("in")] In, #[token("on")] On, #[token("or")] Or,
    #[token(",")] Comma, #[token(")")] Close, #[token("+")] Plus, #[token("-")] Minus,
    #[token("?")] Question,
}
use Token::*;

fn message<O>(parser: impl Parser<'static, Token, O>, source: &'static str) -> String {
    refusal(parser.parse(&tandem_lexer::lex::<Token>(source))).0
}

#[test]
fn a_refused_lookahead_blames_its_match() {
    let name = not("end").ignore_then(any().repeated(..));
    assert_eq!(refusal(name.parse("ending")), ("unexpected `end`".into(), 0..3));
    assert_eq!(
        refusal(name.label("a name").parse("end")),
        ("expected a name, found `end`".into(), 0..3)
    );
    assert_eq!(message((Number, not((Plus, Minus)), any()), "1 + - 2"), "unexpected `+ -`");
    assert_eq!(message((not(Number), any()), "1"), "unexpected number");
    assert_eq!(refusal(('a', not(peek('b'))).parse("ab")).1, 1..2);
}

#[test]
fn a_keyword_in_the_place_of_a_name_is_called_reserved() {
    assert_eq!(message(Word, "if"), "expected a word, found the reserved word `if`");
    let column = satisfy("a column name", |token| matches!(token, Word | By));
    assert_eq!(message(column, "if"), "expected a column name, found the reserved word `if`");
    assert_eq!(message(Number, "if"), "expected a number, found `if`");
    assert_eq!(message(Word, "+"), "expected a word, found `+`");
}

#[test]
fn more_than_six_expected_things_are_summed_up() {
    let says = |set: &[Token]| message(one_of(set), "?").replace(", found `?`", "");
    let keywords = [As, By, Do, If, In, On, Or];
    assert_eq!(says(&keywords[..6]), "expected `as`, `by`, `do`, `if`, `in` or `on`");
    assert_eq!(says(&keywords), "expected `as`, `by`, `do`, `if`, `in` or one of 2 others");
    let mut all = [&keywords[..], &[Number, Comma, Close]].concat();
    assert_eq!(says(&all), "expected `)`, `,`, a number or one of 7 keywords");
    all.extend([Plus, Minus]);
    assert_eq!(says(&all), "expected `)`, `,`, a number or one of 9 keywords and signs");
    assert_eq!(one_of(all).parse(&[Question]).errors[0].expected().len(), 12);
}
