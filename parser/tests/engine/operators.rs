use tandem_parser::prelude::*;
use tandem_parser::{Application, Fixity, Match};

use crate::outcome;

fn note(matched: &mut Match<'_, '_, char>) {
    matched.emit(Error::warning(matched.text().to_owned()));
}

#[rule]
fn noted<'s>() -> impl Parser<'s, char, ()> {
    operators(choice((one_of("abcd").to(()), noted().between('(', ')'))))
        .non_assoc_with(1, '<', |(), _, (), it| note(it))
        .left_with(2, '+', |(), _, (), it| note(it))
        .left(3, '*', |(), _, ()| ())
        .prefix_with(4, '-', |_, (), it| note(it))
        .right_with(5, '^', |(), _, (), it| note(it))
        .postfix_with(6, '!', |(), _, it| note(it))
}

#[test]
fn an_action_sees_its_whole_application() {
    let texts =
        |input| noted().parse(input).errors.iter().map(Error::to_string).collect::<Vec<_>>();
    assert_eq!(texts("a*b+(c)+d"), ["a*b+(c)", "a*b+(c)+d"]);
    assert_eq!(texts("-a^b^c!<d"), ["c!", "b^c!", "a^b^c!", "-a^b^c!", "-a^b^c!<d"]);
}

#[test]
fn backtracking_takes_a_report_back() {
    let parsed = backtrack((noted().then_ignore(';'), "a+b".to(()))).parse("a+b");
    assert_eq!((parsed.value, parsed.errors), (Some(()), vec![]));
}

#[rule]
fn expr<'s>(least: u16) -> impl Parser<'s, char, String> {
    operators(one_of("abcd").map(String::from))
        .prefix(0, '~', |_, it| format!("(~{it})"))
        .left(1, '&', |a, _, b| format!("({a}&{b})"))
        .postfix(2, ('?', expr(3), '&', expr(3)), |it, (_, a, _, b)| format!("({it}?{a}&{b})"))
        .table([(Fixity::Left, 1, '|'), (Fixity::Left, 3, '+')], |it| match it {
            Application::Infix(a, sign, b) => format!("({a}{sign}{b})"),
            _ => unreachable!(),
        })
        .min_power(least)
}

#[test]
fn a_table_can_be_entered_at_a_power() {
    let input = "a?b+c&~d&a";
    let value = "((a?(b+c)&(~d))&a)";
    assert_eq!(outcome(expr(0).parse(input)).unwrap(), value);
    let parser = expr(0);
    assert_eq!(
        parser.on("a?b+c&d").all_parses().unwrap().values().collect::<Vec<_>>(),
        ["(a?(b+c)&d)"]
    );
    assert_eq!(expr(0).parse("a?b|c&d").errors[0].to_string(), "expected `&` or `+`, found `|`");
    assert_eq!(expr(0).recover("a?b&").errors.len(), 1);
}
