//! Streams of items.

use std::io::{ErrorKind, Read};
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use logos::Logos;
use tandem_lexer::standard::Lexicon;
use tandem_lexer::standard::Token::{self, *};
use tandem_lexer::stream::Stream;
use tandem_parser::prelude::*;
use tandem_parser::report::SourceFile;

use crate::support::{Broken, every_split, jumble};

#[rule]
fn value<'s>() -> impl Parser<'s, Token, &'s str> {
    let list = value().sep_by(Comma).between(OpenBracket, CloseBracket);
    choice((one_of([Ident, Integer, BareDot, PlainString]).text(), list.text())).label("a value")
}

/// An item's text, or its error and the place.
fn shown(parsed: Parsed<&str>, file: &SourceFile) -> String {
    match parsed.errors.first() {
        Some(error) => format!("{} {error}", file.position(error.span().start())),
        None => parsed.value.unwrap().to_owned(),
    }
}

/// Parses a stream with a parser that is built again for each window.
macro_rules! read_all {
    ($stream:expr, $($arguments:expr),*) => {{
        let (mut stream, mut seen) = ($stream, Vec::new());
        while let Some(window) = stream.next_window().unwrap() {
            let items = window.items_with($($arguments),*);
            seen.extend(items.map(|parsed| shown(parsed, window.file())));
        }
        seen
    }};
}

fn values(reader: impl Read) -> Vec<String> {
    read_all!(
        Stream::new("test", reader),
        Lexicon::new().slash_comments().signed_numbers(),
        value()
    )
}

#[test]
fn tokens_and_characters_may_straddle_any_edge() {
    let source =
        "größe -.5 12345 /* [ a comment of\r\n two lines */ [\"é 😀\",\n [ ]]// x\n\"\"[]z";
    for reader in every_split(source.as_bytes()) {
        assert_eq!(
            values(reader),
            ["größe", "-.5", "12345", "[\"é 😀\",\n [ ]]", "\"\"", "[]", "z"]
        );
    }
}

#[test]
fn errors_have_their_line_and_column_and_the_rest_go_on() {
    let source = "é é [1 2] lost\r\n\r\nb\r[c\n d \\\n [e,";
    for reader in every_split(source.as_bytes()) {
        let expected = [
            "é",
            "é",
            "1:8 expected `,` or `]`, found a number",
            "b",
            "5:2 expected `,` or `]`, found a name",
            "d",
            r"5:4 expected a value, found `\`",
            "6:5 expected a value, found the end of the input",
        ];
        assert_eq!(values(reader), expected);
    }
}

#[test]
fn bytes_that_are_not_utf8_spoil_only_their_line() {
    for reader in every_split(b"a \"caf\xE9\" \xFF\nb \xC3") {
        let bad =
            |place: &str| format!("{place} this byte is not UTF-8: convert the input to UTF-8");
        assert_eq!(values(reader), ["a", &bad("1:7"), "b", &bad("2:3")]);
    }
}

#[test]
fn random_input_is_the_same_at_every_split() {
    let mut rng = Rng::with_seed(6);
    let pieces =
        ["[", "]", ",", "é", "1", "-", ".", "\"", " ", "        ", "\n", "\r", "/*", "*/", "\\"];
    for _ in 0..200 {
        let source = jumble(&mut rng, &pieces, 24);
        let expected = values(source.as_bytes());
        for reader in every_split(source.as_bytes()) {
            assert_eq!(values(reader), expected, "{source:?}");
        }
    }
}

#[test]
fn a_parser_that_looks_past_its_item_waits_for_what_it_looks_at() {
    for reader in every_split(b"a\n:\n:\nb\nc\n:\n") {
        let item = || choice((attempt((Ident, Colon, Colon, Ident)).text(), any().text()));
        let seen = read_all!(Stream::new("test", reader), Lexicon::new(), item());
        assert_eq!(seen, ["a\n:\n:\nb", "c", ":"]);
    }
}

#[test]
fn an_item_that_takes_nothing_is_an_error() {
    let stream = Stream::new("test", &b"a b 1 c\nd"[..]);
    let seen = read_all!(stream, Lexicon::new(), Ident.repeated(..).text());
    assert_eq!(seen, ["a b", "1:5 expected a name or the end of the input, found a number", "d"]);
}

/// A cut-off comment would lex as a slash and letters, were logos not told that more may come.
#[derive(Logos, Elem, Clone, PartialEq)]
#[logos(utf8 = false)]
#[logos(skip r"/\*[a-z\n]*\*/")]
enum Raw {
    #[regex(b"[a-z/*\xFF]")]
    Byte,
    #[regex("[\r\n]")]
    Break,
}

#[test]
fn a_lexer_over_bytes_with_line_breaks_as_tokens() {
    for reader in every_split(b"\xFF/*a\nb\nc\n*/\r\n?\r\n/") {
        let item = || choice((Raw::Byte.to("byte"), Raw::Break.to(""))).label("x");
        let mut seen = read_all!(Stream::of_bytes("test", reader), (), item());
        seen.retain(|item| !item.is_empty());
        assert_eq!(seen, ["byte", "5:1 expected x, found `?`", "byte"]);
    }
}

#[test]
fn items_that_are_left_come_again() {
    for reader in every_split(b"a b c") {
        let (mut stream, mut seen) = (Stream::new("test", reader), String::new());
        while let Some(window) = stream.next_window().unwrap() {
            seen.extend(window.items(value()).next().and_then(|parsed| parsed.value));
        }
        assert_eq!(seen, "abc");
    }
}

#[test]
fn a_window_can_be_parsed_by_one_parser_after_another() {
    let mut stream = Stream::new("test", "title 1 2 é                ".as_bytes());
    let window = stream.next_window().unwrap().unwrap();
    assert_eq!(window.items(Ident.text()).next().unwrap().value, Some("title"));
    let numbers: Vec<Option<&str>> = window.items(Integer.text()).map(|it| it.value).collect();
    assert_eq!(numbers, [Some("1"), Some("2"), None]);
    assert_eq!(window.items(value()).count(), 0);
}

#[test]
fn windows_stay_small_and_offsets_and_lines_count_on() {
    let source = format!("{}]", "[a, [1]]\n".repeat(50_000));
    let mut stream = Stream::new("test", source.as_bytes());
    let mut last = None;
    while let Some(window) = stream.next_window().unwrap() {
        let file = window.file();
        assert!(file.source().len() < 66_000);
        for error in window.items(value()).flat_map(|parsed| parsed.errors) {
            let start = error.span().start();
            last = Some((file.start_offset() + start as u64, file.position(start).line));
        }
    }
    assert_eq!(last, Some((450_000, 50_001)));
}

#[derive(Logos, Elem, Clone, PartialEq)]
#[logos(extras = Option<&'static AtomicUsize>)]
enum Counted {
    #[token("a", |lexer| { lexer.extras.map(|count| count.fetch_add(1, Ordering::Relaxed)); })]
    Letter,
    #[token("\n")]
    End,
}

#[test]
fn one_long_item_and_many_bad_ones_are_lexed_a_few_times_at_most() {
    static LEXED: AtomicUsize = AtomicUsize::new(0);
    let item = || (Counted::Letter.repeated(2..), Counted::End).text();
    let long = format!("{}\n", "a".repeat(20_000));
    let byte_by_byte = every_split(long.as_bytes()).last().unwrap();
    assert_eq!(read_all!(Stream::new("test", byte_by_byte), Some(&LEXED), item()), [&*long]);
    assert!(LEXED.swap(0, Ordering::Relaxed) < 10 * 20_000);

    let bad = "a\n".repeat(2_000);
    assert_eq!(read_all!(Stream::new("test", bad.as_bytes()), Some(&LEXED), item()).len(), 2_000);
    assert!(LEXED.load(Ordering::Relaxed) < 20 * 2_000);
}

#[test]
fn an_endless_item_is_refused() {
    let mut stream = Stream::new("test", b"\n\n\"".chain(std::io::repeat(b'a'))).limit(1 << 20);
    let error = loop {
        match stream.next_window() {
            Ok(window) => window.unwrap().items(value()).for_each(drop),
            Err(error) => break error,
        }
    };
    assert_eq!(error.kind(), ErrorKind::FileTooLarge);
    assert_eq!(error.to_string(), "the item on line 3 is too long: the limit is 1048576 bytes");
}

#[test]
fn items_come_before_the_reader_is_asked_again() {
    let mut stream = Stream::new("test", b"a\nb\nc\n".chain(Broken));
    assert_eq!(stream.next_window().unwrap().unwrap().items(value()).count(), 2);
    assert_eq!(stream.next_window().unwrap_err().to_string(), "broken");
}

#[test]
fn a_repaired_item_is_the_same_wherever_reads_end() {
    let source = "[a b]\n[c,, d]\n[f]\n[g,\n h,]\n[i";
    for reader in every_split(source.as_bytes()) {
        let (mut stream, mut seen) = (Stream::new("test", reader), Vec::new());
        while let Some(window) = stream.next_window().unwrap() {
            let list = value().sep_by(Comma).count().between(OpenBracket, CloseBracket);
            let items = window.items(list).recover();
            seen.extend(items.map(|parsed| (parsed.value.is_some(), parsed.errors.len())));
        }
        assert_eq!(seen, [(true, 1), (true, 1), (true, 0), (true, 1), (true, 1)]);
    }
}
