//! `when` and `amend`, on a small C.

use tandem_lexer::standard::{Lexicon, Token, Token::*};
use tandem_parser::{amend, prelude::*, when};

use crate::refusal;

#[derive(Default)]
struct Types(Vec<String>);

impl State for Types {
    type Checkpoint = usize;

    fn checkpoint(&self) -> usize {
        self.0.len()
    }

    fn rollback(&mut self, length: &usize) {
        self.0.truncate(*length);
    }
}

#[rule(memo)]
fn type_name<'s>() -> impl Parser<'s, Token, &'s str, Types> {
    when(Ident.text(), "a type name", |name, types: &Types| {
        *name == "int" || types.0.iter().any(|known| known == name)
    })
}

#[rule]
fn program<'s>() -> impl Parser<'s, Token, String, Types> {
    let name = Ident.text().update(|name: &str, types: &mut Types, _| {
        types.0.push(name.to_owned());
        Ok(())
    });
    let typedef = (keyword(Ident, "typedef"), type_name(), name).to('t');
    let declaration = (type_name(), Star.optional(), Ident).to('d');
    let product = (Ident, Star, Ident).to('p');
    choice((typedef, declaration, product)).then_ignore(Semicolon).repeated(..).collect()
}

fn run(source: &str, recovers: bool) -> Parsed<String> {
    let (tokens, mut types, parser) = (Lexicon::new().lex(source), Types::default(), program());
    let runner = parser.on(&tokens).state(&mut types);
    if recovers { runner.recover() } else { runner.parse() }
}

#[test]
fn the_state_decides_a_choice() {
    assert_eq!(run("a * b; typedef int a; a * b;", false).value.unwrap(), "ptd");
}

#[test]
fn errors_name_the_test() {
    assert_eq!(
        refusal(run("typedef a b;", false)),
        ("expected a type name, found a name".into(), 8..9)
    );
    assert_eq!(
        refusal(run("typedef 1 b;", false)),
        ("expected a type name, found a number".into(), 8..9)
    );
}

#[test]
fn each_mistake_is_one_error() {
    for (source, sorts) in
        [("typedef int a; a b a * c; b * c;", "tddp"), ("typedef unknown a; int b; b * c;", "tdp")]
    {
        let parsed = run(source, true);
        assert_eq!(parsed.errors.len(), 1, "{source}: {:?}", parsed.errors);
        assert_eq!(parsed.value.as_deref(), Some(sorts));
    }
}

#[test]
fn a_test_on_the_state_is_not_remembered() {
    let set = succeed(()).update(|(), types: &mut Types, _| {
        types.0.push("a".into());
        Ok(())
    });
    let parser = backtrack((type_name(), set.ignore_then(type_name())));
    let (tokens, mut types) = (Lexicon::new().lex("a"), Types::default());
    assert_eq!(parser.on(&tokens).state(&mut types).memoise().parse().value, Some("a"));
}

#[test]
fn the_state_alone_can_be_tested() {
    let parser =
        choice(((when(succeed(()), "", |(), is_on: &bool| *is_on), 'a').to(1), any().to(2)));
    let value = |mut is_on| parser.on("a").state(&mut is_on).parse().value;
    assert_eq!((value(true), value(false)), (Some(1), Some(2)));
}

#[test]
fn an_amended_value_is_reported_once_even_if_it_is_dropped() {
    let byte = amend(Integer.text(), |digits: &str, matched| {
        digits.parse::<u8>().unwrap_or_else(|error| {
            matched.emit(error);
            0
        })
    });
    let tokens = Lexicon::new().lex("300;");
    let retried = backtrack((byte.then_ignore(Comma), byte.then_ignore(Semicolon))).parse(&tokens);
    assert_eq!((retried.value, refusal(retried).1), (Some(0), 0..3));
    assert_eq!(refusal((byte, Semicolon).to(()).parse(&tokens)).1, 0..3);
}
