//! On valid input, Tandem allocates nothing of its own.

use tandem_parser::prelude::*;
use tandem_parser::regex;

use crate::classic::{Token, arithmetic, json};

/// The allocations of a parse that succeeds, after a first one has analysed its rules.
fn allocations<O>(parse: impl Fn() -> Parsed<O>) -> u64 {
    assert!(parse().value.is_some());
    allocation_counter::measure(|| drop(parse())).count_total
}

#[test]
fn rules_and_operators_over_tokens() {
    let source = "2 * (3 + 7) - ".repeat(100) + "1";
    let tokens = tandem_lexer::lex::<Token>(&source);
    assert_eq!(allocations(|| arithmetic().parse(&tokens)), 0);
}

#[test]
fn labels_scopes_and_text_parsers() {
    assert_eq!(allocations(|| json().parse(r#"{"a": [1, 2.5, {"b": null}], "c": "d"}"#)), 0);
    assert_eq!(allocations(|| regex!(r"\w+").parse("word")), 0);
}

#[test]
fn backtracking_lookahead_filters_and_bind() {
    let letter = one_of("ab").filter("a `b`", |letter| *letter == 'b');
    let item =
        backtrack((('a', 'x').to(()), (peek('a'), not('b'), any(), letter.bind(just)).to(())));
    let items = item.repeated(..).count();
    assert_eq!(allocations(|| items.parse("abbaxabb")), 0);
}

#[test]
fn slice_builds_no_list() {
    let lists = 'a'.repeated(1..).map(|letters| letters.len()).sep_by(',');
    assert_eq!(allocations(|| lists.parse("aaa,a")), 3);
    assert_eq!(allocations(|| lists.slice().parse("aaa,a")), 0);
}

#[test]
fn left_recursion_allocates_no_more_for_a_longer_chain() {
    #[rule]
    fn tally<'s>() -> impl Parser<'s, char, u32> {
        choice(((tally(), '|').map(|(count, _)| count + 1), '|'.to(1)))
    }
    let [short, long] = [10, 10_000].map(|length| "|".repeat(length));
    assert_eq!(allocations(|| tally().parse(&short)), allocations(|| tally().parse(&long)));
}

#[test]
fn an_unfinished_list_drops_its_items() {
    let witness = std::rc::Rc::new(());
    let item = one_of("a!").map(|letter| if letter == 'a' { witness.clone() } else { panic!() });
    let parse = |text| item.sep_by(',').between('[', ']').parse(text).has_errors();
    assert!(parse("[a,a,a,a,a,"));
    assert!(std::panic::catch_unwind(|| parse("[a,a,a,a,a,!]")).is_err());
    assert_eq!(std::rc::Rc::strong_count(&witness), 1);
}
