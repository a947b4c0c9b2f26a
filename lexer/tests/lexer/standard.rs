//! The standard token set.

use fastrand::Rng;
use logos::Logos;
use tandem_lexer::lex_with;
use tandem_lexer::standard::Lexicon;
use tandem_lexer::standard::Token::{self, *};
use tandem_parser::Elem;

use crate::support::{gaps, jumble};

const PLAIN: Lexicon = Lexicon::new();
const COMMENTS: Lexicon = PLAIN.slash_comments().hash_comments();
const ALL: Lexicon = COMMENTS.signed_numbers().math_signs().unicode_spaces().reserved(&["if"]);

#[track_caller]
fn assert_kinds(lexicon: Lexicon, source: &str, expected: &[Token]) {
    let tokens = lexicon.lex(source);
    assert_eq!((tokens.elements(), tokens.invalid()), (expected, &[][..]), "{source}");
}

#[test]
fn each_form_of_number_has_its_kind() {
    for (kind, numbers) in [
        (Integer, "0 7 1234567890123456789"),
        (Decimal, "0.5 10.25 1e5 0E0 2e-5 1.5E+10"),
        (ZeroPadded, "01 00 00.5 01e1 0_1"),
        (BareDot, ".5 1. 1.e5 .5e-3 1_0."),
        (Grouped, "1_000 1.000_1 1e1_0"),
        (Radix, "0x1F 0Xff 0o17 0b1010_0101 0xe"),
        (BadNumber, "1.2.3 0x1G 0x 0b2 0o8 0x1.8 1e 1e+ 1e1.5 1e1e1 1_ 1__0 1_.0 2pi 1.a .5.5"),
    ] {
        for number in numbers.split(' ') {
            assert_kinds(PLAIN, number, &[kind]);
            assert_kinds(PLAIN, &format!("-{number}, 12345678"), &[Minus, kind, Comma, Integer]);
            assert_kinds(ALL, &format!("-{number}]"), &[kind, CloseBracket]);
        }
    }
}

#[test]
fn numbers_leave_operators_alone() {
    assert_kinds(PLAIN, "10-3", &[Integer, Minus, Integer]);
    assert_kinds(PLAIN, "0xe+1", &[Radix, Plus, Integer]);
    assert_kinds(PLAIN, "2pie+1", &[BadNumber, Plus, Integer]);
    assert_kinds(PLAIN, "1..2.5..3", &[Integer, DotDot, Decimal, DotDot, Integer]);
    assert_kinds(PLAIN, "2π", &[Integer, Ident]);
    assert_kinds(ALL, "- 1 -x -.", &[Minus, Integer, Minus, Ident, Minus, Dot]);
}

/// RFC 8259's own definitions.
#[derive(Logos, PartialEq)]
enum Rfc {
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

#[test]
fn the_strict_kinds_are_exactly_those_of_json() {
    let mut rng = Rng::with_seed(1);
    let digits = ["0", "1", "9", "2345678", "-", "+", ".", "e", "E", "_", "/", ":", "é"];
    let letters =
        ["a", " !#", "[]", "\\", "\\u", "0aF", "1", "n", "\"", "\t", "\x1F", "\x7F", "é¢"];
    for _ in 0..20_000 {
        let number = jumble(&mut rng, &digits, 6);
        let string = format!("\"{}\"", jumble(&mut rng, &letters, 8));
        for (source, rule, kinds) in [
            (number, Rfc::Number, [Integer, Decimal]),
            (string, Rfc::String, [PlainString, EscapedString]),
        ] {
            let tokens = ALL.lex(&source);
            let is_strict = matches!(tokens.elements(), [only] if kinds.contains(only))
                && tokens.spans()[0].len() == source.len();
            assert_eq!(is_strict, Rfc::lexer(&source).eq([Ok(rule)]), "{source}");
        }
    }
}

#[test]
fn words() {
    assert_kinds(ALL, "true false null", &[True, False, Null]);
    assert_kinds(ALL, "if iffy trueé nul _1 $ref größe", &[&[Reserved], &[Ident; 6][..]].concat());
    assert_kinds(PLAIN, "if", &[Ident]);
}

#[test]
fn comments_are_operators_until_asked_for() {
    assert_kinds(PLAIN, "7 // 2 /* #", &[Integer, SlashSlash, Integer, Slash, Star, Hash]);
    let tokens = COMMENTS.lex("1 // a\r2 /*/ b\n*/ / # c\n3 /* d");
    assert_eq!(tokens.elements(), [Integer, Integer, Slash, Integer, UnclosedComment]);
    let comments = tokens.trivia().iter().map(|&comment| {
        (Token::of_trivia(comment).unwrap(), &tokens.source()[comment.span.range()])
    });
    let expected = [(LineComment, "// a"), (BlockComment, "/*/ b\n*/"), (HashComment, "# c")];
    assert_eq!(comments.collect::<Vec<_>>(), expected);
}

#[test]
fn pasted_characters_are_invalid_until_asked_for() {
    assert_kinds(
        ALL,
        "−a·b×π⋅÷≤≥≠",
        &[
            Minus,
            Ident,
            Star,
            Ident,
            Star,
            Ident,
            Star,
            Slash,
            LessEquals,
            GreaterEquals,
            BangEquals,
        ],
    );
    assert_kinds(ALL, "1\u{a0}\u{202f}\x0C\x0B\u{2028}2", &[Integer, Integer]);
    for stray in "−×·÷\u{a0}\x0C\x0B\u{2028}\u{2060}\u{feff}\0\\`".chars() {
        let source = format!("a{stray}1");
        let tokens = PLAIN.lex(&source);
        assert_eq!(tokens.elements(), [Ident, Integer], "{stray:?}");
        assert_eq!(tokens.invalid()[0].span.range(), 1..source.len() - 1);
    }
}

#[test]
fn each_spelling_and_placeholder_lexes_as_its_kind() {
    assert_eq!(size_of::<Token>(), 1);
    for kind in 0..Token::KINDS {
        let text = Token::spelling(kind).or(Token::placeholder(kind)).unwrap();
        let lexicon = if Token::spelling(kind).is_some() { PLAIN } else { COMMENTS };
        let token = Token::lexer_with_extras(text, lexicon.reserved(&["reserved"])).next();
        assert_eq!(token, Token::example(kind).map(Ok), "{text}");
    }
}

#[test]
fn nothing_but_whitespace_is_lost() {
    let mut rng = Rng::with_seed(2);
    let pieces: Vec<&str> =
        " |        |\n|\r|\t|\"|'|“|’|\\|u|/|*|#|-|.|0|17|e|x|_|é|×|😀|\u{a0}|\0|[|,|:"
            .split('|')
            .collect();
    for _ in 0..20_000 {
        let source = jumble(&mut rng, &pieces, 12);
        assert_eq!(gaps(&PLAIN.lex(&source)).trim_matches([' ', '\t', '\r', '\n']), "");
        assert_eq!(gaps(&ALL.lex(&source)).trim(), "");
    }
}

#[test]
fn the_fast_lane_agrees_with_logos_alone() {
    let mut rng = Rng::with_seed(5);
    let printable: Vec<String> = (' '..='~').map(String::from).collect();
    let mut pieces: Vec<&str> = printable.iter().map(String::as_str).collect();
    for _ in 0..4 {
        pieces.extend(["true", "false", "null", "\"", "-", "*", "/", ".", "1", ",", ": ", " "]);
        pieces.extend(["\n        ", "\t", "\r", "\x0C", "é"]);
    }
    for _ in 0..20_000 {
        let source = jumble(&mut rng, &pieces, 12);
        for lexicon in [PLAIN, ALL] {
            let (fast, alone) = (lexicon.lex(&source), lex_with::<Token>(&source, lexicon));
            assert!(fast.iter().eq(alone.iter()), "{source:?}");
            assert_eq!((fast.trivia(), fast.invalid()), (alone.trivia(), alone.invalid()));
        }
    }
}
