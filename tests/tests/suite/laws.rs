//! The algebra of the combinators, over random parsers and all short inputs.

use tandem_parser::Expected;
use tandem_parser::prelude::*;
use tandem_tests::random::{LETTERS, Mix, Random, Recursion, Spec, inputs, seeds};

type Prefix<O = String> = Parsed<(O, usize)>;

fn prefix<'s, O>(parser: impl Parser<'s, char, O>, input: &'s str) -> Prefix<O> {
    parser.on(input).nesting_limit(100).parse_prefix().map(|(value, rest)| (value, rest.offset()))
}

/// Checks a law on three random parsers and an input.
fn for_all(law: impl for<'s> Fn([&Random<'s>; 3], &'s str) -> bool) {
    let texts = inputs(3);
    for seed in seeds(40) {
        let specs =
            [0, 1, 2].map(|it| Spec::random(3 * seed + it, Mix::Everything, Recursion::Guarded));
        let built = specs.each_ref().map(Spec::build::<()>);
        for input in &texts {
            assert!(law(built.each_ref().map(|it| &it.parser), input), "{input:?}, {specs:?}");
        }
    }
}

/// Whether the parse met a fault of the grammar, which no combinator catches.
fn is_fatal<O>(parsed: &Prefix<O>) -> bool {
    use tandem_parser::Cause::{EmptyRepetition, TooDeep};
    parsed.errors.iter().any(|error| matches!(error.cause(), EmptyRepetition | TooDeep(_)))
}

/// For forms that differ in depth, and so in how far a faulty grammar gets.
fn alike<O: PartialEq>(one: Prefix<O>, other: Prefix<O>) -> bool {
    let shown = |parsed: &Prefix<O>| -> Vec<(String, Span)> {
        parsed.errors.iter().map(|error| (error.to_string(), error.span())).collect()
    };
    one.value == other.value && shown(&one) == shown(&other) || is_fatal(&one) && is_fatal(&other)
}

#[test]
fn primitives_give_what_they_match() {
    for letter in LETTERS {
        assert_eq!(just(letter).parse(&[letter]).value, Some(letter));
    }
    for text in inputs(3) {
        assert_eq!(literal(text.as_str()).parse(&text).value, Some(text.as_str()));
        assert_eq!(prefix(succeed(7), &text).into_result(), Ok((7, 0)));
    }
}

#[test]
fn mapping_keeps_identity_and_composition() {
    let (length, double) = (|text: String| text.len(), |number: usize| 2 * number);
    for_all(|[p, ..], input| prefix(p.map(|it| it), input) == prefix(p, input));
    for_all(|[p, ..], input| {
        prefix(p.map(length).map(double), input) == prefix(p.map(|it| double(length(it))), input)
    });
}

#[test]
fn sequence_is_associative() {
    for_all(|[p, q, r], input| {
        let flat = prefix((p, q, r), input);
        flat == prefix(((p, q), r).map(|((a, b), c)| (a, b, c)), input)
            && flat == prefix((p, (q, r)).map(|(a, (b, c))| (a, b, c)), input)
    });
}

#[test]
fn bind_and_succeed_are_a_monad() {
    for_all(|[p, q, r], input| {
        let next = |value: String| if value.len().is_multiple_of(2) { q } else { r };
        let last = |value: String| if value.contains('a') { p } else { q };
        let place = |parsed: Prefix| {
            (!is_fatal(&parsed)).then(|| (parsed.errors.last().map(Error::span), parsed.value))
        };
        alike(
            prefix(succeed(input.to_owned()).bind(next), input),
            prefix(next(input.into()), input),
        ) && alike(prefix(p.bind(succeed), input), prefix(p, input))
            && place(prefix(p.bind(next).bind(last), input))
                == place(prefix(p.bind(|it| next(it).bind(last)), input))
    });
}

#[test]
fn choice_is_associative() {
    for_all(|[p, q, r], input| {
        let flat = prefix(choice((p, q, r)), input);
        flat == prefix(choice((choice((p, q)), r)), input)
            && flat == prefix(choice((p, choice((q, r)))), input)
    });
}

#[test]
fn choice_prefers_its_left_side() {
    for_all(|[p, q, _], input| {
        let alone = prefix(p, input);
        alone.value.is_none() || alone == prefix(choice((p, q)), input)
    });
}

#[test]
fn fail_is_the_identity_of_choice() {
    for_all(|[p, ..], input| {
        let alone = prefix(p, input).value;
        alone == prefix(choice((fail("no"), p)), input).value
            && alone == prefix(choice((p, fail("no"))), input).value
    });
}

#[test]
fn a_failed_attempt_leaves_no_mark() {
    for_all(|[p, q, _], input| {
        let after_attempt = prefix(choice((attempt(p.ignore_then(fail("no"))), q)), input);
        is_fatal(&prefix(p, input))
            || after_attempt.into_result().ok() == prefix(q, input).into_result().ok()
    });
}

#[test]
fn a_label_is_what_was_expected_at_the_start() {
    for_all(|[p, ..], input| {
        let Some(error) = prefix(p.label("it"), input).errors.pop() else { return true };
        let is_at_start = error.found().is_some() && error.span().start() == 0;
        let plain = prefix(p, input).errors.pop();
        if is_at_start && *error.cause() == tandem_parser::Cause::Unexpected {
            error.expected() == [Expected::Label("it".into())]
        } else {
            plain
                .is_some_and(|plain| (plain.span(), plain.cause()) == (error.span(), error.cause()))
        }
    });
}

#[test]
fn a_scope_adds_one_entry_and_removes_none() {
    for_all(|[p, ..], input| {
        let (plain, scoped) = (prefix(p, input), prefix(p.scope("top"), input));
        if plain.value.is_some() || is_fatal(&plain) {
            return plain == scoped;
        }
        let [plain, scoped] = [&plain, &scoped].map(|it| it.errors.last().unwrap().scopes());
        scoped.split_last().is_some_and(|(top, inner)| top.text == "top" && inner == plain)
    });
}

#[test]
fn slice_gives_what_was_consumed() {
    for_all(|[p, ..], input| {
        prefix(p.slice(), input).value
            == prefix(p, input).value.map(|(_, end)| (&input[..end], end))
    });
}
