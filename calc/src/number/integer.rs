//! Rounding to integers, and functions of integers.

use std::f64::consts::{E, TAU};
use std::ops::Range;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};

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
    let scaled: Number = x.mul(&scale, cx)?;
    // Only the sign of what is clear of zero is asked for, so noise around zero rounds to 0.
    let mut nearest: Number = scaled.add(&Number::ratio(1, 2), cx)?.floor(cx)?;
    if nearest.sign(cx)?.is_le() {
        nearest = ceil(&scaled.sub(&Number::ratio(1, 2), cx)?, cx)?;
    }
    nearest.div(&scale, cx)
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

pub(crate) fn factorial(x: &Number, cx: &mut Context) -> Outcome {
    let count: IBig = (x.to_integer(cx)?.filter(|count| *count >= IBig::ZERO))
        .ok_or(Fault::Domain(0, "only 0 and the positive integers have a factorial"))?;
    let count = u32::try_from(&count).map_err(|_| Fault::TooManyDigits)?;
    // Stirling's formula, which is a little low.
    let n = f64::from(count.max(1));
    let bits: f64 = n * (n / E).log2() + (TAU * n).log2() / 2.0;
    cx.admit(bits)?;
    cx.spend_on_product(2 * bits as usize, 2 * bits as usize)?;
    Ok(Number::Exact(IBig::from(product(1..u64::from(count) + 1)).into()))
}

/// Multiplies by halves, so that the big products are of factors of like size.
fn product(factors: Range<u64>) -> UBig {
    if factors.end - factors.start <= 16 {
        return factors.fold(UBig::ONE, |product, factor| product * factor);
    }
    let middle: u64 = factors.start.midpoint(factors.end);
    product(factors.start..middle) * product(middle..factors.end)
}

fn whole(argument: &Number, index: usize, cx: &mut Context) -> Outcome<IBig> {
    argument.to_integer(cx)?.ok_or(Fault::Domain(index, "this argument must be an integer"))
}

fn gcd_of_two(a: &IBig, b: &IBig, cx: &mut Context) -> Outcome<IBig> {
    cx.spend_on_product(bit_len(a), bit_len(b))?;
    cx.spend(gcd_steps(bit_len(a), bit_len(b)))?;
    // dashu panics on two zeros.
    Ok(if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() })
}
