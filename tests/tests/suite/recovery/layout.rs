//! Indentation, whose tokens have no text and come in pairs.

use logos::Logos;
use tandem_lexer::{Layout, lex};
use tandem_parser::{Change, prelude::*};

use Token::*;

#[derive(Logos, Elem, Clone, Copy, PartialEq, Debug)]
#[logos(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token(":")]
    Colon,
    Newline,
    Indent,
    Dedent,
}

#[rule]
fn lines<'s>() -> impl Parser<'s, Token, usize> {
    let block = (Colon, Newline).ignore_then(lines().between(Indent, Dedent));
    Name.ignore_then(choice((Newline.to(0), block)))
        .repeated(1..)
        .fold(0, |sum, inner| sum + 1 + inner)
}

#[test]
fn a_stray_or_missing_block_is_one_error() {
    for (source, errors) in [
        ("a\n  b\n  c\n  d\n  e\nf\ng", 1),
        ("  a\nb", 1),
        ("a:\nb\nc\nd\ne", 1),
        ("a:\n  b\n    c\n    d\n  e\nf\ng\nh\n  i\n  j\nk", 2),
    ] {
        let tokens = Layout::new(Newline, Indent, Dedent).apply(&lex::<Token>(source));
        let parsed = lines().recover(&tokens);
        assert_eq!(parsed.errors.len(), errors, "{source:?}: {:?}", parsed.errors);
        assert!(parsed.value >= Some(source.lines().count()), "{source:?}");
    }
}

#[test]
fn a_missing_indent_gets_no_edit_that_leaves_it_out() {
    let tokens = Layout::new(Newline, Indent, Dedent).apply(&lex::<Token>("a:\nb"));
    let parsed = lines().on(&tokens).repairs(|it| matches!(it, Change::Insert(_))).recover();
    assert_eq!((parsed.errors.len(), parsed.errors[0].repair()), (1, &[][..]));
}
