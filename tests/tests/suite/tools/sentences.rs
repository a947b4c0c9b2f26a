use std::collections::BTreeSet;

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;
use tandem_parser::{Sentence, Sentences};

fn texts<E: Elem>(sentences: impl Iterator<Item = Sentence<E>>) -> BTreeSet<String> {
    sentences.take(300).map(|sentence| sentence.to_string()).collect()
}

#[test]
fn a_seed_decides_the_sentences() {
    let json = tandem_json::grammar::value();
    let of = |seed: u64| Sentences::new(&json, seed).take(20).collect::<Vec<_>>();
    assert_eq!(of(1), of(1));
    assert_ne!(of(1), of(2));
}

#[test]
fn sentences_of_the_shipped_grammars_parse_as_tokens_and_as_text() {
    let mut lengths: Vec<usize> = Vec::new();
    let mut kinds: BTreeSet<usize> = BTreeSet::new();
    for sentence in Sentences::new(&tandem_lua::chunk(), 1).max_len(60).take(300) {
        assert!(!tandem_lua::chunk().parse(&sentence.tokens()).has_errors(), "{sentence}");
        assert_eq!(
            tandem_lexer::lex::<tandem_lua::Token>(sentence.text()).elements(),
            sentence.elements()
        );
        lengths.push(sentence.elements().len());
        kinds.extend(sentence.elements().iter().map(Elem::kind));
    }
    assert_eq!(lengths.len(), 300);
    let (longest, mean) = (*lengths.iter().max().unwrap(), lengths.iter().sum::<usize>() / 300);
    assert!((55..=60).contains(&longest) && mean >= 15, "{longest} {mean}");
    let is_read =
        |&kind: &usize| tandem_lua::Token::example(kind).is_some_and(|it| !it.is_trivia());
    assert_eq!(kinds, (0..tandem_lua::Token::KINDS).filter(is_read).collect());

    let calc = texts(Sentences::new(&tandem_calc::syntax::program(), 2).max_len(200));
    let parses = |text: &String| {
        tandem_calc::syntax::program().parse(&tandem_calc::syntax::lex(text)).value.is_some()
    };
    assert!(calc.len() > 250 && calc.iter().all(parses));

    let json = texts(Sentences::new(&tandem_json::grammar::value(), 3));
    assert!(json.len() > 150);
    assert!(
        json.iter()
            .all(|it| !tandem_json::grammar::value().parse(&tandem_json::lex(it)).has_errors())
    );
}

#[test]
fn choice_bounds_and_operators_are_respected() {
    let all = |texts: BTreeSet<String>| texts.into_iter().collect::<Vec<_>>().join(" ");
    assert_eq!(
        all(texts(Sentences::new(&choice((('a', 'b'), ('a', 'c'), ('b', 'c'))), 0))),
        "ab bc"
    );
    assert_eq!(
        all(texts(Sentences::new(&'a'.sep_by(',').times(2..=3).trailing(), 0))),
        "a,a a,a, a,a,a a,a,a,"
    );
    assert_eq!(all(texts(Sentences::new(&(not('a'), one_of("aé")), 0))), "é");
    let table = operators('x').non_assoc(1, '<', |a, _, _| a).left(2, '+', |a, _, _| a);
    assert_eq!(all(texts(Sentences::new(&table, 0).max_len(5))), "x x+x x+x+x x+x<x x<x x<x+x");
}

#[test]
fn text_keeps_gaps_keywords_and_bytes() {
    let line =
        (keyword(Ident, "shift"), Greater, touching(), Greater, line_break(), Token::Integer);
    let sentence = Sentences::new(&line, 0).next().unwrap();
    assert_eq!(sentence.text(), "shift >>\n0");
    assert_eq!(Sentences::new(&literal(b"a\xFFb"), 0).next().unwrap().text(), b"a\xFFb");
    assert!(
        Sentences::new(&one_of('α'..='ω'), 0)
            .next()
            .unwrap()
            .text()
            .starts_with(char::is_alphabetic)
    );
}

#[test]
fn there_are_none_where_none_fits() {
    #[rule]
    fn endless<'s>() -> impl Parser<'s, char, ()> {
        ('a', endless()).to(())
    }
    assert_eq!(Sentences::new(&endless(), 0).max_len(usize::MAX).next(), None);
    assert_eq!(Sentences::new(&'a'.repeated(5..), 0).max_len(4).next(), None);
    assert_eq!(Sentences::new(&('a'.repeated(..), 'a'), 0).next(), None);
}
