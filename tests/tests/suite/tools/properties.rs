//! The tools against the parser itself, on random small grammars.

use std::collections::BTreeSet;

use tandem_parser::grammar::Node;
use tandem_parser::prelude::*;
use tandem_parser::{Cause, Change, Completions, Flaw, Sentences, Status};
use tandem_tests::random::{LETTERS, Mix, Random, Recursion, Spec, inputs, seeds};

use super::tree::brackets;

/// Low, so that grammars with empty operators reach it soon.
const NESTING: usize = 100;

fn specs(count: u64, mix: Mix) -> impl Iterator<Item = Spec> {
    let recursions = [Recursion::Guarded, Recursion::Direct, Recursion::Any];
    seeds(count).map(move |seed| Spec::random(seed, mix, recursions[seed as usize % 3]))
}

fn accepts(spec: &Spec, input: &str) -> bool {
    spec.build::<()>().parser.on(input).nesting_limit(NESTING).parse().value.is_some()
}

/// The letters with which the completions go on.
fn letters(completions: &Completions) -> BTreeSet<char> {
    let all = completions.next.iter().chain(&completions.unfinished);
    let next = all.filter_map(|it| it.text.as_ref()?[it.span.len()..].chars().next());
    next.filter(|letter| LETTERS.contains(letter)).collect()
}

/// Whether some input that starts with `prefix` parses. Only the parser's errors guide the search.
fn has_sentence(parser: &Random<'static>, prefix: String, more: usize) -> bool {
    // The input must outlive the parser, and building that anew each time takes far longer.
    let prefix: &str = prefix.leak();
    let parsed = parser.parse(prefix);
    let is_stuck = parsed.errors.last().is_some_and(|error| !error.is_incomplete());
    let goes_on = |letter: &char| has_sentence(parser, format!("{prefix}{letter}"), more - 1);
    parsed.value.is_some() || !is_stuck && more > 0 && LETTERS.iter().any(goes_on)
}

#[test]
fn in_a_checked_grammar_completion_offers_exactly_what_starts_a_sentence() {
    let (texts, mut offered) = (inputs(3), 0);
    for spec in specs(300, Mix::ContextFree) {
        let built = spec.build::<()>();
        if !built.parser.grammar().check().is_empty() {
            continue;
        }
        let judge = spec.build::<()>();
        for text in &texts {
            let leads_on = |letter: &char| {
                (0..64).any(|more| has_sentence(&judge.parser, format!("{text}{letter}"), more))
            };
            let wanted: BTreeSet<char> = LETTERS.into_iter().filter(leads_on).collect();
            offered += wanted.len();
            assert_eq!(
                letters(&built.parser.on(text).completions(text.len())),
                wanted,
                "{text:?} {spec:?}"
            );
        }
    }
    assert!(offered > 200, "{offered}");
}

#[test]
fn in_any_grammar_completion_misses_nothing_and_offers_nothing_wrong() {
    let (texts, longer) = (inputs(2), inputs(4));
    for spec in specs(60, Mix::Backtracking) {
        let built = spec.build::<()>();
        let on = |text| built.parser.on(text).nesting_limit(NESTING);
        let sentences: Vec<&String> =
            longer.iter().filter(|it| on(*it).parse().value.is_some()).collect();
        for text in &texts {
            let offered = letters(&on(text).completions(text.len()));
            for next in
                longer.iter().filter(|it| it.len() == text.len() + 1 && it.starts_with(text))
            {
                let is_offered = offered.contains(&next.chars().last().unwrap());
                let starts_sentence = sentences.iter().any(|it| it.starts_with(next));
                assert!(is_offered || !starts_sentence, "missed {next:?} in {spec:?}");
                assert!(
                    !is_offered || on(next).status() != Status::Wrong,
                    "offered {next:?} in {spec:?}"
                );
            }
        }
    }
}

#[test]
fn no_sentence_starts_with_input_that_is_called_wrong() {
    let texts = inputs(3);
    for spec in specs(100, Mix::Everything) {
        let built = spec.build::<()>();
        let on = |text| built.parser.on(text).nesting_limit(NESTING);
        for sentence in texts.iter().filter(|it| on(*it).parse().value.is_some()) {
            assert_eq!(on(sentence).status(), Status::Complete, "{sentence:?} {spec:?}");
            for start in texts.iter().filter(|it| sentence.starts_with(*it)) {
                assert_ne!(on(start).status(), Status::Wrong, "{start:?} of {sentence:?} {spec:?}");
            }
        }
    }
}

#[test]
fn sentences_parse_and_are_found_where_short_ones_exist() {
    let texts = inputs(2);
    for spec in specs(150, Mix::Backtracking) {
        let built = spec.build::<()>();
        let sentences: Vec<_> = Sentences::new(&built.parser, 0).max_len(8).take(5).collect();
        for sentence in &sentences {
            assert!(
                sentence.elements().len() <= 8 && accepts(&spec, sentence.text()),
                "{sentence:?} {spec:?}"
            );
        }
        assert!(!sentences.is_empty() || !texts.iter().any(|it| accepts(&spec, it)), "{spec:?}");
    }
}

#[test]
fn a_grammar_that_passes_the_check_loses_no_parse_to_committed_choice() {
    let (texts, mut clean) = (inputs(4), 0);
    for spec in specs(300, Mix::ContextFree) {
        let built = spec.build::<()>();
        let findings = built.parser.grammar().check();
        clean += usize::from(findings.is_empty());
        for text in &texts {
            let parsed = built.parser.parse(text);
            if parsed.errors.iter().any(|error| *error.cause() == Cause::EmptyRepetition) {
                assert!(findings.iter().any(|it| it.flaw == Flaw::EmptyRepetition), "{spec:?}");
            }
            if let Some(parses) = findings.is_empty().then(|| spec.enumerate(text)).flatten() {
                let is_sentence = parses.iter().any(|(_, end)| *end == text.len());
                assert_eq!(parsed.value.is_some(), is_sentence, "{text:?} {spec:?}");
            }
        }
    }
    assert!(clean > 30, "{clean}");
}

#[test]
fn a_tree_holds_its_source_and_does_not_depend_on_memoisation() {
    let texts = inputs(3);
    // Where no ending exists, the search for one would use up its whole budget on each input.
    let deletions = |change| matches!(change, Change::Delete(_));
    for spec in specs(60, Mix::Everything) {
        let built = spec.build::<()>();
        for text in &texts {
            let on = || built.parser.on(text).nesting_limit(NESTING).repairs(deletions);
            let (tree, parsed) = (on().tree(), on().parse());
            assert_eq!(tree.root().text(), *text, "{spec:?}");
            if parsed.value.is_some() {
                let shape = brackets(&tree.root());
                assert!(
                    tree.root().children().map(|it| it.name() == "r0").eq([true]),
                    "{shape} {spec:?}"
                );
                assert_eq!(tree.errors(), parsed.errors, "{text:?} {spec:?}");
                assert_eq!(brackets(&on().memoise().tree().root()), shape, "{spec:?}");
            }
        }
    }
}

#[test]
fn follow_holds_what_comes_next_in_every_sentence() {
    let (texts, mut pairs) = (inputs(4), 0);
    for spec in specs(200, Mix::ContextFree) {
        let built = spec.build::<()>();
        let grammar = built.parser.grammar();
        let may_follow = |letter: u8, next: Option<u8>| {
            grammar.nodes().any(|(id, node)| {
                let ends_so = match node {
                    Node::Element(terminal) => terminal.kinds.contains(letter.into()),
                    Node::Literal(text)
                        if text.windows(2).any(|it| (it[0], Some(it[1])) == (letter, next)) =>
                    {
                        return true;
                    }
                    Node::Literal(text) => text.ends_with(&[letter]),
                    _ => false,
                };
                ends_so
                    && next.map_or(grammar.may_end_after(id), |it| {
                        grammar.follow(id).contains(it.into())
                    })
            })
        };
        for text in texts
            .iter()
            .filter(|it| built.parser.on(*it).nesting_limit(NESTING).parse().value.is_some())
        {
            for (index, letter) in text.bytes().enumerate() {
                assert!(
                    may_follow(letter, text.as_bytes().get(index + 1).copied()),
                    "{index} of {text:?} in {spec:?}"
                );
                pairs += 1;
            }
        }
    }
    assert!(pairs > 1000, "{pairs}");
}

#[test]
fn follow_holds_no_more_than_can_come_next() {
    fn follow<'s, O>(parser: impl Parser<'s, char, O>, letter: char) -> String {
        let grammar = (parser, ';').grammar();
        let is_letter =
            |node: &Node| matches!(node, Node::Element(it) if it.kinds.contains(letter as usize));
        let (id, _) = grammar.nodes().find(|(_, node)| is_letter(node)).unwrap();
        grammar.follow(id).iter().map(|kind| char::from(kind as u8)).collect()
    }
    assert_eq!(follow('a'.repeated(1), 'a'), ";");
    assert_eq!(follow('a'.repeated(1_000_000), 'a'), ";a");
    assert_eq!(follow('a'.sep_by(','), 'a'), ",;");
    assert_eq!(follow('a'.sep_by(','), ','), "a");
    assert_eq!(follow('a'.sep_by(',').trailing(), ','), ";a");
    assert_eq!(follow('a'.sep_by(',').trailing().times(1), ','), ";");
    let table = || {
        operators('a').prefix(1, '-', |_, a| a).left(2, '+', |a, _, _| a).postfix(3, '!', |a, _| a)
    };
    assert_eq!(['a', '!', '+', '-'].map(|it| follow(table(), it)), ["!+;", "!+;", "-a", "-a"]);
}
