//! From a grammar as data to real parsers.

use tandem_parser::prelude::*;
use tandem_parser::{Boxed, RuleSet};

use super::values::{applied, chosen, joined, listed, maybe, passes, updated};
use super::{Expr, List, Spec, Tally};

/// The type of every part of a random grammar.
pub type Random<'s, S = ()> = Boxed<'s, char, String, S>;

/// The parser of a [`Spec`], and the rules that it needs to stay alive.
pub struct Built<'s, S: Tally = ()> {
    /// The first rule.
    pub parser: Random<'s, S>,
    rules: Vec<Random<'s, S>>,
    _owner: RuleSet<'s, char, String, S>,
}

impl<'s, S: Tally> Built<'s, S> {
    /// The parser of an expression that may call these rules.
    pub fn part(&self, expr: &Expr) -> Random<'s, S> {
        build(expr, &|index| self.rules[index].clone())
    }
}

impl Spec {
    /// The real parser, with a [`RuleSet`].
    pub fn build<'s, S: Tally>(&self) -> Built<'s, S> {
        let mut owner: RuleSet<'s, char, String, S> = RuleSet::new();
        let name = |index: usize| format!("r{index}");
        let rules: Vec<Random<'s, S>> =
            (0..self.rules.len()).map(|index| owner.rule(&name(index)).boxed()).collect();
        for (index, body) in self.rules.iter().enumerate() {
            let body = build(body, &|index| rules[index].clone());
            owner.define(&name(index), body).expect("each name is new");
        }
        Built { parser: rules[0].clone(), rules, _owner: owner }
    }

    /// The real parser with each rule's body in place of the calls to it, which must not recurse.
    pub fn build_inline<'s, S: Tally>(&self) -> Random<'s, S> {
        self.inline(0)
    }

    fn inline<'s, S: Tally>(&self, rule: usize) -> Random<'s, S> {
        build(&self.rules[rule], &|index| self.inline(index))
    }
}

fn build<'s, S: Tally>(expr: &Expr, call: &dyn Fn(usize) -> Random<'s, S>) -> Random<'s, S> {
    let one = |expr: &Expr| build(expr, call);
    let numbered = |alternatives: &[Expr]| -> Vec<Random<'s, S>> {
        let number = |(index, it)| one(it).map(move |value| chosen(index, &value)).boxed();
        alternatives.iter().enumerate().map(number).collect()
    };
    match expr {
        Expr::Empty => succeed(String::new()).boxed(),
        Expr::Fail => fail("failed").boxed(),
        Expr::End => end().to(String::new()).boxed(),
        Expr::Cut => cut().to(String::new()).boxed(),
        Expr::Char(letter) => (*letter).map(String::from).boxed(),
        Expr::NoneOf(letter) => none_of([*letter]).map(String::from).boxed(),
        Expr::Literal(text) => literal(text.clone()).map(String::from).boxed(),
        Expr::Rule(index) => call(*index),
        Expr::Sequence(parts) => match &parts[..] {
            [first, second] => (one(first), one(second)).map(|(a, b)| joined(&[a, b])).boxed(),
            _ => sequence(parts.iter().map(one).collect::<Vec<_>>()).map(|it| joined(&it)).boxed(),
        },
        Expr::Between(parts) => one(&parts[1]).between(one(&parts[0]), one(&parts[2])).boxed(),
        Expr::Choice(alternatives) => match &numbered(alternatives)[..] {
            [first, second] => choice((first.clone(), second.clone())).boxed(),
            all => choice(all.to_vec()).boxed(),
        },
        Expr::Backtrack(alternatives) => match &numbered(alternatives)[..] {
            [first, second] => backtrack((first.clone(), second.clone())).boxed(),
            all => backtrack(all.to_vec()).boxed(),
        },
        Expr::Attempt(inner) => attempt(one(inner)).boxed(),
        Expr::Optional(inner) => one(inner).optional().map(maybe).boxed(),
        Expr::Peek(inner) => peek(one(inner)).boxed(),
        Expr::Not(inner) => not(one(inner)).to(String::new()).boxed(),
        Expr::Repeat(list) => repeat(list, one(&list.item), list.separator.as_ref().map(one)),
        Expr::Operators(operand, table) => {
            let entries: Vec<_> = table.iter().map(|it| (it.0, it.1, one(&it.2))).collect();
            operators(one(operand)).table(entries, applied).boxed()
        }
        Expr::Label(inner, label) => one(inner).label(*label).boxed(),
        Expr::Scope(inner, name) => one(inner).scope(*name).boxed(),
        Expr::Slice(inner) => one(inner).slice().map(String::from).boxed(),
        Expr::Filter(inner) => one(inner).filter("a fit", |value| passes(value)).boxed(),
        Expr::TryMap(inner) => {
            one(inner).try_map(|it| if passes(&it) { Ok(it) } else { Err("refused") }).boxed()
        }
        Expr::Check(inner) => {
            one(inner).check(|value, matched| matched.emit(Error::warning(value.clone()))).boxed()
        }
        Expr::Update(inner) => one(inner)
            .update(|value, state: &mut S, _| updated(&value, state).ok_or("refused".into()))
            .boxed(),
        Expr::Bind(parts) => {
            let [first, yes, no] = parts.each_ref().map(one);
            first.bind(move |value| if passes(&value) { yes.clone() } else { no.clone() }).boxed()
        }
        Expr::Custom(parts) => {
            let [first, second] = parts.each_ref().map(one);
            custom(move |cx| Ok(joined(&[cx.run(&first)?, cx.run(&second)?]))).boxed()
        }
    }
}

fn repeat<'s, S: Tally>(
    list: &List,
    item: Random<'s, S>,
    separator: Option<Random<'s, S>>,
) -> Random<'s, S> {
    let bounds = list.max.map_or((list.min..).into(), |max| (list.min..=max).into());
    let bounds: tandem_parser::grammar::Bounds = bounds;
    let Some(separator) = separator else {
        return item.repeated(bounds).map(|items| listed(&items)).boxed();
    };
    let items = item.sep_by(separator).times(bounds);
    if list.trailing { items.trailing() } else { items }.map(|items| listed(&items)).boxed()
}
