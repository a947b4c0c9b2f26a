//! The strings of the standard token set, and their values.

use std::borrow::Cow;

use fastrand::Rng;
use tandem_lexer::standard::StringFaultKind::*;
use tandem_lexer::standard::Token::*;
use tandem_lexer::standard::{Lexicon, unescape, unescape_lossy};
use tandem_parser::Span;

use crate::support::jumble;

#[test]
fn each_form_has_its_kind_its_value_and_its_faults() {
    for (text, kind, value, faults) in [
        (r#""""#, PlainString, "", vec![]),
        (r#""it's 😀""#, PlainString, "it's 😀", vec![]),
        (r#""\"\\\/\b\f\n\r\t""#, EscapedString, "\"\\/\x08\x0C\n\r\t", vec![]),
        (r#""\u00e9\uD83D\ude00\\""#, EscapedString, "é😀\\", vec![]),
        (r#""\ud83d\u0041""#, EscapedString, "\u{fffd}A", vec![(LoneSurrogate, 1..7)]),
        (r#""\é\n""#, BadString, "\\é\n", vec![(UnknownEscape, 1..4)]),
        (r#""\'""#, BadString, "\\'", vec![(UnknownEscape, 1..3)]),
        (r#""\u12""#, BadString, "\\u12", vec![(ShortUnicodeEscape, 1..5)]),
        ("\"a\tb\"", BadString, "a\tb", vec![(ControlCharacter, 2..3)]),
        (r#"'it\'s "a"'"#, SingleQuoted, "it's \"a\"", vec![]),
        ("“a”", CurlyQuoted, "a", vec![]),
        ("“a\"", CurlyQuoted, "a", vec![]),
        ("‘a’", CurlyQuoted, "a", vec![]),
        (r#""a\""#, UnclosedString, "a\"", vec![(Unclosed, 0..4)]),
        (r#""a\"#, UnclosedString, "a\\", vec![(UnknownEscape, 2..3), (Unclosed, 0..3)]),
        ("'", UnclosedString, "", vec![(Unclosed, 0..1)]),
    ] {
        for line_break in ["\n", "\r", "\r\n"] {
            let source = format!("{text}{line_break}\"next\"");
            let tokens = Lexicon::new().lex(&source);
            assert_eq!(tokens.elements(), [kind, PlainString], "{text}");
            assert_eq!(tokens.spans()[0].range(), 0..text.len());
        }
        let mut found = Vec::new();
        assert_eq!(unescape_lossy(text, |fault| found.push((fault.kind, fault.range))), value);
        assert_eq!(found, faults, "{text}");
    }
}

#[test]
fn a_string_with_no_escape_is_borrowed() {
    assert!(matches!(unescape("\"plain\""), Ok(Cow::Borrowed("plain"))));
}

#[test]
fn a_fault_becomes_an_error_at_its_place() {
    let text = r#""C:\dir""#;
    let error = unescape(text).unwrap_err().to_error(text, Span::new(10, 18));
    assert_eq!(error.to_string(), r"unknown escape in a string: `\d`");
    assert_eq!(error.span(), Span::new(13, 15));
}

#[test]
fn the_lexer_and_unescape_agree_on_what_is_wrong() {
    let mut rng = Rng::with_seed(3);
    let pieces = ["\"", "'", "“", "\\", "\\u", "d800", "dc00", "n", "é", "\t", "plain text"];
    for _ in 0..20_000 {
        let source = format!("{}{}", pieces[rng.usize(..3)], jumble(&mut rng, &pieces, 8));
        let tokens = Lexicon::new().lex(&source);
        let (kind, text) = (tokens.elements()[0], &source[tokens.spans()[0].range()]);
        let mut faults = Vec::new();
        unescape_lossy(text, |fault| {
            assert!(text.get(fault.range).is_some(), "{text}");
            faults.extend((fault.kind != LoneSurrogate).then_some(fault.kind));
        });
        assert_eq!(faults.contains(&Unclosed), kind == UnclosedString, "{text}");
        if text.starts_with('"') {
            assert_eq!(faults.is_empty(), matches!(kind, PlainString | EscapedString), "{text}");
        }
    }
}
