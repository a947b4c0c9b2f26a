//! Each form of `#[rule]`.

use std::fmt::Debug;
use std::str::FromStr;

use tandem_parser::prelude::*;
use tandem_parser::{Cause, Grammar, RuleSet, RuntimeRule};

/// Attributes and visibility stay on the function.
#[rule]
#[inline]
#[must_use]
pub(crate) fn digit<'s>() -> impl Parser<'s, char, u32> {
    select("a digit", |digit: &char| digit.to_digit(10))
}

#[rule]
#[inline(never)]
fn r#loop<'source>() -> impl tandem_parser::Parser<'source, char, &'source str> + Send + Sync {
    'a'.repeated(1..).text()
}

#[rule]
#[inline(always)]
fn captured<'s>() -> impl Parser<'s, u8, u8, ()> + use<'s> {
    b'a'
}

#[rule(memo)]
fn remembered<'s>() -> impl Parser<'s, char, u32> {
    backtrack((remembered().between('(', "))"), remembered().between('(', ')'), digit()))
}

#[rule]
fn direct<'s>() -> impl Parser<'s, char, u32> {
    choice(((direct(), '-', digit()).map(|(left, _, right)| left - right), digit()))
}

#[rule]
fn indirect<'s>() -> impl Parser<'s, char, u32> {
    choice((call(), digit()))
}

#[rule]
fn call<'s>() -> impl Parser<'s, char, u32> {
    indirect().then_ignore("()").map(|depth| depth + 1)
}

#[rule]
fn boxing<'s>() -> impl Parser<'s, char, u32> {
    choice((boxing().between('(', ')').boxed(), digit().boxed()))
}

#[rule]
fn in_a_closure<'s>() -> impl Parser<'s, char, u32> {
    choice(('+'.bind(|_| in_a_closure()), digit()))
}

#[rule]
fn any_state<'s, S: State>() -> impl Parser<'s, char, char, S> {
    'a'
}

#[rule]
fn any_state_where<'s, S>() -> impl Parser<'s, char, char, S>
where
    S: State,
{
    any_state::<S>()
}

#[rule]
fn counting<'s>() -> impl Parser<'s, char, (), u32> {
    any_state_where().update(|_, count: &mut u32, _| {
        *count += 1;
        Ok(())
    })
}

#[rule]
fn list<'s, O>(item: impl Parser<'s, char, O>) -> impl Parser<'s, char, Vec<O>> {
    item.sep_by(',')
}

#[rule]
fn pair<'s, E: Elem, O, P: Parser<'s, E, O>>(item: P) -> impl Parser<'s, E, (O, O)> {
    (item.clone(), item)
}

#[rule]
fn parsed<'s, T: FromStr<Err: Debug>>() -> impl Parser<'s, char, T> {
    digit().text().map(|text| text.parse().unwrap())
}

#[rule]
fn times<'s, const COUNT: usize>() -> impl Parser<'s, char, usize> {
    'a'.repeated(COUNT).count()
}

#[rule]
fn flagged<'s>(allows_x: bool) -> impl Parser<'s, char, char> {
    choice((one_of(if allows_x { "ax" } else { "a" }), flagged(true).between('(', ')')))
}

#[rule]
fn depth<'s>(level: u32) -> impl Parser<'s, char, u32> {
    choice((depth(level + 1).between('(', ')'), succeed(level)))
}

#[rule]
fn patterns<'s>(
    (open, close): (char, char),
    mut word: String,
    _: f64,
) -> impl Parser<'s, char, ()> {
    word.push('!');
    literal(word).between(open, close).to(())
}

#[rule]
fn borrowing<'s>(word: &str, set: &'_ [char]) -> impl Parser<'s, char, char> {
    word.ignore_then(one_of(set))
}

#[rule]
fn functions<'s>(
    test: fn(&char) -> bool,
    act: impl Fn(&char) -> u32,
) -> impl Parser<'s, char, u32> {
    satisfy("a letter", test).map(move |letter| act(&letter))
}

macro_rules! letter_rule {
    ($name:ident, $letter:expr) => {
        #[rule]
        fn $name<'s>() -> impl Parser<'s, char, usize> {
            choice((($name(), $letter).map(|(count, _)| count + 1), succeed(0)))
        }
    };
}
letter_rule!(zs, 'z');

#[test]
fn plain_rules() {
    fn shareable<T: Copy + Send + Sync>(rule: T) -> usize {
        size_of_val(&rule)
    }
    assert_eq!(shareable(digit()), 0);
    assert_eq!(r#loop().parse("aa").value, Some("aa"));
    assert!(r#loop().grammar().rule_named("loop").is_some());
    assert_eq!(captured().parse(b"a").value, Some(b'a'));
    assert_eq!(remembered().parse("((1)))").value, Some(1));
}

#[test]
fn recursive_rules() {
    assert_eq!(direct().parse("9-3-2").value, Some(4));
    assert_eq!(indirect().parse("1()()").value, Some(3));
    assert_eq!(boxing().parse("((1))").value, Some(1));
    assert_eq!(in_a_closure().parse("++1").value, Some(1));
    assert_eq!(zs().parse("zz").value, Some(2));
}

#[test]
fn rules_with_a_state() {
    let mut count = 0;
    assert!(!counting().repeated(..).on("aa").state(&mut count).parse().has_errors());
    assert_eq!((count, any_state::<()>().parse("a").value), (2, Some('a')));
    assert!(Grammar::of::<char, (), u32>(&counting()).rule_named("counting").is_some());
}

#[test]
fn rules_with_parameters() {
    assert_eq!(list(digit()).clone().parse("1,2").value, Some(vec![1, 2]));
    assert_eq!(pair(parsed::<u8>()).parse("12").value, Some((1, 2)));
    assert_eq!((times::<1>(), times::<2>()).parse("aaa").value, Some((1, 2)));
    assert_eq!(flagged(false).parse("(x)").value, Some('x'));
    assert!(flagged(false).parse("x").has_errors());
    let deep = "(".repeat(50) + &")".repeat(50);
    assert_eq!(depth(0).parse(&deep).value, Some(50));
    assert_eq!(patterns(('<', '>'), "a".into(), 0.5).parse("<a!>").value, Some(()));
    assert_eq!(borrowing(&String::from("a"), &['b']).parse("ab").value, Some('b'));
    assert_eq!(functions(char::is_ascii, |it| *it as u32).parse("a").value, Some(97));
    let captures = 5;
    let unhashable = 'a'.map(move |_| captures);
    assert_eq!(list(unhashable).parse("a").value, Some(vec![5]));
}

#[test]
fn rules_made_at_run_time() {
    let mut rules: RuleSet<'_, char, u32> = RuleSet::new();
    let tally: RuntimeRule<'_, char, u32, ()> = rules.rule("tally");
    let body = choice(((tally.clone(), '|').map(|(count, _)| count + 1), succeed(0)));
    rules.define("tally", body).unwrap();
    assert!(rules.define("tally", digit()).is_err());
    assert_eq!(tally.parse("||").value, Some(2));
    let undefined = RuleSet::<char, u32>::default().rule("lost").parse("");
    assert_eq!(undefined.errors[0].cause(), &Cause::UndefinedRule("lost".into()));
}
