//! What becomes of text that is no token: the lexer's own diagnostics, and input that is cut off.

use logos::{Lexer, Logos};
use tandem_lexer::modes::nested;
use tandem_lexer::standard::{self, Lexicon};
use tandem_lexer::{Layout, lex};
use tandem_parser::prelude::*;
use tandem_parser::{Elem, Error, Span, Status, Tokens};

use Token::*;

#[derive(Debug, PartialEq)]
struct TooLarge(String);

fn byte(lexer: &mut Lexer<'_, Token>) -> Result<(), Option<Error>> {
    let error = Error::new("this is over 255").with_code("L1").with_help("split it");
    let error = error.with_payload(TooLarge(lexer.slice().into()));
    let first_digit = Span::new(lexer.span().start + 1, lexer.span().start + 2);
    lexer.slice()[1..]
        .parse::<u8>()
        .map(drop)
        .map_err(|_| Some(error.with_label(first_digit, "here")))
}

fn here_document(_: &mut Lexer<'_, Token>) -> Result<(), Option<Error>> {
    Err(Some(Error::new("a document must follow").incomplete()))
}

fn up_to(lexer: &mut Lexer<'_, Token>, closer: &str) -> bool {
    lexer.remainder().find(closer).map(|length| lexer.bump(length + closer.len())).is_some()
}

fn long_string(lexer: &mut Lexer<'_, Token>) -> bool {
    up_to(lexer, &lexer.slice().replace('[', "]")) || {
        lexer.bump(lexer.remainder().len());
        false
    }
}

#[derive(Logos, Elem, Clone, Debug, PartialEq)]
#[logos(skip r"[ \n]+", error = Option<Error>)]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token("while")] While,
    #[regex("#[0-9]+", byte)] Byte,
    #[regex(r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\["n]|\\u[0-9]{4})*""#)] Text,
    #[regex(r"'[^']'|%([^%]|%%)*%")] Letter,
    #[token("`", |lexer| up_to(lexer, "`"))] Raw,
    #[regex(r"\[=*\[", long_string)] Long,
    #[token("<<", here_document)] Here,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
    #[token("(*", |lexer| nested(lexer, "(*", "*)"))] #[elem(trivia)] Nested,
    #[token("/")] Slash, #[token("*")] Star, #[token(";")] Semicolon,
    Newline, Indent, Dedent,
}

fn loops<'s>() -> impl Parser<'s, Token, usize> {
    let inside = Text.text().try_map(|text| Ok::<_, Error>(text[1..text.len() - 1].len()));
    let other = one_of([Byte, Number, Letter, Raw, Long]).to(0);
    let value = choice((inside, other)).label("a value");
    (While, value.sep_by(Slash), Semicolon).repeated(..).map(|all| all.len())
}

/// Whether the input is incomplete, by its error and by its status.
fn verdicts<'s, E: Elem, O>(parser: impl Parser<'s, E, O>, tokens: &Tokens<'s, E>) -> [bool; 2] {
    let errors = parser.parse(tokens).errors;
    [errors[0].is_incomplete(), parser.on(tokens).status() == Status::Incomplete]
}

#[test]
fn every_start_of_a_valid_text_is_incomplete() {
    let text = "while \"a \\\" \\u0041\" / 1.5e-3 /* a; \n * b */ / 'x' / %it%%s% / `a\n b c d e f g h i j k l m n o` \
        (* a (* b *) c *) / [=[ a ]] \n b ]=] ; while 1;";
    for source in (1..text.len()).map(|end| &text[..end]) {
        let tokens = lex::<Token>(source);
        // Nothing tells that `[=` is part of an opener.
        if loops().parse(&tokens).has_errors() && !source.ends_with("[=") {
            assert_eq!(verdicts(loops(), &tokens), [true; 2], "{source:?}");
        }
    }
    assert_eq!(verdicts(loops(), &lex("while <<")), [true; 2]);
}

#[test]
fn what_no_more_text_can_mend_is_wrong() {
    for source in [
        "while \"a\nb",
        "while \"\\q",
        "while 1 \"a",
        "\"a",
        "; /* a",
        "while 'ab",
        "while ?",
        "whi ",
        "while whi",
        "while 1.e",
        "while #256",
        "while 1 1 (* a",
        "while ? \"a",
    ] {
        assert_eq!(verdicts(loops(), &lex(source)), [false; 2], "{source:?}");
    }
}

#[test]
fn the_standard_tokens_are_cut_off_alike() {
    use standard::Token::{Decimal, EscapedString, Integer, PlainString, True};
    let values = || one_of([PlainString, EscapedString, Decimal, Integer, True]).repeated(..);
    let lexicon = Lexicon::new().slash_comments().signed_numbers();
    for source in ["\"a", "\"a\\", "true /* a", "tr", "-", "1.", "1e+"] {
        assert_eq!(verdicts(values(), &lexicon.lex(source)), [true; 2], "{source:?}");
    }
    for source in ["\"a\n", "'a", "\"\\q", "x", "; /* a"] {
        assert_eq!(verdicts(values(), &lexicon.lex(source)), [false; 2], "{source:?}");
    }
}

#[test]
fn layout_leaves_a_string_open() {
    let tokens = Layout::new(Newline, Indent, Dedent).apply(&lex("while 1;\nwhile [[a\n  b"));
    assert_eq!(verdicts((loops(), Newline, loops(), Newline), &tokens), [true; 2]);
}

#[test]
fn a_lexer_gives_a_code_and_a_payload() {
    let tokens = lex::<Token>("while #256;");
    let error = &loops().parse(&tokens).errors[0];
    assert_eq!((error.to_string().as_str(), error.span().range()), ("this is over 255", 6..10));
    assert_eq!((error.code(), error.payload()), (Some("L1"), Some(&TooLarge("#256".into()))));
}

#[test]
fn recovery_keeps_what_the_lexer_said() {
    let errors = loops().recover(&lex("while #256; while 1; while #300;")).errors;
    let payloads = Vec::from_iter(errors.iter().map(|it| (it.code(), it.payload::<TooLarge>())));
    let expected = ["#256", "#300"].map(|text| TooLarge(text.into()));
    assert_eq!(payloads, expected.each_ref().map(|it| (Some("L1"), Some(it))));
    assert!(loops().recover(&lex("while \"a")).errors[0].is_incomplete());
}

#[test]
fn the_places_in_a_diagnostic_follow_an_edit() {
    let (old, new) = ("while 1;\nwhile 2;\nwhile #256;", "while 1;\nwhile #300;\nwhile #256;");
    let mut tokens = lex::<Token>(old).with_source(new);
    tokens.edit(Span::new(15, 16), 4).unwrap();
    let labels = |tokens: &Tokens<'_, Token>| {
        let diagnostics = tokens.invalid().iter().map(|it| it.diagnostic.as_ref().unwrap());
        Vec::from_iter(diagnostics.map(|it| it.labels()[0].span.start()))
    };
    assert_eq!(labels(&tokens), [16, 28]);
}
