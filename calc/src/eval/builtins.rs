//! The operators, constants and functions that are built in.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use crate::number::{
    Base, Context, Number, Outcome, bitwise, combinatorics, hyperbolic, integer, modular, power,
    trigonometry,
};
use crate::syntax::tree::{Binary, Unary};

type Constant = fn(&mut Context) -> Outcome;
type Body = fn(&[Number], &mut Context) -> Outcome;

pub(crate) struct Builtin {
    pub name: &'static str,
    pub arity: RangeInclusive<usize>,
    pub body: Body,
}

/// The constants that cannot be defined anew.
const FIXED_CONSTANTS: [(&str, Constant); 3] =
    [("pi", trigonometry::pi), ("π", trigonometry::pi), ("e", |cx| power::exp(&Number::ONE, cx))];

/// Those that give way to the user's own, so that adding one breaks nobody's input.
const SPARE_CONSTANTS: [(&str, Constant); 2] =
    [("tau", trigonometry::tau), ("τ", trigonometry::tau)];

const TEN: Number = Number::integer(10);
const HUNDRED: Number = Number::integer(100);
const MANY: RangeInclusive<usize> = 1..=usize::MAX;

static FIXED_FUNCTIONS: [Builtin; 26] = [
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
    builtin("sinh", 1..=1, |x, cx| hyperbolic::sinh(&x[0], cx)),
    builtin("cosh", 1..=1, |x, cx| hyperbolic::cosh(&x[0], cx)),
    builtin("tanh", 1..=1, |x, cx| hyperbolic::tanh(&x[0], cx)),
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

/// These too give way to the user's own.
static SPARE_FUNCTIONS: [Builtin; 15] = [
    builtin("asinh", 1..=1, |x, cx| hyperbolic::asinh(&x[0], cx)),
    builtin("acosh", 1..=1, |x, cx| hyperbolic::acosh(&x[0], cx)),
    builtin("atanh", 1..=1, |x, cx| hyperbolic::atanh(&x[0], cx)),
    builtin("degrees", 1..=1, |x, cx| trigonometry::degrees(&x[0], cx)),
    builtin("radians", 1..=1, |x, cx| trigonometry::radians(&x[0], cx)),
    builtin("sum", MANY, sum),
    builtin("mean", MANY, |x, cx| sum(x, cx)?.div(&Number::count(x.len()), cx)),
    builtin("hypot", MANY, power::hypot),
    builtin("pow", 2..=3, |x, cx| match x.get(2) {
        Some(modulus) => modular::pow(&x[0], &x[1], modulus, cx),
        None => power::pow(&x[0], &x[1], cx),
    }),
    builtin("comb", 2..=2, |x, cx| combinatorics::comb(&x[0], &x[1], cx)),
    builtin("perm", 1..=2, |x, cx| combinatorics::perm(&x[0], x.get(1).unwrap_or(&x[0]), cx)),
    builtin("xor", 2..=usize::MAX, bitwise::xor),
    builtin("hex", 1..=1, |x, _| Ok(x[0].clone())),
    builtin("oct", 1..=1, |x, _| Ok(x[0].clone())),
    builtin("bin", 1..=1, |x, _| Ok(x[0].clone())),
];

const fn builtin(name: &'static str, arity: RangeInclusive<usize>, body: Body) -> Builtin {
    Builtin { name, arity, body }
}

impl Builtin {
    /// The base in which an answer is written, if it is this function's result.
    pub fn base(&self) -> Option<Base> {
        match self.name {
            "hex" => Some(Base::Hexadecimal),
            "oct" => Some(Base::Octal),
            "bin" => Some(Base::Binary),
            _ => None,
        }
    }
}

pub(super) fn functions() -> impl Iterator<Item = &'static Builtin> {
    FIXED_FUNCTIONS.iter().chain(&SPARE_FUNCTIONS)
}

pub(super) fn constants() -> impl Iterator<Item = &'static (&'static str, Constant)> {
    FIXED_CONSTANTS.iter().chain(&SPARE_CONSTANTS)
}

pub(crate) fn function(name: &str) -> Option<&'static Builtin> {
    functions().find(|function| function.name == name)
}

pub(crate) fn constant(name: &str) -> Option<Constant> {
    constants().find(|constant| constant.0 == name).map(|constant| constant.1)
}

pub(super) fn is_fixed_function(name: &str) -> bool {
    FIXED_FUNCTIONS.iter().any(|function| function.name == name)
}

pub(super) fn is_fixed_constant(name: &str) -> bool {
    FIXED_CONSTANTS.iter().any(|constant| constant.0 == name)
}

pub(super) fn unary(operator: Unary, x: &Number, cx: &mut Context) -> Outcome {
    match operator {
        Unary::Plus => Ok(x.clone()),
        Unary::Minus => x.neg(cx),
        Unary::Not => bitwise::not(x, cx),
        Unary::Factorial => combinatorics::factorial(x, cx),
        Unary::Degrees | Unary::Deg => trigonometry::radians(x, cx),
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
        Binary::PercentOf => return x.div(&HUNDRED, cx)?.mul(y, cx),
        Binary::And => return bitwise::and(x, y, cx),
        Binary::Or => return bitwise::or(x, y, cx),
        Binary::ShiftLeft => return bitwise::shift_left(x, y, cx),
        Binary::ShiftRight => return bitwise::shift_right(x, y, cx),
        Binary::Equal => Ordering::is_eq,
        Binary::NotEqual => Ordering::is_ne,
        Binary::Less => Ordering::is_lt,
        Binary::LessOrEqual => Ordering::is_le,
        Binary::Greater => Ordering::is_gt,
        Binary::GreaterOrEqual => Ordering::is_ge,
    };
    Ok(Number::integer(holds(x.compare(y, cx)?).into()))
}

fn sum(terms: &[Number], cx: &mut Context) -> Outcome {
    terms.iter().try_fold(Number::ZERO, |sum, term| sum.add(term, cx))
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
