//! Users' own enums.

use logos::Logos;
use tandem_lexer::{lex, lex_into, lex_with};
use tandem_parser::{Elem, Span, Tokens};

#[derive(Logos, Elem, Clone, Debug, PartialEq)]
#[logos(error = &'static str, extras = usize)]
#[logos(skip " +")]
enum Token<'s> {
    #[regex("[a-z]+", |lexer| { lexer.extras += 1; lexer.slice() })]
    Word(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| "too large for a byte"))]
    Byte(u8),
    #[token("→")]
    Arrow,
    #[regex("#[a-z]*")]
    #[elem(trivia)]
    Comment,
}

fn invalid<'t, T: Elem>(tokens: &'t Tokens<'_, T>) -> Vec<(usize, Span, Option<&'t str>)> {
    let entries = tokens.invalid().iter();
    entries.map(|entry| (entry.before, entry.span, entry.message.as_deref())).collect()
}

#[test]
fn payloads_borrow_the_source_and_comments_lie_aside() {
    let tokens = lex::<Token>("ab #note 7");
    assert_eq!(tokens.elements(), [Token::Word("ab"), Token::Byte(7)]);
    assert_eq!(tokens.spans(), [Span::new(0, 2), Span::new(9, 10)]);
    assert_eq!(tokens.trivia()[0].span, Span::new(3, 8));
}

#[test]
fn errors_keep_their_message_and_a_run_of_stray_text_is_one_entry() {
    let tokens = lex::<Token>("a ?!é 300 b");
    assert_eq!(tokens.elements(), [Token::Word("a"), Token::Word("b")]);
    let too_large = Some("too large for a byte");
    assert_eq!(invalid(&tokens), [(1, Span::new(2, 6), None), (1, Span::new(7, 10), too_large)]);
}

#[test]
fn a_character_that_starts_like_a_token_is_not_split() {
    assert_eq!(invalid(&lex::<Token>("←a")), [(0, Span::new(0, 3), None)]);
}

#[test]
fn extras_go_in_and_come_out_of_a_recycled_buffer() {
    let mut tokens = lex_with::<Token>("a ? b", 0).recycle("c d e");
    assert_eq!(lex_into(&mut tokens, 10), 13);
    assert_eq!((tokens.elements().len(), tokens.invalid().len()), (3, 0));
}

#[derive(Logos, Elem, Clone, Debug, PartialEq)]
#[logos(utf8 = false)]
enum Raw {
    #[regex(b"[\x80-\xFF]+")]
    High,
}

#[test]
fn bytes_need_not_be_text() {
    let tokens = lex::<Raw>(b"\xFF\xFEa\x80");
    assert_eq!(tokens.spans(), [Span::new(0, 2), Span::new(3, 4)]);
    assert_eq!(invalid(&tokens), [(1, Span::new(2, 3), None)]);
}
