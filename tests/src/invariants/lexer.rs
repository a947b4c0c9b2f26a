//! The standard token set, the decoder, lines and layout.

use std::io::Read;

use tandem_lexer::decode::{self, Reader};
use tandem_lexer::standard::{Lexicon, Token, unescape, unescape_lossy};
use tandem_lexer::stream::Lines;
use tandem_lexer::{Layout, lex_with};
use tandem_parser::report::{Columns, LineIndex};
use tandem_parser::{Error, Span, Tokens};

use super::common::{assert_sound_errors, assert_sound_tokens};

const LEXICONS: [Lexicon; 4] = [
    Lexicon::new(),
    Lexicon::new().slash_comments().hash_comments().signed_numbers(),
    Lexicon::new().hash_comments().math_signs().unicode_spaces(),
    Lexicon::new().slash_comments().signed_numbers().math_signs().reserved(&["if", "é"]),
];

/// Decoding loses nothing, whole or streamed, and tokens cover the source with sound spans.
pub fn lexer(data: &[u8]) {
    match decode::text(data) {
        Ok(decoded) => {
            assert_eq!(decoded.form.encode(&decoded.source), data);
            assert_streams_alike(data, &decoded.source);
        }
        Err(refused) => assert_sound_errors(&refused.source[..], &[refused.error]),
    }
    let source: &str = &String::from_utf8_lossy(data);
    for lexicon in LEXICONS {
        let (fast, plain) = (lexicon.lex(source), lex_with::<Token>(source, lexicon));
        assert_sound_tokens(&fast);
        assert_eq!((fast.elements(), fast.spans()), (plain.elements(), plain.spans()));
        assert_eq!((fast.trivia(), fast.invalid()), (plain.trivia(), plain.invalid()));
        assert_only_spaces_are_skipped(&fast);
    }
    let tokens = LEXICONS[1].lex(source);
    tokens.iter().for_each(|(&token, span)| assert_unescapes(source, token, span));
    assert_positions_lead_back(&tokens);
    assert_layout_balances(&tokens);
}

fn assert_streams_alike(saved: &[u8], source: &str) {
    let (front, back) = saved.split_at(saved.len() / 2);
    let mut streamed = String::new();
    Reader::new(front.chain(back)).read_to_string(&mut streamed).expect("it decodes whole");
    assert_eq!(streamed, source);

    let (front, back) = source.as_bytes().split_at(source.len() / 2);
    let (mut lines, index) = (Lines::new(front.chain(back)), LineIndex::new(source));
    while let Some(line) = lines.next_line().expect("a slice can be read") {
        let range = index.line_range(line.number()).expect("the index has the line");
        assert_eq!((line.offset(), line.bytes()), (range.start as u64, source[range].as_bytes()));
    }
}

fn assert_only_spaces_are_skipped(tokens: &Tokens<'_, Token>) {
    let mut rest: Vec<u8> = tokens.source().into();
    let comments = tokens.trivia().iter().map(|comment| comment.span);
    let invalid = tokens.invalid().iter().map(|entry| entry.span);
    for span in tokens.spans().iter().copied().chain(comments).chain(invalid) {
        assert!(!span.is_empty(), "an empty token at {span:?}");
        rest[span.range()].fill(b' ');
    }
    let rest = String::from_utf8_lossy(&rest);
    assert!(rest.trim().is_empty(), "skipped {rest:?}");
}

fn assert_unescapes(source: &str, token: Token, span: Span) {
    use Token::{BadString, CurlyQuoted, EscapedString, PlainString, SingleQuoted, UnclosedString};
    let text: &str = &source[span.range()];
    match token {
        PlainString => assert_eq!(unescape(text).ok().as_deref(), Some(&text[1..text.len() - 1])),
        EscapedString | BadString | SingleQuoted | CurlyQuoted | UnclosedString => {
            let mut faults: Vec<Error> = Vec::new();
            let lossy = unescape_lossy(text, |fault| faults.push(fault.to_error(text, span)));
            assert_eq!(unescape(text).ok(), faults.is_empty().then_some(lossy));
            assert!(token != BadString || !faults.is_empty(), "nothing is wrong with {text:?}");
            assert_sound_errors(source, &faults);
        }
        _ => {}
    }
}

fn assert_positions_lead_back(tokens: &Tokens<'_, Token>) {
    let index = LineIndex::new(tokens.source());
    for start in tokens.spans().iter().map(|span| span.start()) {
        let position = index.position(start, Columns::Utf16);
        assert_eq!(index.offset(position, Columns::Utf16), Some(start));
    }
}

fn assert_layout_balances(tokens: &Tokens<'_, Token>) {
    // These lexicons reserve no word and keep comments aside, so the three kinds are free.
    let (newline, indent, dedent) = (Token::Reserved, Token::LineComment, Token::HashComment);
    let laid_out = Layout::new(newline, indent, dedent)
        .brackets(Token::OpenParen, Token::CloseParen)
        .brackets(Token::OpenBracket, Token::CloseBracket)
        .apply(tokens);
    assert_sound_tokens(&laid_out);
    let kept = laid_out.iter().filter(|(token, _)| ![newline, indent, dedent].contains(token));
    assert!(kept.eq(tokens.iter()), "layout changed the tokens");
    let depth = laid_out.elements().iter().try_fold(0_usize, |depth, &token| {
        (depth + usize::from(token == indent)).checked_sub(usize::from(token == dedent))
    });
    assert_eq!(depth, Some(0));
}
