//! The operators, constants and functions that are built in.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use crate::number::{Context, Number, Outcome, integer, power, trigonometry};
use crate::syntax::tree::{Binary, Unary};

pub(super) type Constant = fn(&mut Context) -> Outcome;
type Body = fn(&[Number], &mut Context) -> Outcome;

pub(crate) struct Builtin {
    pub name: &'static str,
    pub arity: RangeInclusive<usize>,
    pub body: Body,
}

pub(super) const CONSTANTS: [(&str, Constant); 3] =
    [("pi", trigonometry::pi), ("π", trigonometry::pi), ("e", |cx| power::exp(&Number::ONE, cx))];

const TEN: Number = Number::integer(10);
const MANY: RangeInclusive<usize> = 1..=usize::MAX;

pub(super) static FUNCTIONS: [Builtin; 26] = [
    builtin("sqrt", 1..=1, |x, cx| power::sqrt(&x[0], cx)),
    builtin("cbrt", 1..=1, |x, cx| power::cbrt(&x[0], cx)),
    builtin("exp", 1..=1, |x, cx| power::exp(&x[0], cx)),
    builtin("ln", 1..=1, |x, cx| power::ln(&x[0], cx)),
    builtin("log", 1..=2, |x, cx| power::log(&x[0], x.get(1).unwrap_or(&TEN), cx)),
    builtin("log2", 1..=1, |x, cx| power::log(&x[0], &Number::integer(2), cx)),
    builtin("log10", 1..=1, |x, cx| power::log(&x[0], &TEN, cx)),
    builtin("sin", 1..=1, |x, cx| trigonometry::sin(&x[0], cx)),
    builtin("cos", 1..=1, |x, cx| trigonometry::cos(&x[0], cx)),
    builtin("tan", 1..=1, |x, cx| trigonometry::tan(&x[0], cx)),
    builtin("asin", 1..=1, |x, cx| trigonometry::asin(&x[0], cx)),
    builtin("acos", 1..=1, |x, cx| trigonometry::acos(&x[0], cx)),
    builtin("atan", 1..=1, |x, cx| trigonometry::atan(&x[0], cx)),
    builtin("atan2", 2..=2, |x, cx| trigonometry::atan2(&x[0], &x[1], cx)),
    builtin("sinh", 1..=1, |x, cx| trigonometry::sinh(&x[0], cx)),
    builtin("cosh", 1..=1, |x, cx| trigonometry::cosh(&x[0], cx)),
    builtin("tanh", 1..=1, |x, cx| trigonometry::tanh(&x[0], cx)),
    builtin("abs", 1..=1, |x, cx| x[0].abs(cx)),
    builtin("floor", 1..=1, |x, cx| x[0].floor(cx)),
    builtin("ceil", 1..=1, |x, cx| integer::ceil(&x[0], cx)),
    builtin("round", 1..=2, |x, cx| integer::round(&x[0], x.get(1).unwrap_or(&Number::ZERO), cx)),
    builtin("trunc", 1..=1, |x, cx| integer::trunc(&x[0], cx)),
    builtin("min", MANY, |x, cx| extreme(x, Ordering::Less, cx)),
    builtin("max", MANY, |x, cx| extreme(x, Ordering::Greater, cx)),
    builtin("gcd", MANY, integer::gcd),
    builtin("lcm", MANY, integer::lcm),
];

const fn builtin(name: &'static str, arity: RangeInclusive<usize>, body: Body) -> Builtin {
    Builtin { name, arity, body }
}

pub(crate) fn function(name: &str) -> Option<&'static Builtin> {
    FUNCTIONS.iter().find(|function| function.name == name)
}

pub(super) fn constant(name: &str) -> Option<Constant> {
    CONSTANTS.iter().find(|constant| constant.0 == name).map(|constant| constant.1)
}

pub(super) fn unary(operator: Unary, x: &Number, cx: &mut Context) -> Outcome {
    match operator {
        Unary::Plus => Ok(x.clone()),
        Unary::Minus => x.neg(cx),
        Unary::Factorial => integer::factorial(x, cx),
    }
}

#[inline]
pub(super) fn binary(operator: Binary, x: &Number, y: &Number, cx: &mut Context) -> Outcome {
    let holds: fn(Ordering) -> bool = match operator {
        Binary::Add => return x.add(y, cx),
        Binary::Subtract => return x.sub(y, cx),
        Binary::Multiply => return x.mul(y, cx),
        Binary::Divide => return x.div(y, cx),
        Binary::FloorDivide => return x.floor_div(y, cx),
        Binary::Remainder => return x.rem(y, cx),
        Binary::Power => return power::pow(x, y, cx),
        Binary::Equal => Ordering::is_eq,
        Binary::NotEqual => Ordering::is_ne,
        Binary::Less => Ordering::is_lt,
        Binary::LessOrEqual => Ordering::is_le,
        Binary::Greater => Ordering::is_gt,
        Binary::GreaterOrEqual => Ordering::is_ge,
    };
    Ok(Number::integer(holds(x.compare(y, cx)?).into()))
}

fn extreme(arguments: &[Number], side: Ordering, cx: &mut Context) -> Outcome {
    let mut best: &Number = &arguments[0];
    for argument in &arguments[1..] {
        if argument.compare(best, cx)? == side {
            best = argument;
        }
    }
    Ok(best.clone())
}
