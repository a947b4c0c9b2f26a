use tandem_parser::{Cause, prelude::*};

use crate::{letter, outcome};

fn group((left, operator, right): (String, char, String)) -> String {
    format!("({left}{operator}{right})")
}

#[rule]
fn sum<'s>() -> impl Parser<'s, char, String> {
    choice(((sum(), '+', product()).map(group), (sum(), '-', product()).map(group), product()))
}

#[rule]
fn product<'s>() -> impl Parser<'s, char, String> {
    let factor = || choice((letter(), sum().between('[', ']')));
    choice((factor(), (product(), '*', factor()).map(group)))
}

#[test]
fn direct_recursion_leans_left_in_any_order_of_alternatives() {
    assert_eq!(outcome(sum().parse("a-b+c*d*[a-b-c]")).unwrap(), "((a-b)+((c*d)*((a-b)-c)))");
}

#[test]
fn errors_inside_a_growing_rule_are_complete() {
    assert_eq!(
        outcome(sum().parse("a-b+")),
        Err(("expected `[` or a letter, found the end of the input".into(), 4))
    );
    assert_eq!(
        outcome(sum().parse("a-b!")),
        Err(("expected `*`, `+`, `-` or the end of the input, found `!`".into(), 3))
    );
}

#[test]
fn a_million_operands_need_no_deep_stack() {
    #[rule]
    fn count<'s>() -> impl Parser<'s, char, u32> {
        choice(((count(), '-', '1').map(|(n, ..)| n + 1), '1'.to(1)))
    }
    let input = format!("1{}", "-1".repeat(999_999));
    assert_eq!(count().on(&input).nesting_limit(4).parse().value, Some(1_000_000));
}

#[test]
fn an_action_may_refuse_a_value_that_holds_the_seed() {
    #[rule]
    fn quotient<'s>() -> impl Parser<'s, char, u32> {
        let digit = select("a digit", |c: &char| c.to_digit(10));
        let divide = |(a, _, b): (u32, char, u32)| a.checked_div(b).ok_or("division by zero");
        choice(((quotient(), '/', digit).try_map(divide), digit))
    }
    assert_eq!(outcome(quotient().parse("8/2/2")), Ok(2));
    let parsed = quotient().parse("8/2/0/1");
    assert_eq!(parsed.errors[0].to_string(), "division by zero");
    assert_eq!(parsed.errors[0].span().range(), 0..5);
}

#[test]
fn spans_reach_back_to_the_first_operand() {
    #[rule]
    fn spans<'s>() -> impl Parser<'s, char, Vec<&'s str>> {
        let longer = (spans(), 'a').with_text().map(|((all, _), text)| [all, vec![text]].concat());
        choice((longer, succeed(vec![])))
    }
    assert_eq!(outcome(('>', spans()).parse(">aaa")).unwrap().1, ["a", "aa", "aaa"]);
}

#[rule]
fn primary<'s>() -> impl Parser<'s, char, String> {
    choice((field(), call(), letter()))
}

#[rule]
fn field<'s>() -> impl Parser<'s, char, String> {
    (primary(), '.', letter()).map(group)
}

#[rule]
fn call<'s>() -> impl Parser<'s, char, String> {
    (primary(), primary().between('<', '>')).map(|(f, x)| format!("({f} {x})"))
}

#[test]
fn indirect_recursion_leans_left_from_any_rule_of_the_cycle() {
    assert_eq!(outcome(primary().parse("a.b<c.d>.e")).unwrap(), "(((a.b) (c.d)).e)");
    assert_eq!(outcome(field().parse("a<b>.c.d")).unwrap(), "(((a b).c).d)");
    assert_eq!(outcome(call().parse("a<b>.c<d>")).unwrap(), "(((a b).c) d)");
    assert_eq!(outcome(primary().parse("a.b<c.>")).unwrap_err().1, 6);
}

#[test]
fn a_long_indirect_chain_counts_against_the_nesting_limit() {
    let input = format!("a{}", ".b".repeat(5_000));
    assert!(matches!(primary().parse(&input).errors[0].cause(), Cause::TooDeep(_)));
}

#[test]
fn a_cycle_that_cannot_run_is_named() {
    #[rule]
    fn outer<'s>() -> impl Parser<'s, char, ()> {
        custom(|cx| cx.run(inner()))
    }
    #[rule]
    fn inner<'s>() -> impl Parser<'s, char, ()> {
        (outer(), 'a').to(())
    }
    #[rule]
    fn bound<'s>() -> impl Parser<'s, char, char> {
        choice((bound().bind(just), 'a'))
    }
    let unsupported = "this form of left recursion is not supported";
    assert_eq!(
        outcome(outer().parse("a")),
        Err((format!("{unsupported}: outer → inner → outer"), 0))
    );
    assert_eq!(
        outcome(bound().parse("aa")).unwrap_err().0,
        format!("{unsupported}: bound → bound")
    );
}

#[test]
fn a_round_that_more_than_the_next_kind_decides_is_not_remembered() {
    #[rule]
    fn row<'s>() -> impl Parser<'s, char, String> {
        let ends = |(row, end): (String, &str)| format!("{row}[{end}]");
        choice((
            (row(), "++").map(ends),
            (row(), ('+', peek('!')).text()).map(|(row, _)| row + "?"),
            (row(), satisfy("an accent", |it| *it == 'é').text()).map(ends),
            (row(), one_of("!è").text()).map(|(row, end)| row + end),
            '.'.map(String::from),
        ))
    }
    for _ in 0..2 {
        assert_eq!(row().parse(".+++!++éèé").value.unwrap(), ".[++]?![++][é]è[é]");
    }
}
