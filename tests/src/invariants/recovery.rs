//! Recovery on grammars of every sort: over tokens, with layout, with `bind`, and random ones.

use logos::Logos;
use tandem_lexer::{Layout, lex};
use tandem_parser::prelude::*;

use super::common::{assert_lossless, assert_recovers, assert_sound_errors, repaired_text};
use crate::random::{LETTERS, Mix, Recursion, Spec};
use Token::*;

/// The first byte picks a grammar. The rest gets a value and a tree, and parses once repaired.
pub fn recovery(data: &[u8]) {
    let Some((grammar, rest)) = data.split_first() else { return };
    let source: &str = &String::from_utf8_lossy(rest);
    match grammar % 4 {
        0 => {
            let errors: Vec<Error> = assert_recovers(&block(), &lex::<Token>(source));
            let text: String = repaired_text(source, &errors);
            if errors.iter().all(|error| !error.repair().is_empty()) {
                assert_eq!(block().parse(&lex::<Token>(&text)).errors, [], "became {text:?}");
            }
        }
        1 => {
            let layout = Layout::new(Newline, Indent, Dedent).brackets(Open, Close);
            repaired_text(source, &assert_recovers(&lines(), &layout.apply(&lex(source))));
        }
        2 => assert_repairs_text(
            |text| {
                assert_lossless(text, &element().on(text).tree());
                element().recover(text)
            },
            source,
        ),
        _ => {
            let [low, high, letters @ ..] = rest else { return };
            let seed: u64 = u16::from_le_bytes([*low, *high]).into();
            let has_actions: bool = seed.is_multiple_of(2);
            let mix = if has_actions { Mix::Everything } else { Mix::Backtracking };
            let spec = Spec::random(seed, mix, Recursion::Guarded);
            // Random grammars may backtrack without end, so their inputs are short.
            let letter = |byte: &u8| LETTERS[usize::from(*byte) % LETTERS.len()];
            let source: String = letters.iter().take(8).map(letter).collect();
            let recover = |text: &str| {
                let built = spec.build::<()>();
                assert_lossless(text, &built.parser.on(text).nesting_limit(30).tree());
                built.parser.on(text).nesting_limit(30).recover()
            };
            // An action sees a placeholder for made-up text, and may judge the real text otherwise.
            if has_actions {
                repaired_text(&source, &recover(&source).errors);
            } else {
                assert_repairs_text(recover, &source);
            }
        }
    }
}

/// Over characters the edits are the repair itself, so their result has the same value.
fn assert_repairs_text<O>(recover: impl Fn(&str) -> Parsed<O>, source: &str) {
    let recovered: Parsed<O> = recover(source);
    assert_sound_errors(source, &recovered.errors);
    assert!(recovered.value.is_some() || recovered.has_errors(), "neither a value nor an error");
    let text: String = repaired_text(source, &recovered.errors);
    if recovered.value.is_some() {
        let again: Parsed<O> = recover(&text);
        let is_clean: bool = again.errors.iter().all(|error| error.repair().is_empty());
        assert!(again.value.is_some() && is_clean, "became {text:?}: {:?}", again.errors);
    }
}

#[derive(Logos, Elem, Clone, Copy, PartialEq, Debug)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("end")]
    End,
    #[token("let")]
    Let,
    #[token("=")]
    Equal,
    #[token("<")]
    Less,
    #[token("-")]
    Minus,
    #[token("!")]
    Bang,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    Newline,
    Indent,
    Dedent,
}

#[rule]
fn block<'s>() -> impl Parser<'s, Token, ()> {
    let binding = (Let, keyword(Name, "mut").optional(), Name, Equal, comparison());
    let branches = (comparison(), Then, block(), (Else, block()).optional());
    choice((binding.to(()), branches.between(If, End).scope("conditional").to(())))
        .repeated(..)
        .to(())
}

#[rule]
fn comparison<'s>() -> impl Parser<'s, Token, ()> {
    operators(difference()).non_assoc(1, Less, |(), _, ()| ()).postfix(2, Bang, |(), _| ())
}

#[rule]
fn difference<'s>() -> impl Parser<'s, Token, ()> {
    choice(((difference(), Minus, value()).to(()), value()))
}

#[rule]
fn value<'s>() -> impl Parser<'s, Token, ()> {
    let list = comparison().sep_by(Comma).between(Open, Close);
    choice((Number.to(()), Name.to(()), list.to(()))).label("a value")
}

#[rule]
fn lines<'s>() -> impl Parser<'s, Token, ()> {
    let body = (touching(), Colon, Newline, lines().between(Indent, Dedent));
    let pair = (Let, Name, same_line(), Equal, line_break()).to(());
    (choice((pair, comparison())), choice((Newline.to(()), body.to(())))).repeated(1..).to(())
}

#[rule]
fn element<'s>() -> impl Parser<'s, char, ()> {
    let tag = attempt(one_of('a'..='z').between('<', '>'));
    tag.bind(|name| (element().repeated(..), "</", name, '>').to(()))
}
