use std::cell::Cell;

use tandem_parser::prelude::*;

use crate::outcome;

thread_local!(static ENTRIES: Cell<usize> = const { Cell::new(0) });

macro_rules! arithmetic {
    ($(#[$rule:meta])* $sum:ident $product:ident $factor:ident) => {
        $(#[$rule])*
        fn $sum<'s>() -> impl Parser<'s, char, u32> {
            backtrack((($product(), '+', $sum()).map(|(a, _, b)| a + b), $product()))
        }

        $(#[$rule])*
        fn $product<'s>() -> impl Parser<'s, char, u32> {
            backtrack((($factor(), '*', $product()).map(|(a, _, b)| a * b), $factor()))
        }

        $(#[$rule])*
        fn $factor<'s>() -> impl Parser<'s, char, u32> {
            ENTRIES.set(ENTRIES.get() + 1);
            let number = one_of('0'..='9').repeated(1..).text().try_map(str::parse);
            backtrack((number, $sum().between('(', ')')))
        }
    };
}

arithmetic!(#[rule] sum product factor);
arithmetic!(#[rule(memo)] memo_sum memo_product memo_factor);

fn entries(run: impl FnOnce()) -> usize {
    ENTRIES.set(0);
    run();
    ENTRIES.get()
}

#[test]
fn work_is_linear_by_either_switch_on_success_and_on_failure() {
    for (core, value) in [("2*3+1", Some(7)), ("2*", None)] {
        let input = format!("{}{core}{}", "(".repeat(200), ")".repeat(200));
        let by_parse = entries(|| assert_eq!(sum().on(&input).memoise().parse().value, value));
        let by_rule = entries(|| assert_eq!(memo_sum().parse(&input).value, value));
        assert!(by_parse < 700 && by_rule < 700, "{by_parse} and {by_rule} entries");
    }
}

#[test]
fn without_the_switch_work_is_exponential() {
    assert!(entries(|| assert_eq!(outcome(sum().parse("((((((1))))))")), Ok(1))) > 4_000);
}

#[test]
fn errors_are_those_of_the_plain_parse() {
    for input in ["((1+", "(1*2))", "1+(99999999999)", "()", ""] {
        assert_eq!(sum().on(input).memoise().parse(), sum().parse(input), "{input}");
    }
}

#[test]
fn going_back_to_forgotten_memos_changes_nothing() {
    let input = "((1+2)*3);".repeat(500);
    let list = || sum().then_ignore(';').repeated(..);
    let twice = (peek(list()), list());
    let work = entries(|| {
        assert_eq!(twice.on(&input).memoise().parse().value, Some((vec![9; 500], vec![9; 500])));
    });
    assert!(work < 30 * 500, "{work} entries");
}

#[test]
fn a_remembered_alternative_is_the_one_that_a_plain_parse_takes() {
    #[rule]
    fn list<'s>() -> impl Parser<'s, char, String> {
        backtrack((
            (attempt((item(), ',')), list()).map(|((first, _), rest)| format!("[{first},{rest}]")),
            (item(), ',', cut(), item()).map(|(a, _, (), b)| format!("<{a}{b}>")),
            backtrack(((item(), 'a').map(|(it, _)| it + "!"), item())),
        ))
        .map(|it| it + ".")
    }
    #[rule]
    fn item<'s>() -> impl Parser<'s, char, String> {
        backtrack((("(", list(), "))").text(), list().between('(', ')').text(), "a"))
            .map(String::from)
    }
    let mut accepted = 0;
    for length in 0..6 {
        for number in 0..4_usize.pow(length) {
            let input: String =
                (0..length).map(|at| ['a', ',', '(', ')'][number >> (2 * at) & 3]).collect();
            let plain = list().parse(&input);
            accepted += usize::from(plain.value.is_some());
            assert_eq!(list().on(&input).memoise().parse(), plain, "{input}");
        }
    }
    assert!(accepted > 10);
}
