//! The usual examples of left recursion, memoisation and all parses.

use std::cell::Cell;

use tandem_parser::prelude::*;
use tandem_parser::text::{identifier, integer};

use crate::sorted;

#[test]
fn subtraction_leans_left() {
    #[rule]
    fn difference<'s>() -> impl Parser<'s, char, i64> {
        choice(((difference(), '-', integer::<i64>()).map(|(a, _, b)| a - b), integer()))
    }
    assert_eq!(difference().parse("10-3-2").value, Some(5));
}

#[test]
fn memoised_backtracking_does_linear_work() {
    thread_local!(static ENTRIES: Cell<usize> = const { Cell::new(0) });

    #[rule]
    fn sum<'s>() -> impl Parser<'s, char, u32> {
        backtrack(((product(), '+', sum()).map(|(a, _, b)| a + b), product()))
    }
    #[rule]
    fn product<'s>() -> impl Parser<'s, char, u32> {
        backtrack(((factor(), '*', product()).map(|(a, _, b)| a * b), factor()))
    }
    #[rule]
    fn factor<'s>() -> impl Parser<'s, char, u32> {
        ENTRIES.set(ENTRIES.get() + 1);
        backtrack((integer(), sum().between('(', ')')))
    }

    for brackets in [100, 200, 400] {
        let input = format!("{}7{}", "(".repeat(brackets), ")".repeat(brackets));
        ENTRIES.set(0);
        assert_eq!(sum().on(&input).memoise().parse().value, Some(7));
        assert!(ENTRIES.get() <= 3 * brackets, "{} entries", ENTRIES.get());
    }
}

#[test]
fn a_keyword_or_an_identifier() {
    let either = choice(("if", identifier()));
    let mut forest = either.on("iffoo testbar").all_parses().unwrap();
    let pairs: Vec<(&str, &str)> =
        forest.prefixes().map(|(value, rest)| (value, rest.text())).collect();
    assert_eq!(pairs, [("iffoo", " testbar"), ("if", "foo testbar")]);
}

#[test]
fn palindromes() {
    #[rule]
    fn palindrome<'s>() -> impl Parser<'s, char, &'s str> {
        let longer = |letter: char| palindrome().between(letter, letter);
        choice((longer('a'), longer('b'), "a", "b", "")).slice()
    }
    let palindrome = palindrome();
    let mut forest = palindrome.on("abaaaba").all_parses().unwrap();
    assert_eq!(forest.prefixes().map(|it| it.0).collect::<Vec<_>>(), ["abaaaba", "aba", "a", ""]);
    assert_eq!((forest.count(), forest.values().collect()), (1, vec!["abaaaba"]));
}

#[test]
fn brackets_become_braces() {
    #[rule]
    fn nested<'s>() -> impl Parser<'s, char, String> {
        let pair = (nested().between('(', ')'), nested());
        choice((pair.map(|(inside, after)| format!("{{{inside}}}{after}")), succeed(String::new())))
    }
    let all = |input| nested().on(input).all_parses().unwrap().values().collect::<Vec<String>>();
    assert_eq!(all("(((()()))())"), ["{{{{}{}}}{}}"]);
    assert_eq!(all("(()"), [""; 0]);
}

#[rule]
pub fn expr<'s>() -> impl Parser<'s, char, i64> {
    choice((
        (expr(), '+', expr()).map(|(a, _, b)| a + b),
        (expr(), '-', expr()).map(|(a, _, b)| a - b),
        (expr(), '*', expr()).map(|(a, _, b)| a * b),
        expr().between('(', ')'),
        integer().label("a number"),
    ))
}

#[test]
fn arithmetic_without_precedence_has_a_catalan_number_of_parses() {
    assert_eq!(sorted(expr().on("1+2*3").all_parses().unwrap().values()), [7, 9]);
    let mut catalan: u128 = 1;
    for operands in 1..=30 {
        let (expr, input) = (expr(), vec!["1"; operands].join("+"));
        let mut forest = expr.on(&input).all_parses().unwrap();
        assert_eq!(forest.count(), catalan);
        assert_eq!(forest.values().take(50).count() as u128, catalan.min(50));
        catalan = catalan * (4 * operands as u128 - 2) / (operands as u128 + 1);
    }
}

#[test]
fn a_hundred_operands_give_a_count_and_a_first_value() {
    let (expr, input) = (expr(), ["1"; 100].join("+"));
    let mut forest = expr.on(&input).all_parses().unwrap();
    assert_eq!((forest.count(), forest.values().next()), (u128::MAX, Some(100)));
}
