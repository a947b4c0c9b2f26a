//! Each form of `#[derive(Elem)]`, and `Elem` by hand.

use std::borrow::Cow;

use logos::Logos;
use tandem_lexer::lex;
use tandem_parser::combinator::Extract;
use tandem_parser::prelude::*;

#[derive(Clone, Debug, PartialEq)]
struct NoDefault(u8);

#[derive(Elem, Clone, Debug, PartialEq)]
enum Plain<'s, T: Clone + PartialEq>
where
    T: Default,
{
    #[elem(spelling = "+", cost = 3, resume)]
    Plus,
    OpenBrace,
    #[elem(name = "a number", placeholder = "0")]
    #[elem(example = Plain::Number(7))]
    Number(i64),
    Word(&'s str),
    Pair(u8, T),
    Named {
        left: u8,
        right: char,
    },
    Type(NoDefault),
    Super(u8),
    #[elem(trivia)]
    Comment,
}

#[derive(Elem, Clone, Copy, PartialEq)]
#[elem(bytes)]
enum Binary {
    Mark,
}

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false)]
enum Bytes {
    #[token(b"GIF")]
    Magic,
}

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip " ")]
enum Lexed<'s> {
    #[token("let", priority = 9)]
    Let,
    #[token("select", ignore(case))]
    Select,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u8),
    #[token("<>")]
    #[token("!=")]
    Unequal,
}

#[derive(Clone, Debug, PartialEq)]
struct Least(u8);

impl Elem for Least {
    type Source = str;
}

#[derive(Clone, Debug, PartialEq)]
struct Card(u8);

impl Elem for Card {
    type Source = [u8];
    const KINDS: usize = 2;

    fn kind(&self) -> usize {
        usize::from(self.0 % 2)
    }
    fn name(&self) -> Cow<'static, str> {
        format!("card {}", self.0).into()
    }
    fn kind_name(_: usize) -> Cow<'static, str> {
        "a card".into()
    }
    fn is_exact(_: usize) -> bool {
        false
    }
    fn example(kind: usize) -> Option<Card> {
        Some(Card(kind as u8))
    }
    fn spelling(_: usize) -> Option<&'static str> {
        None
    }
    fn placeholder(_: usize) -> Option<&'static str> {
        Some("?")
    }
    fn cost(_: usize) -> u32 {
        2
    }
    fn is_resume_point(_: usize) -> bool {
        false
    }
    fn is_trivia(&self) -> bool {
        false
    }
}

type Token = Plain<'static, bool>;

#[test]
fn attributes() {
    assert_eq!((Token::KINDS, Token::OpenBrace.kind()), (9, 1));
    assert_eq!([0, 1, 2].map(Token::kind_name), ["`+`", "open brace", "a number"]);
    assert_eq!((Token::spelling(0), Token::placeholder(2)), (Some("+"), Some("0")));
    assert_eq!([0, 1].map(Token::cost), [3, 1]);
    assert_eq!([0, 1].map(Token::is_resume_point), [true, false]);
    assert_eq!([0, 2].map(Token::is_exact), [true, false]);
    assert_eq!(
        [2, 3, 6].map(Token::example),
        [Some(Plain::Number(7)), Some(Plain::Word("")), None]
    );
    assert!(Token::Comment.is_trivia() && !Token::Plus.is_trivia());
}

#[test]
fn payloads() {
    let number: Extract<Token, i64> = Token::number();
    let parser = (Token::Plus, number, Token::word(), Token::pair(), Token::named());
    let input = [
        Plain::Plus,
        Plain::Number(1),
        Plain::Word("a"),
        Plain::Pair(2, true),
        Plain::Named { left: 3, right: 'x' },
    ];
    assert_eq!(parser.parse(&input).value, Some((Plain::Plus, 1, "a", (2, true), (3, 'x'))));
    let reserved = vec![Token::Type(NoDefault(1)), Token::Super(2), Token::Number(3)];
    let parser = (Token::r#type(), Token::super_(), Token::Number(3).to(()));
    assert_eq!(parser.parse(&reserved).value, Some((NoDefault(1), 2, ())));
}

#[test]
fn sources() {
    let _: &<Binary as Elem>::Source = &b"bytes"[..];
    assert!(Binary::Mark.parse(&[Binary::Mark]).value.is_some());
    assert_eq!(Bytes::Magic.text().parse(&lex::<Bytes>(b"GIF")).value, Some(&b"GIF"[..]));
}

#[test]
fn with_logos() {
    let tokens = lex::<Lexed>("let SELECT from x <> 7");
    let from = keyword(Lexed::Name("from"), "from");
    let parser = (Lexed::Let, Lexed::Select, from, Lexed::name(), Lexed::Unequal, Lexed::number());
    assert_eq!(parser.map(|it| (it.3, it.5)).parse(&tokens).value, Some(("x", 7)));
    assert_eq!((Lexed::spelling(0), Lexed::placeholder(3).is_some()), (Some("let"), true));
}

#[test]
fn by_hand() {
    assert_eq!(just(Least(1)).parse(&[Least(1)]).value, Some(Least(1)));
    let refused = just(Card(1)).parse(&[Card(3)]);
    assert_eq!(refused.errors[0].to_string(), "expected card 1, found card 3");
}
