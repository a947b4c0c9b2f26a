//! Rounding to integers, and functions of integers.

use dashu_base::Gcd;
use dashu_int::IBig;

use super::power::pow;
use super::rational::{bit_len, gcd_steps};
use super::{Context, Fault, Number, Outcome, Rational};

pub(crate) fn ceil(x: &Number, cx: &mut Context) -> Outcome {
    x.neg(cx)?.floor(cx)?.neg(cx)
}

pub(crate) fn trunc(x: &Number, cx: &mut Context) -> Outcome {
    if x.sign(cx)?.is_lt() { ceil(x, cx) } else { x.floor(cx) }
}

/// Rounds to a number of decimal places; a half goes away from zero.
pub(crate) fn round(x: &Number, places: &Number, cx: &mut Context) -> Outcome {
    let places: IBig = places
        .to_integer(cx)?
        .ok_or(Fault::Domain(1, "the number of places must be an integer"))?;
    let scale: Number = pow(&Number::integer(10), &Number::Exact(places.into()), cx)?;
    nearest(&x.mul(&scale, cx)?, cx)?.div(&scale, cx)
}

/// The nearest integer; a half goes away from zero.
pub(super) fn nearest(x: &Number, cx: &mut Context) -> Outcome {
    // Only the sign of what is clear of zero is asked for, so noise around zero rounds to 0.
    let above: Number = x.add(&Number::ratio(1, 2), cx)?.floor(cx)?;
    if above.sign(cx)?.is_gt() { Ok(above) } else { ceil(&x.sub(&Number::ratio(1, 2), cx)?, cx) }
}

pub(crate) fn gcd(arguments: &[Number], cx: &mut Context) -> Outcome {
    let mut common = IBig::ZERO;
    for (index, argument) in arguments.iter().enumerate() {
        common = gcd_of_two(&common, &whole(argument, index, cx)?, cx)?;
    }
    Ok(Number::Exact(common.into()))
}

pub(crate) fn lcm(arguments: &[Number], cx: &mut Context) -> Outcome {
    let mut multiple = Rational::ONE;
    for (index, argument) in arguments.iter().enumerate() {
        let next: IBig = whole(argument, index, cx)?;
        let common: IBig = gcd_of_two(&multiple.numerator(), &next, cx)?;
        if !common.is_zero() {
            multiple = multiple.mul(&(next / common).into(), cx)?;
        }
    }
    Number::Exact(multiple).abs(cx)
}

pub(super) fn whole(argument: &Number, index: usize, cx: &mut Context) -> Outcome<IBig> {
    argument.to_integer(cx)?.ok_or(Fault::Domain(index, "this argument must be an integer"))
}

fn gcd_of_two(a: &IBig, b: &IBig, cx: &mut Context) -> Outcome<IBig> {
    cx.spend_on_product(bit_len(a), bit_len(b))?;
    cx.spend(gcd_steps(bit_len(a), bit_len(b)))?;
    // dashu panics on two zeros.
    Ok(if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() })
}
