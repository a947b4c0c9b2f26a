//! The forest, against a naive enumerator and against the ordinary parse.

use tandem_parser::grammar::Node;
use tandem_parser::prelude::*;
use tandem_parser::text::{identifier, integer, lexeme, word};
use tandem_parser::{Ambiguity, Cause, Grammar};
use tandem_tests::random::{Mix, Recursion, Spec, inputs, seeds};

use crate::classic::{Token, arithmetic};
use crate::classic_recursion::expr;
use crate::sorted;

#[test]
fn the_parses_are_those_of_a_naive_enumerator() {
    let texts = inputs(3);
    let (mut ambiguous, mut cyclic): (usize, usize) = (0, 0);
    for seed in seeds(120) {
        let spec = Spec::random(seed, Mix::ContextFree, Recursion::Any);
        let built = spec.build::<()>();
        for input in &texts {
            let Some(wanted) = spec.enumerate(input) else { break };
            let mut forest = built.parser.on(input).all_parses().unwrap();
            let found = sorted(forest.prefixes().map(|(value, rest)| (value, rest.offset())));
            assert_eq!(found, wanted, "{input:?}, {spec:?}");
            let whole = wanted.iter().filter(|(_, end)| *end == input.len()).count();
            assert_eq!((forest.count(), forest.error().is_none()), (whole as u128, whole > 0));
            let places: Vec<Ambiguity> = forest.ambiguities().collect();
            assert_eq!(places.is_empty(), whole < 2, "{input:?}, {spec:?}");
            for Ambiguity { readings: [one, other], .. } in places {
                assert_ne!(one, other, "{input:?}, {spec:?}");
            }
            ambiguous += usize::from(whole > 1);
            cyclic += usize::from(whole > 0 && forest.is_cyclic());
        }
    }
    assert!(ambiguous > 100 && cyclic > 20, "{ambiguous} ambiguous and {cyclic} cyclic cases");
}

/// The check passes over an option, an item or an operand that may be empty, and lets a
/// literal hide a shorter alternative.
fn is_ll1(grammar: &Grammar) -> bool {
    let has_idle_part = |node: &Node| {
        matches!(node, Node::Optional(_) | Node::Repeat(_) | Node::Operators(..))
            && node.children().into_iter().any(|part| grammar.is_nullable(part))
    };
    grammar.check().is_empty()
        && !grammar.nodes().any(|(_, node)| has_idle_part(node) || matches!(node, Node::Literal(_)))
}

#[test]
fn without_conflicts_the_only_parse_is_the_ordinary_one() {
    let texts = inputs(4);
    let mut accepted: usize = 0;
    for seed in seeds(800) {
        let spec = Spec::random(seed, Mix::Operators, Recursion::Guarded);
        let built = spec.build::<()>();
        if !is_ll1(&built.parser.grammar()) {
            continue;
        }
        for input in &texts {
            let values: Vec<String> =
                built.parser.on(input).all_parses().unwrap().values().collect();
            assert_eq!(
                values,
                Vec::from_iter(built.parser.parse(input).value),
                "{input:?}, {spec:?}"
            );
            accepted += values.len();
        }
    }
    assert!(accepted > 100, "only {accepted} inputs were accepted");
}

#[test]
fn the_ordinary_parse_is_among_all_parses_whatever_the_combinators() {
    let texts = inputs(3);
    let mut found: usize = 0;
    for seed in seeds(150) {
        let spec = Spec::random(seed, Mix::Everything, Recursion::Guarded);
        let built = spec.build::<()>();
        for input in &texts {
            let runner = || built.parser.on(input).nesting_limit(100);
            let Some(value) = runner().parse().value else { continue };
            // Union reaches faults of the grammar that committed choice passes by.
            let Ok(mut forest) = runner().all_parses() else { continue };
            if forest.count() < 1_000 {
                assert!(forest.values().any(|it| it == value), "{input:?}, {spec:?}");
                found += 1;
            }
        }
    }
    assert!(found > 200, "only {found} inputs were accepted");
}

#[test]
fn tokens_and_operator_tables_have_one_parse() {
    let (arithmetic, tokens) = (arithmetic(), tandem_lexer::lex::<Token>("2 * (3 + 7) - 4 - 1"));
    assert_eq!(arithmetic.on(&tokens).all_parses().unwrap().values().collect::<Vec<_>>(), [15]);
}

#[test]
fn an_input_without_a_parse_has_an_error() {
    let message = |input| {
        let error = expr().on(input).all_parses().unwrap().error().cloned().unwrap();
        (error.to_string(), error.span().start())
    };
    assert_eq!(message("1+2*"), ("expected `(` or a number, found the end of the input".into(), 4));
    assert_eq!(
        message("1+2)"),
        ("expected `*`, `+`, `-` or the end of the input, found `)`".into(), 3)
    );
    assert_eq!(message("x"), ("expected `(` or a number, found `x`".into(), 0));
    let byte = integer::<u8>();
    assert!(byte.on("256").all_parses().unwrap().error().unwrap().to_string().contains("`256`"));
}

#[test]
fn each_innermost_ambiguity_has_two_readings() {
    let expr = expr();
    let forest = expr.on("(1+2*3)-(4-5-6)").all_parses().unwrap();
    let places: Vec<Ambiguity> = forest.ambiguities().collect();
    assert_eq!(places.iter().map(|it| it.span.range()).collect::<Vec<_>>(), [1..6, 9..14]);
    assert_eq!(places[0].rule.as_deref(), Some("expr"));
    assert_eq!(
        sorted(places[0].readings.clone()),
        ["expr(1) + expr(expr(2) * expr(3))", "expr(expr(1) + expr(2)) * expr(3)"]
    );
}

#[test]
fn a_refused_reading_has_its_error_and_no_value() {
    #[rule]
    fn quotient<'s>() -> impl Parser<'s, char, u32> {
        let divide = |(a, _, b): (u32, char, u32)| a.checked_div(b).ok_or("division by zero");
        choice(((quotient(), '/', quotient()).try_map(divide), integer()))
    }
    let quotient = quotient();
    let mut forest = quotient.on("8/2/4").all_parses().unwrap();
    let outcomes =
        forest.parses().map(|it| it.into_result().map_err(|errors| errors[0].to_string()));
    assert_eq!(sorted(outcomes), [Ok(1), Err("division by zero".into())]);
    assert_eq!(forest.values().collect::<Vec<_>>(), [1]);
}

#[test]
fn each_parse_starts_from_the_same_state() {
    let numbered = 'a'.update(|_, count: &mut u32, _| {
        *count += 1;
        Ok(*count)
    });
    let split = (numbered.repeated(..), numbered.repeated(..));
    let mut count: u32 = 10;
    let values = sorted(split.on("aa").state(&mut count).all_parses().unwrap().values());
    assert_eq!(values, [(vec![], vec![11, 12]), (vec![11], vec![12]), (vec![11, 12], vec![])]);
    assert_eq!(count, 10);
}

#[test]
fn keywords_and_characters_beyond_ascii_are_counted_exactly() {
    let phrase = choice((lexeme(word("if")).ignore_then(identifier()), identifier(), 'é'.slice()));
    let count = |input| phrase.on(input).all_parses().unwrap().count();
    assert_eq!(["iffy", "if y", "é", "ü", "€"].map(count), [1, 1, 2, 1, 0]);
}

#[test]
fn a_rule_with_a_parser_argument_may_nest_in_itself() {
    #[rule]
    fn list<'s, O>(item: impl Parser<'s, char, O>) -> impl Parser<'s, char, Vec<O>> {
        item.sep_by(',').between('[', ']')
    }
    let table = (list(list(one_of("ab"))), 'x'.optional());
    let values: Vec<_> = table.on("[[a,b],[]]x").all_parses().unwrap().values().collect();
    assert_eq!(values, [(vec![vec!['a', 'b'], vec![]], Some('x'))]);
}

#[test]
fn long_input_needs_no_stack_and_deep_input_meets_the_limit() {
    let (list, input) = ('a'.sep_by(',').count(), ["a"; 50_000].join(","));
    assert_eq!(list.on(&input).all_parses().unwrap().values().next(), Some(50_000));
    let (expr, input) = (expr(), format!("{}1{}", "(".repeat(3_000), ")".repeat(3_000)));
    assert!(matches!(expr.on(&input).all_parses().unwrap_err().cause(), Cause::TooDeep(_)));
    assert_eq!(expr.on(&input).nesting_limit(4_000).all_parses().unwrap().values().next(), Some(1));
}

#[rule]
fn letters<'s>() -> impl Parser<'s, char, usize> {
    let letter = choice(('a', 'b', 'b'));
    (letter, letters().optional()).map(|(_, rest)| 1 + rest.unwrap_or(0))
}

/// A forest that grew with the square of the input would pass its limit 100 times over.
#[test]
fn right_recursion_takes_linear_space() {
    let peak = |length: usize| {
        let (input, letters) = ("a".repeat(length), letters());
        let measured = allocation_counter::measure(|| {
            let mut forest = letters.on(&input).nesting_limit(length).all_parses().unwrap();
            assert_eq!(forest.values().collect::<Vec<_>>(), [length]);
            let longest = forest.prefixes().map(|(value, _)| value).take(2);
            assert_eq!(longest.collect::<Vec<_>>(), [length, length - 1]);
        });
        measured.bytes_max
    };
    assert!(peak(32_000) < 20 * peak(2_000));
}

#[test]
fn an_ambiguity_inside_right_recursion_keeps_its_place() {
    #[rule]
    fn ending<'s>() -> impl Parser<'s, char, usize> {
        choice((('a', ending()).map(|(_, rest)| rest), ('a', 'a', 'z').to(2), 'z'.to(1)))
    }
    let (letters, ending) = (letters(), ending());
    let forest = letters.on("aabaaaba").all_parses().unwrap();
    assert_eq!(forest.count(), 4);
    assert_eq!(forest.ambiguities().map(|it| it.span.range()).collect::<Vec<_>>(), [2..3, 6..7]);
    let mut forest = ending.on("aaaaaz").all_parses().unwrap();
    assert_eq!(sorted(forest.values()), [1, 2]);
    assert_eq!(forest.ambiguities().map(|it| it.span.start()).collect::<Vec<_>>(), [3]);
}
