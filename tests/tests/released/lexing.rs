//! tandem-lexer.

use std::borrow::Cow;
use std::io::{BufRead, Read};

use logos::Logos;
use tandem_lexer::decode::{self, Decoded, Encoding, Form, Reader, Undecodable};
use tandem_lexer::modes::{Scanned, Scanner, Switch, lex_modes, nested};
use tandem_lexer::standard::{self, Lexicon, StringFault, StringFaultKind};
use tandem_lexer::stream::{DEFAULT_LIMIT, Items, Line, Lines, Stream, Window};
use tandem_lexer::{Layout, LexError, Lexable, lex, lex_into, lex_with};
use tandem_parser::Tokens;
use tandem_parser::prelude::*;

#[derive(Clone, Debug, Default, PartialEq)]
struct Odd;

impl LexError for Odd {
    fn message(self) -> Option<Cow<'static, str>> {
        Some("odd".into())
    }
}

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \n]", extras = u32, error = Odd)]
enum Token {
    #[regex("[a-z]+", |lexer| lexer.extras += 1)]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("\\")]
    Backslash,
    #[token("/*", |lexer| nested(lexer, "/*", "*/"))]
    #[elem(trivia)]
    Comment,
    Newline,
    Indent,
    Dedent,
}

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false)]
enum Byte {
    #[token(b"x")]
    X,
}

fn count<'s, T: Lexable<'s, Extras: Default>>(source: &'s <T as Elem>::Source) -> usize {
    lex::<T>(source).elements().len()
}

#[test]
fn logos_enums() {
    assert_eq!((count::<Token>("a /* /* */ */ b"), count::<Byte>(b"xx")), (2, 2));
    let annotated: Tokens<'_, Token> = lex("a");
    let owned = String::from("a b");
    assert_eq!(lex::<Token>(&owned).elements().len(), 2);
    assert_eq!(lex::<Byte>(&vec![b'x']).elements(), [Byte::X]);
    assert_eq!(lex_with::<Token>("a", 5).elements(), annotated.elements());
    assert_eq!(lex_into(&mut annotated.recycle("a b"), 1), 3);
    assert_eq!(Token::Word.parse(&lex::<Token>("?")).errors[0].to_string(), "odd");
    let messages =
        [().message(), "a".message(), String::from("a").message(), Cow::from("a").message()];
    assert_eq!(messages.iter().flatten().count(), 3);
}

#[test]
fn layout() {
    use Token::*;
    let layout: Layout<Token> =
        Layout::new(Newline, Indent, Dedent).brackets(Open, Close).continuation(Backslash);
    let laid = layout.apply(&lex::<Token>("a\n b \\\nc (\n)\n"));
    assert_eq!(laid.elements(), [Word, Newline, Indent, Word, Word, Open, Close, Newline, Dedent]);
}

#[test]
fn modes() {
    let read = |is_inside: &bool, scanner: Scanner<'static, Token>| -> Scanned<Token> {
        if *is_inside { scanner.read_with::<Token>(1) } else { scanner.read::<Token>() }
    };
    let tokens = lex_modes("a(b\\c)", false, read, |_, token| match token {
        Token::Open => Switch::Enter(true),
        Token::Backslash => Switch::Replace(false),
        Token::Close => Switch::Leave,
        _ => Switch::Stay,
    });
    assert_eq!(tokens.elements().len(), 6);
}

#[test]
fn the_standard_tokens() {
    use standard::Token::*;
    const LEXICON: Lexicon = Lexicon::new()
        .reserved(&["if"])
        .slash_comments()
        .hash_comments()
        .signed_numbers()
        .math_signs()
        .unicode_spaces();
    let tokens =
        LEXICON.lex("{ } [ ] ( ) , : ; true false null a if -1 1.5 01 1. 1_0 0x1 /**/ # x");
    #[rustfmt::skip]
    assert_eq!(tokens.elements(), [
        OpenBrace, CloseBrace, OpenBracket, CloseBracket, OpenParen, CloseParen, Comma, Colon,
        Semicolon, True, False, Null, Ident, Reserved, Integer, Decimal, ZeroPadded, BareDot, Grouped,
        Radix,
    ]);
    assert_eq!(standard::Token::of_trivia(tokens.trivia()[0]), Some(BlockComment));
    let mut signs =
        tokens.recycle("+ - * ** / // % ^ ! ? = == != < <= > >= & && | || ~ . .. -> => @ #");
    Lexicon::default().lex_into(&mut signs);
    #[rustfmt::skip]
    assert_eq!(signs.elements(), [
        Plus, Minus, Star, StarStar, Slash, SlashSlash, Percent, Caret, Bang, Question, Equals,
        EqualsEquals, BangEquals, Less, LessEquals, Greater, GreaterEquals, Ampersand,
        AmpersandAmpersand, Pipe, PipePipe, Tilde, Dot, DotDot, Arrow, FatArrow, At, Hash,
    ]);
    let strings = lex::<standard::Token>(r#"0x "a" "\n" "\q" 'a' “a” "a"#);
    let kinds = [BadNumber, PlainString, EscapedString, BadString, SingleQuoted, CurlyQuoted];
    assert_eq!(strings.elements().split_last(), Some((&UnclosedString, &kinds[..])));
    assert_eq!(LEXICON.lex("/*").elements(), [UnclosedComment]);
    assert!(LineComment.is_trivia() && HashComment.is_trivia());
}

#[test]
fn escapes() {
    use StringFaultKind::*;
    assert_eq!(standard::unescape(r#""a\n""#), Ok("a\n".into()));
    let fault = |text| standard::unescape(text).unwrap_err();
    let kinds = [r#""\q""#, r#""\u1""#, r#""\ud800""#, "\"\t\"", "\""].map(|it| fault(it).kind);
    assert_eq!(
        kinds,
        [UnknownEscape, ShortUnicodeEscape, LoneSurrogate, ControlCharacter, Unclosed]
    );
    let mut faults: Vec<StringFault> = Vec::new();
    standard::unescape_lossy(r#""\q""#, |fault| faults.push(fault));
    assert_eq!(faults[0].to_error(r#""\q""#, Span::new(0, 4)).span().range(), faults[0].range);
}

#[test]
fn decoding() {
    let saved = decode::read(&b"\xFF\xFEa\0"[..], Some(4)).unwrap();
    let Decoded { source, form, .. } = decode::text(&saved[..]).unwrap();
    let Form { encoding, has_mark, .. } = form;
    assert_eq!((&*source, encoding, has_mark), ("a", Encoding::Utf16Le, true));
    assert_eq!(form.encode("a"), saved);
    assert_eq!(Form::default().check(b"a"), Ok("a"));
    assert_ne!(Encoding::Utf8.to_string(), Encoding::Utf16Be.to_string());
    assert_eq!(&*decode::bytes(vec![0xC0]).unwrap().source, [0xC0]);
    let Undecodable { error, source, .. } = decode::text(&b"a\xC0"[..]).unwrap_err();
    assert_eq!((error.span().start(), source[0]), (1, b'a'));
    assert_eq!(decode::line_end(b"a\r\n"), Some("\r\n"));
    let (mut reader, mut text) = (Reader::new(&saved[..]), String::new());
    assert_eq!(reader.fill_buf().unwrap(), b"a");
    reader.read_to_string(&mut text).unwrap();
    assert_eq!((reader.form(), &*text), (Some(form), "a"));
}

#[test]
fn streams() {
    let mut words = Vec::new();
    let mut stream: Stream<&[u8]> = Stream::new("in", &b"a bc"[..]).limit(DEFAULT_LIMIT);
    while let Some(window) = stream.next_window().unwrap() {
        let window: Window<'_> = window;
        let items: Items<'_, Token, _> = window.items_with(0, Token::Word.text()).nesting_limit(9);
        words.extend(items.map(|item| item.into_result().unwrap().to_owned()));
        assert_eq!(window.file().name(), "in");
    }
    assert_eq!(words, ["a", "bc"]);
    let (mut stream, mut count) = (Stream::of_bytes("in", &b"xx"[..]), 0);
    while let Some(window) = stream.next_window().unwrap() {
        count += window.items(Byte::X).count();
    }
    assert_eq!(count, 2);

    let mut lines: Lines<&[u8]> = Lines::new(&b"a\nb\n"[..]).limit(9);
    assert!(lines.next_line().unwrap().is_some() && lines.is_ready());
    let line: Line<'_> = lines.next_line().unwrap().unwrap();
    assert_eq!((line.number(), line.offset(), line.bytes()), (2, 2, &b"b"[..]));
}
